"""The one instruction that a job shows, and the events that each command comes to."""

from collections.abc import Callable

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.checks import CheckGuide
from labctl.procedure.equipment.guide import Ask, Guide, Known, refused
from labctl.procedure.equipment.job import Entry, Job, apply
from labctl.procedure.equipment.moulds import MouldGuide
from labctl.procedure.equipment.tins import TinGuide
from labctl.procedure.state_machine.events import Event
from labctl.procedure.state_machine.messages import say

_GUIDES: dict[str, Callable[[Job, Known], Guide]] = {
    "tins": TinGuide,
    "check": CheckGuide,
    "mould": MouldGuide,
}

CLEAR_PAN = Ask("clear_pan", (say("job.clear_pan"),), may_answer=False)  # nothing else is lacking


def guide_for(job: Job, known: Known) -> Guide:
    return _GUIDES[job.began.task.name](job, known)


def asked(guide: Guide) -> Ask:
    if question := guide.job.question:
        return _check(guide.job, question)
    ask = guide.ask()
    return ask if ask and (ask.outlasts_finish or not guide.job.last("finish")) else CLEAR_PAN


def answer(guide: Guide, value: object) -> list[Event]:
    ask = asked(guide)
    if not ask.may_answer or (ask.choices and value not in ask.choices):
        raise refused("answer")
    if question := guide.job.question:
        return [j.LoadAccepted(entry=question.seq) if value == "accept" else _again(guide.job, question)]
    return guide.answer(ask, value)


def ready_to_type(guide: Guide) -> tuple[list[Event], Guide]:
    """A weight that was read by eye and questioned may be typed again at once, which takes it back."""
    job, question = guide.job, guide.job.question
    if not (question and question.weight and question.weight.taken == "by_eye"):
        return [], guide
    again = _again(job, question)
    return [again], guide_for(apply(job, again, question.stamp, job.id), guide.known)


def can_take_back(guide: Guide) -> bool:
    return guide.may_take_back and not guide.job.question and _last_done(guide.job) is not None


def take_back(guide: Guide) -> list[Event]:
    """The last weight or skipped tin, and all that was said after it."""
    last = _last_done(guide.job)
    if last is None or not can_take_back(guide):
        raise refused("nothing_weighed")
    return [j.TakenBack(entries=tuple(entry.seq for entry in guide.job.entries if entry.seq >= last.seq))]


def finish(guide: Guide) -> list[Event]:
    """What the weights so far depend on is still asked, unless it is being asked now.

    A weight in doubt is dropped.
    """
    job = guide.job
    doubted = tuple(entry.seq for entry in job.entries if entry.doubts)
    dropped = [j.TakenBack(entries=doubted)] if doubted else []
    is_last_word = asked(guide) is CLEAR_PAN or asked(guide).outlasts_finish
    return [*dropped, j.JobEnded() if is_last_word else j.Answered(step="finish")]


def would_lose(guide: Guide) -> int:
    """By finishing now."""
    return len({*(entry.seq for entry in guide.job.entries if entry.doubts), *guide.at_stake()})


def is_worth_keeping(guide: Guide) -> bool:
    return bool(guide.job.question) or (guide.is_worth_keeping and asked(guide) is not CLEAR_PAN)


def leave(guide: Guide, paused: j.JobPaused) -> list[Event]:
    """A job is kept for later only if there is something to come back to."""
    return [paused if is_worth_keeping(guide) else j.JobEnded()]


def _last_done(job: Job) -> Entry | None:
    return next((entry for entry in reversed(job.entries) if entry.weight or entry.step == "skip"), None)


def _again(job: Job, question: Entry) -> Event:
    return j.TakenBack(entries=(question.seq, *(each.seq for each in job.entries if each.step == "finish")))


def _check(job: Job, question: Entry) -> Ask:
    weight = question.weight
    assert weight is not None
    said = list(question.doubts[-2:])
    if "tin" not in said[0].values:
        said.insert(0, say(f"job.about.{question.step}", subject=question.subject))
    said.append(say("check.by_eye" if weight.taken == "by_eye" else "check", grams=weight.grams))
    # Weigh it again, until a second weighing says the same. A tare or a hand would be the same twice.
    is_confirmed = question in job.ever_doubted and any(
        (before.step, before.subject) == (question.step, question.subject)
        and before.weight
        and abs(before.weight.grams - weight.grams) <= 2 * weight.resolution_g
        for before in job.taken_back[-1:]
    )
    default = "accept" if is_confirmed else "retry"
    return Ask("check", tuple(said), question.subject, default=default, choices=("accept", "retry"))
