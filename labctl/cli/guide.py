"""Guides the station's test in the terminal, until it stops running."""

import queue
import sys
import threading
import time
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.formatted_text import ANSI
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from rich.console import Console
from rich.text import Text

from labctl.cli import typed_commands
from labctl.cli.display import screen
from labctl.cli.display.tables import err, out
from labctl.errors import LabctlError
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.view import TestView
from labctl.procedure.weighing.pan_view import PanView
from labctl.station.control.snapshot import Snapshot
from labctl.station.pans.capture import ADVICE
from labctl.station.station import Station

_KEY_REPEAT_S = 0.7  # longer than a keyboard waits before it repeats a held key
_LAST_LOAD_S = 5


def guide(station: Station) -> None:
    if sys.stdin.isatty() and sys.stdout.isatty():
        _Screen(station).run()
    else:
        _line_by_line(station)
    _see_loads_off(station)


def _see_loads_off(station: Station) -> None:
    """The program is about to end, and with it the watch on a load that is still on its pan."""

    def is_loaded(snapshot: Snapshot) -> bool:
        return any(isinstance(device, PanView) and device.holding for device in snapshot.devices.values())

    snapshot, deadline = station.snapshot, time.monotonic() + _LAST_LOAD_S
    if not snapshot.test or snapshot.test.status not in ("paused", "drying") or not is_loaded(snapshot):
        return
    out.print("Take the load off the pan.")
    while is_loaded(snapshot) and time.monotonic() < deadline:
        snapshot = station.next_snapshot(snapshot, 0.1)
    if snapshot.notice:
        err.print(snapshot.notice, soft_wrap=True)


class _Screen:
    def __init__(self, station: Station) -> None:
        self._station = station
        self._shown = station.snapshot
        self._complaint = ""
        self._entered_at = 0.0
        self._typed_a_weight = False
        self._console = Console(force_terminal=True, markup=False, highlight=False, legacy_windows=False)
        keys = KeyBindings()
        keys.add("enter")(self._enter)
        keys.add("escape", eager=True)(lambda _: self._obey("stop"))
        self._session: PromptSession[str] = PromptSession(
            self._draw, key_bindings=keys, refresh_interval=0.1, erase_when_done=True
        )
        self._session.app.ttimeoutlen = 0.02  # how long Esc might still be the start of another key

    def run(self) -> None:
        with suppress(EOFError):
            self._session.prompt()

    def _draw(self) -> ANSI:
        before, self._shown = self._shown, self._station.snapshot
        app = self._session.app
        test = self._shown.test
        if test is None or test.step is None:
            if app.is_running and not app.is_done:
                app.exit(result="")
            return ANSI("")
        if test.last_weight and before.test and test.last_weight != before.test.last_weight:
            app.output.bell()
        with self._console.capture() as capture:
            self._console.print(screen.screen(self._shown))
            self._console.print(
                Text(f"Esc stops the rammer. Ctrl+C pauses. Or type:\n{typed_commands.COMMANDS}", "dim")
            )
            self._console.print(Text(self._complaint, "bold red"))
        return ANSI(f"{capture.get()}{typed_commands.hint(test.step)}> ")

    def _enter(self, event: KeyPressEvent) -> None:
        line = event.current_buffer.text
        event.current_buffer.reset()
        held = not line and time.monotonic() - self._entered_at < _KEY_REPEAT_S
        step = self._shown.step
        if step and not (held and (self._typed_a_weight or step.name in ("fill_layer", "recover"))):
            self._typed_a_weight = step.takes_grams  # a second Enter must not answer what follows it
            self._obey(line)
        self._entered_at = time.monotonic()

    def _obey(self, line: str) -> None:
        self._complaint = ""
        try:
            typed_commands.obey(self._station, self._shown, line)
        except LabctlError as error:
            self._complaint = "" if str(error) == self._station.snapshot.notice else str(error)


def _line_by_line(station: Station) -> None:
    """For a script: each line waits for a step that wants an answer, and the end of input pauses the test."""
    lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    threading.Thread(target=_read_lines, args=(lines,), daemon=True).start()
    waiting: list[str | None] = []
    snapshot, said = station.snapshot, list[tuple[str, str]]()
    while (test := snapshot.test) and test.step:
        said = _tell(snapshot, test, test.step, said)
        while not lines.empty():
            waiting.append(lines.get())
        if waiting and (not test.step.automatic or typed_commands.is_command(waiting[0] or "")):
            if (line := waiting.pop(0)) is None:
                return
            try:
                typed_commands.obey(station, snapshot, line)
            except LabctlError as error:
                err.print(str(error), soft_wrap=True)
        snapshot = station.next_snapshot(snapshot, 0.02)


def _read_lines(lines: queue.SimpleQueue[str | None]) -> None:
    # Unbuffered, because Python cannot exit while a thread waits inside a buffered stream.
    with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
        for line in stream:
            lines.put(line.decode(errors="replace"))
    lines.put(None)


def _tell(
    snapshot: Snapshot, test: TestView, step: Step, said: list[tuple[str, str]]
) -> list[tuple[str, str]]:
    """Print whatever is new on the screen."""
    last = screen.last_weight(test)
    verb = "Typed" if test.last_weight and test.last_weight.taken == "by_eye" else "Captured"
    now = [("", f"{verb} {last}")] if last else []
    now.append((step.id, " ".join(filter(None, [f"[{step.name}]", step.text, typed_commands.hint(step)]))))
    if pan := step.pan:
        now.append((step.id, f"  {ADVICE[pan.state]}"))
    now += [("", trouble) for trouble in screen.troubles(snapshot)]
    for item in now:
        if item not in said:
            out.print(item[1], soft_wrap=True)
    return now
