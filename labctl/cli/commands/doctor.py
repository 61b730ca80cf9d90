"""labctl doctor."""

from collections.abc import Iterable
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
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
) -> None:
    """Check every device of a station, or find a balance's settings."""
    if port:
        _find(port, save, as_json)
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


def _find(port: str, save: Path | None, as_json: bool) -> None:
    import yaml

    from labctl.station.doctor.unknown_balance import find_balance

    entry, traffic = find_balance(port, lambda text: typer.echo(text, err=True))
    if save:
        _save(traffic, save, "balance")
    if entry is None:
        heard = "\n".join(_bytes(traffic.lines))
        raise DeviceTrouble(
            f"No known balance answers on {port}. Check that it is on, that its output is switched on in its "
            "menu, and its cable (many need a crossed one). If it sends weights, use protocol: custom."
            f"\n{heard}"
        )
    if as_json:
        options.print_json(entry)
        return
    print("\n".join(f"# {line}" for line in _bytes(traffic.lines)))
    print("# For the station file, as `mould` or `tins`. Take capacity_g from the balance's plate.")
    role = "tins" if entry["resolution_g"] < 0.5 else "mould"
    print(yaml.safe_dump({"balances": {role: entry}}, sort_keys=False))
