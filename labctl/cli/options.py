"""Options that several commands share, and what they lead to."""

import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from labctl.errors import InputError
from labctl.records.database.places import Place, is_url, local_folder, shown

if TYPE_CHECKING:
    from labctl.records.store import Store
    from labctl.station.settings.station_file import Settings

T = TypeVar("T")
STATION_FILE = "station.yaml"

Data = Annotated[
    str | None,  # a Path would spoil a URL's "//"
    typer.Option(
        "--data",
        envvar="LABCTL_DATA",
        metavar="DIR|URL",
        help="The folder that holds the records, or a postgresql:// URL.",
    ),
]
StationFile = Annotated[
    Path | None,
    typer.Option(
        "--station",
        envvar="LABCTL_STATION",
        metavar="FILE",
        help=f"The station file; otherwise {STATION_FILE}, here or in the records' folder.",
    ),
]
TestName = Annotated[str, typer.Argument(metavar="TEST", help="Its id, the end of its id, or its sample.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON only.")]
Soil = Annotated[str, typer.Option(help="gravel, sand, silt, lean-clay or heavy-clay.")]
Seed = Annotated[int, typer.Option(help="The same seed gives the same test.")]


def open_store(data: Place | None, *, create: bool = True) -> "Store":
    from labctl.records.store import Store

    return Store(data or local_folder(None), create=create)


def data_option(data: Place | None) -> str:
    """For a command that is printed. A URL from the environment is left there, with its password."""
    if not data or (is_url(data) and data == os.environ.get("LABCTL_DATA")):
        return ""
    return f" --data {quoted(shown(data))}"


def station_file(path: Path | None, data: Place | None) -> Path | None:
    usual = (Path(STATION_FILE), local_folder(data) / STATION_FILE)
    return path or next((candidate for candidate in usual if candidate.exists()), None)


def find_station(path: Path | None, data: Place | None) -> "Settings":
    from labctl.station.settings.station_file import load_settings

    path = station_file(path, data)
    if path is None:
        raise InputError(
            f"There is no {STATION_FILE} here. `labctl init` writes one, --station names one elsewhere, "
            "and `labctl simulate` makes one with simulated devices."
        )
    return load_settings(path)


def print_json(content: object) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def progress(items: Sequence[T], doing: str = "Verifying", least: int = 0) -> Iterable[T]:
    """With a bar, if there is a terminal to draw it on and at least `least` items."""
    if len(items) < least or not sys.stderr.isatty():
        return items
    from rich.progress import track

    from labctl.cli.display.tables import err

    return track(items, doing, console=err, transient=True)


def quoted(path: Path | str) -> str:
    """As it must be typed in this system's shell."""
    return subprocess.list2cmdline([path]) if sys.platform == "win32" else shlex.quote(str(path))
