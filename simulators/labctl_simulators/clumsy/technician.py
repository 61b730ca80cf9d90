"""A technician who means well, reads the screen, and slips at a given share of the steps."""

from collections import Counter
from itertools import count
from random import Random

from ..bench import Bench
from ..loads import Json, listed_trial
from .truth import limits
from .truth.ledger import Truth, recorded_g
from .truth.things import Load
from .work.corrections import Corrections
from .work.jobs import Jobs
from .work.mixing import Mixing
from .work.oven import Oven
from .work.pans import Pans
from .work.person import Person, mistyped
from .work.ramming import AT_THE_RAMMER, Ramming
from .workplace import Workplace

_MOST_TRIES = 6  # at one weight, before its tin or its trial is given up
_IN_AN_ERRAND = (
    "pauses",
    "presses STOP",
    "opens the guard",
    "goes back",
    "scans another",
    "goes on at the bench",
)
_SCANS, _FILLS_THE_OVEN = 0.1, 0.04  # at any one step


class Technician:
    def __init__(self, bench: Bench, truth: Truth, workplace: Workplace, seed: int, slip_rate: float) -> None:
        self._truth, self._place = truth, workplace
        self.me = me = Person(bench, truth, workplace, Random(f"technician/{seed}"), slip_rate)
        self.pans, self.ramming, self._corrections = Pans(me), Ramming(me), Corrections(me)
        self.oven = Oven(me, self.pans, self._corrections)
        self.mixing, self.jobs = Mixing(me, self.oven), Jobs(me, self.pans)
        self._tries: Counter[Load] = Counter()
        self.questions: set[str] = set()

    def go_along(self, test: Json, value: object) -> None:
        """Someone else is about to give this answer. Do what goes with it."""
        step = test["step"]
        self._truth.follow(test)
        self.ramming.follow(test)
        if step["name"] == "fill_layer":
            self.ramming.fill(test)
        elif value == "finish" or step["name"] == "mix_portion":
            self.oven.put_in(test)

    def work(self, test: Json, bench: Json | None = None) -> None:
        """Do the step that is showing. In an errand, `bench` is the test that waits."""
        me, step = self.me, test["step"]
        if step["name"] == "check":
            self.questions.add(step["id"])
        if "task" in test:
            self.jobs.work(test)
        elif bench and me.chooses(me.slip_rate):
            self._break_off(test, bench)
        else:
            self._work_test(test, is_errand=bench is not None)

    def _work_test(self, test: Json, *, is_errand: bool = False) -> None:
        me, step, name = self.me, test["step"], test["step"]["name"]
        self._truth.follow(test)
        if name in AT_THE_RAMMER and name != "compact":
            self.ramming.wait_for_rest()
            self.pans.lift("mould")
        self.ramming.follow(test)
        if name == "compact":
            self.ramming.start(test)
        elif self._corrections.make_one(test) or (not is_errand and self.mixing.goes_back(test)):
            return
        if name != "compact" and me.slips("pauses", 0.15):
            self._place.do("pause", test["id"])
        elif me.chooses(_SCANS) and self.oven.scan_a_tin():
            return
        elif test["tins_on_bench"] and name != "check" and me.chooses(_FILLS_THE_OVEN):
            self.oven.put_in_early(test)
        elif step["balance"]:
            self._weigh(test)
        elif name == "check":
            (self.mixing.check if test["last_weight"]["step"] == "add_water" else self._check)(test)
        elif name in AT_THE_RAMMER:
            getattr(self.ramming, name)(test)
        elif name == "clear_pan":
            if not me.slips("leaves the last tin on the pan", 2):
                self.pans.lift_all()
            self._place.wait(6)
        else:
            if not me.slips("leaves a load on the pan", 3):
                self.pans.lift_all()
            doing = {"name_tin": self._name_tin, "oven": self.oven.open, "next_trial": self.mixing.next_trial}
            doing.get(name, self.mixing.mix)(test)

    def _break_off(self, errand: Json, bench: Json) -> None:
        self._truth.follow(errand)
        how = self.me.random.choice(_IN_AN_ERRAND)
        if how in _IN_AN_ERRAND[:3]:
            self.ramming.interrupt(bench, how, "in an errand")
            return
        self.me.note(f"{how} in an errand")
        if how == "goes back":
            self._place.do("pause", errand["id"])
        elif how == "scans another":
            self.oven.scan_a_tin()
        elif not bench["step"]["balance"]:
            self._work_test(bench)

    def _name_tin(self, test: Json) -> None:
        me, step = self.me, test["step"]
        key = (test["sample"], step["trial"], len(listed_trial(test, step["trial"])["tins"]))
        self._truth.tins.pop(key, None)
        in_use, number = self._truth.tins_in_use(), step["default"]
        free = (str(each) for each in count(me.random.randint(1, 24)) if str(each) not in in_use)
        typed = number = next(free) if number in in_use or me.chooses(0.1) else number
        if me.slips("takes another tin than the number given", 0.25):
            number = next(free)
        elif (
            me.slips("mistypes a tin's number", 0.25) and (wrong := mistyped(number, me.random)) not in in_use
        ):
            typed = wrong
        self._place.tell(f"Takes tin {number}.")
        self._truth.take_tin(key, number)
        me.answer(step, typed)

    def _weigh(self, test: Json) -> None:
        step, truth = test["step"], self._truth
        load = truth.load(test, step["name"], step["trial"], step["tin"])
        held = truth.tin_named(test, step["trial"], step["tin"]) if step["tin"] else None
        if held and step["name"] == "weigh_dry_tin":
            held.tin.dried_h = held.tin.oven_h(self._place.time())
        if self.pans.is_down(step, load):
            return
        self._tries[load] += 1
        if self._tries[load] % _MOST_TRIES == 0 and step["trial"]:
            # A weight that was accepted makes this one impossible.
            if held:
                held.tin.is_spoilt = True
            elif not self._corrections.mould(test):
                self.me.give_up(test, step["trial"])
            return
        is_registered = held and step["name"] == "weigh_wet_tin" and held.listed["registered"]
        if is_registered and self.me.slips("puts a registered tin on empty", 1.5):
            wet, load = load, truth.settled(test, load._replace(step="weigh_tin"))
            if not truth.is_right(recorded_g(test, load), load):
                truth.unseen[wet] = limits.EMPTY_FOR_FULL
        if load.step == "weigh_tin" and load not in (empties := truth.equipment.empties[step["tin"]]):
            empties.append(load)
        self.pans.weigh(test, load)

    def _check(self, test: Json) -> None:
        me, step, named = self.me, test["step"], test["last_weight"]
        load = self._truth.load(test, named["step"], step["trial"], step["tin"])
        offered = {"accept": named["grams"], "keep": recorded_g(test, load)}
        right = [choice for choice in step["choices"] if self._truth.is_right(offered.get(choice), load)]
        if load.step == "weigh_mould":
            mould = self._truth.mould[load.sample, load.trial].id
            if right and mould != test["apparatus"]["mould"] and f"mould_{mould}" in step["choices"]:
                right = [f"mould_{mould}"]
        is_repeated = step["default"] == "accept" or "retry" not in step["choices"]
        if me.slips("accepts without looking", 0.5) or (not right and "retry" not in step["choices"]):
            self._truth.accepted.add(load)
            me.answer(step, "accept")
        elif right and (is_repeated or me.chooses(0.6)):
            me.answer(step, right[0])
        else:
            me.answer(step, "retry")
