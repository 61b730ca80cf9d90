"""Brings a job its weights, from whichever sort of balance, and what the pan does after each."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from labctl.errors import LabctlError
from labctl.procedure.equipment import loads, steps
from labctl.procedure.equipment.events import JobEnded
from labctl.procedure.equipment.guide import Ask, refused
from labctl.procedure.operator.texts import reason_text
from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import say
from labctl.procedure.weighing import doubts, weights
from labctl.procedure.weighing.weights import ImpossibleWeight
from labctl.station.control.custody import Custody
from labctl.station.control.jobs.desk import JobDesk
from labctl.station.control.printing import SAME_LOAD_SHARE, SETTLINGS_TO_CHANGE_LOAD, printed_weight
from labctl.station.control.weighing import captured_weight
from labctl.station.devices.attached import LEAST_LOAD_G, Devices, Scale
from labctl.station.devices.printing_balance import Printed, PrintLink
from labctl.station.pans.capture import Seen
from labctl.station.pans.hold import Later, slack_of
from labctl.station.pans.loads import STILL_THERE_S
from labctl.station.settings.station_file import Settings
from labctl_drivers import NoReply, Reading


@dataclass(frozen=True)
class _Taken:
    """The last load, until it is seen to come off."""

    job_id: str
    entry: int
    weight: Weight
    source: Scale | PrintLink
    least_g: Decimal
    at: float


class JobPans:
    def __init__(
        self,
        settings: Settings,
        devices: Devices,
        custody: Custody,
        desk: JobDesk,
        tell: Callable[[LabctlError], None],
    ) -> None:
        self._settings, self._devices, self._custody, self._desk = settings, devices, custody, desk
        self._tell = tell
        self._taken: _Taken | None = None
        self._evidence: list[tuple[_Taken, doubts.Evidence]] = []
        self._asked: Ask | None = None
        self._asked_at = 0.0

    def begin_step(self) -> Scale | None:
        """Gives the balance that is to be watched closely."""
        before, ask = self._asked, self._desk.ask
        self._asked, self._asked_at = ask, self._desk.changed_at
        role = "tins" if ask and ask.name == "name_tin" else ask and ask.balance
        scale = self._devices.scales.get(role or "")
        # A tin may go on the pan while its number is still being typed.
        is_named = before and ask and (before.name, ask.name) == ("name_tin", "weigh_tin")
        if ask and role and scale and not is_named:
            scale.pan.expect(_least_g(ask, role))
            scale.link.expect_load()
        return scale

    def see(self, scale: Scale, seen: Seen) -> None:
        """For a pan whose last load was a job's, and for any while a job runs."""
        taken, ask = self._taken, self._desk.ask
        if (afterwards := seen.afterwards) and taken and taken.source is scale:
            if isinstance(afterwards, Later):
                self._doubt(taken, doubts.Changed(captured_weight(scale, afterwards.load)))
            else:
                self._doubt(taken, afterwards)
        elif (
            seen.load and ask and self._desk.is_busy and self._devices.scales.get(ask.balance or "") is scale
        ):
            scale.pan.take(seen.load, by="job")
            self._taken = None
            self._take(captured_weight(scale, seen.load), scale, seen.load)

    def frame(self, role: str, printed: Printed) -> None:
        """From a balance that sends on PRINT. Raises `ImpossibleWeight` to say why nothing was recorded."""
        link, ask = self._devices.printing[role], self._desk.ask
        assert ask is not None
        wanted = ask.balance if self._devices.printing.get(ask.balance or "") is link else None
        try:
            if isinstance(printed, NoReply):
                raise ImpossibleWeight(say("print.garbled", why=printed))
            weight = printed_weight(wanted or role, link.settings, printed)
        except ImpossibleWeight:
            if wanted:
                raise
            return
        if self._is_of_last_load(link, weight, printed.at, is_wanted=bool(wanted)):
            return
        if abs(weight.grams) <= weight.resolution_g:
            return  # many print the empty pan too
        if not wanted or printed.at < self._asked_at:
            raise ImpossibleWeight(say("print.unasked", grams=weight.grams))
        if weight.grams < _least_g(ask, wanted):
            raise ImpossibleWeight(say("impossible.no_load", grams=weight.grams))
        self._take(weight, link, printed)

    def type_weight(self, step_id: str, grams: object, reason: object) -> None:
        """From a manual balance; or, with a reason, the way out when a connected one is down."""
        shown = self._desk.showing(step_id)
        again, guide = steps.ready_to_type(shown)
        ask = steps.asked(guide)
        if ask.balance is None:
            raise refused("answer")
        balance = self._settings.by_role[ask.balance]
        weight = Weight(
            grams=weights.typed_grams(grams),
            balance=ask.balance,
            resolution_g=balance.resolution_g,
            typed=None if balance.is_manual else reason_text(reason),
            taken="by_eye" if balance.is_manual else None,
        )
        weighed = loads.weigh(guide, ask, weight)
        if not (weighed.doubt and weighed.doubt.key == "doubt.point"):
            weights.must_be_within(balance.capacity_g, weight.grams)
        if scale := self._devices.scales.get(ask.balance):
            scale.pan.let_go()  # the load before this one has come off unseen
        self._taken = None
        self._desk.commit(shown.job, [*again, weighed])

    def tick(self) -> None:
        """A job ends only when its last load is off, so that no doubt comes too late."""
        self._record_evidence()
        scale = self._taken.source if self._taken else None
        is_held = isinstance(scale, Scale) and scale.pan.is_holding and scale.pan.state != "no_signal"
        if self._desk.guide and self._desk.is_busy and self._desk.ask is steps.CLEAR_PAN and not is_held:
            self._desk.commit(self._desk.guide.job, [JobEnded()])

    def _take(self, weight: Weight, source: Scale | PrintLink, reading: Reading) -> None:
        guide, ask = self._desk.guide, self._desk.ask
        assert guide is not None
        assert ask is not None
        weighed, least_g = loads.weigh(guide, ask, weight), _least_g(ask, str(ask.balance))
        self._taken = _Taken(guide.job.id, guide.job.seq + 1, weight, source, least_g, reading.at)
        self._desk.commit(guide.job, [weighed])

    def _is_of_last_load(self, link: PrintLink, weight: Weight, at: float, *, is_wanted: bool) -> bool:
        """PRINT may be pressed twice. But tins weigh much alike, so a twin that is slower is asked about."""
        last, guide = self._taken, self._desk.guide
        if not (last and guide and last.source is link and at - last.at <= STILL_THERE_S):
            return False
        if guide.job.id != last.job_id or not guide.job.entry(last.entry):
            return False  # it has been taken back
        slack_g, apart_g = slack_of(last.least_g, weight.resolution_g), abs(weight.grams - last.weight.grams)
        is_soon = at - last.at < SETTLINGS_TO_CHANGE_LOAD * self._settings.capture.settle_s
        if apart_g <= slack_g:
            return is_soon or not is_wanted
        if weight.grams < last.least_g:
            self._taken = None
            if abs(weight.grams) > slack_g:
                self._doubt(last, doubts.NotZero(weight.grams))
        elif is_wanted and is_soon:
            raise ImpossibleWeight(say("print.too_soon", grams=weight.grams, last_g=last.weight.grams))
        elif not is_wanted and apart_g < SAME_LOAD_SHARE * last.weight.grams:
            self._doubt(last, doubts.Changed(weight))
        else:
            return False
        return True

    def _doubt(self, taken: _Taken, evidence: doubts.Evidence) -> None:
        self._evidence.append((taken, evidence))
        self._record_evidence()

    def _record_evidence(self) -> None:
        """What cannot be recorded now is kept until the records are back."""
        while self._evidence and not self._custody.unsaved:
            taken, evidence = self._evidence[0]
            job = self._desk.job(taken.job_id)
            self._desk.commit(job, events := loads.consider(job, taken.entry, evidence))
            del self._evidence[0]
            if events and job.stage != "running":
                self._tell(LabctlError(str(say("job.doubted.late"))))


def _least_g(ask: Ask, role: str) -> Decimal:
    """Never more than for a test: how small a change of the load is noticed goes by it."""
    return min(ask.least_g or LEAST_LOAD_G[role], LEAST_LOAD_G[role])
