"""The technician at the balances, and every way in which a weighing goes wrong there."""

from dataclasses import dataclass
from decimal import Decimal

from ...loads import Json
from ...models.balance import Balance
from ..truth import limits
from ..truth.ledger import TIN_WEIGHTS, recorded_g
from ..truth.things import Load
from .person import Person, mistyped

_TINS = tuple(TIN_WEIGHTS)
_ANY = ("weigh",)
_WATCHED, _BY_EYE, _ON_PRINT = (None,), ("by_eye",), ("on_print",)
_UNWATCHED, _ALL = _BY_EYE + _ON_PRINT, _WATCHED + _BY_EYE + _ON_PRINT
# slip: (how the names of its weighings begin, how often against the others, how their weights are taken)
_SLIPS: dict[str, tuple[tuple[str, ...], float, tuple[str | None, ...]]] = {
    "leans": (_ANY, 3, _WATCHED),
    "leans throughout": (_ANY, 0.3, _ALL),
    "leans afterwards": (_ANY, 1, _WATCHED),
    "puts the lid on late": (_TINS, 2, _WATCHED),
    "adds a spoonful": (("weigh_wet_tin",), 4, _WATCHED),
    "adds a spoonful while lifting": (("weigh_wet_tin",), 0.5, _WATCHED),
    "spills from the tin": (("weigh_wet_tin",), 2, _WATCHED),
    "spills on the pan": (_ANY, 2, _WATCHED),
    "tares": (_ANY, 2, _WATCHED),
    "fills it on the pan": (("weigh_tin",), 1, _WATCHED),
    "leaves the collar on": (("weigh_specimen",), 1, _ALL),
    "mixes up tins": (("weigh_wet_tin", "weigh_dry_tin"), 3, _ALL),
    "does not wait for zero": (_ANY, 1, _WATCHED),
    "does not look at the zero": (_ANY, 0.3, _UNWATCHED),
    "misplaces the point": (_ANY, 4, _BY_EYE),
    "mistypes a digit": (_ANY, 0.5, _BY_EYE),
    "presses PRINT too soon": (_ANY, 3, _ON_PRINT),
    "presses PRINT twice": (_ANY, 3, _ON_PRINT),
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
    def __init__(self, me: Person) -> None:
        self._me, self._bench, self._truth, self._place = me, me.bench, me.truth, me.place
        self._on: dict[Balance, _OnPan] = {}
        self.weighings = 0

    def lift(self, role: str, *, at_once: bool = False) -> None:
        balance = self._bench.balances[role]
        if (on := self._on.pop(balance, None)) is None:
            return
        balance.clear()
        self._place.wait(self._me.random.uniform(0.1, 0.4) if at_once else _EMPTIES_S)
        if on.sight is None or on.sight != self._place.sight(on.role):
            self._truth.unseen.setdefault(on.load, limits.OUT_OF_SIGHT)

    def lift_all(self) -> None:
        for role in self._bench.balances:
            self.lift(role)

    def is_down(self, step: Json, load: Load) -> bool:
        """Then there is only waiting, or typing the weight."""
        if step["pan"]["state"] != "no_signal":
            return False
        self._place.wait(5)
        if self._me.slips("types a weight"):
            self.lift(step["balance"])
            self._truth.weighed_at.pop(load, None)
            self._place.do(
                "type_weight", step["id"], f"{self._truth.grams[load]:.2f}", "The balance is down."
            )
        return True

    def weigh(self, test: Json, load: Load) -> None:
        """For a test or a job. On a pan that is watched, it leaves the load."""
        step, slip = test["step"], self._slip(test["step"], load)
        least_g = _LEAST_SLIP_DIVISIONS * self._truth.division_g(load)
        # Small as often as large.
        error_g = least_g * (_MOST_SLIP_G[step["balance"]] / least_g) ** self._me.random.random()
        (self._unwatched if step.get("taken") else self._watched)(test, load, slip, error_g)
        self.weighings += not self._me.sees(step)

    def _slip(self, step: Json, load: Load) -> str | None:
        if not self._me.chooses(self._me.slip_rate):
            return None
        how_often = {
            name: weight
            for name, (steps, weight, taken) in _SLIPS.items()
            if load.step.startswith(steps) and step.get("taken") in taken
        }
        if load.place is None:
            how_often.pop("fills it on the pan", None)
        [slip] = self._me.random.choices(list(how_often), list(how_often.values()))
        self._me.slipped[slip] += 1
        return slip

    def _put_on(self, test: Json, load: Load, slip: str | None, error_g: float) -> tuple[float, float | None]:
        truth = self._truth
        truth.unseen.pop(load, None)
        truth.accepted.discard(load)
        truth.weighed_at[load] = self._place.time()
        first_g, later_g = self._loads(test, load, slip, error_g)
        self._bench.balances[test["step"]["balance"]].place(first_g)
        self._place.tell(
            f"Puts on {load}, which weighs {truth.grams[load]:.2f} g{f', and {slip}' * bool(slip)}."
        )
        return first_g, later_g

    def _watched(self, test: Json, load: Load, slip: str | None, error_g: float) -> None:
        step, truth = test["step"], self._truth
        role, balance = step["balance"], self._bench.balances[step["balance"]]
        hasty = self._on.get(balance) if slip == "does not wait for zero" else None
        self.lift(role, at_once=hasty is not None)
        if not hasty and not self._make_ready(step, balance):
            return
        self._on[balance] = _OnPan(load, role, self._place.sight(role))
        if slip == "tares":
            balance.tare(Decimal(f"{error_g:.3f}"))
        elif slip == "spills on the pan":
            balance.crumbs_g += Decimal(f"{error_g:.3f}")
        first_g, later_g = self._put_on(test, load, slip, error_g)
        if hasty and abs(first_g + float(balance.crumbs_g - balance.offset_g)) <= 3 * truth.division_g(
            hasty.load
        ):
            truth.unseen[hasty.load] = limits.NEXT_IS_THE_TARE
        for _ in range(2 * _STEADIES_S):
            self._place.wait(0.5)
            if not self._me.sees(step):
                break
        if later_g is not None:
            self._place.wait(self._me.random.uniform(0, 1.5))
            balance.place(later_g)
            self._place.tell(f"The load goes from {first_g:.2f} g to {later_g:.2f} g.")
            if slip == "adds a spoonful while lifting":
                truth.unseen[load] = limits.LIFTED_AT_ONCE
                self._place.wait(0.2)
                self.lift(role)
            else:
                self._place.wait(_STEADIES_S)

    def _unwatched(self, test: Json, load: Load, slip: str | None, error_g: float) -> None:
        step, place = test["step"], self._place
        role, balance = step["balance"], self._bench.balances[step["balance"]]
        place.wait(_EMPTIES_S)
        if not self._me.sees(step):
            return
        self._put_on(test, load, slip, error_g)
        if slip == "presses PRINT too soon":
            place.press_print(role)
        place.wait(_STEADIES_S)
        shown = f"{balance.read().grams:f}"
        if slip == "misplaces the point":
            shown = f"{Decimal(shown).scaleb(self._me.random.choice((-1, 1, 2))):f}"
        elif slip == "mistypes a digit":
            shown, self._truth.unseen[load] = mistyped(shown, self._me.random), limits.WRONG_DIGIT
        if step["taken"] == "by_eye":
            place.tell(f"Types {shown}.")
            place.do("type_weight", step["id"], shown)
        for _ in range((step["taken"] == "on_print") + (slip == "presses PRINT twice")):
            place.press_print(role)
            place.wait(1)
        balance.clear()

    def _loads(self, test: Json, load: Load, slip: str | None, error_g: float) -> tuple[float, float | None]:
        """What goes on the pan, and what that becomes."""
        truth, true_g = self._truth, self._truth.grams[load]
        match slip:
            case "leans" | "spills from the tin":
                return true_g + error_g, true_g
            case "puts the lid on late" | "adds a spoonful" | "adds a spoonful while lifting":
                return true_g - error_g, true_g
            case "leans afterwards":
                return true_g, true_g + error_g
            case "leans throughout" | "does not look at the zero":
                truth.unseen[load] = limits.HAND_THROUGHOUT if "leans" in slip else limits.UNWATCHED_PAN
                return true_g + error_g, None
            case "fills it on the pan":
                return true_g, truth.grams[truth.settled(test, load._replace(step="weigh_wet_tin"))]
            case "leaves the collar on":
                if not any(t["mould_soil_g"] for t in test["trials"] if not t["discarded"]):
                    truth.unseen[load] = limits.FIRST_COLLAR
                return true_g + _COLLAR_G, None
            case "mixes up tins":
                return self._other_tin_g(test, load), None
        return true_g, None

    def _other_tin_g(self, test: Json, load: Load) -> float:
        """A wet tin is mixed up with its trial's other, and a dry one with any of its day that has dried."""
        truth, is_dry = self._truth, load.step == "weigh_dry_tin"
        its_round = truth.specimens[load.sample, load.trial].round
        tins = [held for held in truth.tins_of(test) if held.counts]
        others = [
            truth.settled(test, held.load(load.step))
            for held in tins
            if held.listed["tin_wet_g"] and held.load(load.step) != load
            if (held.tin.first_in_oven if is_dry else held.trial["number"] == load.trial)
            if truth.specimens[load.sample, held.trial["number"]].round == its_round
        ]
        grams = truth.grams[self._me.random.choice(others or [load])]
        its_own = [held for held in tins if held.trial["number"] == load.trial]
        known = (truth.settled(test, held.load(step)) for held in its_own for step in _TINS)
        is_wrong = any(
            each != load and (g := recorded_g(test, each)) and not truth.is_right(g, each) for each in known
        )
        is_mix_wrong = any(water_g != water.grams for _, water_g, water in truth.waters_of(test))
        if is_wrong or (is_dry and is_mix_wrong):
            truth.unseen[load] = limits.HIDDEN_TIN
        elif not is_dry and truth.division_g(load) > _TELLS_TINS_APART_G:
            truth.unseen[load] = limits.COARSE_TINS
        elif is_dry:
            tin_g, wet_g = (truth.grams[load._replace(step=step)] for step in _TINS[:2])
            true_pct, pct = (100 * (wet_g - g) / max(g - tin_g, 0.01) for g in (truth.grams[load], grams))
            if abs(pct - true_pct) <= _LIKELY_WATER_PCT:
                truth.unseen[load] = limits.LIKE_TINS
        return grams

    def _make_ready(self, step: Json, balance: Balance) -> bool:
        """Do as the screen says until it asks for the load. False if it has gone on to something else."""
        for _ in range(4):
            now = self._place.step()
            if now.get("id") != step["id"] or now["pan"]["state"] == "no_signal":
                return False
            if now["pan"]["state"] == "place":
                return True
            self._place.wait(_EMPTIES_S / 2)
            if self._place.step().get("pan", {}).get("state") in ("off_zero", "clear"):
                balance.crumbs_g = Decimal(0)
                balance.zero()
                self._place.tell("Brushes the pan, and zeroes the balance.")
        return False
