"""The commands of a station's jobs: `station.jobs`."""

from collections.abc import Callable
from decimal import Decimal

from labctl.errors import ConflictError
from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.view import JobView
from labctl.procedure.state_machine.messages import say
from labctl.procedure.state_machine.plan import Mould
from labctl.station.control.controller import Controller

Submit = Callable[[Callable[[], None], str | None], JobView | None]


class Jobs:
    """Any thread may call any method. Commands return the job as it is afterwards, or raise `LabctlError`.

    `by` is the account that gave the command, where there are accounts.
    """

    def __init__(self, controller: Controller, submit: Submit) -> None:
        self._controller, self._workshop, self._submit = controller, controller.workshop, submit
        self.equipment = controller.workshop.equipment

    @property
    def moulds(self) -> tuple[Mould, ...]:
        """Those of the station file, as measured. This does not wait for the records."""
        return self._workshop.moulds

    def weigh_tins(
        self,
        run: str | None = None,
        *,
        spot_check: bool = False,
        operator: str | None = None,
        by: str | None = None,
    ) -> JobView:
        """`run` is such as "1-20". Without one, each tin is named as it comes."""
        return self._begin(lambda: self.equipment.tin_batch(run, spot_check=spot_check), operator, by)

    def check(self, balance: str, *, operator: str | None = None, by: str | None = None) -> JobView:
        return self._begin(lambda: self.equipment.balance_check(balance), operator, by)

    def measure_mould(
        self,
        mould: str | None = None,
        nominal_cm3: Decimal | float | None = None,
        *,
        operator: str | None = None,
        by: str | None = None,
    ) -> JobView:
        return self._begin(lambda: self.equipment.mould_volume(mould, nominal_cm3), operator, by)

    def answer(self, step_id: str, value: object, *, by: str | None = None) -> JobView:
        return self._call(lambda: self._workshop.answer(step_id, value), by)

    def type_weight(
        self, step_id: str, grams: object, reason: object = None, *, by: str | None = None
    ) -> JobView:
        return self._call(lambda: self._workshop.pans.type_weight(step_id, grams, reason), by)

    def take_back(self, step_id: str, *, by: str | None = None) -> JobView:
        return self._call(lambda: self._workshop.take_back(step_id), by)

    def finish(self, step_id: str, *, by: str | None = None) -> JobView:
        return self._call(lambda: self._workshop.finish(step_id), by)

    def pause(self, job_id: str, *, by: str | None = None) -> JobView:
        """A job with nothing to come back to is ended."""
        return self._call(lambda: self._workshop.desk.pause(job_id), by)

    def resume(self, job_id: str, *, by: str | None = None) -> JobView:
        def work() -> None:
            self._controller.make_room()
            self._workshop.desk.resume(job_id)

        return self._call(work, by)

    def _begin(self, task: Callable[[], j.Task], operator: str | None, by: str | None) -> JobView:
        def work() -> None:
            self._controller.make_room()
            self._workshop.desk.begin(task(), by or operator)

        return self._call(work, by)

    def _call(self, work: Callable[[], None], by: str | None) -> JobView:
        def then_end_if_done() -> None:
            work()
            self._workshop.pans.tick()

        job = self._submit(then_end_if_done, by)
        if job is None:  # the records have failed in that very moment
            raise ConflictError(str(say("job.refused.over")))
        return job
