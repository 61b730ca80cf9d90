"""Two balances, a rammer and a mould of soil, served on real ports."""

import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from decimal import Decimal
from functools import partial
from typing import Any, Self

from .models.balance import Balance
from .models.chance import Chance
from .models.mould import Mould
from .models.rammer import Rammer
from .models.soil import Soil
from .ports import Port
from .wires import Wire
from .wires.modbus import ModbusRtu, ModbusTcp
from .wires.mt_sics import MtSics
from .wires.standard_map import StandardMap

_SETTLE_S = 1.5
_BLOW_CYCLE_S = 1.75
_STREAM_INTERVAL_S = 0.1
_FASTEST_STREAM_INTERVAL_S = 0.002
_UNIT = 1


class Bench:
    """The devices exist at once; their ports open with `start()` or `with`.

    `speed` divides the time of swings and blows, and may be `math.inf`. The watchdog keeps real time, as
    the client that feeds it does. `tcp_ports` fixes the port of `mould`, `tins` or `rammer`, and
    `blow_count` the rammer's lifetime counter.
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
        tin_resolution_g: str | Decimal = "0.01",
        tcp_ports: Mapping[str, int] | None = None,
        blow_count: int | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        if not speed > 0:
            raise ValueError(f"The simulator's speed must be above 0, not {speed}.")
        if wires not in ("socket", "pty"):
            raise ValueError(f"Simulated balances go on a socket or a pty, not on {wires!r}.")
        if rammer_wire not in ("tcp", "socket", "pty"):
            raise ValueError(f"The simulated rammer goes on tcp, a socket or a pty, not on {rammer_wire!r}.")
        self.soil = soil
        self.chance = Chance(str(seed), scatter)
        self.balances = {
            name: Balance(
                capacity_g=Decimal(capacity_g),
                resolution_g=Decimal(resolution_g),
                serial=f"SIM-{name.upper()}",
                settle_s=_SETTLE_S / speed,
                clock=clock,
                chance=self.chance.of("balance", name),
            )
            for name, capacity_g, resolution_g in (("mould", 15000, "1"), ("tins", 500, tin_resolution_g))
        }
        self.rammer = Rammer(
            count=round(self.chance.of("counter").between(1e5, 9e5)) if blow_count is None else blow_count,
            serial=round(self.chance.of("serial").between(1e5, 1e6)),
            cycle_s=_BLOW_CYCLE_S / speed,
            clock=clock,
            chance=self.chance.of("drop"),
        )
        self.mould = Mould(soil, self.rammer, self.chance.of("mould"))

        interval_s = max(_STREAM_INTERVAL_S / speed, _FASTEST_STREAM_INTERVAL_S)
        self._wiring: dict[str, tuple[str, Callable[[], Wire]]] = {
            name: (wires, partial(MtSics, balance, interval_s=interval_s, clock=clock))
            for name, balance in self.balances.items()
        }
        framing: Callable[[StandardMap, int], Wire] = ModbusTcp if rammer_wire == "tcp" else ModbusRtu
        self._wiring["rammer"] = (rammer_wire, partial(framing, StandardMap(self.rammer), _UNIT))
        self._tcp_ports = dict(tcp_ports or {})
        self._addresses: dict[str, str] = {}
        self._open_ports = ExitStack()
        self._lock = threading.Lock()

    def start(self) -> Self:
        with self._lock, ExitStack() as stack:
            if not self._addresses:
                addresses = {}
                for name, (kind, new_wire) in self._wiring.items():
                    port = Port(kind, new_wire, tcp_port=self._tcp_ports.get(name, 0))
                    stack.callback(port.close)
                    addresses[name] = port.address
                self._addresses, self._open_ports = addresses, stack.pop_all()
        return self

    def close(self) -> None:
        with self._lock:
            self._open_ports.close()
            self._addresses = {}

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.close()

    def station(self) -> dict[str, Any]:
        """The content of a station file that points at this bench."""
        addresses = self._addresses
        if not addresses:
            raise RuntimeError("The simulated bench has no open ports. Start it first.")
        return {
            "name": "simulated",
            "simulated": True,
            "balances": {
                name: {
                    "port": addresses[name],
                    "protocol": "mt-sics",
                    "capacity_g": _plain(balance.capacity_g),
                    "resolution_g": _plain(balance.resolution_g),
                }
                for name, balance in self.balances.items()
            },
            "rammer": {"map": "standard", "port": addresses["rammer"], "unit": _UNIT},
        }


def _plain(number: Decimal) -> int | float:
    """A number that YAML and JSON can write."""
    return int(number) if number == int(number) else float(number)
