"""Every way in which a test departed from its method."""

from collections.abc import Iterator
from math import inf

from labctl.analysis import Finding
from labctl.procedure.ramming.blows import is_bad_drop
from labctl.procedure.results.history import BALANCES, describe, load_name
from labctl.procedure.state_machine.events import Taken, Weight
from labctl.procedure.state_machine.state import Answer, Layer, Slot, State, Trial, WeighingDay
from labctl.procedure.water import specimens
from labctl.procedure.water.drying import MOST_LOSS_PCT, losses_g
from labctl.procedure.weighing import amended_weights

_MOST_REFILL_H = 1  # labctl's own limit
_KINDS = {
    "the empty": "the empty mould",
    "the full": "the full moulds",
    "empty": "the empty tins",
    "wet": "the wet tins",
    "dry": "the dry tins",
}  # by how a weight's name begins


def blows_of(state: State, layer: Layer) -> int:
    """A hand rammer's blows are the operator's word."""
    return state.method.blows if layer.mode == "manual" and layer.ended else len(layer.drops_mm)


def weights_of(trial: Trial) -> Iterator[tuple[str, Weight]]:
    """A trial's weights, each with its name in plain words."""
    named = [("the empty mould", trial.mould), ("the full mould", trial.specimen)]
    for tin in trial.counted_tins:
        named += [(f"{how} tin {tin.id}", getattr(tin, how)) for how in ("empty", "wet", "dry")]
    return ((name, weight) for name, weight in named if weight)


def findings(state: State) -> list[Finding]:
    checks = (_curing, _ramming, _weighing, _tins, _mended_tins, _balances, _doubts, _drying, _paperwork)
    return [finding for check in checks for finding in check(state)]


def _paperwork(state: State) -> Iterator[Finding]:
    for used, day in state.equipment:
        if used.is_overdue(day):
            text = f"{used.name} was used on {day}, but its calibration was due on {used.calibration_due}."
            yield Finding("calibration-overdue", "warning", text)
    for event, stamp in state.amendments:
        yield Finding("value-amended", "info", f"{stamp.at:%Y-%m-%d}: {describe(state, event)}")
    yield from amended_weights.findings(state)


def _curing(state: State) -> Iterator[Finding]:
    wanted_h = state.plan.curing_h
    for trial in state.kept:
        if not wanted_h or trial.first_layer is None:
            continue
        hours = trial.first_layer.hours_since(trial.mixed)
        if hours is None:
            text = f"Trial {trial.number}: the computer's clock was set back, so the curing time is unknown."
            yield Finding("curing-time-unknown", "warning", text)
        elif round(hours, 1) < wanted_h:
            text = f"Trial {trial.number} cured for {hours:.1f} h after mixing, less than {wanted_h:g} h."
            yield Finding("curing-short", "warning", text)


def _ramming(state: State) -> Iterator[Finding]:
    method = state.method
    if any(layer.mode == "manual" for trial in state.kept for layer in trial.layers):
        yield Finding("blows-not-measured", "info", "Rammed by hand: blows and drops were not measured.")
    unmeasured = 0
    for trial in state.kept:
        where = f"Trial {trial.number}"
        if trial.counter_lost or trial.counter_unread:
            text = "the blow counter could not be followed throughout, so its blows are not certain."
            yield Finding("effort-unknown", "warning", f"{where}: {text}")
        if trial.rammer_lent:
            text = f"{where} was interrupted, and another test used the rammer before it was finished."
            yield Finding("trial-interrupted", "warning", text)
        if stray := trial.stray_blows:
            text = f"{where}: the rammer struck before its first layer was started (blows: {stray})."
            yield Finding("blows-before-layer", "warning", text)
        for number, layer in enumerate(trial.layers, 1):
            if layer.ended and (blows := blows_of(state, layer)) != method.blows:
                text = f"{where}, layer {number} had {blows} blows instead of {method.blows}."
                yield Finding("blows-differ", "warning", text)
        drops_mm = [drop for layer in trial.layers for drop in layer.drops_mm]
        unmeasured += drops_mm.count(None)
        if bad := [drop for drop in drops_mm if drop and is_bad_drop(method, drop)]:
            text = (
                f"{where}: {len(bad)} of {len(drops_mm)} drops were outside {method.rammer.drop_mm:g} ± "
                f"{method.rammer.drop_tolerance_mm:g} mm (from {min(bad):g} to {max(bad):g} mm)."
            )
            yield Finding("drops-out-of-tolerance", "warning", text)
    if unmeasured:
        yield Finding("drops-not-measured", "info", f"The height of {unmeasured} blows was not measured.")


