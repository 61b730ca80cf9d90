"""Draws a station's snapshot: one instruction, with the live weight or the bar of blows."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.text import Text

from labctl.cli.display.record_tables import heading, oven, provisional
from labctl.cli.display.tables import grams
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.trial_view import LayerView
from labctl.procedure.results.view import Apparatus, TestView
from labctl.procedure.weighing.pan_view import PanView
from labctl.records.side_tables.tins import DryingTin
from labctl.station.control.snapshot import Snapshot
from labctl.station.pans.capture import ADVICE

_WEIGHED = {
    "add_water": "water",
    "weigh_mould": "empty mould",
    "weigh_specimen": "full mould",
    "weigh_tin": "empty tin",
    "weigh_wet_tin": "wet tin",
    "weigh_dry_tin": "dry tin",
}
WHICH_TIN = "Take a tin out of the oven, let it cool, and give its number."


def in_front(snapshot: Snapshot) -> TestView | None:
    """The test whose step is to be shown: one that has borrowed the tin balance comes first."""
    return next((test for test in (snapshot.errand, snapshot.test) if test and test.step), None)


def advice(pan: PanView) -> str:
    """A load that was just weighed only waits to be lifted, and zeroing under it would spoil the next."""
    return "Take everything off the pan first." if pan.state == "clear" and pan.holding else ADVICE[pan.state]


def where(test: TestView, step: Step) -> str:
    if step.name in ("oven", "weigh_dry_tin", "clear_pan"):
        return _dry_tins(test)
    if not step.trial:
        return ""
    least = test.least_trials + sum(bool(trial.discarded) for trial in test.trials)
    parts = [f"Trial {step.trial}" + f" of at least {least}" * (step.trial <= least)]
    if step.trial <= len(test.trials):
        trial = test.trials[step.trial - 1]
        parts += [f"portion {trial.portion}"] * bool(trial.portion)
        parts.append(f"{grams(trial.water_added_g)} g of water")
    if step.layer:
        parts.append(f"layer {step.layer} of {test.apparatus.layers}")
    return ", ".join(parts)


def _dry_tins(test: TestView) -> str:
    every = (tin for trial in test.trials if not trial.discarded for tin in trial.tins)
    tins = [tin for tin in every if tin.tin_wet_g and not tin.left_out]
    return f"Dry tins: {sum(tin.tin_dry_g is not None for tin in tins)} of {len(tins)} weighed"


def _so_far(test: TestView) -> list[Text]:
    soil = [
        f"{trial.mould_soil_g - trial.mould_g:.0f}"
        for trial in test.trials
        if trial.mould_soil_g and trial.mould_g and not trial.discarded
    ]
    waiting = [f"{each.label} {grams(each.water_g)}" for each in test.portions if each.trial is None]
    lines = {
        "Soil in the mould so far, g: {}": soil,
        "Water in the waiting portions, g: {}": waiting,
        "Not in the oven yet: {}. Type oven when they go in.": test.tins_on_bench,
    }
    return [Text(line.format(", ".join(items)), "cyan") for line, items in lines.items() if items]


def _news(snapshot: Snapshot) -> list[Text]:
    """Of the other test, whose tin is being weighed or just was."""
    other, test = snapshot.errand, snapshot.test
    if other and not other.step:
        return [Text(f"Sample {other.sample} is {other.status}. {_dry_tins(other)}.", "green")]
    if other and test and test.step:
        return [Text(f"Sample {test.sample} waits. Type back to return to it.", "cyan")]
    return []


def last_weight(test: TestView) -> str | None:
    last = test.last_weight
    return f"{_WEIGHED[last.step]} {last.tin or ''}".rstrip() + f": {last.text}" if last else None


def troubles(snapshot: Snapshot) -> list[str]:
    devices = dict.fromkeys(device.trouble for device in snapshot.devices.values())
    return [text for text in (snapshot.alarm, snapshot.notice, snapshot.warning, *devices) if text]


def checks_due(snapshot: Snapshot) -> list[str]:
    return [f"{due} Run `labctl check {due.key.rpartition('.')[2]}`." for due in snapshot.checks_due]


def at_the_oven(snapshot: Snapshot, tins: Sequence[DryingTin]) -> RenderableType:
    """Between two tests' tins."""
    lines = [Text(WHICH_TIN, "bold"), Text(), oven(tins), *_news(snapshot)]
    if test := snapshot.test:
        lines.append(Text(f"Sample {test.sample} is {test.status}. {_dry_tins(test)}.", "green"))
    lines += [Text(trouble, "bold red") for trouble in troubles(snapshot)]
    return Panel(Group(*lines), title="The oven", title_align="left", width=80, padding=(0, 2))


def screen(snapshot: Snapshot, *, joined: bool = False) -> RenderableType:
    """`joined` shows a step's `then` in its place."""
    test = in_front(snapshot)
    if test is None or test.step is None:
        return Text("\n".join(troubles(snapshot)), "bold red")
    step = test.step.then if joined and test.step.then else test.step
    urgent = step.name in ("check", "recover")
    lines = [Text(where(test, step), "cyan"), Text(step.text, "bold yellow" if urgent else "bold"), Text()]
    if step.pan and step.taken:
        lines.append(Text(advice(step.pan)))
    elif pan := step.pan:
        weight = (f"{pan.text or '- - -':>12}", "bold green" if pan.steady else "bold")
        lines.append(Text.assemble(weight, "   ", advice(pan)))
    elif test.step.name in ("compact", "recover") and test.trials[-1].layers[-1].counted:
        lines += _blows(test.trials[-1].layers[-1], test.apparatus)
    if last := last_weight(test):
        name, colour = ("In doubt", "yellow") if step.name == "check" else ("Last weight", "green")
        lines.append(Text(f"{name}, {last}", colour))
    lines += _news(snapshot)
    if test is snapshot.test:
        lines += [*_so_far(test), *provisional(test)]
    lines += [Text(str(due), "yellow") for due in snapshot.checks_due]
    lines += [Text(trouble, "bold red") for trouble in troubles(snapshot)]
    return Panel(Group(*lines), title=heading(test), title_align="left", width=80, padding=(0, 2))


def _blows(layer: LayerView, apparatus: Apparatus) -> list[Text]:
    nominal_mm, tolerance_mm = apparatus.drop_mm, apparatus.drop_tolerance_mm
    width = 2 if apparatus.blows <= 28 else 1
    bar = Text()
    for drop_mm in layer.drops_mm:
        bad = drop_mm is not None and round(abs(drop_mm - nominal_mm), 6) > tolerance_mm
        bar.append(("!" if bad else "█") * width, "bold red" if bad else "green")
    bar.append("░" * width * (apparatus.blows - layer.blows), "dim")
    bar.append(f"  {layer.blows} of {apparatus.blows}", "bold")
    if not layer.drops_mm or layer.drops_mm[-1] is None:
        return [bar]
    drop = Text(f"Last drop {layer.drops_mm[-1]:.1f} mm ({nominal_mm:g} ± {tolerance_mm:g})")
    if layer.bad_drops:
        drop.append(f"  {layer.bad_drops} out of tolerance", "bold red")
    return [bar, drop]
