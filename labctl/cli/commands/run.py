"""labctl run, resume and abandon."""

import sys
from collections.abc import Callable, Collection
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from labctl.cli import options
from labctl.cli.commands import backup, signing
from labctl.errors import ConflictError, DeviceTrouble, InputError, RecordsError

if TYPE_CHECKING:
    from labctl.procedure.results.view import TestView
    from labctl.station.settings.station_file import Settings
    from labctl.station.station import Station

_HEAD = "The head of the form"
Number = float | None
Heading = Annotated[str | None, typer.Option(rich_help_panel=_HEAD)]
BalanceDown = Annotated[
    bool, typer.Option("--balance-down", help="Go on without a balance, typing its weights.")
]


def run(
    sample: Annotated[str | None, typer.Option(help="The sample's name or number.")] = None,
    operator: Annotated[str | None, typer.Option(help="Who does the test.")] = None,
    method: Annotated[str | None, typer.Option(help="An id such as is2720-8, or a method file.")] = None,
    gs: Annotated[Number, typer.Option(help="Specific gravity of the solids.")] = None,
    tins: Annotated[int, typer.Option(min=1, max=2, help="Moisture tins for each trial.")] = 2,
    separate: Annotated[bool, typer.Option("--separate", help="Take fresh soil for each trial.")] = False,
    mix_ahead: Annotated[
        int | None, typer.Option(min=1, max=12, help="Mix this many separate portions before ramming any.")
    ] = None,
    soil_g: Annotated[Number, typer.Option(help="Air-dry mass of a portion of soil.")] = None,
    air_dry_water: Annotated[Number, typer.Option(help="The soil's own water content, %.")] = None,
    plastic_limit: Annotated[Number, typer.Option(help="Of a cohesive soil, %.")] = None,
    first_water: Annotated[Number, typer.Option(help="Water content of the first trial, %.")] = None,
    water_step: Annotated[Number, typer.Option(help="Water content between trials, %.")] = None,
    retained: Annotated[Number, typer.Option(help="Stone left on the sieve, %.")] = None,
    largest_mm: Annotated[Number, typer.Option(help="The size of the soil's largest stones.")] = None,
    mould: Annotated[str | None, typer.Option(help="The id of a mould in the station file.")] = None,
    curing: Annotated[Number, typer.Option(help="Hours that each mix must stand sealed.")] = None,
    constant_mass: Annotated[
        bool, typer.Option("--constant-mass", help="Dry and weigh every tin a second time.")
    ] = False,
    project: Heading = None,
    contract: Heading = None,
    chainage: Heading = None,
    customer: Heading = None,
    description: Annotated[str | None, typer.Option(help="Of the soil.", rich_help_panel=_HEAD)] = None,
    received: Annotated[
        str | None, typer.Option(metavar="YYYY-MM-DD", help="When the sample came.", rich_help_panel=_HEAD)
    ] = None,
    balance_down: BalanceDown = False,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Guide a new test in the terminal."""
    from pydantic import ValidationError

    from labctl.methods import laboratory_method, load_method
    from labctl.procedure.state_machine.plan import Plan
    from labctl.yaml_files import explain

    settings = options.find_station(station, data)
    given: dict[str, Any] = {
        "gs": gs,
        "tins_per_trial": tins,
        "samples": "separate" if separate or mix_ahead else "single",
        "mix_ahead": mix_ahead,
        "largest_mm": largest_mm,
        "soil_g": soil_g,
        "air_dry_water_pct": air_dry_water,
        "plastic_limit_pct": plastic_limit,
        "first_water_pct": first_water,
        "water_step_pct": water_step,
        "retained_pct": retained,
        "mould": mould,
        "curing_h": curing,
        "constant_mass": constant_mass,
        "project": project,
        "contract": contract,
        "chainage": chainage,
        "customer": customer,
        "description": description,
        "received": received,
    }
    chosen = load_method(method) if method else None
    usual = settings.method

    def start(bench: "Station") -> "TestView":
        given["sample"] = sample or _ask("Sample", "--sample")
        given["operator"] = operator or _ask("Your name", "--operator")
        name = usual
        if chosen is None and (usual is None or (sample is None and sys.stdin.isatty())):
            name = _ask("Method (is2720-7 is light, is2720-8 heavy)", "--method", usual or "is2720-8")
        rules = chosen or (
            laboratory_method(usual, bench.store.folder)
            if usual and name == usual
            else load_method(str(name))
        )
        if sample is None and air_dry_water is None:
            given["air_dry_water_pct"] = typer.prompt("The soil's own water content, %", 0.0)
        if sample is None and plastic_limit is None:
            given["plastic_limit_pct"] = typer.prompt("Plastic limit, % (0 for sand or gravel)", 0.0) or None
        try:
            plan = Plan.model_validate({key: value for key, value in given.items() if value is not None})
        except ValidationError as error:
            raise InputError(explain(error)) from None
        return bench.start(plan, rules)

    _guide(settings, station, data, ("rammer",) if balance_down else ("mould", "tins", "rammer"), start)


def resume(
    test: Annotated[
        str | None, typer.Argument(metavar="TEST", help="Its id, the end of its id, or its sample.")
    ] = None,
    reopen: Annotated[bool, typer.Option("--reopen", help="Add trials to a complete test.")] = False,
    add_trial: Annotated[
        bool, typer.Option("--add-trial", help="Take Finish back: do another trial, though tins are wet.")
    ] = False,
    oven: Annotated[
        bool, typer.Option("--oven", help="In place of TEST: weigh dry tins of any tests, in any order.")
    ] = False,
    balance_down: BalanceDown = False,
    station: options.StationFile = None,
    data: options.Data = None,
) -> None:
    """Take up a paused test, or one whose tins have dried."""
    if oven and (test or reopen or add_trial):
        raise InputError("--oven finds each tin's test. Leave out TEST, --reopen and --add-trial.")
    if oven:
        _guide(options.find_station(station, data), station, data, () if balance_down else ("tins",), None)
        return
    if test is None:
        raise InputError("Give TEST, as `labctl list` shows it; or --oven, to weigh any test's dry tins.")
    with options.open_store(data) as store:
        state = store.load(store.find(test))
    if state.stage == "complete" and not reopen:
        raise ConflictError(
            f"Test {state.id} is {state.status}. Add --reopen for more trials, or to weigh a tin again."
        )
    needed = {"mould", "tins", "rammer"} if state.stage == "compacting" or add_trial else {"tins"}
    needed -= {"mould", "tins"} if balance_down else set()
    settings = options.find_station(station, data)
    _guide(
        settings,
        station,
        data,
        needed,
        lambda bench: bench.resume(state.id, reopen=reopen, add_trial=add_trial),
    )


def abandon(
    test: options.TestName,
    reason: Annotated[str, typer.Option(help="Why. It goes on the record.")],
    yes: Annotated[bool, typer.Option("--yes", help="At a terminal, do not ask first.")] = False,
    data: options.Data = None,
) -> None:
    """Give up a test that is not running, and free its tins. Its record is kept.

    If it was approved and reopened, only what was done since is given up.
    """
    from labctl.procedure.operator import actions, losses

    if _is_terminal() and not yes:
        with options.open_store(data) as store:
            seen = store.load_unattended(store.find(test))
        actions.abandon(seen, reason)  # a refusal needs no question
        if not typer.confirm(f"{losses.of_test(seen)} Abandon it?"):
            raise ConflictError(f"Test {seen.id} was left as it is.")
        test = seen.id
    signing.record(test, data, lambda state: actions.abandon(state, reason))


def _is_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _ask(question: str, option: str, default: str | None = None) -> str:
    if not sys.stdin.isatty():
        raise InputError(f"Give {option}: there is no terminal to ask in.")
    return str(typer.prompt(question, default))


def _guide(
    settings: "Settings",
    station_file: Path | None,
    data: str | None,
    needed: Collection[str],
    begin: Callable[["Station"], "TestView"] | None,
) -> None:
    """With no test to begin, it is the oven's tins that are weighed."""
    from labctl.cli.display import record_tables, screen, tables
    from labctl.cli.guide import guide
    from labctl.cli.guide.conversation import Conversation
    from labctl.station.station import Station

    status = 0
    with options.open_store(data) as store:
        with Station(settings, store) as bench:
            bench.require(needed)
            for text in (*settings.overdue(date.today()), *screen.checks_due(bench.snapshot)):
                tables.err.print(f"Warning: {text}", style="bold yellow")
            talk = Conversation(bench, with_person=_is_terminal(), at_oven=begin is None)
            if begin:
                begin(bench)
            elif not talk.oven(bench.snapshot):
                tables.out.print(record_tables.oven([]))
            try:
                guide(talk)
            except KeyboardInterrupt:
                status = 130
        backup.on_ending(store, settings, options.station_file(station_file, data))
        last, alarm = bench.snapshot.test, bench.snapshot.alarm
        others = dict.fromkeys(each for each in talk.visited if not (alarm or (last and each == last.id)))
        tests = [*map(store.view, others), *filter(None, [last])]
    more = f" --station {options.quoted(station_file)}" if station_file else ""
    for test in tests:
        tables.out.print(record_tables.whole_test(test))
        if test.status in ("paused", "drying"):
            command = f"labctl resume {test.id}{more}{options.data_option(data)}"
            tables.out.print(f"{_when(test)}: {command}", soft_wrap=True)
        if test.status == "drying" and talk.with_person:
            tables.out.print("For another trial before then, add --add-trial.")
    if alarm:
        raise (DeviceTrouble if bench.snapshot.stop_unconfirmed else RecordsError)(alarm)
    if any(test.result and test.result.mdd_g_cm3 is None for test in tests):
        status = 1
    raise typer.Exit(status)


def _when(test: "TestView") -> str:
    from labctl.cli.display.record_tables import moment

    if test.status == "drying":
        return "When the tins are dry"
    cured = [each.cured for each in test.portions if each.trial is None]
    first = min(cured, key=datetime.fromisoformat, default=None)
    if first and datetime.fromisoformat(first) > datetime.now(UTC):
        return f"When the soil has cured, from {moment(first)}"
    return "Nothing is lost. To go on"
