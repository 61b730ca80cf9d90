"""How ports and line settings are written."""

import re

_DEVICE = re.compile(r"(?:/|\.\.?/|\\\\\.\\)[^\x00-\x1f]+|(?i:COM)[1-9][0-9]*|usb:[!-~][ -~]*")
_NETWORK = re.compile(r"(socket|tcp)://(?:([\w.-]+)|\[([0-9A-Fa-f:.]+)\]):([0-9]{1,5})")
_FRAMING = re.compile(r"[78][NEOMS][12]", re.IGNORECASE | re.ASCII)


def network_address(port: str) -> tuple[str, int] | None:
    """The host and port number, or None if `port` is not on the network."""
    match = _NETWORK.fullmatch(port)
    if not match or not 0 < int(match[4]) < 65536:
        return None
    return match[2] or match[3], int(match[4])


def is_modbus_tcp(port: str) -> bool:
    return port.startswith("tcp://")


def check_port(text: str, *, modbus: bool = True) -> None:
    """Raise ValueError unless `text` names a port. Only a Modbus device can be on tcp://."""
    if _DEVICE.fullmatch(text) or (network_address(text) and (modbus or not is_modbus_tcp(text))):
        return
    network = "socket://host:port or tcp://host:port" if modbus else "or socket://host:port"
    raise ValueError(f"expected a port such as /dev/ttyUSB0, COM3, usb:SERIAL, {network}, not {text!r}")


def check_framing(text: str) -> None:
    """Raise ValueError unless `text` is a framing such as 8N1."""
    if not _FRAMING.fullmatch(text):
        raise ValueError(
            "expected data bits (7 or 8), parity (N, E, O, M or S) and stop bits (1 or 2), "
            f"such as 8N1 or 7E1, not {text!r}"
        )
