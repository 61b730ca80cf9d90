"""Teaches labctl the balance on one port: the browser's set-up and `labctl doctor` both take this lesson."""

import re
from concurrent.futures import Future
from contextlib import closing, suppress
from dataclasses import asdict, dataclass, replace
from math import ceil, inf
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Literal, Self

from labctl.errors import InputError
from labctl.station.doctor.knowledge import Knowledge
from labctl.station.doctor.witness import Witness
from labctl.station.port_claims import port_claimed
from labctl_drivers import PROTOCOLS, DeviceError, Found, Traffic, check_port, list_ports
from labctl_drivers.balances.learning.exhibit import Shown, Unlearnt
from labctl_drivers.balances.listener import Listener, Stopped
from labctl_drivers.balances.probe import confirm, patience_s
from labctl_drivers.balances.protocols.pictures.spelling import spelt
from labctl_drivers.balances.survey import PRESS_PRINT, Talk, survey
from labctl_drivers.errors import Ambiguous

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
    so_far: Taught | None = None
    """What is known before it is done, which has been checked against one load at most."""
    limit: str | None = None
    """A sentence on the heaviest weight that will be read, if the loads have left that in doubt."""


_ASKS: dict[Stage, str] = {
    "load": "Put a load on the pan, let it settle, {}and give what the display shows.",
    "second_load": "Put on another load, as heavy as any you will weigh, {}and give what the display shows.",
    "empty": "Empty the pan, zero the balance, {}and give what the display shows.",
}
_SILENT = (
    "No known balance answers on {}, and nothing came. Check that it is on, that its output is switched on "
    "in its menu, and its cable (many need a crossed one). If it sends on PRINT, press that meanwhile."
)
_HEARD_FRAMES, _HEARD_PIECES, _HEARD_BYTES = 4, 300, 60
_SHORTEST_FRAME = 5


def _printable(pieces: list[bytes]) -> tuple[str, ...]:
    """The last frames, as far as they can be told apart without knowing them."""
    heard = b"".join(pieces)[-_HEARD_BYTES * 2 * _HEARD_FRAMES :]
    frames = re.split(
        rb"(?=\x01\x02)|(?<!\x01)(?=\x02)" if b"\x02" in heard else rb"(?<=[\r\n])(?![\r\n])", heard
    )
    if len(frames) == 1 and all(len(piece) >= _SHORTEST_FRAME for piece in pieces[-_HEARD_FRAMES:]):
        frames = pieces
    return tuple(spelt(frame[-_HEARD_BYTES:]) for frame in list(filter(None, frames))[-_HEARD_FRAMES:])


