"""Options that several commands share, and what they lead to."""

import json
import shlex
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.errors import InputError

if TYPE_CHECKING:
    from labctl.records.store import Store
    from labctl.station.settings import Settings

STATION_FILE = "station.yaml"

Data = Annotated[
    Path | None,
    typer.Option("--data", envvar="LABCTL_DATA", metavar="DIR", help="The folder that holds the records."),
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


def data_folder(data: Path | None) -> Path:
    import platformdirs

    return data or platformdirs.user_data_path("labctl", appauthor=False)


def open_store(data: Path | None) -> "Store":
    from labctl.records.store import Store

    return Store(data_folder(data))


def station_file(path: Path | None, data: Path | None) -> Path | None:
    usual = (Path(STATION_FILE), data_folder(data) / STATION_FILE)
    return path or next((candidate for candidate in usual if candidate.exists()), None)


def find_station(path: Path | None, data: Path | None) -> "Settings":
    from labctl.station.settings import load_settings

    path = station_file(path, data)
    if path is None:
        raise InputError(
            f"There is no {STATION_FILE} here. `labctl init` writes one, --station names one elsewhere, "
            "and `labctl simulate` makes one with simulated devices."
        )
    return load_settings(path)


def print_json(content: object) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def quoted(path: Path) -> str:
    """As it must be typed in this system's shell."""
    return subprocess.list2cmdline([path]) if sys.platform == "win32" else shlex.quote(str(path))
