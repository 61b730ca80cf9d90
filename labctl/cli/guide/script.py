"""For a script: each line waits for a step that wants an answer, and the end of input pauses the test."""

import queue
import sys
import threading

from labctl.cli.display import screen
from labctl.cli.display.tables import err, out
from labctl.cli.guide import replies
from labctl.cli.guide.conversation import ALWAYS_COMMANDS, Conversation
from labctl.errors import LabctlError
from labctl.station.control.snapshot import Snapshot

Said = list[tuple[str, str]]


def follow(talk: Conversation) -> None:
    lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    threading.Thread(target=read_lines, args=(lines,), daemon=True).start()
    waiting: list[str | None] = []
    snapshot, said = talk.station.snapshot, Said()
    while not talk.is_over(snapshot):
        said = _tell(snapshot, said)
        while not lines.empty():
            waiting.append(lines.get())
        test = screen.in_front(snapshot)
        is_automatic = test and test.step and test.step.automatic
        if waiting and (not is_automatic or replies.split(waiting[0] or "")[0] in ALWAYS_COMMANDS):
            if (line := waiting.pop(0)) is None:
                return
            _obey(talk, snapshot, line)
        snapshot = talk.station.next_snapshot(snapshot, 0.02)


def _obey(talk: Conversation, shown: Snapshot, line: str) -> None:
    try:
        if reply := talk.obey(shown, line):
            out.print(reply)
        test = talk.station.snapshot.test
        was_asked = shown.test and replies.doubts_water(shown.test)
        if test and test.step and replies.doubts_water(test) and not was_asked:
            # A question here would put every later line against the wrong step.
            err.print(f"Warning: {test.step.messages[0]} It is taken as given.", soft_wrap=True)
            talk.station.answer(test.step.id, "accept")
    except LabctlError as error:
        err.print(str(error), soft_wrap=True)


def read_lines(lines: queue.SimpleQueue[str | None]) -> None:
    # Unbuffered, because Python cannot exit while a thread waits inside a buffered stream.
    with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
        for line in stream:
            lines.put(line.decode(errors="replace"))
    lines.put(None)


def _tell(snapshot: Snapshot, said: Said) -> Said:
    """Print whatever is new on the screen."""
    now = [("", f"[which_tin] {screen.WHICH_TIN}")]
    if (test := screen.in_front(snapshot)) and (step := test.step):
        last = screen.last_weight(test)
        verb = "Typed" if test.last_weight and test.last_weight.taken == "by_eye" else "Captured"
        now = [("", f"{verb} {last}")] if last else []
        now.append((step.id, " ".join(filter(None, [f"[{step.name}]", step.text, replies.hint(step)]))))
        if pan := step.pan:
            now.append((step.id, f"  {screen.advice(pan)}"))
    now += [("", trouble) for trouble in screen.troubles(snapshot)]
    for item in now:
        if item not in said:
            out.print(item[1], soft_wrap=True)
    return now
