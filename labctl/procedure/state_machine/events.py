"""The things that happen to a test. These are stored: add kinds and optional fields, but change none."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal

from pydantic import Field

from labctl.analysis import Method, Result
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.plan import Mould, Plan, Record

RammerMode = Literal["standard", "watched", "manual"]
# How a weight came, if not from a run of readings: from a balance with no port, or in a lone frame.
Taken = Literal["by_eye", "on_print"]


@dataclass(frozen=True)
class Stamp:
    """When something happened, by the calendar and by a timer that nobody can set."""

    at: datetime
    boot: str  # stamps with the same `boot` share one timer
    uptime_s: float
    by: str | None = None  # the account that caused it, where there are accounts


class Weight(Record):
    grams: Decimal
    balance: str
    resolution_g: Decimal
    frame: str | None = None  # the bytes as they came, read as Latin-1
    instrument: str | None = None
    typed: str | None = None  # why it was typed in place of a connected balance
    original_g: Decimal | None = None  # what it was before an amendment
    taken: Taken | None = None
    registered: date | None = None  # it is a tare from the tin register, and was weighed on that day


class Tare(Record):
    """What the tin register held for a tin when a test took it."""

    weight: Weight
    on: date
    is_old: bool  # so the tin is weighed again
    limit_g: Decimal  # the most by which a spot check may differ

    @property
    def as_empty(self) -> Weight:
        return self.weight.model_copy(update={"registered": self.on})


class Equipment(Record):
    kind: str
    id: str | None = None
    calibration_due: date | None = None

    def is_overdue(self, day: date) -> bool:
        return self.calibration_due is not None and day > self.calibration_due

    @property
    def name(self) -> str:
        return f"{self.kind} {self.id}" if self.id else self.kind


class Site(Record):
    """The station that a test is on."""

    name: str
    simulated: bool
    rammer: RammerMode
    settings: dict[str, Any]  # the whole station file, as it was
    equipment: dict[str, Equipment] = Field(default_factory=dict)  # by role: mould, tins, rammer, oven

    def taken(self, role: str) -> Taken | None:
        """How its weights come from that balance."""
        balance = self._balance(role)
        if balance.get("protocol") == "manual":
            return "by_eye"
        return "on_print" if balance.get("on_print") else None

    def asks_for_check(self, role: str) -> bool:
        """Whether that balance is to have a check weight on each day that it is used."""
        return "check" in self._balance(role)

    def _balance(self, role: str) -> dict[str, Any]:
        return dict(self.settings.get("balances", {}).get(role, {}))


class Event(Record):
    pass


class Started(Event):
    plan: Plan
    method: Method
    mould: Mould
    site: Site


class Paused(Event):
    pass


class Resumed(Event):
    site: Site


class Weighed(Event):
    """The weight that the step asked for. With a doubt, the operator must accept it or weigh again."""

    weight: Weight
    doubt: Message | None = None


class TareChecked(Weighed):
    """A registered tin came to the balance empty, and this weight takes the place of the register's."""


class BalanceChecked(Event):
    """A check weight, on a day on which this test used that balance."""

    station: str
    balance: str
    day: date
    passed: bool
    record: str
    weight_g: Decimal
    read_g: Decimal
    withdrawn: bool = False  # its reading has been put in doubt since, so it is no check


class Doubted(Event):
    """Something seen afterwards puts a weight in question: the last, unless `step` says which."""

    doubt: Message
    step: str | None = None
    trial: int = 0
    index: int = 0
    later: Weight | None = None  # what the load came to weigh, if that could be the true weight


class WeightAccepted(Event):
    pass


class WeightWithdrawn(Event):
    pass


class WeightReplaced(Event):
    """The operator took the later weight that a doubt offered. That may be doubtful in its turn."""

    weight: Weight
    doubt: Message | None = None


class MouldNamed(Event):
    """The weight of the empty mould is right, and the mould is this one."""

    mould: Mould


class PanAwaited(Event):
    """Nothing is left to do but see the last load come off."""


class WaterAdded(Event):
    """Begins a trial."""

    grams: float
    fresh_soil_g: float | None
    portion: int | None = None  # the index of the one that was mixed ahead for it


class PortionsWanted(Event):
    count: int  # still to be mixed


class PortionMixed(Event):
    """Its curing begins."""

    grams: float
    soil_g: float


class WaterQuestioned(Event):
    """Nothing comes of this water unless the operator accepts it."""

    grams: float
    doubt: Message


class WaterWithdrawn(Event):
    pass


class CounterRead(Event):
    """Where the counter stands, after blows that belong to no layer of this trial, or after none."""

    counter: int
    serial: int = 0
    stray: int = 0  # those that fell as the trial waited for its first layer
    lent: bool = False  # other tests had them, between this trial's own


class LayerStarted(Event):
    """With a hand rammer there is no counter."""

    counter: int | None = None
    target: int | None = None
    serial: int | None = None


class BlowsCounted(Event):
    drops_mm: tuple[float | None, ...]  # one for each blow; None if its height was not measured
    counter: int


class CounterLost(Event):
    """The machine's count no longer follows from ours. Counting goes on from here."""

    counter: int
    serial: int


class LayerEnded(Event):
    pass


class Halted(Event):
    cause: Message


class Continued(Event):
    target: int | None = None


class Trimmed(Event):
    unread: bool = False  # the counter could not be read then, so a last stray blow may be unknown


class CounterConfirmed(Event):
    """No blow fell between that trial's last reading of the counter and its trimming."""

    trial: int


class TinNamed(Event):
    tin: str
    tare: Tare | None = None
    awaits_oven: bool = False  # in older journals, a tin's drying is timed from its wet weighing


class TrialDiscarded(Event):
    trial: int
    reason: str
    redo: bool


class TrialWanted(Event):
    pass


class TinsPutInOven(Event):
    """All the filled tins that were on the bench. The trials go on."""

    hours_ago: float = 0


class DryingBegan(Event):
    """The test leaves the bench, and any tins that were on it go in the oven."""


class FinishUndone(Event):
    """Soon enough for the mould and the soil to be as they were."""

    at_once: bool  # so the tins may never have gone in the oven


class OvenOpened(Event):
    hours: float | None  # of the last tin to go in; None if the clock cannot tell
    timed: bool  # False if the computer was off meanwhile, so that only its calendar says how long
    left_in: tuple[tuple[int, int], ...] = ()  # the trial and index of each tin that stays there


class TinChosen(Event):
    """The operator has this dry tin in hand, whichever was asked for."""

    trial: int
    index: int


class TinPutBack(Event):
    """The tin that was chosen is not to be weighed after all."""


class Completed(Event):
    pass


class Reopened(Event):
    pass


class Abandoned(Event):
    reason: str


class Amended(Event):
    field: str
    trial: int | None
    index: int | None  # of the tin in its trial
    old: str | None
    new: str | None
    who: str
    reason: str
    settles: bool = False  # it answers any doubt about the weight
    portion: int | None = None  # the index of one that is mixed and waiting
    tare: Tare | None = None  # with a tin's number: the register's for the new one
    method: Method | None = None  # with a method's id: the method itself, and the mould that goes with it
    mould: Mould | None = None


class Approval(Event):
    """Of any kind of record."""

    who: str
    remark: str | None


class Approved(Approval):
    """Of a test. Holds the result, so that a later way of computing cannot change what was signed."""

    result: Result


class Rejected(Event):
    who: str
    reason: str
