"""A job's weights: judged as they come, and doubted by what the pan does next."""

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.guide import Ask, Guide
from labctl.procedure.equipment.job import Job
from labctl.procedure.state_machine.events import Event, Weight
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.weighing import doubts, slips
from labctl.procedure.weighing.weights import ImpossibleWeight


def weigh(guide: Guide, ask: Ask, weight: Weight) -> j.LoadWeighed:
    """Raises `ImpossibleWeight`."""
    if weight.grams <= 0:
        raise ImpossibleWeight(say("impossible.no_load", grams=weight.grams))
    doubt = (
        _typed(guide, ask, weight) if weight.typed or weight.taken == "by_eye" else guide.judge(ask, weight)
    )
    return j.LoadWeighed(step=ask.name, subject=ask.subject, weight=weight, doubt=doubt)


def _typed(guide: Guide, ask: Ask, weight: Weight) -> Message | None:
    grams, meant_g = weight.grams, slips.meant_within(*guide.likely_g(ask), weight)
    is_off_the_scale = not weight.typed and not slips.is_on_the_scale(grams, weight.resolution_g)
    misplaced = ImpossibleWeight(say("impossible.point", grams=grams, meant_g=meant_g))
    try:
        doubt = guide.judge(ask, weight)
    except ImpossibleWeight as refusal:
        raise (misplaced if meant_g else refusal) from None
    if meant_g and is_off_the_scale:
        raise misplaced
    if doubt and doubt.key == "doubt.tin_number":
        return doubt
    if meant_g and (doubt or not guide.job.weighed):
        return say("doubt.point", grams=grams, meant_g=meant_g)
    if is_off_the_scale:
        return doubt or say("doubt.steps", grams=grams, resolution_g=weight.resolution_g)
    return doubt


def consider(job: Job, seq: int, evidence: doubts.Evidence) -> list[Event]:
    """Nothing, if that weight has been taken back since."""
    entry = job.entry(seq)
    if entry is None or entry.weight is None:
        return []
    grams = entry.weight.grams
    if isinstance(evidence, doubts.NotZero):
        why = doubts.not_zero(evidence.grams)
    elif abs(evidence.to.grams - grams) <= 2 * entry.weight.resolution_g:
        why = say("doubt.disturbed", grams=grams)
    else:
        why = say("doubt.changed", first_g=grams, later_g=evidence.to.grams)
    return [j.LoadDoubted(entry=seq, doubt=why)]
