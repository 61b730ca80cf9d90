"""Guides the station's job in the terminal, line by line, until it stops running."""

import queue
import sys
import threading

from labctl.cli.display.tables import err, out, printable
from labctl.cli.guide.script import read_lines
from labctl.errors import InputError, LabctlError
from labctl.procedure.equipment.view import JobView
from labctl.procedure.operator.steps import Step
from labctl.station.control.snapshot import Snapshot
from labctl.station.pans.capture import ADVICE
from labctl.station.station import Station

_COMMANDS = "back, zero, type GRAMS WHY, pause, finish"
_AT_ONCE = ("zero", "type", "stop")  # these do not wait for a step that wants a line


def guide(station: Station) -> None:
    """A script's lines wait for a step that wants them, and their end pauses the job.

    A person's line answers the step that is showing.
    """
    lines: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    threading.Thread(target=read_lines, args=(lines,), daemon=True).start()
    is_live = sys.stdin.isatty()
    if is_live:
        out.print(f"At any step you may type: {_COMMANDS}.", style="dim")
    waiting: list[str | None] = []
    snapshot, said = station.snapshot, list[tuple[object, str]]()
    while (job := snapshot.job) and (step := job.step):
        said = _tell(snapshot, job, step, said)
        while not lines.empty():
            waiting.append(lines.get())
        is_command = bool(waiting) and (waiting[0] or "").strip().lower().partition(" ")[0] in _AT_ONCE
        if waiting and (is_live or is_command or not step.automatic):
            if (line := waiting.pop(0)) is None:
                return
            try:
                _obey(station, job, step, line.strip())
            except LabctlError as error:
                err.print(printable(str(error)), soft_wrap=True, style="bold red")
        snapshot = station.next_snapshot(snapshot, 0.02)


def _obey(station: Station, job: JobView, step: Step, line: str) -> None:
    jobs, (word, _, rest) = station.jobs, line.partition(" ")
    match word.lower():
        case "stop":
            station.stop()
        case "back":
            jobs.take_back(step.id)
        case "zero":
            station.zero(step.balance or ("mould" if job.task == "mould" else "tins"))
        case "type":
            jobs.type_weight(step.id, *rest.strip().partition(" ")[::2])
        case "pause":
            jobs.pause(job.id)
        case "finish" if job.would_lose and rest.strip().lower() != "anyway":
            raise InputError(
                f"Weights that will not be used: {job.would_lose}. Type `finish anyway`, or go on."
            )
        case "finish":
            jobs.finish(step.id)
        case "tin" if step.name == "weigh_tin":
            jobs.answer(step.id, rest)
        case _ if line and (choice := _choice(step, line)):
            jobs.answer(step.id, choice)
        case _ if line and step.takes_grams:
            jobs.type_weight(step.id, line.removesuffix("g"))
        case _ if line or step.default:
            jobs.answer(step.id, line or step.default)


def _choice(step: Step, line: str) -> str | None:
    meant = [choice for choice in step.choices or () if choice.startswith(line.lower().replace(" ", "_"))]
    return meant[0] if len(meant) == 1 else None


def _hint(step: Step) -> str:
    choices = " / ".join(step.choices or ())
    if step.balance:
        other = choices or ("tin NUMBER" if step.may_answer else "")
        return " ".join(filter(None, ["Grams" * (step.taken == "by_eye"), other and f"(or: {other})"]))
    return f"{choices} [{step.default}]" if choices else "(or: finish)" * (step.name == "name_tin")


def _tell(
    snapshot: Snapshot, job: JobView, step: Step, said: list[tuple[object, str]]
) -> list[tuple[object, str]]:
    """Print whatever is new on the screen."""
    now: list[tuple[object, str]] = []
    if last := job.last_weight:
        now.append((job.weighings, f"Last weight{f', tin {last.tin}' if last.tin else ''}: {last.text}"))
    now += [("", str(message)) for message in job.outcome if message.key == "job.done.agrees"]
    now.append((step.id, f"[{step.name}] {step.text} {_hint(step)}".rstrip()))
    if step.pan and step.pan.state not in ("manual", "settling"):
        now.append((step.id, f"  {step.pan.trouble or ADVICE[step.pan.state]}"))
    now += [("", text) for text in (snapshot.alarm, snapshot.notice) if text]
    for item in now:
        if item not in said:
            out.print(printable(item[1]), soft_wrap=True)
    if said and now[0] not in said and last:
        out.bell()
    return now
