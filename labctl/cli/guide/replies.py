"""What may be typed in reply to a step, and the answer that it means."""

from labctl.errors import InputError
from labctl.procedure.operator.steps import Step, Value
from labctl.procedure.results.view import TestView

_WATER = ("add_water", "mix_portion")


def split(line: str) -> tuple[str, str]:
    """Its first word, in small letters, and the rest."""
    word, _, rest = line.strip().partition(" ")
    return word.lower(), rest.strip()


def doubts_water(test: TestView) -> bool:
    return test.last_weight is not None and test.last_weight.step == "add_water"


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
    return f"{'Grams added' if step.name in _WATER else 'Tin'} [{step.default}]"


def full_hint(test: TestView, step: Step) -> str:
    """For a person, who is asked a step and its `then` as one, and is shown the ways back."""
    asked = step.then or step
    is_enough = step.name == "mix_portion" and any(each.trial is None for each in test.portions)
    others = ["enough"] * is_enough + ["finish"] * ("finish" in step.losses and not asked.automatic)
    others = [word for word in others if word not in (asked.choices or ())]
    return ", or ".join(["Grams, or " * doubts_water(test) + hint(asked), *others])


def choice(step: Step, line: str) -> str | None:
    """A choice may be cut short, but a single letter among portions is a portion's."""
    word = line.lower().replace(" ", "_")
    spelt = {choice.lower().replace(" ", "_"): choice for choice in step.choices or ()}
    if word in spelt or (step.name == "take_portion" and len(word) == 1):
        return spelt.get(word, line)
    meant = [spelt[name] for name in spelt if name.startswith(word) or name.endswith(f"_{word}")]
    return meant[0] if len(meant) == 1 else None


def value(step: Step, line: str) -> Value | None:
    if not line:
        return step.default
    if line.lower() == "finish" and "finish" in step.losses:
        return "finish"
    if step.choices:
        return choice(step, line) or line
    if step.name in ("fill_layer", "compact", "oven"):
        if line.lower() not in ("y", "yes", "ok", "done", "true"):
            raise InputError(f"{'Wait' if step.automatic else 'Press Enter'}, or type help.")
        return True
    return line.lower().removesuffix("g").strip() if step.name in _WATER else line


def joined(step: Step, then: Step, line: str) -> tuple[Value | None, Value | None]:
    """The answers to a step and to its `then`. A choice of the step's own answers that alone."""
    own = choice(step, line) if line and not choice(then, line) else None
    return (own, None) if own else (step.default, value(then, line))
