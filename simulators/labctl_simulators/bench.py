"""Two balances, a rammer and a mould of soil, served on real ports."""

import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from decimal import Decimal
from functools import partial
from typing import Any, Literal, Self

from .device import Device
from .line import Line
from .models.chance import Chance
from .models.fault_schedule import schedule_faults
from .models.mould import Mould
from .models.rammer import Rammer
from .models.soil import Soil
from .simulated_balance import SimulatedBalance
from .wires.modbus import ModbusRtu, ModbusTcp, Registers
from .wires.standard_map import StandardMap
from .wires.watched_maps import WATCHED_LAYOUTS, Write, watched_units

_BLOW_CYCLE_S = 1.75
_UNIT = 1
_TIN_G = (18.0, 38.0)


class Bench:
    """The devices exist at once; their ports open with `start()` or `with`.

    `speed` divides the time of swings and blows, and may be `math.inf`. The watchdog keeps real time, as
    the client that feeds it does. `tcp_ports` fixes the port of `mould`, `tins` or `rammer`, and
    `blow_count` the rammer's lifetime counter. `protocols` are those of the mould's and the tins' balance.
    With `one_balance`, the mould's serves for both, and answers to both names. A `manual` one is
    not among the `devices`: its display is read by eye. `prints` is as for `SimulatedBalance`.

    `watched` serves the rammer through one of `WATCHED_LAYOUTS`, and `writes` then lists what was refused.
    With `hand_rammer` there is no rammer among the `devices`, and `rammer` only keeps the blows.
    `spilt_g` is the soil that a tin loses on leaving the oven, by its trial and its place there, from 0.
    """

    def __init__(
        self,
        soil: Soil,
        *,
        seed: int = 0,
        speed: float = 1.0,
        scatter: bool = True,
        wires: str = "socket",
        rammer_wire: str = "tcp",
        watched: str | None = None,
        hand_rammer: bool = False,
        protocols: tuple[str, str] = ("mt-sics", "mt-sics"),
        one_balance: bool = False,
        mould_resolution_g: str | Decimal = "1",
        tin_resolution_g: str | Decimal = "0.01",
        tcp_ports: Mapping[str, int] | None = None,
        blow_count: int | None = None,
        clock: Callable[[], float] = time.monotonic,
        prints: Literal["key", "steady"] | None = None,
    ) -> None:
        if rammer_wire not in ("tcp", "socket", "pty"):
            raise ValueError(f"The simulated rammer goes on tcp, a socket or a pty, not on {rammer_wire!r}.")
        if watched is not None and watched not in WATCHED_LAYOUTS:
            raise ValueError(
                f"No watched machine is called {watched!r}. Choose from {', '.join(WATCHED_LAYOUTS)}."
            )
        if watched and hand_rammer:
            raise ValueError("A hand rammer has no registers to watch. Choose one or the other.")
        self.soil, self.watched = soil, watched
        self.writes: list[Write] = []
        self.spilt_g: dict[tuple[int, int], float] = {}
        self._swapped = False
        self.chance = Chance(str(seed), scatter)
        tcp_ports = tcp_ports or {}
        wanted = [
            ("mould", protocols[0], 15000, mould_resolution_g),
            ("tins", protocols[1], 500, tin_resolution_g),
        ]
        self._balances = {
            name: SimulatedBalance(
                "mt-sics" if protocol == "manual" else protocol,
                capacity_g=capacity_g,
                resolution_g=resolution_g,
                serial=f"SIM-{name.upper()}",
                wire=wires,
                speed=speed,
                stream=True if protocol == "adam" else None,  # its printout cannot show an empty pan
                seed=self.chance.of("balance", name),
                tcp_port=tcp_ports.get(name, 0),
                clock=clock,
                prints=prints,
            )
            for name, protocol, capacity_g, resolution_g in wanted[: 1 if one_balance else 2]
        }
        self._serving = {"mould": self._balances["mould"], "tins": self._balances["mould"]} | self._balances
        self.balances = {name: balance.model for name, balance in self._serving.items()}
        self.rammer = Rammer(
            count=round(self.chance.of("counter").between(1e5, 9e5)) if blow_count is None else blow_count,
            serial=round(self.chance.of("serial").between(1e5, 1e6)),
            cycle_s=_BLOW_CYCLE_S / speed,
            clock=clock,
            chance=self.chance.of("drop"),
        )
        self.mould = Mould(soil, self.rammer, self.chance.of("mould"))
        self.devices: dict[str, Device] = {
            name: balance
            for (name, balance), protocol in zip(self._serving.items(), protocols, strict=True)
            if (protocols[0] if one_balance else protocol) != "manual"
        }
        if not hand_rammer:
            units: Mapping[int, Registers] = (
                watched_units(watched, self.rammer, self.writes)
                if watched
                else {_UNIT: StandardMap(self.rammer)}
            )
            self.devices["rammer"] = Device(
                rammer_wire,
                partial(ModbusTcp if rammer_wire == "tcp" else ModbusRtu, units),
                Line(seed=self.chance.of("line").name, clock=clock),
                tcp_port=tcp_ports.get("rammer", 0),
            )

    def start(self) -> Self:
        with ExitStack() as stack:
            for device in self.devices.values():
                stack.enter_context(device)
            stack.pop_all()
        return self

    def close(self) -> None:
        for device in self.devices.values():
            device.close()

    def tin_g(self, tin: str) -> float:
        """What the tin with this number weighs empty, in any test and on any day."""
        return self.chance.of("tin", tin).between(*_TIN_G)

    def schedule_faults(self, rate: float, seed: int = 0) -> list[tuple[int, str]]:
        """Follow this share of blows with a fault that halts the rammer, in place of any earlier schedule.

        The list returned grows as they happen: the blow's number, and the fault's name.
        """
        return schedule_faults(self.rammer, rate, seed)

    @property
    def cables_are_swapped(self) -> bool:
        return self._swapped

    def swap_cables(self, quietly: bool = False) -> None:
        """Put each balance on the other's port. `devices` and `station()` go on naming the ports as before.

        Unless it is done `quietly`, both links break for a moment, and ptys return under new names.
        """
        if len(self._balances) < 2:
            raise ValueError("This bench has one balance, so there are no cables to swap.")
        mould, tins = self._balances.values()
        broken = () if quietly else (mould, tins)
        for device in broken:
            device.unplug()
        mould.swap_with(tins)
        self._swapped = not self._swapped
        for device in broken:
            device.plug_in()

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.close()

    def station(self) -> dict[str, Any]:
        """The content of a station file that points at this bench."""
        return {
            "name": "simulated",
            "simulated": True,
            "balances": {name: self._balance_entry(name) for name in self._serving},
            "rammer": self._rammer_entry(),
        }

    def press_print(self, name: str) -> None:
        self._serving[name].press_print()

    def _balance_entry(self, name: str) -> dict[str, Any]:
        if name in self.devices:
            return self._serving[name].station()
        return {"protocol": "manual", "resolution_g": float(self.balances[name].resolution_g)}

    def _rammer_entry(self) -> dict[str, Any]:
        if "rammer" not in self.devices:
            return {"map": "manual"}
        port = self.devices["rammer"].port
        if self.watched:
            return {"map": f"example-{self.watched}", "port": port}
        return {"map": "standard", "port": port, "unit": _UNIT}
