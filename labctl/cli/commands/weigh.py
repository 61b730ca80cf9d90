"""labctl weigh."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from labctl.cli import options
from labctl.errors import DeviceTrouble, InputError

if TYPE_CHECKING:
    from labctl_drivers import Reading

_CSV_HEADING = "number,time,grams"


def weigh(
    port: Annotated[str, typer.Option(help="A device, COM3, socket://host:port or usb:SERIAL.")],
    protocol: Annotated[str, typer.Option(help="`labctl doctor --port` finds it.")],
    baud: Annotated[int | None, typer.Option(min=110, max=1_000_000)] = None,
    framing: Annotated[str | None, typer.Option(help="Such as 8N1 or 7E1.")] = None,
    timeout: Annotated[float, typer.Option(min=0.01, max=86_400, help="Seconds to wait for a weight.")] = 10,
    settle: Annotated[float, typer.Option(min=0, max=60, help="Seconds that it must be steady.")] = 0.5,
    unit: Annotated[str | None, typer.Option(help="For a balance that sends none.")] = None,
    pattern: Annotated[str | None, typer.Option(help="For the custom protocol.")] = None,
    poll: Annotated[
        str | None, typer.Option(help=r"The command that asks for a weight, such as 'P\r\n'.")
    ] = None,
    follow: Annotated[
        bool, typer.Option("--follow", help="Log load after load, as CSV or JSON lines.")
    ] = False,
    count: Annotated[int | None, typer.Option(min=1, help="With --follow: stop after this many.")] = None,
    out: Annotated[
        Path | None, typer.Option("--out", "-o", help="With --follow: add to this file too.")
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Take one steady weight, or log load after load."""
    from labctl.station.pans.loads import follow_loads
    from labctl.station.port_claims import port_claimed
    from labctl_drivers import Balance, DeviceError

    if (count or out) and not follow:
        raise InputError("--count and --out go with --follow.")
    try:
        command = poll and poll.encode("latin-1").decode("unicode_escape")
        balance = Balance(
            port, protocol, baud=baud, framing=framing, unit=unit, pattern=pattern, poll=command
        )
    except ValueError as error:
        raise InputError(f"The balance's settings will not do: {error}.") from None
    with port_claimed(port), closing(balance):
        try:
            if follow:
                with suppress(KeyboardInterrupt):
                    _log(follow_loads(balance, settle, timeout, _tell), count, out, as_json)
            else:
                reading = balance.weigh(settle, timeout)
                print(json.dumps(_record(reading)) if as_json else f"{reading.grams:f} g")
        except DeviceError as error:
            raise DeviceTrouble(f"Balance ({port}): {error}") from None


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _record(reading: "Reading") -> dict[str, Any]:
    assert reading.grams is not None
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    return {"grams": float(reading.grams), "time": now, "frame": reading.raw.decode("latin-1")}


def _log(loads: Iterator["Reading"], count: int | None, out: Path | None, as_json: bool) -> None:
    as_json = as_json or (out is not None and out.suffix.lower() in (".jsonl", ".json", ".ndjson"))
    earlier = _begin(out, as_json) if out else 0
    if not as_json:
        print(_CSV_HEADING, flush=True)
    for number, reading in enumerate(loads, earlier + 1):
        record = {"number": number, **_record(reading)}
        line = json.dumps(record) if as_json else f"{number},{record['time']},{reading.grams:f}"
        try:
            if out:
                _append(out, line)
        finally:
            print(line, flush=True)
        if number - earlier == count:
            return


def _begin(out: Path, as_json: bool) -> int:
    """Make the file ready to be added to, and say how many loads it holds."""
    try:
        text = out.read_text("utf-8-sig", errors="replace") if out.exists() else ""
    except OSError as error:
        raise InputError(f"{out} cannot be read: {error.strerror}.") from None
    if text and not text.startswith('{"number"' if as_json else _CSV_HEADING):
        raise InputError(f"{out} is not a log of this kind, and has been left alone. Name another file.")
    if not text:
        _append(out, None if as_json else _CSV_HEADING)
    elif not text.endswith("\n"):  # the power went in mid-line
        _append(out, "")
    return max(len(text.splitlines()) - (not as_json), 0)


def _append(out: Path, line: str | None) -> None:
    try:
        with out.open("a", encoding="utf-8") as file:
            file.write("" if line is None else f"{line}\n")
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise InputError(f"{out} cannot be written: {error.strerror}.") from None
