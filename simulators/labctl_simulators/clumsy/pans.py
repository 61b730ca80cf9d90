"""The technician at the balances, and every way in which a weighing goes wrong there."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random

from ..bench import Bench
from ..loads import Json
from ..models.balance import Balance
from .audit import is_right
from .truth import Load, Truth, recorded_g
from .workplace import Workplace, shown_step

# Slips that no instrument could see. Each is known from what the hands did, never from what the station did.
HAND_THROUGHOUT = "a hand on the load from putting down to lifting"
LIFTED_AT_ONCE = "a load changed, and lifted before it steadied"
OUT_OF_SIGHT = "a load changed or lifted while the power or its cable was off"
COARSE_TINS = "a wet tin taken for its fellow, on a balance too coarse to tell them apart"
LIKE_TINS = "a dry tin taken for another that gives a likely water content"
HIDDEN_TIN = "a tin taken for another, in a trial whose other tin weights were wrong already"
NEXT_IS_THE_TARE = "a tared load swapped at once for another that weighs as much as the tare"
FIRST_COLLAR = "the collar left on a first specimen, whose density is still possible"

_TINS = ("weigh_tin", "weigh_wet_tin", "weigh_dry_tin")
_ANY = ("weigh_mould", "weigh_specimen", *_TINS)
# slip: (the weighings at which it happens, how often against the others)
SLIPS = {
    "leans": (_ANY, 3),
    "leans throughout": (_ANY, 0.3),
    "leans afterwards": (_ANY, 1),
    "puts the lid on late": (_TINS, 2),
    "adds a spoonful": (("weigh_wet_tin",), 4),
    "adds a spoonful while lifting": (("weigh_wet_tin",), 0.5),
    "spills from the tin": (("weigh_wet_tin",), 2),
    "spills on the pan": (_ANY, 2),
    "tares": (_ANY, 2),
    "fills it on the pan": (("weigh_tin",), 1),
    "leaves the collar on": (("weigh_specimen",), 1),
    "mixes up tins": (("weigh_wet_tin", "weigh_dry_tin"), 3),
    "does not wait for zero": (_ANY, 1),
}
_LEAST_SLIP_DIVISIONS = 6
_MOST_SLIP_G = {"mould": 150, "tins": 8}
_COLLAR_G = 900
_TELLS_TINS_APART_G = 0.01
_LIKELY_WATER_PCT = 8  # the station expects a dry tin's water only so closely, from the water that was added
_STEADIES_S = 5  # for a load to swing, steady and be seen, even over a line that loses replies
_EMPTIES_S = 4


@dataclass
class _OnPan:
    load: Load
    role: str
    sight: int | None


class Pans:
    def __init__(self, bench: Bench, truth: Truth, workplace: Workplace, random: Random) -> None:
        self._bench, self._truth, self._place, self._random = bench, truth, workplace, random
        self._on: dict[Balance, _OnPan] = {}

    def lift(self, role: str, *, at_once: bool = False) -> None:
        balance = self._bench.balances[role]
        if (on := self._on.pop(balance, None)) is None:
            return
        balance.clear()
        self._place.wait(self._random.uniform(0.1, 0.4) if at_once else _EMPTIES_S)
        if on.sight is None or on.sight != self._place.sight(on.role):
            self._truth.unseen.setdefault(on.load, OUT_OF_SIGHT)

    def lift_all(self) -> None:
        for role in self._bench.balances:
            self.lift(role)

    def weigh(self, test: Json, load: Load, slip: str | None) -> None:
        """Leaves the load on the pan."""
        step, truth = test["step"], self._truth
        role, balance = step["balance"], self._bench.balances[step["balance"]]
        hasty = self._on.get(balance) if slip == "does not wait for zero" else None
        self.lift(role, at_once=hasty is not None)
        if not hasty and not self._make_ready(step, balance):
            return
        truth.unseen.pop(load, None)
        truth.accepted.discard(load)
        self._on[balance] = _OnPan(load, role, self._place.sight(role))
        true_g, least_g = truth.grams[load], _LEAST_SLIP_DIVISIONS * truth.division_g(load)
        error_g = least_g * (_MOST_SLIP_G[role] / least_g) ** self._random.random()  # small as often as large
        first_g, later_g = self._loads(test, load, slip, error_g)
        if slip == "tares":
            balance.tare(Decimal(f"{error_g:.3f}"))
        elif slip == "spills on the pan":
            balance.crumbs_g += Decimal(f"{error_g:.3f}")
        balance.place(first_g)
        if hasty and abs(first_g + float(balance.crumbs_g - balance.offset_g)) <= 3 * truth.division_g(
            hasty.load
        ):
            truth.unseen[hasty.load] = NEXT_IS_THE_TARE
        self._place.tell(f"Puts on {load}, which weighs {true_g:.2f} g{f', and {slip}' if slip else ''}.")
        for _ in range(2 * _STEADIES_S):
            self._place.wait(0.5)
            if shown_step(self._place).get("id") != step["id"]:
                break
        if later_g is not None:
            self._place.wait(self._random.uniform(0, 1.5))
            balance.place(later_g)
            self._place.tell(f"The load goes from {first_g:.2f} g to {later_g:.2f} g.")
            if slip == "adds a spoonful while lifting":
                truth.unseen[load] = LIFTED_AT_ONCE
                self._place.wait(0.2)
                self.lift(role)
            else:
                self._place.wait(_STEADIES_S)

    def _loads(self, test: Json, load: Load, slip: str | None, error_g: float) -> tuple[float, float | None]:
        """What goes on the pan, and what that becomes."""
        true_g = self._truth.grams[load]
        match slip:
            case "leans" | "spills from the tin":
                return true_g + error_g, true_g
            case "puts the lid on late" | "adds a spoonful" | "adds a spoonful while lifting":
                return true_g - error_g, true_g
            case "leans afterwards":
                return true_g, true_g + error_g
            case "leans throughout":
                self._truth.unseen[load] = HAND_THROUGHOUT
                return true_g + error_g, None
            case "fills it on the pan":
                filled = self._truth.load(test, "weigh_wet_tin", load.trial, load.tin)
                return true_g, self._truth.grams[filled]
            case "leaves the collar on":
                if not any(t["mould_soil_g"] for t in test["trials"] if not t["discarded"]):
                    self._truth.unseen[load] = FIRST_COLLAR
                return true_g + _COLLAR_G, None
            case "mixes up tins":
                return self._other_tin_g(test, load), None
        return true_g, None

    def _other_tin_g(self, test: Json, load: Load) -> float:
        """A wet tin is mixed up with its trial's other, and a dry one with any that left the oven with it."""
        truth, is_dry = self._truth, load.step == "weigh_dry_tin"
        its_round = truth.specimens[load.sample, load.trial].round
        others = [
            truth.load(test, load.step, trial["number"], tin["id"])
            for trial in test["trials"]
            if trial["number"] == load.trial or (is_dry and not trial["discarded"])
            for tin in trial["tins"]
            if tin["id"] != load.tin
            and tin["tin_wet_g"]
            and truth.specimens[load.sample, trial["number"]].round == its_round
        ]
        grams = truth.grams[self._random.choice(others or [load])]
        its_trial = [
            each
            for each in truth.grams
            if each.tin and each != load and (each.sample, each.trial) == (load.sample, load.trial)
        ]
        if any((g := recorded_g(test, each)) and not is_right(g, truth, each) for each in its_trial):
            truth.unseen[load] = HIDDEN_TIN
        elif not is_dry and truth.division_g(load) > _TELLS_TINS_APART_G:
            truth.unseen[load] = COARSE_TINS
        elif is_dry:
            tin_g, wet_g = (truth.grams[load._replace(step=step)] for step in _TINS[:2])
            true_pct, pct = (100 * (wet_g - g) / max(g - tin_g, 0.01) for g in (truth.grams[load], grams))
            if abs(pct - true_pct) <= _LIKELY_WATER_PCT:
                truth.unseen[load] = LIKE_TINS
        return grams

    def _make_ready(self, step: Json, balance: Balance) -> bool:
        """Do as the screen says until it asks for the load. False if it has gone on to something else."""
        for _ in range(4):
            now = shown_step(self._place)
            if now.get("id") != step["id"] or now["pan"]["state"] == "no_signal":
                return False
            if now["pan"]["state"] == "place":
                return True
            self._place.wait(_EMPTIES_S / 2)
            if shown_step(self._place).get("pan", {}).get("state") in ("off_zero", "clear"):
                balance.crumbs_g = Decimal(0)
                balance.zero()
                self._place.tell("Brushes the pan, and zeroes the balance.")
        return False
