"""What the operator types in the terminal, turned into commands to the station."""

from labctl.cli.tables import Json
from labctl.errors import InputError
from labctl.station.station import Station

COMMANDS = "again, zero, type GRAMS WHY, pause, discard [TRIAL] WHY, abandon WHY"
_WORDS = ("again", "zero", "type", "stop", "pause", "discard", "abandon")


def is_command(line: str) -> bool:
    return line.strip().lower().partition(" ")[0] in _WORDS


def hint(step: Json) -> str:
    if step["automatic"]:
        by_step = {"weigh_dry_tin": "Another tin? Type its number", "compact": "Stopped short? Type done"}
        return by_step.get(step["name"], "") if step["may_answer"] else ""
    if step["choices"]:
        return f"{' / '.join(step['choices'])} [{step['default']}]"
    if step["default"] is True:
        return "Press Enter"
    return f"{'Grams added' if step['name'] == 'add_water' else 'Tin'} [{step['default']}]"


def obey(station: Station, test: Json, line: str) -> None:
    """`test` is what was on the screen, so that a line cannot answer a step which nobody has seen."""
    step, line = test["step"], line.strip()
    word, _, rest = line.partition(" ")
    match word.lower():
        case "again":
            station.weigh_again(step["id"], rest.strip() or None)
        case "zero":
            station.zero(rest.strip().lower() or step["balance"] or "")
        case "type":
            grams, _, reason = rest.strip().partition(" ")
            station.type_weight(step["id"], grams, reason)
        case "stop":
            station.stop()
        case "pause":
            station.pause(test["id"])
        case "discard":
            number, _, reason = rest.strip().partition(" ")
            if number.isdecimal():
                station.discard(test["id"], reason, int(number))
            else:
                station.discard(test["id"], rest)
        case "abandon":
            station.abandon(test["id"], rest)
        case _ if line or not step["automatic"]:
            station.answer(step["id"], _value(step, line))


def _value(step: Json, line: str) -> object:
    if not line:
        return step["default"]
    word = line.lower().replace(" ", "_")
    if step["choices"]:
        meant = [
            choice for choice in step["choices"] if choice.startswith(word) or choice.endswith(f"_{word}")
        ]
        return meant[0] if len(meant) == 1 else line
    if step["name"] in ("fill_layer", "compact", "oven"):
        if word not in ("y", "yes", "ok", "done", "true"):
            raise InputError(f"{'Wait' if step['automatic'] else 'Press Enter'}, or type one of: {COMMANDS}.")
        return True
    return line.removesuffix("g").strip() if step["name"] == "add_water" else line
