"""A simulated compaction laboratory, whose devices speak real protocols on real ports.

`models` holds the physics, `wires` turns bytes into calls on a model, and `ports` carries the bytes.
A `Line` between wire and port spoils them on demand. A `Device` joins these, a `Bench` holds a station's
devices, and an `Operator` works at it.
"""

from .bench import Bench
from .device import Device
from .line import Line
from .line_faults import LineFault
from .models.balance import Balance
from .models.rammer import Fault, Interlock, Rammer
from .models.soil import Soil
from .operator import Operator
from .presets import load_soil, soil_names
from .sheet import Sheet, SheetTin, SheetTrial
from .simulated_balance import SimulatedBalance
from .wires.balances import BALANCE_PROTOCOLS
from .wires.watched_maps import WATCHED_LAYOUTS

__all__ = [
    "BALANCE_PROTOCOLS",
    "WATCHED_LAYOUTS",
    "Balance",
    "Bench",
    "Device",
    "Fault",
    "Interlock",
    "Line",
    "LineFault",
    "Operator",
    "Rammer",
    "Sheet",
    "SheetTin",
    "SheetTrial",
    "SimulatedBalance",
    "Soil",
    "load_soil",
    "soil_names",
]