def _weighing(state: State) -> Iterator[Finding]:
    for trial in state.trials:
        if trial.discarded:
            yield Finding("trial-discarded", "info", f"Trial {trial.number} was discarded. {trial.discarded}")
    seen: list[Weight] = []
    for trial in state.kept:
        for name, weight in weights_of(trial):
            if weight.typed and not any(weight is other for other in seen):  # trials share the mould's
                seen.append(weight)
                text = f"Trial {trial.number}: {name} ({weight.grams} g) was typed by hand: {weight.typed}"
                yield Finding("weight-typed", "warning", text)
    if which := _which(state, "by_eye"):
        yield Finding(
            "weights-by-eye", "info", f"Read by eye from the balance's display, and typed: {which}."
        )
    if which := _which(state, "on_print"):
        text = f"Taken from one frame each, which the balance sent on PRINT: {which}."
        yield Finding("weights-on-print", "info", text)


def _tins(state: State) -> Iterator[Finding]:
    for trial in state.kept:
        for tin in trial.tins:
            if tin.left_out:
                yield Finding(
                    "tin-left-out", "info", f"Trial {trial.number}: tin {tin.id} was left out. {tin.left_out}"
                )
            elif tin.has_unsure_tare and tin.tare is None:
                text = (
                    f"Trial {trial.number}: tin {tin.id} still has the tare of the number that it was given "
                    "by mistake. Weigh it empty, and amend its tare."
                )
                yield Finding("tare-of-another-tin", "warning", text)
            elif tin.has_unsure_tare:
                text = (
                    f"Trial {trial.number}: tin {tin.id} has a tare from the register that is old or in "
                    "doubt. Weigh it empty, and amend its tare."
                )
                yield Finding("tare-old", "warning", text)
    tins = [state.tin(slot) for slot in state.all_tins]
    by_day: dict[object, list[str]] = {}
    for tin in tins:
        if tin.empty and tin.empty.registered:
            by_day.setdefault(tin.empty.registered, []).append(tin.id)
    for day, names in by_day.items():
        text = f"These tins' tares are from the tin register, and were weighed on {day}: {', '.join(names)}."
        yield Finding("tares-from-register", "info", text)
    if steps_g := [step_g for tin in tins if (step_g := specimens.coarse_step_g(tin))]:
        text = (
            f"Tins were weighed to {max(steps_g)} g, which is over {specimens.MOST_STEP_PCT} % of the soil "
            "in them: water contents are less exact."
        )
        yield Finding("tin-balance-coarse", "warning", text)
    wanted, held_g = specimens.wanted(state), [grams for tin in tins if (grams := specimens.soil_g(tin))]
    if wanted and held_g and min(held_g) < wanted.least_g:
        text = (
            f"A tin held only {min(held_g):.0f} g of soil. With stones of {wanted.stones_mm:g} mm, "
            f"{wanted.least_g:g} g is advised: one stone more or less changes the water content."
        )
        yield Finding("moisture-specimen-small", "info", text)


def _mended_tins(state: State) -> Iterator[Finding]:
    """What no bench would have let pass, but corrections can bring about."""
    if not state.amendments:
        return
    emptied: dict[str, tuple[int, float]] = {}
    for slot in state.all_tins:
        tin = state.tin(slot)
        other, out_s = emptied.get(tin.id, (0, -inf))
        if tin.filled and tin.filled.seconds < out_s:
            text = (
                f"Trial {slot.trial}: tin {tin.id} held the soil of trial {other} at the same time. "
                "Amend the number that is wrong."
            )
            yield Finding("tin-number-twice", "warning", text)
        emptied[tin.id] = slot.trial, tin.out_of_oven.seconds if tin.out_of_oven else inf
        first = next((each.filled for each in state.trial(slot.trial).tins if each.replaced), None)
        if first and tin.filled and (hours := tin.filled.hours_since(first) or 0) > _MOST_REFILL_H:
            text = (
                f"Trial {slot.trial}: tin {tin.id} was filled {hours:.1f} h after the tin that it replaces. "
                "The soil may have dried meanwhile."
            )
            yield Finding("tin-filled-late", "warning", text)
        if tin.dry and not tin.drying_since:
            text = f"Trial {slot.trial}: tin {tin.id} has no record of going in the oven."
            yield Finding("drying-time-unknown", "warning", text)


