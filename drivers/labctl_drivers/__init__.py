"""Balances and rammers on serial ports and sockets. None has yet met real hardware.

A device belongs to one thread at a time. Weighing never imports pymodbus, which is slow to load.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from labctl_drivers.balances.balance import Balance
from labctl_drivers.balances.probe import Found, probe
from labctl_drivers.balances.protocols import PROTOCOLS
from labctl_drivers.balances.reading import Reading, Status
from labctl_drivers.balances.steadiness import Steadiness
from labctl_drivers.balances.traffic import Traffic, replay
from labctl_drivers.errors import DeviceError, NoReply, Refused
from labctl_drivers.ports.adapters import PortInfo, list_ports
from labctl_drivers.ports.names import check_framing, check_port

__all__ = [
    "PROTOCOLS",
    "Balance",
    "DeviceError",
    "Found",
    "Meters",
    "NoReply",
    "PortInfo",
    "Rammer",
    "RammerStatus",
    "Reading",
    "Refused",
    "Register",
    "Status",
    "Steadiness",
    "Traffic",
    "check_framing",
    "check_port",
    "list_ports",
    "probe",
    "replay",
]

if TYPE_CHECKING:
    from labctl_drivers.modbus.meters import Meters, Register
    from labctl_drivers.modbus.rammer import Rammer, RammerStatus
else:  # hidden, so that a misspelt name is still a type error
    _MODBUS = {"Meters": "meters", "Register": "meters", "Rammer": "rammer", "RammerStatus": "rammer"}

    def __getattr__(name: str) -> object:
        if name not in _MODBUS:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".modbus.{_MODBUS[name]}", __name__), name)
