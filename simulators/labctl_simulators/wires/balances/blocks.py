"""A balance whose menu is set to print a block: gross, tare and net, among other lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from .display import Display, Shown

WEIGHTS = ("gross", "tare", "net")
_TEXTS = {"heading": "SOILS LABORATORY", "date": "15.03.2026  14:05", "blank": ""}
PARTS = (*WEIGHTS, *_TEXTS)


@dataclass(frozen=True)
class Block:
    parts: Sequence[str]
    labelled: bool

    def printed(self, display: Display, net: Shown, write: Callable[[Shown, str | None], str]) -> str:
        """`write` makes one weight's line, with that part's label or with none."""
        tare_g = display.model.tare_g
        weights = {
            "gross": replace(display.steady(net.grams + tare_g), status=net.status),
            "tare": display.steady(tare_g),
            "net": net,
        }
        return "".join(
            write(replace(weights[part], net=False), part if self.labelled else None)
            if part in weights
            else f"{_TEXTS[part]}\r\n"
            for part in self.parts
        )
