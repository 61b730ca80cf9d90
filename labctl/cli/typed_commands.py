"""What the operator types in the terminal, turned into commands to the station."""

import re

from labctl.errors import InputError
from labctl.procedure.operator.steps import Step
from labctl.station.control.snapshot import Snapshot
from labctl.station.station import Station

COMMANDS = "again, zero, type GRAMS WHY, pause, discard [trial N] WHY, abandon WHY"
_WORDS = ("again", "zero", "type", "stop", "pause", "discard", "abandon")


def is_command(line: str) -> bool:
    return line.strip().lower().partition(" ")[0] in _WORDS


def hint(step: Step) -> str:
    if step.taken == "by_eye":
        return "Grams (for another tin: tin NUMBER)" if step.may_answer else "Grams"
    if step.automatic:
        by_step = {"weigh_dry_tin": "Another tin? Type its number", "compact": "Stopped short? Type done"}
        return by_step.get(step.name, "") if step.may_answer else ""
    if step.choices:
        return f"{'Grams, or ' * step.takes_grams}{' / '.join(step.choices)} [{step.default}]"
    if step.default is True:
        return "Press Enter"
    return f"{'Grams added' if step.name == 'add_water' else 'Tin'} [{step.default}]"


def obey(station: Station, shown: Snapshot, line: str) -> None:
    """`shown` is what was on the screen, so that a line cannot answer a step which nobody has seen."""
    test, step, line = shown.test, shown.step, line.strip()
    word, _, rest = line.partition(" ")
    match word.lower():
        case "stop":
            station.stop()
        case _ if test is None or step is None:
            return
        case "again":
            station.weigh_again(step.id, rest.strip() or None)
        case "zero":
            station.zero(rest.strip().lower() or step.balance or "")
        case "type":
            grams, _, reason = rest.strip().partition(" ")
            station.type_weight(step.id, grams, reason)
        case "pause":
            station.pause(test.id)
        case "discard":
            station.discard(test.id, *_to_discard(rest.strip(), test.trial_in_hand))
        case "abandon":
            station.abandon(test.id, rest)
        case "tin" if step.name == "weigh_dry_tin" and step.taken == "by_eye":
            station.answer(step.id, rest)
        case _ if step.taken == "by_eye" or (step.takes_grams and line[:1].isdigit()):
            if line:
                station.type_weight(step.id, line.removesuffix("g"))
        case _ if line or not step.automatic:
            station.answer(step.id, _value(step, line))


def _to_discard(text: str, in_hand: int | None) -> tuple[str, int | None]:
    """The reason, and the trial. A reason may begin with a number, so that alone names no earlier trial."""
    named = re.fullmatch(r"(trial\s*|#)?([0-9]{1,4})(?![0-9]|[.,][0-9])[\s:,.-]*(.*)", text, re.IGNORECASE)
    if named is None:
        return text, in_hand
    if named[1] or int(named[2]) == in_hand:
        return named[3], int(named[2])
    ways = f"`discard trial {named[2]} {named[3]}`"
    if in_hand:
        ways += f", or `discard trial {in_hand}: {text}`"
    raise InputError(f"Nothing was discarded. Say which trial you mean: {ways}.")


def _value(step: Step, line: str) -> object:
    if not line:
        return step.default
    word = line.lower().replace(" ", "_")
    if step.choices:
        spelt = {choice.lower().replace(" ", "_"): choice for choice in step.choices}
        meant = [spelt[name] for name in spelt if name.startswith(word) or name.endswith(f"_{word}")]
        return spelt[word] if word in spelt else meant[0] if len(meant) == 1 else line
    if step.name in ("fill_layer", "compact", "oven"):
        if word not in ("y", "yes", "ok", "done", "true"):
            raise InputError(f"{'Wait' if step.automatic else 'Press Enter'}, or type one of: {COMMANDS}.")
        return True
    return line.removesuffix("g").strip() if step.name == "add_water" else line
