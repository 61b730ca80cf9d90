"""The masses of a finished test, for the operator to put on the balances again."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class SheetTin:
    id: str
    tin_g: Decimal
    tin_wet_g: Decimal
    tin_dry_g: Decimal


@dataclass(frozen=True)
class SheetTrial:
    mould_soil_g: Decimal
    tins: tuple[SheetTin, ...]


@dataclass(frozen=True)
class Sheet:
    mould_g: Decimal
    trials: tuple[SheetTrial, ...]
