"""A simulated compaction laboratory, whose devices speak real protocols on real ports.

`models` holds the physics, `wires` turns bytes into calls on a model, and `ports` carries the bytes.
A `Bench` joins the three, and an `Operator` works at it.
"""

from .bench import Bench
from .models.balance import Balance
from .models.rammer import Fault, Rammer
from .models.soil import Soil
from .operator import Operator
from .presets import load_soil, soil_names
from .sheet import Sheet, SheetTin, SheetTrial

__all__ = [
    "Balance",
    "Bench",
    "Fault",
    "Operator",
    "Rammer",
    "Sheet",
    "SheetTin",
    "SheetTrial",
    "Soil",
    "load_soil",
    "soil_names",
]
