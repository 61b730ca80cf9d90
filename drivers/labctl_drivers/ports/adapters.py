"""This machine's serial ports. Nothing here opens one."""

from dataclasses import dataclass

from serial.tools.list_ports import comports

from labctl_drivers.errors import DeviceError


@dataclass(frozen=True)
class PortInfo:
    device: str
    description: str
    usb_serial: str | None


def list_ports() -> list[PortInfo]:
    return [
        PortInfo(
            port.device, "" if port.description == "n/a" else port.description, port.serial_number or None
        )
        for port in sorted(comports())
    ]


def device_name(port: str) -> str:
    """The name that a usb:SERIAL port has at this moment; any other port is its own name."""
    if not port.startswith("usb:"):
        return port
    wanted = port.removeprefix("usb:").casefold()
    devices = [each.device for each in list_ports() if (each.usb_serial or "").casefold() == wanted]
    if not devices:
        raise DeviceError("no USB adapter with that serial number is plugged in. Check its cable.")
    if len(devices) > 1:
        raise DeviceError(f"{' and '.join(devices)} have the same serial number. Name one of them instead.")
    return devices[0]
