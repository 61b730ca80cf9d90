"""A job as every screen shows it. Its step has the shape of a test's."""

from dataclasses import dataclass

from labctl.procedure.equipment import steps
from labctl.procedure.equipment.events import MouldVolume
from labctl.procedure.equipment.guide import Ask, Guide
from labctl.procedure.equipment.job import Stage
from labctl.procedure.operator.steps import Step
from labctl.procedure.state_machine.events import Taken
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.weighing.pan_view import PanView


@dataclass(frozen=True)
class JobWeight:
    step: str
    tin: str | None
    text: str


@dataclass(frozen=True)
class JobView:
    id: str
    task: str  # tins, check or mould
    mould: MouldVolume | None  # the one that is being measured
    status: Stage
    step: Step | None
    weighings: int
    last_weight: JobWeight | None  # the one in doubt, if any is
    would_lose: int  # the weights that would count for nothing, if it were finished at this step
    can_pause: bool  # otherwise there is nothing to come back to, and a pause ends it
    can_take_back: bool
    outcome: tuple[Message, ...]


def view(guide: Guide, pan: PanView | None = None, taken: Taken | None = None) -> JobView:
    """`pan` and `taken` are those of the balance that its step names."""
    job = guide.job
    ask = steps.asked(guide) if job.stage == "running" else None
    last = job.question or next(reversed(job.weighed), None)
    is_hidden = ask is not None and ask.name == "read_tin"  # or it would be copied, not read
    shown = None
    if last and last.weight:
        shown = JobWeight(last.step, None if is_hidden else last.subject, f"{last.weight.grams} g")
    return JobView(
        id=job.id,
        task=job.began.task.name,
        mould=job.began.task if isinstance(job.began.task, MouldVolume) else None,
        status=job.stage,
        step=_step(step_id(guide), ask, pan, taken, is_hidden) if ask else None,
        weighings=len(job.weighed),
        last_weight=shown,
        would_lose=steps.would_lose(guide),
        can_pause=steps.is_worth_keeping(guide),
        can_take_back=ask is not None and steps.can_take_back(guide),
        outcome=tuple(guide.outcome()) or (say("job.done.nothing"),) * (job.stage == "complete"),
    )


def step_id(guide: Guide) -> str:
    return f"{guide.job.id}.{guide.job.seq}"


def _step(name: str, ask: Ask, pan: PanView | None, taken: Taken | None, is_hidden: bool) -> Step:
    return Step(
        name,
        ask.name,
        ask.messages,
        automatic=ask is steps.CLEAR_PAN or (ask.balance is not None and taken != "by_eye"),
        may_answer=ask.may_answer,
        default=ask.default,
        choices=ask.choices,
        tin=None if is_hidden else ask.subject,
        balance=ask.balance,
        taken=taken,
        pan=pan,
    )
