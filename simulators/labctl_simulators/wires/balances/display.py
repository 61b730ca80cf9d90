"""What a balance shows, and the menu settings that outlast a connection."""

from dataclasses import dataclass, field
from decimal import Decimal

from ...models.balance import Balance, Reading, Status

UNITS = ("g", "kg", "lb", "pcs", "%", "lb:oz")
_POUND_G = Decimal("453.59237")
_PIECE_G = Decimal("7.5")


@dataclass(frozen=True)
class Shown:
    status: Status
    negative: bool
    digits: str
    unit: str
    net: bool
    grams: Decimal

    @property
    def moving(self) -> bool:
        return self.status is Status.MOVING

    @property
    def out_of_range(self) -> bool:
        return self.status in (Status.OVERLOAD, Status.UNDERLOAD)

    @property
    def is_zero(self) -> bool:
        return not self.digits.strip("0.:")

    def sign(self, plus: str = " ") -> str:
        return "-" if self.negative else plus


@dataclass
class Display:
    model: Balance
    unit: str
    layout: str
    streams: bool
    harm: list[str] = field(default_factory=list)

    def read(self) -> Shown:
        return self.show(self.model.read())

    def steady(self, grams: Decimal) -> Shown:
        return self.show(Reading(Status.STEADY, grams.quantize(self.model.resolution_g)))

    def show(self, reading: Reading) -> Shown:
        digits = self._digits(abs(reading.grams))
        return Shown(
            reading.status, reading.grams < 0, digits, self.unit, bool(self.model.tare_g), reading.grams
        )

    def _digits(self, grams: Decimal) -> str:
        match self.unit:
            case "kg":
                return f"{grams.scaleb(-3):f}"
            case "lb":
                places = max(0, -(self.model.resolution_g / _POUND_G).adjusted())
                return f"{grams / _POUND_G:.{places}f}"
            case "pcs":
                return f"{grams / _PIECE_G:.0f}"
            case "%":
                return f"{100 * grams / self.model.capacity_g:.2f}"
            case "lb:oz":
                pounds, ounces = divmod(round(16 * grams / _POUND_G, 2), 16)
                return f"{pounds}:{ounces:05.2f}"
        return f"{grams:f}"
