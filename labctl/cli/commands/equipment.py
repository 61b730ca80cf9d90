"""labctl tins, check and mould: the jobs on a station's equipment, and what they have found."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
from labctl.cli.commands import backup
from labctl.errors import InputError, NotFoundError, RecordsError

if TYPE_CHECKING:
    from labctl.procedure.equipment.view import JobView
    from labctl.station.control.jobs.equipment import Equipment
    from labctl.station.jobs import Jobs

tins = typer.Typer(no_args_is_help=True, help="The register of tins and their tares.", rich_markup_mode=None)

_RUN = "Such as 1-20, or A1-A12,B7."
Operator = Annotated[str | None, typer.Option(help="Who does the job.")]
Resume = Annotated[bool, typer.Option("--resume", help="Go on with the job that was left unfinished.")]
Listing = Annotated[bool, typer.Option("--list", help="Only list what has been found so far.")]
BalanceDown = Annotated[bool, typer.Option("--balance-down", help="Go on without it, typing the weights.")]


@tins.command("weigh")
def weigh_tins(
    run: Annotated[str | None, typer.Argument(help=f"{_RUN} Without it, name each tin as it comes.")] = None,
    spot_check: Annotated[bool, typer.Option("--spot-check", help="Only tins that are registered.")] = False,
    resume: Resume = False,
    operator: Operator = None,
    balance_down: BalanceDown = False,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Weigh empty tins, so that tests need not."""

    def begin(jobs: "Jobs") -> "JobView":
        return (
            _resume(jobs, "tins")
            if resume
            else jobs.weigh_tins(run, spot_check=spot_check, operator=operator)
        )

    _guide(station, data, None if balance_down else "tins", begin, "labctl tins weigh")


@tins.command("list")
def list_tins(
    as_json: options.AsJson = False, station: options.StationFile = None, data: options.Data = None
) -> None:
    """List the registered tins."""
    from labctl.station.control.jobs.overview import overview

    with _reading(station, data) as equipment:
        found = overview(equipment).tins
    rows = [[t.tin, t.tare_g, t.on, "in doubt" if t.is_disputed else "old" * t.is_old] for t in found]
    _list(found, as_json, ["Tin", "Tare, g", "Weighed on", ""], rows, "No tin is registered.")


