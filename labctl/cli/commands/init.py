"""labctl init."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from labctl.cli import options
from labctl.errors import InputError


def init(path: Annotated[Path, typer.Argument(metavar="[FILE]")] = Path(options.STATION_FILE)) -> None:
    """Write a station file to start from."""
    from importlib.resources import files

    text = (files("labctl_config") / "stations" / "bench.yaml").read_text("utf-8")
    if sys.platform == "win32":
        text = text.replace("/dev/ttyUSB0", "COM3").replace("/dev/ttyUSB1", "COM4")
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise InputError(f"{path} is already there, and has been left alone. Name another file.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    print(f"Wrote {path}. Put your own ports and balances in it.")
    print("Then `labctl doctor` checks them, and `labctl run` or `labctl serve` guides a test.")
