"""No sequence of answers and readings reaches an illegal state, and the journal always replays to it."""

import json
from contextlib import suppress

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from labctl.errors import LabctlError
from labctl.procedure.operator import actions, answers, errands, steps
from labctl.procedure.ramming import blows
from labctl.procedure.results.view import view
from labctl.procedure.state_machine.state import Slot
from labctl.procedure.state_machine.transitions import place
from labctl.records.entries import replay, seal
from labctl.records.kinds.compaction import TESTS
from tests.support.desk import Desk, tare

WORDS = ["ok", "too_high", "too_low", "continue", "finish", "accept", "retry", "redo_trial", "1", "2", "3"]
WORDS += ["enough", "another", "B"]
TARES = {"1": tare(21), "2": tare(33), "3": tare(25, is_old=True), "5": tare(40)}
VALUES = st.sampled_from([*WORDS, True, False]) | st.text(max_size=3) | st.floats() | st.integers(0, 3000)
RAMMERS = ["standard", "standard", "watched", "manual"]


class AnySequence(RuleBasedStateMachine):
    @initialize(
        rammer=st.sampled_from(RAMMERS),
        tins=st.sampled_from([1, 2]),
        mixing=st.sampled_from([("single", None), ("separate", None), ("separate", 2), ("separate", 5)]),
        tares=st.sampled_from([{}, TARES]),
        constant_mass=st.booleans(),
        start=st.sampled_from(
            ["weigh_mould", "compact", "weigh_wet_tin", "drying", "next_trial", "weigh_dry_tin"]
        ),
    )
    def begin(self, rammer, tins, mixing, tares, constant_mass, start):
        plan = {"tins_per_trial": tins, "constant_mass": constant_mass, "curing_h": 16}
        plan |= dict(zip(("samples", "mix_ahead"), mixing, strict=True))
        self.desk = Desk(rammer=rammer, tares=tares, count=2**32 - 40, **plan).until(start)
        self.drawn = None

    def attempt(self, decide):
        """A refusal is fine. Any other exception, from the decision or from the fold, fails the test."""
        with suppress(LabctlError):
            decide()

    @rule(count=st.integers(1, 12))
    def work_properly(self, count):
        for _ in range(count):
            self.attempt(self.desk.advance)

    @precondition(lambda self: self.desk.step)
    @rule(value=VALUES, interlock=st.sampled_from([None, None, "unclamped"]))
    def answer_anything(self, value, interlock):
        self.attempt(lambda: self.desk.answer(value, interlock=interlock))

    @precondition(lambda self: self.desk.step and self.desk.step.choices)
    @rule(pick=st.integers(0, 5))
    def choose(self, pick):
        choices = self.desk.step.choices
        self.attempt(lambda: self.desk.answer(choices[pick % len(choices)]))

    @rule(grams=st.decimals(-5, 120, places=2) | st.integers(0, 16000))
    def weigh_anything(self, grams):
        self.attempt(lambda: self.desk.weigh(grams))

    @rule(
        number=st.integers(-2, 30),
        running=st.booleans(),
        fault=st.sampled_from([None, "jam", "fault-9"]),
        serial=st.sampled_from([0, 0, 0, 1]),
        drops=st.lists(st.sampled_from([None, 310.0, 200.0]), max_size=6),
    )
    def rammer_does_anything(self, number, running, fault, serial, drops):
        self.desk.strike(number, running=running, fault=fault, serial=serial, drops_mm=tuple(drops))

    @rule(which=st.integers(0, 5), number=st.none() | st.integers(0, 6))
    def interrupt(self, which, number):
        state = self.desk.state
        decide = [
            lambda: actions.pause(state),
            lambda: actions.weigh_again(state),
            lambda: actions.weigh_again(state, str(number)),
            lambda: actions.discard(state, "spilt", number),
            lambda: blows.halt(state, "stop"),
            lambda: actions.abandon(state, "wrong soil") if number == 6 else [],
        ][which]
        self.attempt(lambda: self.desk.commit(decide()))

    @precondition(lambda self: self.desk.step and self.desk.step.then)
    @rule(then=VALUES)
    def answer_two_steps_as_one(self, then):
        self.attempt(lambda: self.desk.answer(then=then))

    @rule(which=st.integers(0, 5), tin=st.sampled_from("1235"), hours=st.sampled_from([0, 0.5, 20]))
    def fit_the_day(self, which, tin, hours):
        desk = self.desk
        desk.wait(hours)
        state = desk.state
        decide = [
            lambda: actions.put_tins_in_oven(state, hours) if state.status in ("running", "paused") else [],
            lambda: answers.another_portion(state),
            lambda: actions.add_trial(state, desk.now) if desk.step else [],
            lambda: errands.begin(state, state.site, tin, desk.now) if not desk.step else [],
            lambda: errands.end(state) if place(state) in ("weigh_dry_tin", "check", "clear_pan") else [],
            lambda: (
                errands.follow_on(state, desk.journal[-1][0])
                if state.stage == "weighing" and desk.step
                else []
            ),
        ][which]
        self.attempt(lambda: desk.commit(decide()))

    @rule(
        change=st.sampled_from(
            [
                *(("tin", name) for name in "1379"),
                *(("tin_left_out", answer) for answer in ("yes", "yes", "no")),
                *(("water_g", grams) for grams in (0, 150)),
                *(("method", name) for name in ("is2720-7-large", "astm-d698-a")),
                ("tin_g", 22),
                ("soil_g", 2500),
            ]
        ),
        tin=st.sampled_from("12379"),
        where=st.sampled_from([{}, {"trial": 1}, {"trial": 2}, {"portion": "B"}]),
    )
    def correct_anything(self, change, tin, where):
        self.attempt(lambda: self.desk.amend(*change, tin=tin, **where))

    @rule(back=st.integers(1, 5), change=st.sampled_from([-1000, -3, 0, 6, 80]), same_load=st.booleans())
    def the_pan_tells_of_any_earlier_weight(self, back, change, same_load):
        state = self.desk.state
        slots = [Slot("weigh_mould"), *state.all_tins, *state.weighed[-3:]]
        for trial in state.kept[-2:]:
            slots.insert(-1, Slot("weigh_specimen", trial.number))
            slots.insert(-1, Slot("weigh_wet_tin", trial.number) if trial.tins else slots[0])
        slot = slots[-back % len(slots)]
        if (weight := state.weight(slot)) and state.status != "abandoned":
            self.desk.pan_shows(weight.grams + change, slot, same_load=same_load)

    @precondition(lambda self: self.desk.step and self.desk.step.balance)
    @rule()
    def leave_a_load_on_the_pan(self):
        self.attempt(lambda: self.desk.weigh(self.desk.right_grams(), pan_is_clear=False))

    @rule(rammer=st.none() | st.sampled_from(RAMMERS))
    def restart(self, rammer):
        site = self.desk.state.site.model_copy(update={"rammer": rammer} if rammer else {})
        self.attempt(lambda: self.desk.commit(actions.resume(self.desk.state, site, reopen=True)))

    @invariant()
    def it_is_drawn_alike_from_the_last_view_and_has_a_step_exactly_while_it_runs(self):
        state = self.desk.state
        if self.drawn is None or self.drawn[0] is not state:
            self.drawn = state, view(state, last=self.drawn)
            assert self.drawn[1] == view(state)
            test = json.loads(json.dumps(self.drawn[1].to_dict(), allow_nan=False))
            assert (test["step"] is not None) == (test["status"] == "running")

    @invariant()
    def the_default_is_a_valid_answer(self):
        desk, step = self.desk, steps.current(self.desk.state)
        if step and not step.automatic:
            assert answers.answer(desk.state, step.id, step.default, answers.Facts(desk.now, desk.machine()))

    @invariant()
    def the_rammer_is_ordered_only_in_compact(self):
        state = self.desk.state
        assert (state.order is not None) == (place(state) == "compact" and state.site.rammer != "manual")

    @invariant()
    def nothing_impossible_is_recorded(self):
        state = self.desk.state
        for trial in state.kept:
            assert len(trial.layers) <= 3
            if trial.specimen:
                assert trial.soil_g > 0
                assert [layer.ended for layer in trial.layers] == [True] * 3
            for tin in trial.counted_tins:
                assert not tin.wet or tin.empty.grams < tin.wet.grams
                assert not tin.dry or tin.empty.grams < tin.dry.grams <= tin.wet.grams
        wet = [state.tin(slot).id for slot in state.wet_tins]
        assert len(wet) == len(set(wet))
        if state.status == "complete":
            assert not wet

    def teardown(self):
        if desk := getattr(self, "desk", None):
            entries = []
            for seq, (event, stamp) in enumerate(desk.journal, 1):
                entries.append(seal("T", seq, entries[-1].hash if entries else "", event, stamp))
            assert replay(TESTS, "T", entries, entries[-1].hash)[-1] == desk.state
            assert all(sentence.endswith((".", "?")) for sentence in desk.history)


TestAnySequence = AnySequence.TestCase
TestAnySequence.settings = settings(max_examples=120, stateful_step_count=50)
