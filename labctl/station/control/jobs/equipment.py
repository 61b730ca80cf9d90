"""The register, as one station sees it today."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal

from labctl.analysis import Method
from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.guide import Known, refused
from labctl.procedure.equipment.moulds import Measured
from labctl.procedure.equipment.tins import must_be_empty, tins_in
from labctl.procedure.state_machine.events import Site, Tare
from labctl.procedure.state_machine.plan import Mould
from labctl.records.database.connection import Database
from labctl.records.register import Register, Registered
from labctl.station.settings.station_file import Settings, Tares


class Equipment:
    """It only reads, and any thread may use it."""

    def __init__(self, settings: Settings, database: Database, today: Callable[[], date]) -> None:
        self.settings, self.today = settings, today
        self.register = Register(database, simulated=settings.simulated)

    def tares(self) -> dict[str, Tare]:
        return {tin: self.tare(registered) for tin, registered in self.register.tins().items()}

    def tare(self, registered: Registered) -> Tare:
        return tare_of(
            registered, self.settings.tares, self.settings.balances.tins.resolution_g, self.today()
        )

    def known(self) -> Known:
        return Known(self.tares(), self.register.busy_tins())

    def moulds(self) -> tuple[Mould, ...]:
        """Those of the station file, with the volumes that have been measured."""
        volumes = self.register.volumes(self.settings.name)
        return tuple(_as_measured(mould, volumes) for mould in self.settings.moulds)

    def as_measured(self, mould: Mould) -> Mould:
        return _as_measured(mould, self.register.volumes(self.settings.name))

    def mould_for(self, method: Method, mould_id: str | None) -> Mould:
        return self.as_measured(self.settings.mould_for(method, mould_id))

    def site(self) -> Site:
        return self.settings.model_copy(update={"moulds": self.moulds()}).site()

    def tin_batch(self, run: str | None, *, spot_check: bool) -> j.TinBatch:
        tins, known = () if run is None else tins_in(run), self.known()
        for tin in tins:
            must_be_empty(tin, known)
            if spot_check and tin not in known.tares:
                raise refused("unregistered", tin=tin)
        return j.TinBatch(run=tins, spot_check=spot_check)

    def balance_check(self, role: str) -> j.BalanceCheck:
        if (balance := self.settings.by_role.get(role)) is None:
            raise refused("no_balance")
        if balance.check is None:
            raise refused("no_check")
        return j.BalanceCheck(balances=self.roles_of(role), **balance.check.model_dump())

    def roles_of(self, role: str) -> tuple[str, ...]:
        """One balance may weigh both moulds and tins."""
        balances = self.settings.balances
        return ("mould", "tins") if balances.tins.port and balances.mould == balances.tins else (role,)

    def mould_volume(self, mould_id: str | None, nominal_cm3: Decimal | float | None) -> j.MouldVolume:
        """A mould with no number is known by its size."""
        if self.settings.balances.mould is None:
            raise refused("no_balance")
        listed = self.settings.moulds
        size_cm3 = float(nominal_cm3) if nominal_cm3 and 100 <= nominal_cm3 <= 20_000 else None
        fitting = [
            mould
            for mould in listed
            if mould_id in (None, mould.id)
            and (nominal_cm3 is None or (size_cm3 and mould.is_size(size_cm3)))
        ]
        if len(fitting) == 1:
            return j.MouldVolume(mould=fitting[0].id, stated_cm3=fitting[0].volume_cm3)
        if mould_id is None and size_cm3 and not fitting:
            return j.MouldVolume(mould=None, stated_cm3=size_cm3)
        raise refused(
            "mould", moulds=", ".join(mould.id or f"{mould.volume_cm3:g}" for mould in listed) or "–"
        )


def tare_of(registered: Registered, rules: Tares, resolution_g: Decimal, day: date) -> Tare:
    """One from the future is of unknown age. One from a coarser balance would spoil this one's weights."""
    weight = registered.weight
    is_current = -1 <= (day - registered.on).days <= rules.keep_days
    return Tare(
        weight=weight,
        on=registered.on,
        is_old=registered.is_disputed or not is_current or weight.resolution_g > resolution_g,
        limit_g=max(rules.limit_g, resolution_g + weight.resolution_g),
    )


def _as_measured(mould: Mould, volumes: list[Measured]) -> Mould:
    measured = next((each for each in volumes if each.is_of(mould)), None)
    if measured is None:
        return mould
    return mould.model_copy(update={"volume_cm3": measured.volume_cm3, "measured_on": measured.on})
