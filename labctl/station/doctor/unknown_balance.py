"""Works out the station file's lines for a balance of unknown make."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from labctl.errors import DeviceTrouble, InputError
from labctl.station.port_claims import port_claimed
from labctl_drivers import Balance, DeviceError, Traffic, check_port, list_ports, probe

_USUAL_CAPACITY_G = {True: 500, False: 15000}  # of a tin balance; of a mould balance


def find_balance(port: str, progress: Callable[[str], None]) -> tuple[dict[str, Any] | None, Traffic]:
    try:
        check_port(port, modbus=False)
    except ValueError as error:
        raise InputError(f"--port: {error}.") from None
    try:
        with port_claimed(port):
            found = probe(port, progress=progress)
            # With nothing found, whatever it sends unasked is still worth seeing.
            traffic = Traffic(found.protocol if found else "generic")
            line: dict[str, Any] = {"baud": found.baud, "framing": found.framing} if found else {"poll": ""}
            reading = found.reading if found else None
            balance = Balance(port, found.protocol if found else "generic", trace=traffic, **line)
            with suppress(DeviceError), balance:
                reading = balance.weigh(0, 2)
    except DeviceError as error:
        raise DeviceTrouble(f"{port}: {error}") from None
    if found is None:
        return None, traffic
    step_g = float(f"{reading.step_g:.1g}") if reading and reading.step_g else 1.0
    usb_serial = next((known.usb_serial for known in list_ports() if known.device == port), None)
    entry = {
        "port": f"usb:{usb_serial}" if usb_serial else port,
        "protocol": found.protocol,
        # A device server has its own line settings, but may pass the parity bits on.
        **({} if port.startswith("socket://") and found.framing.startswith("8") else line),
        **({"serial": found.identity} if found.identity else {}),
        "capacity_g": _USUAL_CAPACITY_G[step_g < 0.5],
        "resolution_g": step_g,
    }
    return entry, traffic
