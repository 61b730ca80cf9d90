"""A port that opens when it is needed, and closes when it fails so that the next use reconnects."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import perf_counter

from labctl_drivers.errors import DeviceError
from labctl_drivers.ports.adapters import device_name
from labctl_drivers.ports.names import check_framing, network_address
from labctl_drivers.ports.wires import FAILURES, SerialWire, SocketWire

# A device that never stops talking must not hold up the request for ever.
_DISCARD_S = 0.25

Trace = Callable[[str, bytes], None]


class Link:
    def __init__(self, port: str, baud: int, framing: str) -> None:
        check_framing(framing)
        if baud <= 0:
            raise ValueError(f"expected a baud rate such as 9600, not {baud}")
        self.baud = baud
        self.framing = framing.upper()
        self._port = port
        self._address = network_address(port)
        self._wire: SerialWire | SocketWire | None = None

    @property
    def is_serial(self) -> bool:
        return self._address is None

    @property
    def settings(self) -> str:
        """The line settings, as the subject of "check ..."."""
        if self.is_serial:
            return f"that the device is set to {self.baud} baud {self.framing}"
        return "that the device and its serial server have the same baud rate and framing"

    def open(self) -> SerialWire | SocketWire:
        if self._wire is None:
            self._wire = (
                SocketWire(self._address)
                if self._address
                else SerialWire(device_name(self._port), self.baud, self.framing)
            )
        return self._wire

    def close(self) -> None:
        wire, self._wire = self._wire, None
        if wire:
            with suppress(*FAILURES):
                wire.close()

    def note_silence(self) -> None:
        """A dead connection looks just like a silent device, so the next use makes a new one."""
        if not self.is_serial:
            self.close()

    def send(self, data: bytes) -> None:
        with self._using() as wire:
            wire.send(data)

    def receive(self, deadline: float) -> bytes:
        """The next bytes to arrive, or none once `perf_counter()` has passed `deadline`."""
        with self._using() as wire:
            while (left_s := deadline - perf_counter()) > 0:
                if data := wire.receive(left_s):
                    return data
        return b""

    def waiting(self) -> bytes:
        """Bytes that have already arrived, if any."""
        with self._using() as wire:
            return wire.receive(0)

    def discard(self, into: Callable[[bytes], object] = len) -> None:
        """Drop what has already arrived, showing it to `into`."""
        with self._using() as wire:
            deadline = perf_counter() + _DISCARD_S
            while data := wire.receive(0):
                into(data)
                if perf_counter() > deadline:
                    break

    @contextmanager
    def _using(self) -> Iterator[SerialWire | SocketWire]:
        try:
            yield self.open()
        except FAILURES as error:
            self.close()
            raise DeviceError(
                "the connection was lost. Check the cable, and that the device is switched on."
            ) from error