class Lesson:
    """It claims the port, and listens in a thread of its own, from `with` until the end of it."""

    def __init__(self, port: str, *, print_s: float = inf) -> None:
        """`print_s` is how long to wait for the PRINT key, once nothing has answered."""
        try:
            check_port(port, modbus=False)
        except ValueError as error:
            raise InputError(f"The port: {error}.") from None
        self._port, self._print_s = port, print_s
        self._claim, self._ear = port_claimed(port), Listener(port)
        self._view = LessonView("searching", f"Listening to {port}.")
        self._answers: SimpleQueue[tuple[Shown, Future[None]]] = SimpleQueue()
        self._ending, self._has_ended = Lock(), False
        self._thread = Thread(target=self._run, name=f"lesson {port}", daemon=True)
        self._talk: Talk | None = None
        self._found: Found | None = None
        self._lasting_port, self._remark = port, ""

    def __enter__(self) -> Self:
        self._claim.__enter__()
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ear.stop.set()
        self._thread.join()
        self._claim.__exit__(None, None, None)

    def view(self) -> LessonView:
        received = [data for direction, data in self._ear.exchanges.copy() if direction == "received"]
        return replace(self._view, heard=_printable(list(map(self._clean, received[-_HEARD_PIECES:]))))

    def shows(self, text: str) -> None:
        """What the display shows now, such as "4.17 kg", or "0" for the empty pan.

        It waits a few seconds for fresh frames. After an `InputError` the lesson can go on.
        """
        done: Future[None] = Future()
        try:
            shown = Shown.typed(text)
            with self._ending:
                if self._has_ended or self._view.stage == "searching":
                    raise Unlearnt(f"No balance is being heard. {self._view.text}")
                self._answers.put((shown, done))
            done.result()
        except Unlearnt as error:
            raise InputError(str(error)) from None

    def traffic(self) -> Traffic:
        """The latest bytes, with what they are taken to mean."""
        known = self._view.settings or self._view.so_far or Taught(self._port, "generic")
        traffic = Traffic(known.protocol, unit=known.unit, frame=known.frame)
        for direction, data in self._ear.exchanges.copy():
            traffic(direction, self._clean(data) if direction == "received" else data)
        return traffic

    def _clean(self, data: bytes) -> bytes:
        return self._talk.clean(data) if self._talk else data

    def _run(self) -> None:
        try:
            with closing(self._ear), suppress(Stopped):
                self._teach()
        except DeviceError as error:
            self._view = LessonView("failed", f"{self._port}: {error}")
        except BaseException:
            self._view = LessonView("failed", "The lesson broke down. Start it again.")
            raise
        finally:
            with self._ending:
                self._has_ended = True
            while not self._answers.empty():
                self._answers.get()[1].set_exception(Unlearnt(f"The lesson is over. {self._view.text}"))

    def _searching(self, text: str) -> None:
        self._view = LessonView(
            "searching", f"{text.rstrip('.')}. {'' if 'PRINT' in text else PRESS_PRINT}".strip()
        )

    def _teach(self) -> None:
        self._talk = talk = survey(self._ear, self._searching, self._print_s)
        if talk is None:
            self._view = LessonView("failed", _SILENT.format(self._port))
            return
        if talk.protocol and not talk.on_print:
            self._ear.close()
        try:
            self._found = confirm(self._port, talk)
        except Ambiguous as error:
            self._remark = f"{self._port}: {error} "
        if self._ear.is_serial:
            usb_serial = next((each.usb_serial for each in list_ports() if each.device == self._port), None)
            self._lasting_port = f"usb:{usb_serial}" if usb_serial else self._port
        witness, knowledge = Witness(self._ear, talk), Knowledge.of(self._found)
        while True:
            self._show(witness, knowledge)
            try:
                shown, done = self._answers.get_nowait()
            except Empty:
                witness.listen()
                continue
            try:
                knowledge = self._learn(witness, knowledge, shown)
                self._show(witness, knowledge)
                done.set_result(None)
            except Unlearnt as error:
                done.set_exception(error)
            except BaseException as error:
                done.set_exception(Unlearnt(f"{self._port}: {str(error) or 'the lesson is over.'}"))
                raise

    def _learn(self, witness: Witness, knowledge: Knowledge, shown: Shown) -> Knowledge:
        knowledge.check(shown)
        troubles = []
        for exhibit in witness.exhibits(shown):
            try:
                knowledge = knowledge.after(exhibit)
            except Unlearnt as error:
                troubles.append(error)
            else:
                witness.move_on()
                return knowledge
        if witness.talk.on_print:
            witness.move_on()
            raise Unlearnt(f"{troubles[-1]} Then press PRINT again.")
        raise troubles[0]

    def _show(self, witness: Witness, knowledge: Knowledge) -> None:
        talk, stage = witness.talk, knowledge.wants
        taught = self._taught(talk, knowledge)
        ask = _ASKS.get(stage, "").format("press PRINT, " * talk.on_print)
        reading, step_g = knowledge.reading(witness.latest(), is_whole=witness.is_whole)
        self._view = LessonView(
            stage,
            f"{(self._remark if not taught else '') or knowledge.summary} {ask}".strip().replace("  ", " "),
            reading=reading or (self._view.reading if not witness.latest() else None),
            settings=taught if stage == "done" else None,
            resolution_g=step_g or self._view.resolution_g,
            so_far=None if stage == "done" else taught,
            limit=knowledge.limit,
        )

    def _taught(self, talk: Talk, knowledge: Knowledge) -> Taught | None:
        if knowledge.protocol is None:
            return None
        is_named = knowledge.protocol != "custom"
        serial = self._found.identity if self._found and is_named else None
        # What streams is left alone, unless it has shown by its answer that it is of this make.
        is_left_alone = (
            is_named and PROTOCOLS[knowledge.protocol].polls and not (talk.poll or talk.on_print or serial)
        )
        # A device server has its own line settings, but may pass the parity bits on.
        has_line = self._ear.is_serial or talk.framing.startswith("7")
        return Taught(
            self._lasting_port,
            knowledge.protocol,
            baud=talk.baud if has_line else None,
            framing=talk.framing if has_line else None,
            frame=knowledge.frame,
            unit=knowledge.unit,
            poll="" if is_left_alone else None if is_named else talk.poll.decode("latin-1") or None,
            on_print=talk.on_print or None,
            timeout_s=ceil(patience_s(talk)) if patience_s(talk) > 1 else None,
            serial=serial,
        )
