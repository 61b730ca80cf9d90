"""The bench's limits, applied to amendments: the impossible is refused, and the unlikely is reported."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from labctl.analysis import Finding, dry_density
from labctl.analysis.findings import plausibility
from labctl.errors import InputError
from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.state import Slot, State, Trial
from labctl.procedure.water import added
from labctl.procedure.weighing import weights

_MOST_STORED_YEARS = 20  # between a sample's arrival and its test


class _Weighing(NamedTuple):
    """A weight, with the test as it would be if that weight were still to be taken."""

    state: State
    slot: Slot
    weight: Weight
    is_amended: bool  # it, or a weight that it is subtracted from or with

    def judge(self) -> Message | None:
        doubt = weights.judge(self.state, self.slot, self.weight)
        return None if doubt and doubt.key == "doubt.other_mould" else doubt  # the bench settled that


def must_be_possible(before: State, after: State) -> None:
    """What was wrong already is let pass, so that several wrong values can be put right one by one."""
    known = set(_impossibilities(before))
    for why in _impossibilities(after):
        if why not in known:
            raise InputError(f"That is impossible. {why}")


def findings(state: State) -> Iterator[Finding]:
    if why := _wrong_date(state):
        yield Finding("date-impossible", "warning", why)
    if not state.amendments:
        return
    remarks = (
        f"{_where(weighing.slot)}{doubt}"
        for trial in state.on_curve
        for weighing in _weighings(state, trial)
        if weighing.is_amended and (doubt := _refusal(weighing) or weighing.judge())
    )
    for remark in dict.fromkeys(remarks):  # trials share the empty mould
        yield Finding("amendment-unlikely", "warning", f"An amended weight is in doubt. {remark}")


def _impossibilities(state: State) -> Iterator[str]:
    if why := _wrong_date(state):
        yield why
    for tin in (tin for trial in state.trials for tin in trial.counted_tins):
        empty, dry, wet = (weight.grams if weight else None for weight in (tin.empty, tin.dry, tin.wet))
        if empty is not None and wet is not None and not empty < (wet if dry is None else dry) <= wet:
            yield f"Tin {tin.id} must weigh least empty, more dry, and most wet."
            return  # the checks below need its water content
    water_pct = added.best_known_pct(state)
    for trial in state.trials:
        for weighing in _weighings(state, trial):
            if refusal := _refusal(weighing):
                yield f"{_where(weighing.slot)}{refusal}"
        for tin in trial.counted_tins:
            if (pct := added.tin_water_pct(tin) or 0) > plausibility.MOST_WATER_PCT:
                yield f"Tin {tin.id} would hold {pct:.0f} % of water, which no compacted soil does."
        if trial.soil_g is not None:
            dry_g_cm3 = dry_density(added.bulk_g_cm3(state, trial), water_pct[trial.number])
            if not plausibility.is_possible_density(dry_g_cm3, state.plan.gs):
                yield f"Trial {trial.number} would hold {trial.soil_g} g of soil: no soil has that density."


def _wrong_date(state: State) -> str | None:
    received, tested = state.plan.received, state.started.at.date()
    if received and received > tested:
        return f"The sample cannot have been received on {received}: its test began on {tested}."
    if received and tested.year - received.year > _MOST_STORED_YEARS:
        return f"The sample's date, {received}, is more than {_MOST_STORED_YEARS} years before its test."
    return None


def _weighings(state: State, trial: Trial) -> Iterator[_Weighing]:
    def having(changed: Trial) -> State:
        trials = tuple(changed if each is trial else each for each in state.trials)
        return replace(
            state, round=trial.round, mould=state.mould_of(trial), mould_weight=trial.mould, trials=trials
        )

    if trial.mould and trial.specimen:
        unweighed = having(replace(trial, specimen=None))
        yield _Weighing(unweighed, Slot("weigh_mould"), trial.mould, _any_amended(trial.mould))
        is_amended = _any_amended(trial.mould, trial.specimen)
        yield _Weighing(unweighed, Slot("weigh_specimen", trial.number), trial.specimen, is_amended)
    for index, tin in enumerate(trial.tins):
        is_amended = _any_amended(tin.empty, tin.wet, tin.dry)
        for step, weight, before in (
            ("weigh_tin", tin.empty, replace(tin, empty=None, wet=None, dry_weights=())),
            ("weigh_wet_tin", tin.wet, replace(tin, wet=None, dry_weights=())),
            ("weigh_dry_tin", tin.dry, replace(tin, dry_weights=tin.dry_weights[:-1])),
        ):
            if weight and not tin.left_out:
                tins = (*trial.tins[:index], before, *trial.tins[index + 1 :])
                slot = Slot(step, trial.number, index)
                yield _Weighing(having(replace(trial, tins=tins)), slot, weight, is_amended)


def _any_amended(*some: Weight | None) -> bool:
    return any(weight and weight.original_g not in (None, weight.grams) for weight in some)


def _refusal(weighing: _Weighing) -> Message | None:
    try:
        weighing.judge()
    except weights.ImpossibleWeight as refusal:
        return refusal.why
    return None


def _where(slot: Slot) -> str:
    return f"Trial {slot.trial}: " if slot.trial else ""
