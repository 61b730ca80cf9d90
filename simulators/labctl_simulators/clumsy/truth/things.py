"""The things in a laboratory, as they really are."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple


def hours_between(earlier: datetime, later: datetime) -> float:
    return (later - earlier).total_seconds() / 3600


class Mould(NamedTuple):
    id: str | None
    mass_g: float
    volume_cm3: float
    stated_cm3: float  # by the station file


class Load(NamedTuple):
    """One thing to be weighed."""

    sample: str  # or a job's id
    step: str
    trial: int  # for the empty mould, its round; in a job, each weighing has a number of its own
    tin: str | None = None  # the number that is on it, whatever the record says
    place: int | None = None  # among its trial's tins

    @property
    def balance(self) -> str:
        return "mould" if self.step.endswith(("mould", "specimen")) else "tins"

    def __str__(self) -> str:
        what = self.step.removeprefix("weigh_").replace("_", " ")
        of = f" of trial {self.trial}" if self.place is not None or what == "specimen" else ""
        return f"{self.sample}'s {what}{f' {self.tin}' if self.tin else ''}{of}"


@dataclass
class Specimen:
    round: int
    layers: list[int] = field(default_factory=list)  # the blows that each has had
    # Whether some blows were its own; they were not, and it was so answered or ignored.
    was_asked: bool = False
    met_a_stranger: bool = False
    struck_unread: bool = False  # before the station had ever had a count to go by
    method: str | None = None  # by which it was begun
    begun: datetime | None = None  # when its first layer was confirmed: blows before that have no known time


@dataclass
class Water:
    """What went into a trial or a portion."""

    grams: float
    mixed: datetime
    recorded_g: set[float] = field(default_factory=set)  # at one time or another
    was_asked: bool = False


@dataclass
class Tin:
    """One use of a tin."""

    number: str
    empty_g: float
    taken: datetime
    named: str | None = None  # by the record
    tare_from: list[Load] = field(default_factory=list)  # where the register's tare may have come from
    was_filled: bool = False
    is_in_use: bool = True
    is_spoilt: bool = False
    first_in_oven: datetime | None = None
    in_oven: datetime | None = None
    earlier_h: float = 0  # in the oven
    dried_h: float | None = None  # when it was last weighed

    def put_in_oven(self, now: datetime) -> None:
        self.first_in_oven, self.in_oven = self.first_in_oven or now, self.in_oven or now

    def take_out(self, now: datetime) -> None:
        self.earlier_h, self.in_oven = self.oven_h(now), None

    def oven_h(self, now: datetime) -> float:
        return self.earlier_h + (hours_between(self.in_oven, now) if self.in_oven else 0)
