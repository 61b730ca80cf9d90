"""What a screen shows of a balance."""

from dataclasses import dataclass
from typing import Literal

PanState = Literal["no_signal", "overload", "off_zero", "clear", "place", "settling", "manual", "print"]


@dataclass(frozen=True)
class PanView:
    state: PanState
    grams: float | None
    text: str | None  # with the places that the balance sent
    steady: bool
    holding: bool
    can_zero: bool
    trouble: str | None
