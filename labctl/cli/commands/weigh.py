"""labctl weigh."""

import json
import sys
from collections.abc import Iterator
from contextlib import closing, nullcontext, suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from labctl.cli import options
from labctl.cli.load_log import CSV_HEADING, LoadLog
from labctl.errors import DeviceTrouble, InputError

if TYPE_CHECKING:
    from labctl_drivers import Reading

_WAIT_S, _WAIT_FOR_PRINT_S = 10, 60


def weigh(
    port: Annotated[str, typer.Option(help="A device, COM3, socket://host:port or usb:SERIAL.")],
    protocol: Annotated[str, typer.Option(help="`labctl doctor --port` finds it.")],
    baud: Annotated[int | None, typer.Option(min=110, max=1_000_000)] = None,
    framing: Annotated[str | None, typer.Option(help="Such as 8N1 or 7E1.")] = None,
    timeout: Annotated[
        float | None,
        typer.Option(min=0.01, max=86_400, help="Seconds to wait for a weight: 10, or 60 with --on-print."),
    ] = None,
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
    frame: Annotated[str | None, typer.Option(help="For the custom protocol, as `doctor` learnt it.")] = None,
    on_print: Annotated[
        bool, typer.Option("--on-print", help="It sends one frame, on PRINT or when it steadies.")
    ] = False,
) -> None:
    """Take one steady weight, or log load after load."""
    from labctl.station.pans.loads import follow_loads, follow_prints
    from labctl.station.port_claims import port_claimed
    from labctl_drivers import Balance, DeviceError

    if (count or out) and not follow:
        raise InputError("--count and --out go with --follow.")
    try:
        command = poll and poll.encode("latin-1").decode("unicode_escape")
        balance = Balance(
            port,
            protocol,
            baud=baud,
            framing=framing,
            unit=unit,
            pattern=pattern,
            poll=command,
            frame=frame,
            on_print=on_print,
        )
    except ValueError as error:
        raise InputError(f"The balance's settings will not do: {error}.") from None
    timeout = timeout or (_WAIT_FOR_PRINT_S if on_print else _WAIT_S)
    with port_claimed(port), closing(balance):
        try:
            if follow:
                loads = (
                    follow_prints(balance, _tell)
                    if on_print
                    else follow_loads(balance, settle, timeout, _tell)
                )
                with suppress(KeyboardInterrupt):
                    _log(loads, count, out, as_json, on_print)
            else:
                if on_print:
                    balance.open()
                    _tell("Press PRINT on the balance.")
                reading = balance.weigh(settle, timeout)
                print(json.dumps(_record(reading, on_print)) if as_json else f"{reading.grams:f} g")
        except DeviceError as error:
            raise DeviceTrouble(f"Balance ({port}): {error}") from None


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _record(reading: "Reading", on_print: bool) -> dict[str, Any]:
    assert reading.grams is not None
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    how = {"taken": "on_print"} if on_print else {}
    return {"grams": float(reading.grams), "time": now, "frame": reading.raw.decode("latin-1"), **how}


def _log(
    loads: Iterator["Reading"], count: int | None, out: Path | None, as_json: bool, on_print: bool
) -> None:
    as_json = as_json or (out is not None and out.suffix.lower() in (".jsonl", ".json", ".ndjson"))
    with LoadLog(out, as_json, _tell) if out else nullcontext() as log:
        earlier = log.earlier if log else 0
        if not as_json:
            print(CSV_HEADING, flush=True)
        for number, reading in enumerate(loads, earlier + 1):
            record = {"number": number, **_record(reading, on_print)}
            line = json.dumps(record) if as_json else f"{number},{record['time']},{reading.grams:f}"
            try:
                if log:
                    log.add(line)
            finally:
                print(line, flush=True)
            if number - earlier == count:
                return
