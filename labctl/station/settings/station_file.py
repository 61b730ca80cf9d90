"""The station file."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator
from pydantic_core import PydanticKnownError

import labctl_drivers as drivers
from labctl.analysis import Method, Repeatability
from labctl.errors import InputError
from labctl.letterhead import Letterhead
from labctl.procedure.state_machine.events import Equipment, RammerMode, Site, Taken
from labctl.procedure.state_machine.plan import Mould, Name, Record
from labctl.station.port_claims import same_port
from labctl.station.settings.backup_place import BackupPlace
from labctl.station.settings.register_map import RegisterMap, load_map
from labctl.yaml_files import load_model

ROLE_NAMES = {"mould": "Mould balance", "tins": "Tin balance", "rammer": "Rammer"}
_WITHOUT_A_CABLE = {"protocol", "capacity_g", "resolution_g", "id", "calibration_due", "check"}


def _passing(check: Callable[[str], object]) -> AfterValidator:
    def validate(text: str) -> str:
        check(text)
        return text

    return AfterValidator(validate)


def _protocol(name: str) -> str:
    if name not in (known := (*drivers.PROTOCOLS, "manual")):
        raise ValueError(f"expected one of {', '.join(known)}")
    return name


Trace = Callable[[str, bytes], None]


class Calibrated(Record):
    id: Name | None = None
    calibration_due: date | None = None


class Line(Calibrated):
    baud: int | None = Field(None, ge=110, le=1_000_000)
    framing: Annotated[str, _passing(drivers.check_framing)] | None = None


class CheckWeight(Record):
    """The laboratory asks for this on the balance, on each day that it is used."""

    weight_g: Decimal = Field(gt=0, le=100_000)
    limit_g: Decimal = Field(ge=0)


class BalanceSettings(Line):
    protocol: Annotated[str, AfterValidator(_protocol)]
    port: Annotated[str, _passing(partial(drivers.check_port, modbus=False))] | None = Field(
        None, validate_default=True
    )
    capacity_g: Decimal | None = Field(None, gt=0, le=1_000_000, validate_default=True)
    resolution_g: Decimal = Field(ge=Decimal("0.00001"), le=100)
    timeout_s: float = Field(1, gt=0, le=60)
    serial: Name | None = None  # what it must say that it is
    unit: str | None = None
    pattern: str | None = Field(None, max_length=500)
    frame: str | None = Field(None, max_length=1000)
    poll: str | None = Field(None, max_length=100)
    on_print: bool = False  # it sends one frame, when its key is pressed or it steadies
    check: CheckWeight | None = None

    @field_validator("port", "capacity_g")
    @classmethod
    def _given_if_connected(cls, value: object, info: ValidationInfo) -> object:
        if value is None and info.data.get("protocol", "manual") != "manual":
            raise PydanticKnownError("missing")
        return value

    @model_validator(mode="after")
    def _driver_agrees(self) -> Self:
        if not self.is_manual:
            self.driver()
            if self.on_print and self.serial:
                raise ValueError(
                    "a balance that sends on PRINT is not asked for its serial. Take `serial` out"
                )
        elif wired := self.model_dump(exclude=_WITHOUT_A_CABLE, exclude_defaults=True):
            raise ValueError(
                f"a manual balance is read by eye, and has no {' or '.join(wired)}. "
                "Take that out, or name the balance's protocol"
            )
        return self

    @model_validator(mode="after")
    def _can_be_checked(self) -> Self:
        if check := self.check:
            least_g = 100 * self.resolution_g
            if not least_g <= check.weight_g <= (self.capacity_g or check.weight_g):
                most = f"to {self.capacity_g} g" if self.capacity_g else "up"
                raise ValueError(f"the check weight must be from {least_g:f} g {most}, for this balance")
            if check.limit_g > check.weight_g / 20:
                raise ValueError("the check's limit is in grams, and must be within 5 % of its weight")
        return self

    @property
    def is_manual(self) -> bool:
        """It has no port: its display is read by eye."""
        return self.protocol == "manual"

    @property
    def taken(self) -> Taken | None:
        return "by_eye" if self.is_manual else "on_print" if self.on_print else None

    def driver(self, trace: Trace | None = None) -> drivers.Balance:
        given = self.model_dump(
            include={"baud", "framing", "timeout_s", "unit", "pattern", "frame", "poll", "on_print"}
        )
        return drivers.Balance(str(self.port), self.protocol, trace=trace, **given)


class Balances(Record):
    mould: BalanceSettings | None = None
    tins: BalanceSettings


class RammerSettings(Line):
    map: Name = "standard"
    registers: RegisterMap | None = None  # the map file's content, so that each test keeps a copy
    port: Annotated[str, _passing(drivers.check_port)] | None = None
    unit: int = Field(1, ge=0, le=255)
    echo: bool = False
    timeout_s: float = Field(0.5, gt=0, le=5)
    watchdog_s: float = Field(3, ge=0.5, le=60)
    poll_s: float = Field(0.05, ge=0.0005, le=0.4)
    quiet_s: float = Field(4, gt=0, le=60)

    @model_validator(mode="before")
    @classmethod
    def _read_map(cls, given: Any, info: ValidationInfo) -> Any:
        name = given.get("map", "standard") if isinstance(given, dict) else None
        if not isinstance(name, str) or name in ("standard", "manual") or "registers" in given:
            return given
        try:
            return given | {"registers": load_map(name, info.context or Path())}
        except InputError as error:
            raise ValueError(f"map: {error}") from None

    @model_validator(mode="after")
    def _has_port(self) -> Self:
        if self.map != "manual" and self.port is None:
            raise ValueError("expected a port, or `map: manual` for a hand rammer")
        if self.map != "manual":
            self.driver()
        return self

    def driver(self, trace: Trace | None = None) -> drivers.Rammer:
        return drivers.Rammer(str(self.port), unit=self.unit, trace=trace, **self._line)

    def meters(self, trace: Trace | None = None) -> drivers.Meters:
        return drivers.Meters(str(self.port), trace=trace, **self._line)

    @property
    def _line(self) -> dict[str, Any]:
        return self.model_dump(include={"baud", "framing", "timeout_s", "echo"})

    @property
    def mode(self) -> RammerMode:
        return "manual" if self.map == "manual" else "watched" if self.registers else "standard"


class Capture(Record):
    settle_s: float = Field(0.5, ge=0, le=60)
    poll_s: float = Field(0.05, ge=0.0005, le=5)


class Tares(Record):
    """How far the tin register is trusted."""

    keep_days: int = Field(90, ge=1, le=3650)
    limit_g: Decimal = Field(Decimal("0.05"), ge=0, le=10)  # a tin that is further from its tare disagrees


class Settings(Record):
    name: Name
    simulated: bool = False
    balances: Balances
    rammer: RammerSettings | None = None  # without one, this is a weighing bench
    capture: Capture = Capture()
    moulds: tuple[Mould, ...] = ()
    tares: Tares = Tares()
    oven: Calibrated = Calibrated()
    laboratory: Letterhead | None = None
    repeatability: Repeatability | None = None
    method: Name | None = None  # the one that a new test is offered
    backup: BackupPlace | None = None

    @field_validator("repeatability", mode="before")
    @classmethod
    def _as_written(cls, stated: Any) -> Any:
        if stated is None or isinstance(stated, Repeatability):
            return stated
        if not (isinstance(stated, dict) and stated.keys() <= vars(Repeatability()).keys()):
            raise ValueError("expected standard deviations, such as {density_g_cm3: 0.012, water_pct: 0.3}")
        return Repeatability(**stated)

    @model_validator(mode="after")
    def _ports_are_apart(self) -> Self:
        mould, tins = self.balances.mould, self.balances.tins
        taken = [same_port(balance.port) for balance in self.by_role.values() if balance.port]
        if len(set(taken)) < len(taken) and mould != tins:
            raise ValueError("balances: two balances on one port must be one balance, with the same settings")
        if self.rammer and mould is None:
            raise ValueError("balances.mould: missing; a station with a rammer needs it")
        if self.machine and same_port(str(self.machine.port)) in taken:
            raise ValueError("rammer.port: expected a port of its own, not a balance's")
        return self

    @property
    def machine(self) -> RammerSettings | None:
        """The rammer, if there is a link to it."""
        return self.rammer if self.rammer and self.rammer.mode != "manual" else None

    @property
    def by_role(self) -> dict[str, BalanceSettings]:
        return {role: balance for role, balance in self.balances if balance}

    @property
    def ports(self) -> set[str]:
        return {
            str(device.port) for device in (*self.by_role.values(), self.machine) if device and device.port
        }

    @property
    def equipment(self) -> dict[str, Equipment]:
        parts: dict[str, Calibrated | None] = {**self.by_role, "rammer": self.rammer, "oven": self.oven}
        kinds = ROLE_NAMES | {"oven": "Oven"}
        return {
            role: Equipment(kind=kinds[role], id=part.id, calibration_due=part.calibration_due)
            for role, part in parts.items()
            if part
        }

    def overdue(self, day: date) -> list[str]:
        moulds = [Equipment(kind="Mould", id=m.id, calibration_due=m.calibration_due) for m in self.moulds]
        return [
            f"{each.name} was due for calibration on {each.calibration_due}."
            for each in (*self.equipment.values(), *moulds)
            if each.is_overdue(day)
        ]

    def site(self) -> Site:
        return Site(
            name=self.name,
            simulated=self.simulated,
            rammer=self.rammer.mode if self.rammer else "manual",
            settings=self.model_dump(mode="json", exclude_none=True, exclude={"method", "backup"}),
            equipment=self.equipment,
        )

    def mould_for(self, method: Method, mould_id: str | None) -> Mould:
        """The mould named, or else the only one of the method's size, or else a nominal one."""
        nominal_cm3 = method.mould.volume_cm3
        fitting = [mould for mould in self.moulds if mould.is_size(nominal_cm3)]
        chosen = [mould for mould in fitting if mould_id in (None, mould.id)]
        if len(chosen) == 1:
            return chosen[0]
        if mould_id is None and not fitting:
            return Mould(volume_cm3=nominal_cm3)
        names = ", ".join(str(mould.id) for mould in fitting) or "the station file lists none"
        raise InputError(f"mould: name one of this station's {nominal_cm3:g} cm³ moulds ({names}).")


def load_settings(path: Path) -> Settings:
    return load_model(path, Settings, context=path.parent)


def must_be_apart(stations: Sequence[Settings]) -> None:
    """No two stations may share a name or a port."""
    for one, other in combinations(stations, 2):
        if one.name == other.name:
            raise InputError(f"Two station files have the name {one.name}. Give each its own.")
        if shared := [port for port in sorted(one.ports) if same_port(port) in map(same_port, other.ports)]:
            raise InputError(
                f"Stations {one.name} and {other.name} both name port {shared[0]}. Give each its own."
            )
