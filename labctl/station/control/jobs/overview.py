"""A station's equipment, as the Equipment page and the terminal list it."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from labctl.procedure.equipment import steps
from labctl.procedure.equipment.checks import Check
from labctl.procedure.equipment.guide import Known
from labctl.procedure.equipment.view import JobView, view
from labctl.procedure.state_machine.plan import Mould
from labctl.station.control.jobs.equipment import Equipment

CHECKS_SHOWN = timedelta(days=365)


@dataclass(frozen=True)
class TinView:
    tin: str
    tare_g: Decimal
    on: date
    is_old: bool  # so a test weighs it empty
    is_disputed: bool
    record: str


@dataclass(frozen=True)
class BalanceView:
    roles: tuple[str, ...]
    weight_g: Decimal | None  # None if the laboratory asks for no check
    limit_g: Decimal | None
    checks: list[Check]  # the oldest first


@dataclass(frozen=True)
class MouldView:
    id: str | None
    stated_cm3: float
    volume_cm3: float  # what a new test takes
    measured_on: date | None


@dataclass(frozen=True)
class Overview:
    station: str
    simulated: bool
    today: date
    keep_days: int
    tins: list[TinView]
    balances: list[BalanceView]
    moulds: list[MouldView]
    paused: list[JobView]
    damage: list[str]


def overview(equipment: Equipment) -> Overview:
    settings, register = equipment.settings, equipment.register
    tins = [
        TinView(tin, each.weight.grams, each.on, equipment.tare(each).is_old, each.is_disputed, each.record)
        for tin, each in register.tins().items()
    ]
    jobs = (job for job in register.unfinished(settings.name) if job.stage == "paused")
    return Overview(
        station=settings.name,
        simulated=settings.simulated,
        today=equipment.today(),
        keep_days=settings.tares.keep_days,
        tins=tins,
        balances=balances(equipment),
        moulds=_moulds(equipment),
        paused=[view(steps.guide_for(job, Known())) for job in jobs],
        damage=register.damage(),
    )


def balances(equipment: Equipment) -> list[BalanceView]:
    settings = equipment.settings
    checks = equipment.register.checks(settings.name, equipment.today() - CHECKS_SHOWN)
    wanted = {equipment.roles_of(role): balance.check for role, balance in settings.by_role.items()}
    return [
        BalanceView(
            roles,
            check.weight_g if check else None,
            check.limit_g if check else None,
            [each for each in checks if roles[0] in each.balances],
        )
        for roles, check in wanted.items()
    ]


def _moulds(equipment: Equipment) -> list[MouldView]:
    """Those that the station file lists, and any other that has been measured."""
    listed = equipment.settings.moulds
    tasks = (each.task for each in equipment.register.volumes(equipment.settings.name))
    sizes = sorted({task.stated_cm3 for task in tasks if task.mould is None})
    others = (Mould(volume_cm3=size) for size in sizes if not any(mould.is_size(size) for mould in listed))
    pairs = ((mould, equipment.as_measured(mould)) for mould in (*listed, *others))
    return [MouldView(mould.id, mould.volume_cm3, now.volume_cm3, now.measured_on) for mould, now in pairs]
