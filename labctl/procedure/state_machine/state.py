"""All that is known of a test. `fold` builds it from the events."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from string import ascii_uppercase
from typing import Literal, NamedTuple

from labctl.analysis import Method
from labctl.procedure.state_machine.events import (
    Amended,
    BalanceChecked,
    Equipment,
    OvenOpened,
    RammerMode,
    Site,
    Stamp,
    Tare,
    WaterQuestioned,
    Weight,
)
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.plan import Mould, Plan
from labctl.procedure.state_machine.signatures import Signable

Stage = Literal["compacting", "drying", "oven", "weighing", "complete", "abandoned"]
Status = Literal["running", "paused", "drying", "complete", "approved", "abandoned"]

FRESH_S = 15 * 60  # for so long, things on the bench are taken to be as they were


@dataclass(frozen=True)
class Age:
    """How long a test has lasted, summed gap by gap, so that setting the clock adds nothing to it."""

    stamp: Stamp
    seconds: float = 0
    restarts: int = 0  # gaps that only the calendar could measure
    set_back: int = 0  # those of them in which the calendar ran backwards

    def on(self, now: Stamp) -> "Age":
        if now.boot == self.stamp.boot:
            return Age(now, self.seconds + now.uptime_s - self.stamp.uptime_s, self.restarts, self.set_back)
        gap_s = (now.at - self.stamp.at).total_seconds()
        return Age(now, self.seconds + max(gap_s, 0), self.restarts + 1, self.set_back + (gap_s < 0))

    def hours_since(self, earlier: "Age") -> float | None:
        """None if the calendar ran backwards meanwhile."""
        return (self.seconds - earlier.seconds) / 3600 if self.set_back == earlier.set_back else None

    def shifted(self, hours: float) -> "Age":
        stamp = replace(self.stamp, at=self.stamp.at + timedelta(hours=hours))
        return replace(self, stamp=stamp, seconds=self.seconds + 3600 * hours)


@dataclass(frozen=True)
class Tin:
    id: str
    empty: Weight | None = None
    wet: Weight | None = None
    dry_weights: tuple[Weight, ...] = ()  # a tin may be weighed again; the last counts
    filled: Age | None = None
    first_drying: int = 0  # how often the oven had been opened when it was first weighed dry
    tare: Tare | None = None  # the register's for this number
    awaits_oven: bool = False
    in_oven: Age | None = None
    out_of_oven: Age | None = None  # until it goes back
    hours_out: float = 0  # between its spells there
    dried_h: float | None = None  # for its last dry weight; None too if the clock cannot tell
    left_out: str | None = None
    replaced: bool = False  # it was left out while another could still be filled in its place

    @property
    def drying_since(self) -> Age | None:
        return self.in_oven if self.awaits_oven else self.filled

    def oven_hours(self, now: Age) -> float | None:
        hours = (self.out_of_oven or now).hours_since(self.drying_since) if self.drying_since else None
        return None if hours is None else max(hours - self.hours_out, 0)

    @property
    def has_unsure_tare(self) -> bool:
        """Its number was corrected once it was filled, and the register had no sound tare for the new one."""
        return bool(self.empty and self.empty.registered) and (self.tare is None or self.tare.is_old)

    @property
    def dry(self) -> Weight | None:
        return self.dry_weights[-1] if self.dry_weights else None


@dataclass(frozen=True)
class Layer:
    mode: RammerMode
    drops_mm: tuple[float | None, ...] = ()
    ended: bool = False


def portion_label(index: int) -> str:
    """A to Z, then AA."""
    rounds, letter = divmod(index, len(ascii_uppercase))
    return ascii_uppercase[letter] * (rounds + 1)


@dataclass(frozen=True)
class Portion:
    """Soil that is mixed ahead of its trial."""

    index: int
    water_g: float
    soil_g: float
    mixed: Age

    @property
    def label(self) -> str:
        return portion_label(self.index)


@dataclass(frozen=True)
class Trial:
    number: int
    round: int
    water_added_g: float
    fresh_soil_g: float | None
    began: Stamp
    mixed: Age
    first_layer: Age | None = None
    layers: tuple[Layer, ...] = ()
    counter: int | None = None  # the machine's count after the last blow that we know of
    serial: int | None = None
    counter_lost: bool = False
    stray_blows: int = 0  # before its first layer
    rammer_lent: bool = False
    trimmed: bool = False
    counter_unread: bool = False  # since before it was trimmed
    mould: Weight | None = None
    specimen: Weight | None = None
    tins: tuple[Tin, ...] = ()
    discarded: str | None = None
    redo: bool = False
    left_out: str | None = None  # by an amendment, which another can undo
    portion: int | None = None

    @property
    def counted_tins(self) -> list[Tin]:
        return [tin for tin in self.tins if tin.left_out is None]

    @property
    def soil_g(self) -> Decimal | None:
        return self.specimen.grams - self.mould.grams if self.specimen and self.mould else None

    @property
    def open_layer(self) -> Layer | None:
        return self.layers[-1] if self.layers and not self.layers[-1].ended else None


class Slot(NamedTuple):
    """Where a weight belongs."""

    step: str
    trial: int = 0
    tin: int = 0


class Doubt(NamedTuple):
    """A weight that is in question, and what the load later came to weigh."""

    slot: Slot
    why: Message
    later: Weight | None = None
    seen_s: float | None = None  # the test's age when the pan raised it
    lapsed: bool = False  # another round has begun, so it is too late to ask


class Answer(NamedTuple):
    """What the operator did about a doubt."""

    doubt: Doubt
    weight: Weight  # the one that was accepted, or taken back
    in_time: bool  # the load could still be weighed as it had been


class WeighingDay(NamedTuple):
    station: str
    balance: str
    day: date


class Order(NamedTuple):
    """A committed wish that the rammer strike until its counter reads `target`."""

    id: int
    counter: int
    target: int
    serial: int
    blows_before: int


@dataclass(frozen=True)
class State(Signable):
    noun = "test"

    plan: Plan
    method: Method
    mould: Mould  # of the present round
    site: Site
    simulated: bool
    age: Age
    shown: int = 1  # of the event that brought up the present step
    stage: Stage = "compacting"
    paused: bool = False
    round: int = 1  # trials added after a drying belong to the next round
    earlier_moulds: tuple[Mould, ...] = ()  # one for each round before it
    rammed_at: tuple[Site, ...] = ()  # where layers were rammed, in order
    mould_weight: Weight | None = None
    trials: tuple[Trial, ...] = ()
    wants_trial: bool = True
    portions: tuple[Portion, ...] = ()
    portions_wanted: int = 0
    odd_water: WaterQuestioned | None = None
    order: Order | None = None
    halt: Message | None = None
    doubts: tuple[Doubt, ...] = ()  # those not answered, the oldest first
    awaits_pan: bool = False
    weighed: tuple[Slot, ...] = ()  # the weighings whose loads may still be on the bench
    can_withdraw: bool = False  # only the very last one, and only once
    withdrawn: Weight | None = None
    accepted: tuple[Answer, ...] = ()
    repeated: tuple[Answer, ...] = ()
    chosen: Slot | None = None
    finished: Age | None = None  # when the trials were, if the oven has not been opened since
    dryings: tuple[OvenOpened, ...] = ()
    weighing_days: tuple[WeighingDay, ...] = ()  # of the balances that are to be checked daily
    balance_checks: tuple[BalanceChecked, ...] = ()
    abandoned: str | None = None
    equipment: tuple[tuple[Equipment, date], ...] = ()  # each with the last day on which it was used
    amendments: tuple[tuple[Amended, Stamp], ...] = ()
    before_reopening: "State | None" = None  # what stands if a revision of a signed test is given up
    revision_abandoned: str | None = None  # why the last was

    def trial(self, number: int) -> Trial:
        return self.trials[number - 1]

    def tin(self, slot: Slot) -> Tin:
        return self.trial(slot.trial).tins[slot.tin]

    def weight(self, slot: Slot) -> Weight | None:
        if slot.step == "weigh_mould":
            return self.mould_weight
        if slot.step == "weigh_specimen":
            return self.trial(slot.trial).specimen
        tin = self.tin(slot)
        return {"weigh_tin": tin.empty, "weigh_wet_tin": tin.wet, "weigh_dry_tin": tin.dry}[slot.step]

    def mould_of(self, trial: Trial) -> Mould:
        return (*self.earlier_moulds, self.mould)[trial.round - 1]

    @property
    def ramming_site(self) -> Site:
        """Where the trials are being done, or were last done. Dry tins may be weighed somewhere else."""
        return self.rammed_at[-1] if self.rammed_at and self.stage != "compacting" else self.site

    def can_repeat(self, slot: Slot) -> bool:
        """Whether the load is still as it was when it was weighed."""
        if slot.step == "weigh_dry_tin":
            return self.stage == "weighing" or (self.stage == "compacting" and slot in self.weighed)
        if self.stage != "compacting":
            return False
        if slot.step == "weigh_mould":
            return not any(trial.layers for trial in self.kept if trial.round == self.round)
        if slot.step == "weigh_specimen":
            return not any(tin.empty for tin in self.trial(slot.trial).tins)  # soil is then taken from it
        tin = self.tin(slot)
        return tin.in_oven is None if slot.step == "weigh_wet_tin" else tin.wet is None

    def is_fresh(self, doubt: Doubt) -> bool:
        """Within minutes a tin may have gone in the oven, or been washed."""
        is_recent = doubt.seen_s is None or self.age.seconds - doubt.seen_s < FRESH_S
        return is_recent and self.can_repeat(doubt.slot)

    @property
    def question(self) -> Doubt | None:
        """The first doubt that the operator can do something about. Any other goes into the result."""
        live = (doubt for doubt in self.doubts if not doubt.lapsed)
        return next((doubt for doubt in live if doubt.later or self.can_repeat(doubt.slot)), None)

    def is_done(self, trial: Trial) -> bool:
        """Its work at the bench is over, though its tins may be wet still."""
        filled = sum(bool(tin.wet or tin.left_out) and not tin.replaced for tin in trial.tins)
        return trial.specimen is not None and filled == self.plan.tins_per_trial

    @property
    def kept(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.discarded is None]

    @property
    def on_curve(self) -> list[Trial]:
        return [trial for trial in self.kept if trial.left_out is None]

    @property
    def open_trial(self) -> Trial | None:
        last = self.trials[-1] if self.trials else None
        return last if last and last.discarded is None and not self.is_done(last) else None

    @property
    def waiting_portions(self) -> list[Portion]:
        used = [trial.portion for trial in self.trials]
        return [portion for portion in self.portions if portion.index not in used]

    @property
    def tins_on_bench(self) -> list[Slot]:
        """Filled, and not yet in the oven."""
        tins = ((slot, self.tin(slot)) for slot in self.wet_tins)
        return [slot for slot, tin in tins if tin.wet and not tin.drying_since]

    def is_left_in(self, slot: Slot) -> bool:
        """Whether a tin is still in the oven, though others may have been taken out."""
        return self.stage != "weighing" or not self.dryings or slot[1:] in self.dryings[-1].left_in

    @property
    def wet_tins(self) -> list[Slot]:
        """The tins that this test holds: named, and not yet weighed dry often enough and beyond doubt."""
        if self.stage == "abandoned":
            return []
        doubted = () if self.stage == "complete" else [doubt.slot for doubt in self.doubts]
        in_doubt = next((slot for slot in self.weighed[-1:] if slot in doubted), None)
        return [slot for slot in self.all_tins if not self.is_dried(slot) or slot == in_doubt]

    def is_dried(self, slot: Slot) -> bool:
        return len(self.tin(slot).dry_weights) >= (2 if self.plan.constant_mass else 1)

    @property
    def unweighed_tins(self) -> list[Slot]:
        return [slot for slot in self.all_tins if self.tin(slot).dry is None]

    @property
    def due_tins(self) -> list[Slot]:
        """Those to weigh now. A second weighing is asked for only after another spell in the oven."""
        taken_out = (slot for slot in self.wet_tins if not self.is_left_in(slot))
        return [slot for slot in taken_out if self.tin(slot).first_drying < len(self.dryings)]

    @property
    def all_tins(self) -> list[Slot]:
        """Those that count."""
        return [
            Slot("weigh_dry_tin", trial.number, index)
            for trial in self.kept
            for index, tin in enumerate(trial.tins)
            if tin.left_out is None
        ]

    def is_given_up(self, slot: Slot) -> bool:
        """Whether the weight belongs to a discarded trial, or to a tin that is left out."""
        if not slot.trial:
            return False
        return bool(
            self.trial(slot.trial).discarded or (slot.step.endswith("_tin") and self.tin(slot).left_out)
        )

    @property
    def status(self) -> Status:
        if self.approved:
            return "approved"
        if self.stage in ("drying", "complete", "abandoned"):
            return self.stage
        return "paused" if self.paused else "running"
