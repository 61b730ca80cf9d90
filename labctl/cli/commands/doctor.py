"""labctl doctor."""

import sys
from collections.abc import Iterable
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options, teaching
from labctl.errors import DeviceTrouble, InputError

if TYPE_CHECKING:
    from labctl.station.doctor.checkup import Checkup
    from labctl_drivers import Traffic

_EXCHANGES_SHOWN = 4
_BYTES_SHOWN = 90


def doctor(
    port: Annotated[str | None, typer.Option(help="Find what balance is on this port.")] = None,
    ports: Annotated[bool, typer.Option("--ports", help="List this machine's serial ports.")] = False,
    save: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Save each balance's traffic here.")
    ] = None,
    station: options.StationFile = None,
    data: options.Data = None,
    as_json: options.AsJson = False,
    shows: Annotated[
        str | None, typer.Option(help='With --port: what its display shows under a load, as in "4.17 kg".')
    ] = None,
) -> None:
    """Check every device of a station, or find a balance's settings."""
    if shows is not None and not port:
        raise InputError("--shows needs --port, the port of the balance that shows it.")
    if port:
        _find(port, shows, save, as_json)
    elif ports or options.station_file(station, data) is None:
        _list_ports(as_json)
    else:
        from labctl.station.doctor.checkup import check_station

        settings = options.find_station(station, data)
        for text in settings.overdue(date.today()):
            typer.echo(f"Warning: {text}", err=True)
        _report(check_station(settings), save, as_json)


def _list_ports(as_json: bool) -> None:
    from labctl.cli.display import tables
    from labctl_drivers import list_ports

    found = [(p.device, p.description, p.usb_serial and f"usb:{p.usb_serial}") for p in list_ports()]
    if as_json:
        keys = ("port", "description", "lasting_name")
        options.print_json([dict(zip(keys, port, strict=True)) for port in found])
    elif found:
        tables.out.print(tables.table(["Port", "What it is", "A name that lasts"], found, left=range(3)))
        print("`labctl doctor --port PORT` finds a balance's settings; --station FILE checks a station.")
    else:
        print("This machine has no serial ports. Plug in the balance's USB adapter.")


def _report(checkups: "list[Checkup]", save: Path | None, as_json: bool) -> None:
    from labctl.cli.display.tables import out

    if as_json:
        options.print_json(list(map(_as_json, checkups)))
    for checkup in checkups:
        if not as_json:
            verdict, style = ("TROUBLE", "bold red") if checkup.problems else ("OK", "bold green")
            out.print(f"{verdict}  {checkup.label}", style=style, soft_wrap=True)
            heard = _bytes(checkup.traffic.lines if checkup.traffic else checkup.exchanges)
            out.print("\n".join(f"    {line}" for line in [*checkup.facts, *heard]), soft_wrap=True)
        if save and checkup.traffic:
            _save(checkup.traffic, save, checkup.role)
    if problems := [f"{checkup.label}: {text}" for checkup in checkups for text in checkup.problems]:
        raise DeviceTrouble("\n".join(problems))


def _as_json(c: "Checkup") -> dict[str, object]:
    return {"device": c.role, "port": c.port, "ok": not c.problems, "facts": c.facts, "problems": c.problems}


def _bytes(exchanges: Iterable[tuple[str, bytes]]) -> list[str]:
    """As Python writes bytes, so that nothing from the wire can act on the terminal."""
    lines = list(dict.fromkeys(exchanges))[-_EXCHANGES_SHOWN:]
    return [f"{direction:>8} {_written(data)}" for direction, data in lines]


def _written(data: bytes) -> str:
    if data.count(0) > 1:  # Modbus
        return data[: _BYTES_SHOWN // 4].hex(" ") + " ..." * (len(data) > _BYTES_SHOWN // 4)
    return repr(data[-_BYTES_SHOWN:])[1:]


def _save(traffic: "Traffic", folder: Path, name: str) -> None:
    path = folder / f"{name}-{datetime.now():%Y%m%d-%H%M%S}.jsonl"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(traffic.text(), "utf-8")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    typer.echo(f"Traffic saved: {path}", err=True)


def _find(port: str, shows: str | None, save: Path | None, as_json: bool) -> None:
    from labctl.station.doctor.lesson import Lesson
    from labctl_drivers.balances.learning.exhibit import Shown, Unlearnt

    try:
        if shows is not None:
            Shown.typed(shows)
    except Unlearnt as error:
        raise InputError(f"--shows: {error}") from None
    can_ask = bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())
    with Lesson(port, print_s=teaching.PRINT_S[can_ask]) as lesson:
        try:
            view = teaching.teach(lesson, shows, can_ask=can_ask)
        finally:
            if save:
                _save(lesson.traffic(), save, "balance")
    teaching.report(view, was_shown=shows is not None, as_json=as_json)
