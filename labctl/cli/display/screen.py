"""Draws a station's snapshot: one instruction, with the live weight or the bar of blows."""

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.text import Text

from labctl.cli.display.record_tables import heading, provisional
from labctl.procedure.operator.steps import Step
from labctl.procedure.results.view import Apparatus, LayerView, TestView
from labctl.station.control.snapshot import Snapshot
from labctl.station.pans.capture import ADVICE

_WEIGHED = {
    "weigh_mould": "empty mould",
    "weigh_specimen": "full mould",
    "weigh_tin": "empty tin",
    "weigh_wet_tin": "wet tin",
    "weigh_dry_tin": "dry tin",
}


def where(test: TestView, step: Step) -> str:
    parts = [f"Trial {step.trial}"] if step.trial else []
    if step.layer:
        parts.append(f"layer {step.layer} of {test.apparatus.layers}")
    return ", ".join(parts)


def last_weight(test: TestView) -> str | None:
    last = test.last_weight
    return f"{_WEIGHED[last.step]} {last.tin or ''}".rstrip() + f": {last.text}" if last else None


def troubles(snapshot: Snapshot) -> list[str]:
    devices = dict.fromkeys(device.trouble for device in snapshot.devices.values())
    return [text for text in (snapshot.alarm, snapshot.notice, snapshot.warning, *devices) if text]


def screen(snapshot: Snapshot) -> RenderableType:
    test, step = snapshot.test, snapshot.step
    if test is None or step is None:
        return Text("\n".join(troubles(snapshot)), "bold red")
    urgent = step.name in ("check", "recover")
    lines = [Text(where(test, step), "cyan"), Text(step.text, "bold yellow" if urgent else "bold"), Text()]
    if step.pan and step.taken:
        lines.append(Text(ADVICE[step.pan.state]))
    elif pan := step.pan:
        weight = (f"{pan.text or '- - -':>12}", "bold green" if pan.steady else "bold")
        lines.append(Text.assemble(weight, "   ", ADVICE[pan.state]))
    elif step.name in ("compact", "recover") and test.trials[-1].layers[-1].counted:
        lines += _blows(test.trials[-1].layers[-1], test.apparatus)
    if last := last_weight(test):
        name, colour = ("In doubt", "yellow") if step.name == "check" else ("Last weight", "green")
        lines.append(Text(f"{name}, {last}", colour))
    lines += provisional(test)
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
