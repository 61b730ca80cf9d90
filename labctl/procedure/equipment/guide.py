"""What one sort of job must say of itself. Doubts, pauses and the watch on the pan are alike for all."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from labctl.errors import InputError
from labctl.procedure.equipment.job import Job
from labctl.procedure.state_machine.events import Event, Tare, Weight
from labctl.procedure.state_machine.messages import Message, say


def refused(key: str, **values: object) -> InputError:
    return InputError(str(say(f"job.refused.{key}", **values)))


@dataclass(frozen=True)
class Known:
    """What a job may depend on, outside itself."""

    tares: Mapping[str, Tare] = field(default_factory=dict)
    busy_tins: Collection[str] = ()


@dataclass(frozen=True)
class Ask:
    """The first thing that a job lacks. With a balance, it is a weight."""

    name: str
    messages: tuple[Message, ...]
    subject: str | None = None
    balance: str | None = None
    least_g: Decimal | None = None  # if the load may be lighter than that balance's usual ones
    may_answer: bool = True
    default: str | None = None
    choices: tuple[str, ...] | None = None
    outlasts_finish: bool = False  # it is asked even so, since what was weighed depends on it


class Guide(ABC):
    may_take_back = True

    def __init__(self, job: Job, known: Known) -> None:
        self.job, self.known = job, known

    @abstractmethod
    def ask(self) -> Ask | None:
        """None if nothing is lacking."""

    def answer(self, ask: Ask, value: object) -> list[Event]:
        raise refused("answer")

    @abstractmethod
    def likely_g(self, ask: Ask) -> tuple[Decimal, Decimal]:
        """At most tenfold apart, so that a misplaced point leaves the range."""

    @abstractmethod
    def judge(self, ask: Ask, weight: Weight) -> Message | None:
        """Why this weight is unlikely. Raises `ImpossibleWeight`."""

    @abstractmethod
    def outcome(self) -> list[Message]:
        """What the job has come to so far."""

    def at_stake(self) -> list[int]:
        """The entries whose weights would count for nothing, if it were finished now."""
        return [entry.seq for entry in self.job.weighed] if self.ask() else []

    @property
    def is_worth_keeping(self) -> bool:
        """Whether ending it now would lose work."""
        return bool(self.job.weighed) and self.ask() is not None
