"""All that the clumsy technician can do at a station, in plain values: the simulators know no labctl type."""

from dataclasses import asdict
from functools import partial
from typing import Any

from labctl.procedure.amending import Correction
from labctl.procedure.operator import actions, answers
from labctl.procedure.results.view import Json
from labctl.records.clock import Clock
from labctl.records.side_tables.tins import drying_tins
from labctl.simulation.rig import as_json, on_screen
from labctl.station.laboratory import Laboratory
from labctl.station.station import Station
from labctl_simulators.clumsy.technician import Technician


class Commands:
    """Any that is not here is the station's own."""

    def __init__(self, station: Station, clock: Clock) -> None:
        self._station, self._jobs = station, station.jobs
        self._laboratory = Laboratory([station], station.store, clock)
        self.pause_job, self.resume_job, self.finish_job = (
            self._jobs.pause,
            self._jobs.resume,
            self._jobs.finish,
        )
        self.weigh_tins, self.check, self.measure = (
            self._jobs.weigh_tins,
            self._jobs.check,
            self._jobs.measure_mould,
        )

    def __getattr__(self, name: str) -> Any:
        return getattr(self._station, name)

    def show_to(self, technician: Technician) -> bool:
        """Have the step on the screen done. False if there is none."""
        snapshot = self._station.snapshot
        if (shown := on_screen(snapshot)) is None:
            return False
        waiting = snapshot.test if shown is snapshot.errand and snapshot.step else None
        technician.work(as_json(shown), as_json(waiting) if waiting else None)
        return True

    def step(self) -> Json:
        shown = on_screen(self._station.snapshot)
        return as_json(shown.step) if shown and shown.step else {}

    def oven(self) -> list[Json]:
        return list(map(asdict, drying_tins(self._station.store.database)))

    def answer(self, step_id: str, value: object, then: object = None) -> None:
        if self._is_a_jobs(step_id):
            self._jobs.answer(step_id, value)
        else:
            self._station.answer(step_id, value, then=then)

    def type_weight(self, step_id: str, grams: str, reason: str | None = None) -> None:
        (self._jobs if self._is_a_jobs(step_id) else self._station).type_weight(step_id, grams, reason)

    def amend(self, test_id: str, field: str, value: str, **where: Any) -> None:
        self._laboratory.amend(test_id, Correction(field, value, "the technician", "A slip.", **where), None)

    def scan(self, tin: str) -> None:
        self._laboratory.weigh_tin(tin, None, None)

    def put_tins_in_oven(self, test_id: str, hours_ago: float) -> None:
        self._laboratory.act(test_id, partial(actions.put_tins_in_oven, hours_ago=hours_ago), None)

    def another_portion(self, test_id: str) -> None:
        self._station.act(test_id, answers.another_portion)

    def _is_a_jobs(self, step_id: str) -> bool:
        job = self._station.snapshot.job
        return job is not None and step_id.startswith(f"{job.id}.")
