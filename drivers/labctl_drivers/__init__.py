"""Balances and rammers on serial ports and sockets. None has yet met real hardware.

A device belongs to one thread at a time. Names load on first use, so weighing never imports pymodbus.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from labctl_drivers.balances.balance import Balance
    from labctl_drivers.balances.probe import Found, probe
    from labctl_drivers.balances.protocols import PROTOCOLS
    from labctl_drivers.balances.reading import Reading, Status
    from labctl_drivers.balances.steadiness import Steadiness
    from labctl_drivers.balances.traffic import Traffic, replay
    from labctl_drivers.errors import DeviceError, NoReply, Refused
    from labctl_drivers.modbus.meters import Meters, Register
    from labctl_drivers.modbus.rammer import Rammer, RammerStatus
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

_HOMES = {
    "PROTOCOLS": "balances.protocols",
    "Balance": "balances.balance",
    "DeviceError": "errors",
    "Meters": "modbus.meters",
    "Register": "modbus.meters",
    "NoReply": "errors",
    "Rammer": "modbus.rammer",
    "RammerStatus": "modbus.rammer",
    "Reading": "balances.reading",
    "Refused": "errors",
    "Status": "balances.reading",
    "Steadiness": "balances.steadiness",
    "check_framing": "ports.names",
    "check_port": "ports.names",
    "Found": "balances.probe",
    "probe": "balances.probe",
    "PortInfo": "ports.adapters",
    "list_ports": "ports.adapters",
    "Traffic": "balances.traffic",
    "replay": "balances.traffic",
}

if not TYPE_CHECKING:  # hidden, so that a misspelt name is still a type error

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return value
