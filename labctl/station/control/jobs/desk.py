"""The job on a station's bench. As with a test, nothing is shown until it is on disk, under the claim."""

from collections.abc import Callable, Sequence

from labctl.errors import ConflictError, LabctlError
from labctl.procedure.equipment import events as j
from labctl.procedure.equipment import steps
from labctl.procedure.equipment.guide import Ask, Guide, Known
from labctl.procedure.equipment.job import Job
from labctl.procedure.equipment.view import step_id
from labctl.procedure.state_machine.events import Event
from labctl.procedure.state_machine.messages import say
from labctl.station.control.custody import Custody
from labctl.station.control.jobs.equipment import Equipment

FORGOTTEN_S = 15 * 60


class JobDesk:
    """`changed` is called with the job, whenever it is different."""

    def __init__(
        self,
        equipment: Equipment,
        custody: Custody,
        now: Callable[[], float],
        changed: Callable[[Job], None],
    ) -> None:
        self._register, self._equipment = equipment.register, equipment
        self._custody, self._now, self._changed = custody, now, changed
        self.guide: Guide | None = None  # of the job on the bench, or the last one that was
        self.ask: Ask | None = None  # while it is running
        self.changed_at = 0.0
        self._is_in_step = True  # with the records

    @property
    def is_busy(self) -> bool:
        return self.ask is not None and not self._custody.unsaved

    def must_be_free(self) -> None:
        self.tick()
        if self.is_busy:
            raise _conflict("busy", station=self._custody.station)

    def running(self, job_id: str) -> Guide:
        if not (self.guide and self.is_busy and self.guide.job.id == job_id):
            raise _conflict("over")
        return self.guide

    def showing(self, shown_id: str) -> Guide:
        """Provided that its step is the one which the operator is looking at."""
        guide = self.running(shown_id.rpartition(".")[0])
        if step_id(guide) != shown_id:
            raise _conflict("over")
        guide.known = self._equipment.known()  # other stations take tins too
        return guide

    def job(self, job_id: str) -> Job:
        if self.guide and self.is_busy and self._is_in_step and self.guide.job.id == job_id:
            return self.guide.job
        with self._custody.claimed():
            return self._register.book.load(job_id)

    def begin(self, task: j.Task, operator: str | None) -> None:
        custody = self._custody
        self._write(lambda: self._register.begin(task, custody.station, operator, custody.stamp))

    def resume(self, job_id: str) -> None:
        station = self._custody.station
        job = next((job for job in self._register.unfinished(station) if job.id == job_id), None)
        if job is None:
            raise _conflict("not_paused")
        self.commit(job, [j.JobResumed(after=self._register.latest(job.began.task.name, station))])

    def pause(self, job_id: str) -> None:
        guide = self.running(job_id)
        self.commit(guide.job, steps.leave(guide, j.JobPaused(cause="paused")))

    def commit(self, job: Job, events: Sequence[Event]) -> None:
        if events:
            self._write(lambda: self._register.book.append(job, events, self._custody.stamp))

    def take_over(self) -> None:
        """Put away the jobs that were running here when the program died, or the records failed."""
        for job in self._register.unfinished(self._custody.station):
            if job.stage == "running":
                self.commit(job, steps.leave(steps.guide_for(job, Known()), j.JobPaused(cause="restart")))
        self._is_in_step = True

    def tick(self) -> None:
        if self._custody.unsaved:
            self._is_in_step &= self.ask is None
        elif not self._is_in_step:
            self.guide = self.ask = None
            self.take_over()
        elif self.guide and self.is_busy and self._now() - self.changed_at > FORGOTTEN_S:
            self.commit(self.guide.job, steps.leave(self.guide, j.JobPaused(cause="forgotten")))

    def _write(self, writing: Callable[[], Job]) -> None:
        before = self.guide.job if self.guide else None
        try:
            with self._custody.claimed():
                job = writing()
                if self.is_busy and before and before.id != job.id:
                    return  # a late doubt about an earlier job
                self.guide = steps.guide_for(job, self._equipment.known())
        except LabctlError:
            self._is_in_step = False
            raise
        self.ask = steps.asked(self.guide) if job.stage == "running" else None
        self.changed_at = self._now()
        self._changed(job)


def _conflict(key: str, **values: object) -> ConflictError:
    return ConflictError(str(say(f"job.refused.{key}", **values)))