@tins.command("remove")
def remove_tins(
    run: Annotated[str, typer.Argument(help=f"A tin, or a run. {_RUN}")],
    reason: Annotated[str | None, typer.Option(help="Why. It goes on the record.")] = None,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Take tins out of the register, so that tests weigh them empty again."""
    from labctl.procedure.equipment.tins import tins_in
    from labctl.procedure.operator.texts import reason_text
    from labctl.records.clock import Clock

    with _reading(station, data) as equipment:
        names = (run.upper(),) if run.upper() in equipment.tares() else tins_in(run)
        equipment.register.remove(names, reason_text(reason) if reason else None, Clock().now())
    print(f"Taken out of the register: {', '.join(names)}.")


@tins.command("labels")
def print_labels(
    run: Annotated[str, typer.Argument(help=_RUN)],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE")] = Path("tin-labels.pdf"),
) -> None:
    """Write barcode labels as a PDF. Put them on before the tins are weighed."""
    from labctl.procedure.equipment.tins import tins_in
    from labctl.reports.files import write_whole
    from labctl.reports.labels import labels

    if output.suffix.lower() != ".pdf":
        raise InputError(f"{output}: the labels' file must end in .pdf.")
    write_whole(output, labels(tins_in(run)))
    print(f"Wrote {output}. Print it at its actual size.")


def check(
    balance: Annotated[str, typer.Argument(help="mould or tins.")],
    listing: Listing = False,
    chart: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Only draw them, as .png or .svg.")
    ] = None,
    as_json: options.AsJson = False,
    resume: Resume = False,
    operator: Operator = None,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Put the day's check weight on a balance. Exit status 1 unless it passes."""
    if balance not in ("mould", "tins"):
        raise InputError("Say which balance: mould or tins.")
    if listing or chart or as_json:
        return _show_checks(balance, chart, as_json, station, data)

    def begin(jobs: "Jobs") -> "JobView":
        return _resume(jobs, "check") if resume else jobs.check(balance, operator=operator)

    job = _guide(station, data, balance, begin, f"labctl check {balance}")
    raise typer.Exit(int(all(message.key != "job.done.passed" for message in job.outcome)))


def mould(
    name: Annotated[str | None, typer.Argument(metavar="MOULD", help="Its id in the station file.")] = None,
    nominal: Annotated[float | None, typer.Option(metavar="CM3", help="The size of one with no id.")] = None,
    listing: Listing = False,
    as_json: options.AsJson = False,
    resume: Resume = False,
    operator: Operator = None,
    balance_down: BalanceDown = False,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Measure a mould's volume by filling it with water. Later tests use it."""
    from labctl.station.control.jobs.overview import overview

    def begin(jobs: "Jobs") -> "JobView":
        return _resume(jobs, "mould") if resume else jobs.measure_mould(name, nominal, operator=operator)

    if listing or as_json:
        with _reading(station, data) as equipment:
            found = overview(equipment).moulds
        rows = [[m.id, f"{m.stated_cm3:g}", f"{m.volume_cm3:g}", m.measured_on] for m in found]
        headings = ["Mould", "Stated, cm³", "In use, cm³", "Measured on"]
        _list(found, as_json, headings, rows, "No mould is listed or measured.")
    else:
        _guide(station, data, None if balance_down else "mould", begin, "labctl mould")


def _show_checks(
    role: str, chart: Path | None, as_json: bool, station: Path | None, data: str | None
) -> None:
    from labctl.station.control.jobs.overview import balances

    with _reading(station, data) as equipment:
        found = next((each.checks for each in balances(equipment) if role in each.roles), [])
    none = "This balance has had no check weight yet."
    if chart is None:
        rows = [
            [
                f"{c.at:%Y-%m-%d %H:%M}",
                c.read_g,
                f"{c.weight_g} ± {c.limit_g}",
                "passed" if c.passed else "FAILED",
            ]
            for c in found
        ]
        return _list(found, as_json, ["When", "Read, g", "Check weight, g", ""], rows, none)
    from labctl.reports.charts.checks import check_chart
    from labctl.reports.charts.frame import picture_kind
    from labctl.reports.files import write_whole
    from labctl.station.settings.station_file import ROLE_NAMES

    if not found:
        raise NotFoundError(none)
    title, simulated = f"{ROLE_NAMES[role]} of {equipment.settings.name}", equipment.settings.simulated
    write_whole(chart, check_chart(found, picture_kind(chart), title=title, simulated=simulated))
    print(f"Wrote {chart}.")
    return None


def _list(
    found: object, as_json: bool, headings: list[str], rows: Sequence[Sequence[object]], none: str
) -> None:
    from pydantic_core import to_jsonable_python

    from labctl.cli.display import tables

    if as_json:
        options.print_json(to_jsonable_python(found))
    else:
        tables.out.print(tables.table(headings, rows, left=(0, 3)) if rows else none)


@contextmanager
def _reading(station: Path | None, data: str | None) -> Iterator["Equipment"]:
    """It opens no port, so it works beside a running console."""
    from labctl.cli.display import tables
    from labctl.station.control.jobs.equipment import Equipment

    settings = options.find_station(station, data)
    with options.open_store(data) as store:
        yield (equipment := Equipment(settings, store.database, date.today))
    for text in equipment.register.damage():
        tables.err.print(text, soft_wrap=True)


def _resume(jobs: "Jobs", task: str) -> "JobView":
    left = jobs.equipment.register.unfinished(jobs.equipment.settings.name)
    if job := next((job for job in reversed(left) if job.began.task.name == task), None):
        return jobs.resume(job.id)
    raise NotFoundError("No such job was left unfinished on this station.")


def _guide(
    station: Path | None,
    data: str | None,
    needed: str | None,
    begin: Callable[["Jobs"], "JobView"],
    command: str,
) -> "JobView":
    from labctl.cli.display import tables
    from labctl.cli.guide.job import guide
    from labctl.station.station import Station

    settings, is_interrupted = options.find_station(station, data), False
    with options.open_store(data) as store:
        with Station(settings, store) as bench:
            bench.require([needed] if needed else [])
            begin(bench.jobs)
            try:
                guide(bench)
            except KeyboardInterrupt:
                is_interrupted = True
        backup.on_ending(store, settings, options.station_file(station, data))
    job = bench.snapshot.job
    if job is None or bench.snapshot.alarm:
        raise RecordsError(bench.snapshot.alarm)
    for text in (*job.outcome, *filter(None, [bench.snapshot.notice])):
        tables.out.print(str(text), soft_wrap=True)
    if job.status == "paused":
        more = (f" --station {options.quoted(station)}" if station else "") + options.data_option(data)
        tables.out.print(f"Nothing is lost. To go on: {command} --resume{more}", soft_wrap=True)
    if is_interrupted:
        raise typer.Exit(130)
    return job
