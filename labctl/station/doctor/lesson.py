"""Teaches labctl the balance on one port: the browser's set-up and `labctl doctor` both take this lesson."""

from dataclasses import asdict, dataclass, replace
from threading import Event, Thread
from typing import Literal, Self

from labctl.errors import InputError
from labctl.station.port_claims import port_claimed
from labctl_drivers import Balance, DeviceError, check_port, probe

Stage = Literal["searching", "load", "second_load", "empty", "done", "failed"]


@dataclass(frozen=True)
class Taught:
    """An entry for `balances.mould` or `balances.tins`, lacking only capacity and resolution."""

    port: str
    protocol: str
    baud: int | None = None
    framing: str | None = None
    frame: str | None = None
    unit: str | None = None
    poll: str | None = None
    on_print: bool | None = None
    timeout_s: float | None = None
    serial: str | None = None

    def entry(self) -> dict[str, object]:
        """As the station file has it, without the keys that need no saying."""
        return {key: value for key, value in asdict(self).items() if value is not None}


@dataclass(frozen=True)
class LessonView:
    stage: Stage
    """`load`, `second_load` and `empty` wait for `shows`. A known protocol goes straight to `done`."""
    text: str
    """What is happening, or what to do now."""
    heard: tuple[str, ...] = ()
    """The last few frames, as printable text."""
    reading: str | None = None
    """The live weight, once it can be read."""
    settings: Taught | None = None
    """Only when it is done."""
    resolution_g: float | None = None
    """A suggestion."""


class Lesson:
    """It claims the port, and listens in a thread of its own, from `with` until the end of it."""

    def __init__(self, port: str) -> None:
        try:
            check_port(port, modbus=False)
        except ValueError as error:
            raise InputError(f"The port: {error}.") from None
        self._port, self._claim, self._closing = port, port_claimed(port), Event()
        self._view = LessonView("searching", f"Listening to {port}.")
        self._thread = Thread(target=self._run, name=f"lesson {port}", daemon=True)

    def __enter__(self) -> Self:
        self._claim.__enter__()
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._thread.join()
        self._claim.__exit__(None, None, None)

    def view(self) -> LessonView:
        return self._view

    def shows(self, text: str) -> None:
        """What the display shows now, such as "4.17 kg", or "0" for the empty pan.

        It may wait a few seconds for fresh frames. After an `InputError` the lesson can go on.
        """
        raise InputError("Only a known protocol can be recognised.")

    def _run(self) -> None:
        try:
            if not (found := probe(self._port)):
                raise DeviceError("no known balance answers.")
            taught = Taught(self._port, found.protocol, found.baud, found.framing, serial=found.identity)
            step_g = float(found.reading.step_g or 1)
            self._view = LessonView("done", f"It speaks {found.protocol}.", (), None, taught, step_g)
            with Balance(self._port, found.protocol, baud=found.baud, framing=found.framing) as balance:
                while not self._closing.wait(0.2):
                    now = balance.read()
                    weight = None if now.grams is None else f"{now.grams:f} g"
                    self._view = replace(self._view, heard=(repr(now.raw)[2:-1],), reading=weight)
        except DeviceError as error:
            self._view = LessonView("failed", f"{self._port}: {error}")
