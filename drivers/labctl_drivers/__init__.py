"""Balances and rammers on serial ports and sockets. None has yet met real hardware.

A device belongs to one thread at a time. Names load on first use, so weighing never imports pymodbus.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._adapters import PortInfo, list_ports
    from ._balance import Balance
    from ._errors import DeviceError, NoReply, Refused
    from ._meters import Meters, Register
    from ._ports import check_framing, check_port
    from ._probe import Found, probe
    from ._protocols import PROTOCOLS
    from ._rammer import Rammer, RammerStatus
    from ._reading import Reading, Status
    from ._steadiness import Steadiness
    from ._traffic import Traffic, replay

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

_HOMES = {
    "PROTOCOLS": "_protocols",
    "Balance": "_balance",
    "DeviceError": "_errors",
    "Meters": "_meters",
    "Register": "_meters",
    "NoReply": "_errors",
    "Rammer": "_rammer",
    "RammerStatus": "_rammer",
    "Reading": "_reading",
    "Refused": "_errors",
    "Status": "_reading",
    "Steadiness": "_steadiness",
    "check_framing": "_ports",
    "check_port": "_ports",
    "Found": "_probe",
    "probe": "_probe",
    "PortInfo": "_adapters",
    "list_ports": "_adapters",
    "Traffic": "_traffic",
    "replay": "_traffic",
}

if not TYPE_CHECKING:  # hidden, so that a misspelt name is still a type error

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return value
