"""labctl demo."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from labctl.cli import options
from labctl.errors import InputError

if TYPE_CHECKING:
    from labctl.procedure.results.view import TestView
    from labctl.records.store import Store
    from labctl.simulation.rig import Rig
    from labctl.station.control.snapshot import Snapshot

_STATION = "demo"
_SPEED_TO_WATCH = 120


def demo(
    method: Annotated[str, typer.Option(help="An id such as is2720-7, or a method file.")] = "is2720-8",
    soil: options.Soil = "lean-clay",
    sheet: Annotated[Path | None, typer.Option(metavar="FILE", help="Replay this sheet's masses.")] = None,
    seed: options.Seed = 1,
    out: Annotated[Path, typer.Option(metavar="DIR", help="For its records and report.")] = Path(
        "labctl-demo"
    ),
    speed: Annotated[float | None, typer.Option(min=1, help="1 is real time; inf is full speed.")] = None,
    as_json: options.AsJson = False,
) -> None:
    """Run a whole test with simulated devices and operator."""
    from labctl.cli.display import record_tables, tables
    from labctl.methods import load_method
    from labctl.records.store import Store
    from labctl.reports.files import write_whole
    from labctl.reports.formats import render
    from labctl.reports.making import stored_report
    from labctl.reports.report import Style
    from labctl.simulation.replay import load_replay
    from labctl.simulation.rig import find_soil, open_rig, plan_for

    rules, ground = load_method(method), find_soil(soil)
    plan = plan_for(ground)
    setup: dict[str, Any] = {}
    if sheet:
        replay = load_replay(sheet, rules)
        plan = plan_for(ground, **replay.plan)
        setup = {
            "sheet": replay.sheet,
            "moulds": [{"volume_cm3": replay.volume_cm3}],
            "bench_options": {"tin_resolution_g": replay.tin_resolution_g},
        }
    speed = speed or (_SPEED_TO_WATCH if tables.err.is_terminal and not as_json else math.inf)
    with Store(out) as store, open_rig(store, ground, seed=seed, speed=speed, name=_STATION, **setup) as rig:
        _abandon_unfinished(store)
        rig.station.start(plan, rules)
        test = _watch(rig, sheet)
        report = stored_report(store, test.id)
    picture, form = out / f"{test.id}.png", out / f"{test.id}.pdf"
    for path in (picture, form):
        write_whole(path, render([report], path.suffix[1:], Style()))
    if as_json:
        options.print_json(test.to_dict())
    else:
        tables.out.print(record_tables.whole_test(test))
        struck = f"The simulated rammer struck {rig.bench.rammer.blows_struck} blows."
        mdd, omc = ground.peak(rules.energy_kj_m3)
        tables.out.print(struck if sheet else f"{struck} The soil's true peak: {mdd:.3f} at {omc:.1f} %.")
    tables.err.print(
        f"Report: {form}\nCurve: {picture}\nRecords: labctl list --data {options.quoted(out)}", soft_wrap=True
    )
    raise typer.Exit(1 if report.result.mdd_g_cm3 is None else 0)


def _abandon_unfinished(store: "Store") -> None:
    """A demo that was cut short still holds its tins."""
    from labctl.procedure.operator import actions
    from labctl.records.clock import Clock

    for row in store.summaries(statuses=("paused", "drying")):
        if row.simulated and row.station == _STATION:
            state = store.load(row.id)
            store.append(state, actions.abandon(state, "The demo was cut short."), Clock().now())


def _watch(rig: "Rig", sheet: Path | None) -> "TestView":
    from rich.live import Live

    from labctl.cli.display import screen
    from labctl.cli.display.tables import err

    told: set[str] = set()

    def watch(snapshot: "Snapshot") -> None:
        test = snapshot.test
        assert test is not None
        if sheet and snapshot.notice and test.step and test.step.balance:
            raise InputError(f"{sheet}, trial {test.step.trial}: {snapshot.notice}")
        lines = [
            f"Trial {t.number}: {sum(layer.blows for layer in t.layers)} blows, "
            f"{t.mould_soil_g - t.mould_g:g} g of soil"
            for t in test.trials
            if t.mould_soil_g and t.mould_g is not None
        ]
        for line in [*lines, *(["A night passes in the oven."] if test.status == "drying" else [])]:
            if line not in told:
                told.add(line)
                err.print(line)

    if not err.is_terminal:
        return rig.finish(watch)
    with Live(
        get_renderable=lambda: screen.screen(rig.station.snapshot),
        console=err,
        transient=True,
        refresh_per_second=15,
    ):
        return rig.finish(watch)
