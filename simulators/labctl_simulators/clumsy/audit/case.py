"""One test under audit, and what is found."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...loads import Json
from ..truth.ledger import Held, Truth
from ..truth.things import Load


@dataclass
class Audit:
    broken: list[str] = field(default_factory=list)  # promises: each is a fault in the station
    weights: Counter[str] = field(default_factory=Counter)  # right, questioned or flagged
    trials: Counter[str] = field(default_factory=Counter)  # likewise, by their blows
    unseen: Counter[str] = field(default_factory=Counter)  # wrong, by the slip that no instrument could see
    findings: Counter[str] = field(default_factory=Counter)  # those that the truth called for, by code

    def add(self, other: "Audit") -> None:
        self.broken += other.broken
        self.weights += other.weights
        self.trials += other.trials
        self.unseen += other.unseen
        self.findings += other.findings


@dataclass(frozen=True)
class Rules:
    """The laboratory's own."""

    tare_days: int = 90
    checked: tuple[str, ...] = ()  # the balances that are to have a check weight each day
    one_balance: bool = False  # it goes by either name


@dataclass(frozen=True)
class Case:
    truth: Truth
    test: Json
    rules: Rules
    found: Audit

    @property
    def sample(self) -> str:
        return str(self.test["sample"])

    @property
    def kept(self) -> list[Json]:
        return [trial for trial in self.test["trials"] if not trial["discarded"]]

    @property
    def tins(self) -> list[Held]:
        return [held for held in self.truth.tins_of(self.test) if held.counts]

    def loads(self) -> Iterator[tuple[Load, Json, Held | None]]:
        """Those that count, each with its trial and its tin."""
        moulds = {self.truth.specimens[self.sample, trial["number"]].round: trial for trial in self.kept}
        yield from ((Load(self.sample, "weigh_mould", day), trial, None) for day, trial in moulds.items())
        yield from (
            (Load(self.sample, "weigh_specimen", trial["number"]), trial, None) for trial in self.kept
        )
        for held in self.tins:
            for step in ("weigh_tin", "weigh_wet_tin", "weigh_dry_tin"):
                yield self.truth.settled(self.test, held.load(step)), held.trial, held

    def texts(self, code: str, *words: str) -> list[str]:
        """Of the result's findings with that code, and all these words."""
        texts = (each["text"] for each in self.test["result"]["findings"] if each["code"] == code)
        return [text for text in texts if all(word in text for word in words)]

    def must_find(self, code: str, *words: str, since: str) -> None:
        if self.texts(code, *words):
            self.found.findings[code] += 1
        else:
            self.breaks(f"result has no finding {code}, though {since}.")

    def breaks(self, what: str) -> None:
        self.found.broken.append(f"{self.sample}'s {what}")