def _balances(state: State) -> Iterator[Finding]:
    for used in state.weighing_days:
        which = f"The {BALANCES[used.balance]} of station {used.station}"
        checks = [c for c in state.balance_checks if WeighingDay(c.station, c.balance, c.day) == used]
        if not checks:
            text = f"{which} was used on {used.day}, and had no check weight that day."
            yield Finding("balance-check-missed", "warning", text)
        elif failed := [check for check in checks if not check.passed]:
            text = (
                f"{which} failed its check on {used.day}: it read {failed[-1].read_g} g for "
                f"{failed[-1].weight_g} g ({failed[-1].record})."
            )
            yield Finding("balance-check-failed", "warning", text)


def _which(state: State, taken: Taken) -> str:
    """The weights that were taken in this way, in as few words as will do."""
    named = [(trial.number, *each) for trial in state.kept for each in weights_of(trial)]
    if named and all(weight.taken == taken for *_, weight in named):
        return "all the weights"
    parts = []
    for start, kind in _KINDS.items():
        alike = [(number, name, weight) for number, name, weight in named if name.startswith(start)]
        some = [f"{name} of trial {number}" for number, name, weight in alike if weight.taken == taken]
        parts += [kind] if some and len(some) == len(alike) else some
    return ", ".join(parts)


def _doubts(state: State) -> Iterator[Finding]:
    def kept(answers: tuple[Answer, ...]) -> Iterator[tuple[Answer, Slot, str]]:
        for answer in answers:
            slot = answer.doubt.slot
            if not state.is_given_up(slot):
                yield answer, slot, f"Trial {slot.trial}: the" if slot.trial else "The"

    for (doubt, weight, in_time), slot, the in kept(state.accepted):
        text = (
            f"{the} operator accepted a weight after this: {doubt.why} "
            f"It was taken as {weight.grams} g, for {load_name(state, slot)}."
        )
        is_settled = in_time and doubt.why.key != "doubt.other_mould"
        yield Finding("weight-questioned", "info" if is_settled else "warning", text)
    for (doubt, _, in_time), slot, the in kept(state.repeated):
        if doubt.why.key == "doubt.changed" or not in_time:  # the second load may not have been the first
            when = "" if in_time else ", some time"
            text = f"{the} operator weighed {load_name(state, slot)} again{when} after this: {doubt.why}"
            yield Finding("weight-repeated", "info" if in_time else "warning", text)
    for doubt in state.doubts:
        text = f"The weight of {load_name(state, doubt.slot)} is in doubt, and was not checked: {doubt.why}"
        yield Finding("weight-in-doubt", "warning", text)


def _drying(state: State) -> Iterator[Finding]:
    least_hours = state.method.oven.least_hours
    tins = (state.tin(slot) for slot in state.all_tins)
    spells = [tin.dried_h for tin in tins if tin.dry and tin.drying_since]
    if None in spells:
        text = "The computer's clock was set back while the tins dried, so the drying time is unknown."
        yield Finding("drying-time-unknown", "warning", text)
    if (hours := min((each for each in spells if each is not None), default=least_hours)) < least_hours:
        text = f"The last tin dried for {hours:.1f} h, less than {least_hours:g} h."
        yield Finding("drying-short", "warning", text)
    for slot, lost_g in losses_g(state).items():
        change, so = ("lost", "It may not have been dry") if lost_g > 0 else ("gained", "One may be wrong")
        text = (
            f"Trial {slot.trial}: tin {state.tin(slot).id} {change} {abs(lost_g)} g between its "
            f"last two weighings, more than {MOST_LOSS_PCT} % of its dry soil. {so}."
        )
        yield Finding("mass-not-constant", "warning", text)
