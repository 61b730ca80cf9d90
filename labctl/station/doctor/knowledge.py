"""What a lesson knows of a balance's frames, and what it still needs to be shown. No I/O."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from labctl_drivers import Found
from labctl_drivers.balances.learning.exhibit import Exhibit, Shown, Unlearnt
from labctl_drivers.balances.learning.learner import learn, reads, weights
from labctl_drivers.balances.protocols import describe
from labctl_drivers.balances.protocols.description import GRAMS_IN, Protocol

_WITHOUT_A_UNIT = ("yaohua",)
_WITHOUT_A_POINT = ("toledo",)  # other frames could pass for these
_MOST_EXHIBITS = 12


@dataclass(frozen=True)
class Knowledge:
    protocol: str | None = None
    frame: str | None = None
    unit: str | None = None
    exhibits: tuple[Exhibit, ...] = ()
    step_g: float | None = None

    @classmethod
    def of(cls, found: Found | None) -> "Knowledge":
        step_g = found.reading.step_g if found else None
        return cls(found.protocol if found else None, step_g=float(f"{step_g:.1g}") if step_g else None)

    @property
    def wants(self) -> Literal["load", "second_load", "empty", "done"]:
        if self.protocol not in (None, "custom", *_WITHOUT_A_UNIT, *_WITHOUT_A_POINT):
            return "done"
        loads = {each.shown.grams for each in self.exhibits if each.shown.number > 0}
        if len(loads) < 2:
            return "second_load" if loads else "load"
        return "done" if any(each.shown.number == 0 for each in self.exhibits) else "empty"

    @property
    def summary(self) -> str:
        if self.protocol is None:
            return "The balance sends whole frames, in a format that labctl has yet to learn."
        if not self.exhibits:
            if self.protocol in _WITHOUT_A_UNIT:
                return f"It speaks {self.protocol}, whose frames have no unit."
            return f"It {'speaks' if self.wants == 'done' else 'seems to speak'} {self.protocol}."
        if self.protocol != "custom":
            return f"It speaks {self.protocol}, and agrees with its display."
        if self.wants != "done":
            return f"labctl has found {self.exhibits[-1].shown} in what the balance sends."
        return f"labctl has learnt this balance, and agrees with its display. {self.limit or ''}".strip()

    @property
    def limit(self) -> str | None:
        most = re.search(r" max=([\d.]+)", self.frame or "")
        return most and f"More than {most[1]} {self.unit} will be refused, unless it is taught such a load."

    @cached_property
    def _reader(self) -> Protocol | None:
        return describe(self.protocol, unit=self.unit, frame=self.frame) if self.protocol else None

    def reading(self, pieces: Sequence[bytes], *, is_whole: bool) -> tuple[str | None, float | None]:
        """The latest weight in them, in the display's unit if that is known; and its last digit in grams."""
        found = weights(self._reader, pieces[-50:], is_whole=is_whole) if self._reader else []
        if not found or (grams := found[-1].grams) is None:
            return None, self.step_g
        is_kg = any(each.shown.unit == b"kg" for each in self.exhibits)
        step_g = found[-1].step_g or 1
        if is_kg:
            grams = (grams / GRAMS_IN[b"kg"]).quantize((step_g / GRAMS_IN[b"kg"]).normalize())
        return f"{grams:f} {'kg' if is_kg else 'g'}", float(f"{step_g:.1g}")

    def check(self, shown: Shown) -> None:
        """Refuses what could teach nothing."""
        if self.wants == "load" and shown.number <= 0:
            raise Unlearnt("Put a load on the pan first: an empty one does not show where the digits are.")
        if self.wants == "second_load" and any(each.shown.grams == shown.grams for each in self.exhibits):
            raise Unlearnt(f"{shown} has been shown already. Use a different load.")
        if self.wants == "empty" and shown.number and len(self.exhibits) >= _MOST_EXHIBITS:
            raise Unlearnt("Empty the pan, and zero the balance.")

    def after(self, exhibit: Exhibit) -> "Knowledge":
        known = self._reading_too(exhibit)
        return replace(known, step_g=known.reading(exhibit.pieces, is_whole=exhibit.is_whole)[1])

    def _reading_too(self, exhibit: Exhibit) -> "Knowledge":
        """A named protocol is kept for as long as it agrees with the display."""
        exhibits = (*self.exhibits[: _MOST_EXHIBITS - 1], exhibit)
        if self.protocol not in (None, "custom"):
            is_open = self.protocol in _WITHOUT_A_UNIT and not self.unit
            for unit in (exhibit.shown.unit.decode(), "kg", "g", "t") if is_open else (self.unit,):
                named = replace(self, unit=unit, exhibits=exhibits)
                if named._reader and reads(named._reader, exhibit):
                    return named
        try:
            learnt = learn(exhibits)
        except Unlearnt as error:
            read, _ = self.reading(exhibit.pieces, is_whole=exhibit.is_whole)
            raise Unlearnt(f"labctl reads {read}. {error}" if read else str(error)) from None
        return Knowledge("custom", learnt.frame, learnt.unit, exhibits)
