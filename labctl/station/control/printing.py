"""Turns the lone frames of balances that send on PRINT into weights. The pan itself is never seen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from labctl.procedure.operator.steps import balance_for
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import ahead
from labctl.procedure.state_machine.messages import say
from labctl.procedure.state_machine.state import Slot, State
from labctl.procedure.state_machine.transitions import WEIGHINGS, position
from labctl.procedure.weighing import doubts, slips, weights
from labctl.procedure.weighing.weights import ImpossibleWeight
from labctl.station.control.custody import Custody
from labctl.station.devices.attached import LEAST_LOAD_G
from labctl.station.devices.printing_balance import Printed, PrintLink
from labctl.station.pans.hold import slack_of
from labctl.station.pans.loads import STILL_THERE_S
from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import NoReply, Reading, Status

SETTLINGS_TO_CHANGE_LOAD = 3
SAME_LOAD_SHARE = Decimal("0.25")  # a weight that is further from the last is of something else
_DIVISIONS = (2, 5)  # in last digits
_MARGIN = Decimal("1.5")  # a last digit in pounds is no round number of grams


@dataclass
class _Last:
    """A load that was taken, and has not been seen to come off."""

    test_id: str
    slot: Slot
    weight: e.Weight
    taken_at: float
    seen_at: float


class Printing:
    def __init__(
        self,
        links: Mapping[str, PrintLink],
        custody: Custody,
        settle_s: float,
        commit: Callable[[State, Sequence[e.Event]], None],
    ) -> None:
        self._links, self._custody, self._commit = links, custody, commit
        self._change_s = SETTLINGS_TO_CHANGE_LOAD * settle_s
        self._last: dict[PrintLink, _Last] = {}
        self.step_began_at = 0.0

    def frame(self, role: str, printed: Printed) -> None:
        """Raises `ImpossibleWeight` to tell the operator why nothing was recorded."""
        link, state = self._links[role], self._custody.at_pans
        if state is None:
            return
        slot = position(state)
        is_wanted = slot.step in WEIGHINGS and self._links.get(balance_for(slot.step)) is link
        try:
            if isinstance(printed, NoReply):
                raise ImpossibleWeight(say("print.garbled", why=printed))
            weight = printed_weight(balance_for(slot.step) if is_wanted else role, link.settings, printed)
        except ImpossibleWeight:
            if is_wanted:
                raise
            return
        if self._is_of_last_load(state, link, weight, printed.at, is_wanted):
            return
        if abs(weight.grams) <= weight.resolution_g:
            return  # many print the empty pan too
        if not is_wanted or printed.at < self.step_began_at:
            if is_wanted or state.can_withdraw:
                raise ImpossibleWeight(say("print.unasked", grams=weight.grams))
            return
        if weight.grams < LEAST_LOAD_G[weight.balance]:
            raise ImpossibleWeight(say("impossible.no_load", grams=weight.grams))
        events = weights.weigh(state, weight)
        slot = ahead(state, events).weighed[-1]
        self._commit(state, events)
        self._last[link] = _Last(state.id, slot, weight, printed.at, printed.at)

    def _is_of_last_load(
        self, state: State, link: PrintLink, weight: e.Weight, at: float, is_wanted: bool
    ) -> bool:
        """PRINT may be pressed twice, and some balances print again when a hand or the load leaves."""
        last = self._last.get(link)
        if not last or at - last.seen_at > STILL_THERE_S:
            return False
        if last.test_id != state.id:  # two tests may share a mould, but not a tin
            return last.slot.step.endswith("_tin") and last.weight.grams == weight.grams
        if last.slot.trial > len(state.trials) or state.weight(last.slot) != last.weight:
            return False  # it has been taken back
        least_g = min(LEAST_LOAD_G[role] for role, each in self._links.items() if each is link)
        slack_g, apart_g = slack_of(least_g, weight.resolution_g), abs(weight.grams - last.weight.grams)
        evidence: doubts.Evidence | None = None
        if apart_g <= slack_g:
            last.seen_at = at
        elif weight.grams < least_g or abs(weight.grams) <= slack_g:
            del self._last[link]
            evidence = doubts.NotZero(weight.grams) if abs(weight.grams) > slack_g else None
        elif is_wanted and at - last.taken_at < self._change_s:
            raise ImpossibleWeight(say("print.too_soon", grams=weight.grams, last_g=last.weight.grams))
        elif not is_wanted and apart_g < SAME_LOAD_SHARE * last.weight.grams:
            evidence = doubts.Changed(weight)
        else:
            return False
        if evidence:
            self._custody.commit(state, doubts.consider(state, last.slot, evidence))
        return True


def printed_weight(role: str, balance: BalanceSettings, frame: Reading) -> e.Weight:
    grams, step_g, resolution_g = frame.grams, frame.step_g, balance.resolution_g
    if frame.status is Status.UNSTABLE:
        raise ImpossibleWeight(say("print.moving"))
    if frame.status is Status.OVERLOAD:
        raise ImpossibleWeight(say("print.overload"))
    if grams is None or step_g is None:
        raise ImpossibleWeight(say("print.no_weight"))
    # A balance may show more digits than the station file says, but not fewer.
    counts_in_steps = resolution_g / step_g in _DIVISIONS
    if step_g > resolution_g * _MARGIN or (
        counts_in_steps and not slips.is_on_the_scale(grams, resolution_g)
    ):
        raise ImpossibleWeight(say("print.steps", grams=grams, resolution_g=resolution_g))
    weights.must_be_within(balance.capacity_g, grams)
    raw = frame.raw.decode("latin-1")
    return e.Weight(grams=grams, balance=role, resolution_g=resolution_g, frame=raw, taken="on_print")
