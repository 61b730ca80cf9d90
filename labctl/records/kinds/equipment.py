"""Jobs on a station's equipment. They are listed by what they are about, so each list can be read alone."""

from labctl.procedure.equipment.history import SENTENCES
from labctl.procedure.equipment.job import Job, apply
from labctl.records.kinds.base import Kind


def shelf(task: str, station: str | None, simulated: bool) -> str:
    """Tins go from bench to bench; a balance or a mould is one station's."""
    about = "tins" if task in ("tins", "tin_change") else f"{task}s of {station}"
    return f"{'simulated' if simulated else 'real'} {about}"


def _listed(job: Job) -> dict[str, str]:
    return {"name": shelf(job.began.task.name, job.began.station, job.began.simulated)}


JOBS = Kind(
    prefix="JOB",
    events=SENTENCES,
    fold=apply,
    listed=_listed,
    searched=lambda job: [job.began.task.name, job.began.station, job.began.operator],
)
