"""What all the parts of the technician's work share."""

from collections import Counter
from dataclasses import dataclass, field
from random import Random

from ...bench import Bench
from ...loads import Json
from ..truth.ledger import Truth
from ..workplace import Workplace


@dataclass
class Person:
    bench: Bench
    truth: Truth
    place: Workplace
    random: Random
    slip_rate: float
    slipped: Counter[str] = field(default_factory=Counter)
    done: Counter[str] = field(default_factory=Counter)  # things out of the usual order, which are no slips

    def slips(self, what: str, likelihood: float = 1) -> bool:
        if self.random.random() >= self.slip_rate * likelihood:
            return False
        self.note(what)
        return True

    def note(self, slip: str) -> None:
        self.slipped[slip] += 1
        self.place.tell(f"The technician {slip}.")

    def chooses(self, chance: float) -> bool:
        return self.random.random() < chance

    def does(self, what: str, command: str, *arguments: object, **options: object) -> bool:
        given = ", ".join(map(str, [*arguments, *options.values()]))
        self.place.tell(f"The technician {what}{f' ({given})' if given else ''}.")
        is_taken = self.place.do(command, *arguments, **options)
        self.done[what] += is_taken
        return is_taken

    def sees(self, step: Json) -> bool:
        return bool(self.place.step().get("id") == step["id"])

    def answer(self, step: Json, value: object, then: object = None) -> bool:
        self.place.tell(f"[{step['name']}] {step['text']} Answers {value}{f', then {then}' * bool(then)}.")
        taken = self.place.do("answer", step["id"], value, then=then)
        if self.slips("presses twice", 0.5):
            taken |= self.place.do("answer", step["id"], value, then=then)
        if not taken:
            self.place.wait(2)
        return taken

    def give_up(self, test: Json, trial: int) -> None:
        self.truth.given_up.add((test["sample"], trial))
        self.does("gives up a trial", "discard", test["id"], "It cannot be put right.", trial)


def said(step: Json, key: str) -> Json | None:
    """The values of that message, if the step has it."""
    return next(
        (message["values"] | {"key": key} for message in step["messages"] if message["key"] == key), None
    )


def mistyped(digits: str, random: Random) -> str:
    """With one digit for another."""
    at = random.choice([at for at, each in enumerate(digits) if each.isdigit()])
    other = random.choice([each for each in "123456789" if each != digits[at]])
    return f"{digits[:at]}{other}{digits[at + 1 :]}"
