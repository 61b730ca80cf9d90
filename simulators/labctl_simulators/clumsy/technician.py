"""A technician who means well, reads the screen, and slips at a given share of the steps."""

from collections import Counter
from random import Random

from ..bench import Bench
from ..loads import Json, listed_trial
from .audit import is_right
from .pans import SLIPS, Pans
from .truth import Truth, recorded_g
from .workplace import Workplace, shown_step

_AT_THE_RAMMER = ("fill_layer", "compact", "recover", "trim")
_IN_A_LAYER = ("pauses", "presses STOP", "opens the guard", "presses the emergency stop", "discards twice")
_MOST_TRIES = 6  # at one weight, before the trial is given up
_LAYER_S = 45


class Technician:
    def __init__(self, bench: Bench, truth: Truth, workplace: Workplace, seed: int, slip_rate: float) -> None:
        self._bench, self._truth, self._place = bench, truth, workplace
        self._random, self._rate = Random(f"technician/{seed}"), slip_rate
        self.pans = Pans(bench, truth, workplace, self._random)
        self.slips: Counter[str] = Counter()
        self.weighings = self.questions = 0
        self._tries: Counter[object] = Counter()
        self._asked: set[str] = set()

    def follow(self, test: Json) -> None:
        """Have the right mould under the rammer, or none."""
        step, rammer = test["step"], self._bench.rammer
        if step and step["name"] in _AT_THE_RAMMER:
            rammer.fit(test["apparatus"]["rammer_kg"], test["apparatus"]["drop_mm"])
            layers = listed_trial(test, step["trial"])["layers"]
            self._truth.put_under_rammer(test, step["trial"], len(layers))

    def fill(self, test: Json) -> None:
        if (step := test["step"])["name"] == "fill_layer":
            self._truth.put_under_rammer(test, step["trial"], step["layer"])

    def work(self, test: Json) -> None:
        """Do the step that is showing."""
        step = test["step"]
        if step["name"] in _AT_THE_RAMMER:
            if step["name"] != "compact":
                self.wait_for_rest()
                self.pans.lift("mould")
            self.follow(test)
        if step["name"] != "compact" and self._slips("pauses", 0.15):
            self._place.do("pause", test["id"])
        elif step["balance"]:
            self._weigh(test)
        elif step["name"] in ("check", "fill_layer", "compact", "recover", "trim"):
            getattr(self, f"_{step['name']}")(test)
        elif step["name"] == "clear_pan":
            if not self._slips("leaves the last tin on the pan", 2):
                self.pans.lift_all()
            self._place.wait(6)
        else:
            if not self._slips("leaves a load on the pan", 3):
                self.pans.lift_all()
            self._answer(step, step["default"])

    def wait_for_rest(self) -> None:
        """Nobody reaches under a moving rammer."""
        for _ in range(2 * _LAYER_S):
            if not self._bench.rammer.snapshot().blows_due:
                return
            self._place.wait(2)

    def _slips(self, what: str, likelihood: float = 1) -> bool:
        if self._random.random() >= self._rate * likelihood:
            return False
        self._note(what)
        return True

    def _note(self, slip: str) -> None:
        self.slips[slip] += 1
        self._place.tell(f"The technician {slip}.")

    def _answer(self, step: Json, value: object) -> bool:
        self._place.tell(f"[{step['name']}] {step['text']} Answers {value}.")
        taken = self._place.do("answer", step["id"], value)
        if self._slips("presses twice", 0.5):
            taken |= self._place.do("answer", step["id"], value)
        if not taken:
            self._place.wait(2)
        return taken

    def _give_up(self, test: Json, trial: int) -> None:
        self._truth.given_up.add((test["sample"], trial))
        self._place.tell(f"Gives up trial {trial}.")
        self._place.do("discard", test["id"], "It cannot be put right.", trial)

    def _weigh(self, test: Json) -> None:
        step = test["step"]
        load = self._truth.load(test, step["name"], step["trial"], step["tin"])
        if step["pan"]["state"] == "no_signal":
            self._place.wait(5)
            if self._slips("types a weight"):
                self.pans.lift(step["balance"])
                grams = f"{self._truth.grams[load]:.2f}"
                self._place.do("type_weight", step["id"], grams, "The balance is down.")
            return
        self._tries[load] += 1
        if self._tries[load] % _MOST_TRIES == 0 and step["trial"]:
            self._give_up(test, step["trial"])  # a weight that was accepted makes this one impossible
            return
        slip = None
        if self._random.random() < self._rate:
            names = [name for name, (steps, _) in SLIPS.items() if step["name"] in steps]
            [slip] = self._random.choices(names, [SLIPS[name][1] for name in names])
            self.slips[slip] += 1
        self.pans.weigh(test, load, slip)
        self.weighings += shown_step(self._place).get("id") != step["id"]

    def _check(self, test: Json) -> None:
        step, named = test["step"], test["last_weight"]
        self.questions += step["id"] not in self._asked
        self._asked.add(step["id"])
        load = self._truth.load(test, named["step"], step["trial"], step["tin"])
        offered = {"accept": named["grams"], "keep": recorded_g(test, load)}
        right = [choice for choice in step["choices"] if is_right(offered.get(choice), self._truth, load)]
        if load.step == "weigh_mould":
            mould = self._truth.mould[load.sample, load.trial].id
            if right and mould != test["apparatus"]["mould"] and f"mould_{mould}" in step["choices"]:
                right = [f"mould_{mould}"]
        is_repeated = step["default"] == "accept" or "retry" not in step["choices"]
        if self._slips("accepts without looking", 0.5) or (not right and "retry" not in step["choices"]):
            self._truth.accepted.add(load)
            self._answer(step, "accept")
        elif right and (is_repeated or self._random.random() < 0.6):
            self._answer(step, right[0])
        else:
            self._answer(step, "retry")

    def _fill_layer(self, test: Json) -> None:
        step, rammer, mode = test["step"], self._bench.rammer, test["apparatus"]["rammer"]
        rammer.mend()
        self.fill(test)
        is_early = mode == "watched" or (mode == "standard" and step["layer"] == 1)
        if is_early and self._slips("starts the machine too soon", 0.3):
            self._place.wait(1)
            rammer.strike(self._random.randint(1, 4))
            self.wait_for_rest()
            self._place.wait(self._random.choice((1, 20)))
        else:
            self._answer(step, True)

    def _compact(self, test: Json) -> None:
        step, rammer, apparatus = test["step"], self._bench.rammer, test["apparatus"]
        if apparatus["rammer"] == "manual":
            specimen = self._truth.put_under_rammer(test, step["trial"], step["layer"])
            rammer.ram_by_hand(apparatus["blows"] - specimen.layers[-1])
            self._answer(step, True)
            return
        if apparatus["rammer"] == "watched" and not rammer.snapshot().blows_due:
            left = apparatus["blows"] - listed_trial(test, step["trial"])["layers"][-1]["blows"]
            rammer.mend()
            rammer.clear_fault()
            rammer.strike(max(left, 0) + (left > 0 and self._slips("gives a blow too many", 0.1)))
        if self._random.random() < self._rate:
            self._place.wait(self._random.uniform(0, _LAYER_S))
            self._interrupt(test, self._random.choices(_IN_A_LAYER, (6, 2, 2, 1, 0.5))[0])
            if shown_step(self._place).get("id") != step["id"]:
                return
        self._place.wait(0.5)
        self.wait_for_rest()
        for _ in range(25):  # the screen is slower than the machine
            if shown_step(self._place).get("id") != step["id"]:
                return
            self._place.wait(2)

    def _interrupt(self, test: Json, how: str) -> None:
        self._note(f"{how} in a layer")
        match how:
            case "pauses":
                self._place.do("pause", test["id"])
            case "presses STOP":
                self._place.do("stop")
            case "opens the guard":
                self._bench.rammer.open_guard()
            case "presses the emergency stop":
                self._bench.rammer.press_emergency_stop()
            case _:
                self._truth.given_up.add((test["sample"], test["step"]["trial"]))
                for _ in range(2):
                    self._place.do("discard", test["id"], "A stone in the layer.")

    def _recover(self, test: Json) -> None:
        step, choice = test["step"], test["step"]["default"]
        self._bench.rammer.mend()
        specimen = self._truth.put_under_rammer(test, step["trial"], 0)
        is_early = any(message["key"] == "halt.early" for message in step["messages"])
        if is_early and specimen.layers[-1] < listed_trial(test, step["trial"])["layers"][-1]["blows"]:
            choice, specimen.was_asked = "redo_trial", True  # they fell before this layer was in
        if choice == "redo_trial" and self._slips("goes on against advice", 3):
            choice = "continue"
        if choice == "redo_trial":
            self._truth.given_up.add((test["sample"], step["trial"]))
        self._answer(step, choice)

    def _trim(self, test: Json) -> None:
        if test["apparatus"]["rammer"] != "manual" and self._slips("strikes a finished specimen", 0.1):
            self._bench.rammer.strike(1)
            self.wait_for_rest()
        self._place.wait(0.5)
        self._truth.take_from_rammer()
        self._answer(test["step"], "ok")
