"""Between two trials: water, portions that cure, and whether to go on."""

from ...loads import Json
from ..truth.things import Water
from .oven import Oven
from .person import Person, mistyped, said


class Mixing:
    def __init__(self, me: Person, oven: Oven) -> None:
        self._me, self._oven = me, oven
        self._in_hand: dict[str, Water] = {}  # by sample
        self._unwanted: set[str] = set()  # the samples for which a trial was asked by mistake
        self.finished_early: set[str] = set()

    def next_trial(self, test: Json) -> None:
        me, step, sample = self._me, test["step"], test["sample"]
        if "then" in step and me.slips("finishes too soon", 0.3):
            self._finish_early(test)
        elif step["default"] == "finish" and not me.slips("asks for a trial that is not needed", 0.5):
            self._finish(test)
        elif "then" in step and me.chooses(0.7) and (value := self._value(test, step["then"])) is not None:
            me.done["answers two steps as one"] += me.answer(step, "continue", then=value)
        else:
            self._oven.put_back(test)
            if me.answer(step, "continue") and step["default"] == "finish":
                self._unwanted.add(sample)

    def goes_back(self, test: Json) -> bool:
        """From a trial that was asked for by mistake, or to the trials from an early Finish."""
        me, step, sample = self._me, test["step"], test["sample"]
        if sample in self._unwanted and "finish" in step.get("losses", {}):
            self._unwanted.remove(sample)
            me.done["backs out of an unwanted trial"] += self._finish(test)
        elif sample in self.finished_early and step["name"] in ("oven", "weigh_dry_tin") and me.chooses(0.3):
            self.finished_early.remove(sample)
            self._oven.put_back(test)
            me.does("takes Finish back at the oven", "resume", test["id"], add_trial=True)
        else:
            return False
        return True

    def mix(self, test: Json) -> None:
        """At `add_water`, `mix_portion` or `take_portion`."""
        me, step = self._me, test["step"]
        is_waiting = any(portion["trial"] is None for portion in test["portions"])
        if step["name"] == "take_portion" and me.chooses(0.03):
            me.does("asks for an extra portion", "another_portion", test["id"])
        elif step["name"] == "mix_portion" and is_waiting and me.chooses(0.05):
            me.done["mixes fewer portions than planned"] += me.answer(step, "enough")
        elif (value := self._value(test, step)) is None:
            me.does("leaves the portions to cure", "pause", test["id"])
        else:
            me.answer(step, value)

    def check(self, test: Json) -> None:
        water = self._in_hand.get(test["sample"])
        if water:
            water.was_asked = True
        is_right = water is not None and water.grams == test["last_weight"]["grams"]
        is_accepted = is_right or self._me.slips("accepts water without looking", 2)
        self._me.answer(test["step"], "accept" if is_accepted else "retry")

    def _pour(self, test: Json, step: Json, grams: float) -> None:
        water = self._in_hand[test["sample"]] = Water(grams, self._me.place.time())
        self._me.truth.water[test["sample"], step.get("portion") or step["trial"]] = water
        self._me.done["mixes an extra portion"] += bool(step.get("portion") and test["trials"])
        if said(step, "mix_portion.oven"):
            self._oven.put_in(test)

    def _value(self, test: Json, step: Json) -> object:
        """Do what the step asks, and give its answer. None if its portion has not cured."""
        me, default = self._me, step["default"]
        if step["name"] == "take_portion":
            if me.slips("takes another portion than is offered", 0.5):
                return me.random.choice(step["choices"])
            is_short = said(step, "take_portion.short")
            return None if is_short and not me.slips("rams a portion that has not cured", 2) else default
        self._pour(test, step, default)
        if not default or not me.slips("mistypes the water", 0.7):
            return default
        return me.random.choice((default * 10, default // 10 or 1, mistyped(str(default), me.random)))

    def _finish(self, test: Json) -> bool:
        self._oven.put_in(test)
        return self._me.answer(test["step"], "finish")

    def _finish_early(self, test: Json) -> None:
        """If it is noticed at once, the tins never leave the bench."""
        me = self._me
        is_finished = me.answer(test["step"], "finish")
        back = ("takes Finish back at once", "resume", test["id"])
        if not (is_finished and me.chooses(0.5) and me.does(*back, reopen=True, add_trial=True)):
            self._oven.put_in(test)
            self.finished_early.add(test["sample"])
