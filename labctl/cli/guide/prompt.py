"""For a person: the live screen, with a line to type on."""

import time
from contextlib import suppress

from prompt_toolkit import PromptSession
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.formatted_text import ANSI
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from rich.console import Console
from rich.text import Text

from labctl.cli.display import screen
from labctl.cli.display.tables import out
from labctl.cli.guide import replies
from labctl.cli.guide.conversation import Conversation
from labctl.errors import LabctlError
from labctl.station.control.snapshot import Snapshot

_KEY_REPEAT_S = 0.7  # longer than a keyboard waits before it repeats a held key
_KEYS = "Esc stops the rammer. Ctrl+C pauses. Type help, readings, again or correct."


class Prompt:
    def __init__(self, talk: Conversation) -> None:
        self._talk, self._station = talk, talk.station
        self._shown = talk.station.snapshot
        self._complaint = ""
        self._complained_of: object = None
        self._entered_at = 0.0
        self._wants_a_pause = False  # so that a second Enter does not answer the step that follows
        self._typed_for_another = False
        self._console = Console(
            force_terminal=True, markup=False, highlight=False, emoji=False, legacy_windows=False
        )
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
        app, talk, test = self._session.app, self._talk, screen.in_front(self._shown)
        if talk.is_over(self._shown):
            if app.is_running and not app.is_done:
                app.exit(result="")
            return ANSI("")
        self._notice_changes(before)
        if test and test.step:
            panel, hint = screen.screen(self._shown, joined=True), replies.full_hint(test, test.step)
            is_shown_back = test is self._shown.errand and test.step.name == "clear_pan"
            hint = "Press Enter" if is_shown_back else hint
            hint += ", or a tin" * (talk.at_oven and test.step.name == "next_trial" and not test.step.then)
        else:
            panel, hint = screen.at_the_oven(self._shown, talk.oven(self._shown)), "Tin, or pause"
        last = Text(self._complaint, "bold red")
        if asked := talk.question:
            last, hint = Text(asked.loss, "bold yellow"), f"Type yes to {asked.deed}. Enter goes back"
        with self._console.capture() as capture:
            self._console.print(panel, Text(_KEYS, "dim"), last, sep="\n")
        return ANSI(f"{capture.get()}{hint}> ")

    def _notice_changes(self, before: Snapshot) -> None:
        was, test = screen.in_front(before), screen.in_front(self._shown)
        if test and test.last_weight and was and test.last_weight != was.last_weight:
            self._session.app.output.bell()
        if (was and was.id) != (test and test.id):  # it can change by itself, under the operator's hands
            self._entered_at, self._wants_a_pause = time.monotonic(), True
            self._typed_for_another = bool(was and test and self._session.default_buffer.text)
        if _situation(self._shown) != self._complained_of:
            self._complaint = ""

    def _enter(self, event: KeyPressEvent) -> None:
        line, test = event.current_buffer.text.strip(), screen.in_front(self._shown)
        event.current_buffer.reset()
        step = test.step if test else None
        is_layer = step is not None and step.name in ("fill_layer", "recover")
        is_held = not line and time.monotonic() - self._entered_at < _KEY_REPEAT_S
        is_astray, self._typed_for_another = self._typed_for_another, False
        if is_astray and line.lower() not in ("", "stop", "pause"):
            self._complain("The screen went to another test as you typed, so that was not taken.")
        elif not (is_held and (self._wants_a_pause or is_layer)):
            self._wants_a_pause = is_layer or bool(self._talk.question or (step and step.takes_grams))
            self._obey(line)
        self._entered_at = time.monotonic()

    def _obey(self, line: str) -> None:
        self._complaint = ""
        try:
            if reply := self._talk.obey(self._shown, line):
                run_in_terminal(lambda: out.print(reply))
        except LabctlError as error:
            if str(error) != self._station.snapshot.notice:
                self._complain(str(error))

    def _complain(self, text: str) -> None:
        self._complaint, self._complained_of = text, _situation(self._station.snapshot)


def _situation(snapshot: Snapshot) -> object:
    """A complaint is shown until this changes: the guard may have been closed, or a cable put back."""
    test = screen.in_front(snapshot)
    return test and test.step and test.step.id, snapshot.devices.get("rammer"), screen.troubles(snapshot)
