"""labctl init."""

from pathlib import Path
from typing import Annotated

import typer

from labctl.cli import options
from labctl.errors import InputError


def init(path: Annotated[Path, typer.Argument(metavar="[FILE]")] = Path(options.STATION_FILE)) -> None:
    """Write a station file to start from."""
    from importlib.resources import files

    text = (files("labctl_config") / "stations" / "bench.yaml").read_text("utf-8")
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise InputError(f"{path} is already there, and has been left alone. Name another file.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    print(f"Wrote {path}, for typed weights and a hand rammer. `labctl run` or `labctl serve` guides a test.")
    print("Add devices on the console's Settings page, or in the file. `labctl doctor` checks them.")
