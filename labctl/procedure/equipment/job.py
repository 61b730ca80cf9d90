"""A job's state is a fold over its events. The fold knows nothing of what the job is for."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal

from labctl.procedure.equipment import events as j
from labctl.procedure.state_machine.events import Event, Stamp, Weight
from labctl.procedure.state_machine.fold import IllegalEvent
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.signatures import Signable

Stage = Literal["running", "paused", "complete"]
_INSTANT = timedelta(microseconds=1)


@dataclass(frozen=True)
class Entry:
    """An answer or a weight."""

    seq: int
    step: str
    subject: str | None
    stamp: Stamp
    moment: datetime
    value: str | None = None
    weight: Weight | None = None
    doubts: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Job(Signable):
    """`moment` follows the calendar but never goes back. It orders the jobs of several computers, and a
    clock that a power cut has set back cannot put a new tare behind an old one."""

    began: j.JobBegan
    stage: Stage
    moment: datetime
    entries: tuple[Entry, ...] = ()
    taken_back: tuple[Entry, ...] = ()
    ever_doubted: tuple[Entry, ...] = ()  # weights that were questioned as they came

    @property
    def status(self) -> Stage:
        return self.stage

    @property
    def weighed(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.weight]

    @property
    def question(self) -> Entry | None:
        return next((entry for entry in self.entries if entry.doubts), None)

    def entry(self, seq: int) -> Entry | None:
        return next((entry for entry in self.entries if entry.seq == seq), None)

    def last(self, step: str) -> Entry | None:
        return next((entry for entry in reversed(self.entries) if entry.step == step), None)


def apply(job: Job | None, event: Event, stamp: Stamp, job_id: str) -> Job:
    if job is None and isinstance(event, j.JobBegan):
        stage: Stage = "complete" if isinstance(event.task, j.TinChange) else "running"
        return Job(job_id, stamp, event, stage, _later(stamp.at, event.after))
    if job is None:
        raise IllegalEvent("a job must begin first")
    job = replace(job.after(event, stamp), moment=_later(stamp.at, job.moment))
    match event, job.stage:
        case j.Answered(step=step, subject=subject, value=value), "running":
            entry = Entry(job.seq, step, subject, stamp, job.moment, value)
            return replace(job, entries=(*job.entries, entry))
        case j.LoadWeighed(step=step, subject=subject, weight=weight, doubt=doubt), "running":
            entry = Entry(
                job.seq, step, subject, stamp, job.moment, weight=weight, doubts=(doubt,) if doubt else ()
            )
            doubted = (*job.ever_doubted, entry) if doubt else job.ever_doubted
            return replace(job, entries=(*job.entries, entry), ever_doubted=doubted)
        case j.LoadDoubted(entry=seq, doubt=doubt), _:  # the pan may outlast the job
            stage = "running" if job.stage == "running" else "paused"
            return replace(_questioned(job, seq, doubt), stage=stage)
        case j.LoadAccepted(entry=seq), "running":
            return _questioned(job, seq, None)
        case j.TakenBack(entries=gone), "running":
            kept = tuple(entry for entry in job.entries if entry.seq not in gone)
            taken = (entry for entry in job.entries if entry.seq in gone)
            return replace(job, entries=kept, taken_back=(*job.taken_back, *taken))
        case j.JobPaused(), "running":
            return replace(job, stage="paused")
        case j.JobResumed(after=after), "paused":
            return replace(job, stage="running", moment=_later(job.moment, after))
        case j.JobEnded(), "running" | "paused":
            return replace(job, stage="complete")
    raise IllegalEvent(f"{type(event).__name__} cannot happen to a job that is {job.stage}")


def _later(at: datetime, known: datetime | None) -> datetime:
    return max(at, known + _INSTANT) if known else at


def _questioned(job: Job, seq: int, doubt: Message | None) -> Job:
    if seq not in (entry.seq for entry in job.weighed):
        raise IllegalEvent(f"event {seq} gave no weight")
    entries = (
        replace(each, doubts=(*each.doubts, doubt) if doubt else ()) if each.seq == seq else each
        for each in job.entries
    )
    return replace(job, entries=tuple(entries))
