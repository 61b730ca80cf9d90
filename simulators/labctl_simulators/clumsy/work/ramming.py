"""The technician at the rammer."""

from ...loads import Json, listed_trial
from .person import Person, said

AT_THE_RAMMER = ("fill_layer", "compact", "recover", "trim")
_IN_A_LAYER = ("pauses", "presses STOP", "opens the guard", "presses the emergency stop", "discards twice")
_LAYER_S = 45


class Ramming:
    def __init__(self, me: Person) -> None:
        self._me, self._rammer, self._truth, self._place = me, me.bench.rammer, me.truth, me.place
        self._started_for: str | None = None

    def follow(self, test: Json) -> None:
        """Have the right mould under the rammer, or none."""
        if (step := test["step"]) and step["name"] in AT_THE_RAMMER:
            self._rammer.fit(test["apparatus"]["rammer_kg"], test["apparatus"]["drop_mm"])
            layers = listed_trial(test, step["trial"])["layers"]
            self._truth.put_under_rammer(test, step["trial"], len(layers))

    def wait_for_rest(self) -> None:
        """Nobody reaches under a moving rammer."""
        for _ in range(2 * _LAYER_S):
            if not self._rammer.snapshot().blows_due:
                return
            self._place.wait(2)

    def fill(self, test: Json) -> None:
        specimen = self._truth.put_under_rammer(test, test["step"]["trial"], test["step"]["layer"])
        if test["step"]["layer"] == 1:
            specimen.begun = self._place.time()

    def fill_layer(self, test: Json) -> None:
        me, step, mode = self._me, test["step"], test["apparatus"]["rammer"]
        self._rammer.mend()
        self.fill(test)
        is_early = mode == "watched" or (mode == "standard" and step["layer"] == 1)
        if is_early and me.slips("starts the machine too soon", 0.3):
            self._place.wait(1)
            first, *later = (each for each in me.truth.specimens.values() if each.begun)
            first.struck_unread |= not later and step["layer"] == 1 and self._place.sight("rammer") is None
            self._rammer.strike(me.random.randint(1, 4))
            self.wait_for_rest()
            self._place.wait(me.random.choice((1, 20)))
        elif "then" in step and me.chooses(0.7):
            self._ram_by_hand(test)
            me.done["rams a layer with one press"] += me.answer(step, True, then=True)
        else:
            me.answer(step, True)

    def start(self, test: Json) -> None:
        """A watched machine has a button of its own."""
        step, apparatus, rammer = test["step"], test["apparatus"], self._rammer
        if apparatus["rammer"] != "watched" or step["id"] == self._started_for or rammer.snapshot().blows_due:
            return
        self._started_for = step["id"]
        left = apparatus["blows"] - listed_trial(test, step["trial"])["layers"][-1]["blows"]
        rammer.mend()
        rammer.clear_fault()
        rammer.strike(max(left, 0) + (left > 0 and self._me.slips("gives a blow too many", 0.1)))

    def compact(self, test: Json) -> None:
        me, step = self._me, test["step"]
        if test["apparatus"]["rammer"] == "manual":
            self._ram_by_hand(test)
            me.answer(step, True)
            return
        if me.chooses(me.slip_rate):
            self._place.wait(me.random.uniform(0, _LAYER_S))
            self.interrupt(test, me.random.choices(_IN_A_LAYER, (6, 2, 2, 1, 0.5))[0], "in a layer")
            if not me.sees(step):
                return
        self._place.wait(0.5)
        self.wait_for_rest()
        for _ in range(25):  # the screen is slower than the machine
            if not me.sees(step):
                return
            self._place.wait(2)
        self._started_for = None

    def interrupt(self, test: Json, how: str, when: str) -> None:
        self._me.note(f"{how} {when}")
        match how:
            case "pauses":
                self._place.do("pause", test["id"])
            case "presses STOP":
                self._place.do("stop")
            case "opens the guard":
                self._rammer.open_guard()
            case "presses the emergency stop":
                self._rammer.press_emergency_stop()
            case _:
                self._truth.given_up.add((test["sample"], test["step"]["trial"]))
                for _ in range(2):
                    self._place.do("discard", test["id"], "A stone in the layer.")

    def recover(self, test: Json) -> None:
        step, choice = test["step"], test["step"]["default"]
        self._rammer.mend()
        specimen = self._truth.put_under_rammer(test, step["trial"], 0)
        listed = listed_trial(test, step["trial"])["layers"][-1]["blows"]
        if said(step, "halt.early") and specimen.layers[-1] < listed:
            choice, specimen.was_asked = "redo_trial", True  # they fell before this layer was in
        if said(step, "halt.early") and step["layer"] == 1:
            specimen.begun = self._place.time()
        if choice == "redo_trial" and self._me.slips("goes on against advice", 3):
            choice = "continue"
        if choice == "redo_trial":
            self._truth.given_up.add((test["sample"], step["trial"]))
        self._me.answer(step, choice)

    def trim(self, test: Json) -> None:
        if test["apparatus"]["rammer"] != "manual" and self._me.slips("strikes a finished specimen", 0.1):
            self._rammer.strike(1)
            self.wait_for_rest()
        self._place.wait(0.5)
        self._truth.take_from_rammer()
        self._me.answer(test["step"], "ok")

    def _ram_by_hand(self, test: Json) -> None:
        specimen = self._truth.put_under_rammer(test, test["step"]["trial"], test["step"]["layer"])
        self._rammer.ram_by_hand(test["apparatus"]["blows"] - specimen.layers[-1])
