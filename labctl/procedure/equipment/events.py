"""The things that happen in a job. These are stored: add kinds and optional fields, but change none."""

from datetime import datetime
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field

from labctl.procedure.state_machine.events import Event, Weight
from labctl.procedure.state_machine.messages import Message
from labctl.procedure.state_machine.plan import Record


class TinBatch(Record):
    name: Literal["tins"] = "tins"
    run: tuple[str, ...] = ()  # without one, each tin is named as it comes
    spot_check: bool = False  # only of tins that are registered


class TinChange(Record):
    """Done at once, with no steps: tins are taken out, or a test has weighed or disputed them."""

    name: Literal["tin_change"] = "tin_change"
    tares: dict[str, Weight | None]
    disputed: tuple[str, ...] = ()
    test: str | None = None
    reason: str | None = None


class BalanceCheck(Record):
    name: Literal["check"] = "check"
    balances: tuple[str, ...]  # the roles that this one instrument has
    weight_g: Decimal
    limit_g: Decimal


class MouldVolume(Record):
    name: Literal["mould"] = "mould"
    mould: str | None
    stated_cm3: float  # by the station file, or else by the method


Task = TinBatch | TinChange | BalanceCheck | MouldVolume


class JobBegan(Event):
    task: Annotated[Task, Field(discriminator="name")]
    station: str | None
    simulated: bool
    operator: str | None = None
    after: datetime | None = None  # the latest moment of the jobs known then, whatever the clock said


class Answered(Event):
    step: str
    subject: str | None = None
    value: str | None = None


class LoadWeighed(Event):
    step: str
    subject: str | None
    weight: Weight
    doubt: Message | None = None


class LoadDoubted(Event):
    entry: int  # the number of the event that gave the weight
    doubt: Message


class LoadAccepted(Event):
    entry: int


class TakenBack(Event):
    entries: tuple[int, ...]


class JobPaused(Event):
    cause: Literal["paused", "forgotten", "restart"]


class JobResumed(Event):
    after: datetime | None = None


class JobEnded(Event):
    pass
