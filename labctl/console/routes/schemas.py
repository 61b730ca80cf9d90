"""The API's bodies and answers, for validation and for the OpenAPI document."""

from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from labctl.accounts.passwords import LONGEST
from labctl.procedure.state_machine.plan import Name, Plan, Reason, Record, TinId
from labctl.records.side_tables.tins import DryingTin
from labctl.records.store import Summary


class Login(Record):
    name: Name
    password: str = Field(max_length=LONGEST, repr=False)


class Pair(Record):
    code: str = Field(max_length=100)


class NewTest(Plan):
    operator: Name | None = Field(None, description="With accounts, it is whoever is logged in")  # type: ignore[assignment]
    method: Name
    station: Name | None = None


class Answer(Record):
    step: Name = Field(description="The id of the step that is being answered")
    value: Any
    then: Any = Field(None, description="The answer to the step's `then`, if `value` is its default")


class Resume(Record):
    station: Name | None = None
    reopen: bool = False
    add_trial: bool = Field(False, description="Go back to the trials, with any wet tins as they are")


class TinsInOven(Record):
    hours_ago: float = Field(0, ge=0, le=168)


class WeighAgain(Record):
    step: Name
    tin: TinId | None = None


class TypedWeight(Record):
    step: Name
    grams: Name
    reason: Reason | None = Field(None, description="Needed unless the balance is `manual`")


class Abandon(Record):
    reason: Reason


class Discard(Abandon):
    trial: int | None = None


class Reject(Abandon):
    by: Name | None = Field(None, description="Who does this. With accounts, it is whoever is logged in")
    seq: int | None = Field(None, description="The test's `seq` when it was read; 409 if it has changed")


class Amend(Reject):
    field: Name
    value: str = Field(max_length=1000)
    trial: int | None = None
    tin: TinId | None = None
    portion: TinId | None = None


class Approve(Record):
    by: Name | None = None
    remark: Reason | None = None
    seq: int | None = Field(None, description="The test's `seq` when it was read; 409 if it has changed")


class Zero(Record):
    balance: Literal["mould", "tins"]


class DryTin(Record):
    tin: TinId
    station: Name | None = None
    test: Name | None = None


class PanelAction(Record):
    action: Name
    balance: Literal["mould", "tins"] | None = None
    grams: Decimal | None = Field(None, ge=0, le=1_000_000)


class Points(Record):
    points: Annotated[list[tuple[float, float]], Field(max_length=200)]
    gs: float | None = Field(None, ge=1, le=6)
    method: Name | None = None
    fit: Name = "spline"


class _Open(BaseModel):
    """The keys that programs may rely on. There are more, and later versions add to them."""

    model_config = ConfigDict(extra="allow", defer_build=True)


class Problem(_Open):
    detail: str
    field: str | None


class Page(_Open):
    tests: list[Summary]
    next: int | None = Field(description="Give this as `before` for the next page")


class Oven(_Open):
    now: str
    tins: list[DryingTin]
