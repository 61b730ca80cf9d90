"""One balance, speaking any protocol, on a real port."""

import time
from collections.abc import Callable, Collection, Sequence
from decimal import Decimal
from functools import partial
from typing import Any, Literal

from .device import Device
from .line import Line
from .models.balance import Balance, Reading, Status
from .models.chance import Chance
from .wires.balances import WIRES
from .wires.balances.blocks import PARTS, Block
from .wires.balances.display import UNITS, Display
from .wires.print_key import PrintKey

_SETTLE_S = 1.5
_STREAM_INTERVAL_S = 0.1
_FASTEST_STREAM_INTERVAL_S = 0.002
_FOREIGN_LOAD = Decimal("0.4")  # of capacity

_Grams = Decimal | float | str


class SimulatedBalance(Device):
    """Load it through `model`, and spoil its frames through `line`.

    `speed` divides the time of a swing, and may be `math.inf`. `stream` is the menu's continuous output;
    left out, only `cas` and `generic` have it on. `layout` picks among a family's frames. `harm` lists, as
    "effect: command", what would have adjusted, reset, tared or totalled a real balance.

    `block` lists the lines that it prints in place of one: gross, tare, net, heading, date and blank.
    Unless they are `labelled`, the weights all look like its usual frame.

    With `prints`, it takes no commands and sends only on `press_print()`; or, if "steady", also whenever
    its pan steadies. `received` is then all that it was sent.
    """

    def __init__(
        self,
        protocol: str = "mt-sics",
        *,
        capacity_g: _Grams = 15000,
        resolution_g: _Grams = "0.1",
        unit: str = "g",
        serial: str = "SIM-0001",
        wire: str = "socket",
        speed: float = 1.0,
        seed: int | Chance = 0,
        stream: bool | None = None,
        layout: str | None = None,
        block: Sequence[str] = (),
        labelled: bool = True,
        tcp_port: int = 0,
        clock: Callable[[], float] = time.monotonic,
        prints: Literal["key", "steady"] | None = None,
    ) -> None:
        speaks = WIRES[_one_of("protocol", protocol, WIRES)]
        if not speed > 0:
            raise ValueError(f"The simulator's speed must be above 0, not {speed}.")
        if stream is False and not speaks.can_be_polled:
            raise ValueError(f"A {protocol} balance takes no commands, so it must stream.")
        if not 0 < float(resolution_g) <= float(capacity_g) < float("inf"):
            raise ValueError(f"No balance weighs {capacity_g} g in steps of {resolution_g} g.")
        chance = seed if isinstance(seed, Chance) else Chance(str(seed))
        self.protocol = protocol
        self.model = Balance(
            capacity_g=Decimal(str(capacity_g)),
            resolution_g=Decimal(str(resolution_g)),
            serial=serial,
            settle_s=_SETTLE_S / speed,
            clock=clock,
            chance=chance,
        )
        self._display = Display(
            self.model,
            unit=_one_of("unit", unit, UNITS),
            layout=_one_of("layout", layout or speaks.layouts[0], speaks.layouts),
            streams=bool(prints) or (speaks.streams_by_default if stream is None else stream),
        )
        self.harm = self._display.harm
        interval_s = max(_STREAM_INTERVAL_S / speed, _FASTEST_STREAM_INTERVAL_S)
        printed = Block([_one_of("line", part, PARTS) for part in block], labelled) if block else None
        new_wire = partial(speaks, self._display, interval_s=interval_s, clock=clock, block=printed)
        self._format = new_wire()
        others = self._format.other_lines(self._display.steady(self.model.capacity_g * _FOREIGN_LOAD))
        line = Line(seed=chance.of("line").name, foreign=[o.encode("latin-1") for o in others], clock=clock)
        self._key = key = prints and PrintKey(
            self.model, lambda: new_wire().exchange(b""), by_itself=prints == "steady"
        )
        kind = _one_of("wire", wire, ("socket", "pty"))
        super().__init__(kind, (lambda: key) if key else new_wire, line, tcp_port=tcp_port)

    def press_print(self) -> None:
        if self._key is None:
            raise ValueError("This simulated balance does not send on PRINT. Give it `prints`.")
        self._key.presses += 1
        self._wake()

    @property
    def received(self) -> bytes:
        return self._key.received if self._key else b""

    @property
    def unit(self) -> str:
        """Set it to press the unit key."""
        return self._display.unit

    @unit.setter
    def unit(self, unit: str) -> None:
        self._display.unit = _one_of("unit", unit, UNITS)

    def frame(self, grams: _Grams, *, steady: bool = True) -> bytes:
        """What this balance would send for such a reading, whatever is on its pan."""
        rounded = Decimal(str(grams)).quantize(self.model.resolution_g)
        shown = self._display.show(Reading(Status.STEADY if steady else Status.MOVING, rounded))
        write = self._format.streamed if self._display.streams else self._format.frame
        return write(shown).encode("latin-1")

    def backlog(self, grams: _Grams = 0, frames: int = 50) -> None:
        """Leave old frames waiting for the client."""
        self.line.send(self.frame(grams) * frames)

    def station(self) -> dict[str, Any]:
        """This balance's entry in a station file."""
        must_not_poll = self._display.streams and self.protocol == "adam"  # P adds to a total
        return {
            "port": self.port,
            "protocol": self.protocol,
            "capacity_g": _plain(self.model.capacity_g),
            "resolution_g": _plain(self.model.resolution_g),
            **self._format.settings(),
            **({"poll": ""} if must_not_poll else {}),
            **({"on_print": True} if self._key else {}),
        }


def _one_of(what: str, given: str, choices: Collection[str]) -> str:
    if given not in choices:
        raise ValueError(f"The simulated balance has no {what} {given!r}. Choose from {', '.join(choices)}.")
    return given


def _plain(number: Decimal) -> int | float:
    """A number that YAML and JSON can write."""
    return int(number) if number == int(number) else float(number)
