"""Teaches an invented format from its display, and then tries it on other loads. No ports."""

from dataclasses import dataclass, field
from itertools import count
from random import Random

from labctl_drivers.balances.learning.exhibit import Exhibit, Shown, Unlearnt
from labctl_drivers.balances.learning.learner import learn, weights
from labctl_simulators.wires.balances.invented import Invented, Pan


@dataclass
class Outcome:
    traits: dict
    picture: str | None = None
    refused: list = field(default_factory=list)
    wrong: list = field(default_factory=list)

    @property
    def is_text_with_a_minus(self):
        """The rest hide the sign in a code, which only a negative weight can show, or are binary."""
        return self.traits["coding"] not in ("bcd", "binary") and self.traits["sign"] not in (
            "digit",
            "letter",
            "bit",
        )

    @property
    def reads_loads(self):
        """Other loads, and zero."""
        return bool(self.picture) and not any(pan.counts >= 0 for pan in self.refused)

    @property
    def reads_all(self):
        return bool(self.picture) and not self.refused


def taught(seed, shown):
    """From the first `shown` of: a load, a heavy one, an empty pan, and a negative weight.

    Beyond one, somebody is at the balance, and changes a load that is refused, at most twice.
    """
    balance, random, numbers = Invented(seed), Random(seed), count(Random(-seed).randrange(500))
    outcome, has_pauses = Outcome(balance.traits), random.random() < 0.7

    def stream(pan, frames=8):
        first, *rest = (balance.frame(pan, next(numbers)) for _ in range(frames))
        pieces = (first[random.randrange(len(first)) :], *rest)
        return pieces if has_pauses else (b"".join(pieces),)

    def exhibit(counts):
        before = b"".join(b"".join(stream(Pan(counts + n, is_moving=True), 2)[-1:]) for n in (31, 17, 5))
        return Exhibit(Shown.typed(balance.shows(counts)), stream(Pan(counts)), before=before)

    loads = [(101, balance.most // 3), (balance.most // 2, balance.most), (0, 0), (-999, -101)][:shown]
    exhibits = []
    for least, most in loads:
        for tries_left in reversed(range(3 if shown > 1 else 1)):
            try:
                learnt = learn([*exhibits, new := exhibit(random.randint(least, most))])
            except Unlearnt as error:
                if not tries_left:
                    outcome.refused.append(error)
                    return outcome
            else:
                exhibits.append(new)
                break
    outcome.picture, protocol = learnt.frame, learnt.protocol
    usual = [0, 7, 99, 100, 999, 1000, balance.most, *(random.randrange(balance.most) for _ in range(5))]
    usual += [-3, -random.randrange(10, 3000)]
    odd = [Pan(random.randrange(-2000, 3000), tare=2500), Pan(0, tare=2500), Pan(1234, is_overloaded=True)]
    odd += [Pan(1234, is_moving=True), Pan(-random.randrange(3000, balance.most))]
    for pan in [*map(Pan, usual), *odd]:
        found = weights(protocol, stream(pan, 5), is_whole=False)
        is_flagged = balance.frame(pan) != balance.frame(Pan(pan.counts, pan.tare))  # as moving or overloaded
        if any(is_flagged or each.grams != balance.grams(pan.counts) for each in found):
            outcome.wrong.append((pan, found[-1]))
        elif not found and pan not in odd:
            outcome.refused.append(pan)
    return outcome
