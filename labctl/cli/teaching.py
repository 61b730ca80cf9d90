"""`labctl doctor --port`: a lesson, in the terminal."""

import sys
import time
from typing import TYPE_CHECKING

import typer

from labctl.cli import options
from labctl.errors import DeviceTrouble, InputError

if TYPE_CHECKING:
    from labctl.station.doctor.lesson import Lesson, LessonView

PRINT_S = {True: 120, False: 10}  # with somebody at the terminal; with nobody
_LOOK_S = 0.05
_TIN_STEP_G = 0.5
_USUAL_CAPACITY_G = {"tins": 500, "mould": 15000}
_PROMPTS = {
    "empty": "The display shows [0]",
    "done": "Give one more weight to check, such as a negative one; or press Enter to finish",
}
_ONE_LOAD = (
    "This was checked against one load only. Before relying on it, compare `labctl weigh` with the display "
    "under another load and with the pan empty."
)
_NO_LOAD = (
    "These frames do not name their unit and their point, and were not checked against the display. "
    'Put a load on, and give what it shows, as in --shows "4.17 kg".'
)


def teach(lesson: "Lesson", shows: str | None, *, can_ask: bool) -> "LessonView":
    """Takes the lesson as far as it can go. Its last view has settings, whole or so far."""
    said = ""
    while (view := lesson.view()).stage == "searching":
        if view.text != said:
            typer.echo(said := view.text, err=True)
        time.sleep(_LOOK_S)
    for frame in dict.fromkeys(view.heard):
        typer.echo(f"received {frame}", err=True)
    if shows and view.stage != "failed":
        try:
            lesson.shows(shows)
        except InputError as error:
            if not can_ask or view.stage == "done":
                raise DeviceTrouble(str(error)) from None
            typer.echo(str(error), err=True)
    if can_ask and lesson.view().stage != "done":
        _ask(lesson)
    if (view := lesson.view()).stage == "failed":
        raise DeviceTrouble(view.text)
    if not (view.settings or view.so_far):
        raise DeviceTrouble(f'{view.text} Give it like this: --shows "4.17 kg".')
    return view


def _ask(lesson: "Lesson") -> None:
    said = ""
    while (view := lesson.view()).stage != "failed":
        if view.text != said:
            typer.echo(said := view.text, err=True)
        typer.echo(f"{_PROMPTS.get(view.stage, 'The display shows')}: ", err=True, nl=False)
        line = sys.stdin.readline()
        if view.stage == "done" and not line.strip():
            return
        if not line:
            raise DeviceTrouble("The lesson was left unfinished.")
        try:
            lesson.shows(line.strip() or ("0" if view.stage == "empty" else ""))
            said = ""
        except InputError as error:
            if lesson.view().stage != "failed":
                typer.echo(str(error), err=True)


def report(view: "LessonView", *, was_shown: bool, as_json: bool) -> None:
    import yaml

    taught = view.settings or view.so_far
    assert taught is not None
    step_g = view.resolution_g or 1.0
    role = "tins" if step_g < _TIN_STEP_G else "mould"
    entry = taught.entry() | {"capacity_g": _USUAL_CAPACITY_G[role], "resolution_g": step_g}
    limit = f" {view.limit}" if view.limit else ""
    caution = None if view.settings else _ONE_LOAD + limit if was_shown else _NO_LOAD
    typer.echo(caution or view.text, err=True)
    if as_json and was_shown:
        options.print_json(
            {
                "settings": taught.entry(),
                "resolution_g": step_g,
                "heard": list(view.heard),
                "caution": caution,
            }
        )
    elif as_json:
        options.print_json(entry)
    else:
        print("\n".join(f"# received {frame}" for frame in dict.fromkeys(view.heard)))
        print("# For the station file, as `mould` or `tins`. Take capacity_g from the balance's plate.")
        print(yaml.safe_dump({"balances": {role: entry}}, sort_keys=False, width=1000))
