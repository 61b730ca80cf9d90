"""What the operator types in the terminal, turned into commands to the station."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rich.console import RenderableType

from labctl.cli.display import record_tables, screen
from labctl.cli.guide import corrections, replies
from labctl.errors import ConflictError, InputError, RecordsError
from labctl.procedure.amending import Correction
from labctl.procedure.operator import actions, answers
from labctl.procedure.operator.steps import Step
from labctl.procedure.operator.texts import reason_text, tin_id
from labctl.procedure.results.view import TestView
from labctl.procedure.state_machine.messages import Message
from labctl.records.clock import Clock
from labctl.records.side_tables.tins import DryingTin, drying_tins, holders
from labctl.station.control.snapshot import Snapshot
from labctl.station.laboratory import Laboratory
from labctl.station.station import Station

HELP = """\
readings                the readings so far
again [TIN], zero       take back the last weight; zero the balance
type GRAMS WHY          give a weight in place of a connected balance
correct                 water, a tin's number, a weight, a detail, the method
leave out TIN WHY       one tin; `put back TIN WHY` undoes it
oven [HOURS]            the filled tins went in the oven now, or HOURS ago
dry [TIN], back         list the oven, or weigh any test's tin; go back
add portion, add trial  mix one more; do one more, though the tins are drying
finish                  end the trials, in place of beginning another
discard [trial N] WHY   throw away this trial, or an earlier one
stop, pause             stop the rammer; stop it and leave
abandon WHY             give up the test"""
ALWAYS_COMMANDS = ("again", "zero", "type", "stop", "pause", "discard", "abandon")
_BETWEEN_DRY_TINS = ("oven", "weigh_dry_tin", "clear_pan", "next_trial")
Reply = RenderableType | None


class Question(NamedTuple):
    loss: str
    deed: str
    go_on: Callable[[], object]


class Conversation:
    """Only a person is asked before work is thrown away, and given two steps as one."""

    def __init__(self, station: Station, *, with_person: bool, at_oven: bool = False) -> None:
        self.station, self.with_person = station, with_person
        self.at_oven = at_oven  # then it lasts as long as any test has a tin to weigh
        self.question: Question | None = None
        self.visited: list[str] = []  # the tests that it has turned to, or from, for a dry tin
        self._lab = Laboratory([station], station.store, Clock())
        self._oven: tuple[object, list[DryingTin]] | None = None

    def is_over(self, shown: Snapshot) -> bool:
        return screen.in_front(shown) is None and not (self.at_oven and not shown.alarm and self.oven(shown))

    def oven(self, shown: Snapshot) -> list[DryingTin]:
        """Read again only when a test here has changed."""
        seen = [(test.id, test.seq) for test in (shown.test, shown.errand) if test]
        if self._oven is None or self._oven[0] != seen:
            try:
                every = drying_tins(self.station.store.database)
            except RecordsError:  # the station raises the alarm, and the screen must live to show it
                if self._oven is None:
                    raise
                return self._oven[1]
            self._oven = seen, [tin for tin in every if tin.simulated == shown.simulated]
        return self._oven[1]

    def obey(self, shown: Snapshot, line: str) -> Reply:
        """`shown` is what was on the screen, so that a line cannot answer a step which nobody has seen."""
        test, line = screen.in_front(shown), line.strip()
        word, rest = replies.split(line)
        question, self.question = self.question, None
        match word:
            case _ if test and test.step and self._is_a_scripts_tin(test.step, line):
                self.station.answer(test.step.id, line)
            case "stop":
                self.station.stop()
            case "pause":
                self.at_oven = False
                for each in (shown.errand, shown.test):
                    if each and each.step:
                        self.station.pause(each.id)
            case _ if question:
                if line.lower() not in ("y", "yes"):
                    return "Nothing was thrown away."
                done = question.go_on()
                return done if isinstance(done, str) else None
            case "help" | "?":
                return HELP
            case "dry" if not rest:
                self._oven = None
                return record_tables.oven(self.oven(shown))
            case "dry":
                self._weigh_dry(shown, rest)
            case _ if test and test.step:
                return self._command(shown, test, test.step, line)
            case _ if line and self.at_oven:
                self._weigh_dry(shown, line)
        return None

    def _is_a_scripts_tin(self, step: Step, line: str) -> bool:
        """A script may have tins called BACK or OVEN 2. Its corrections take three words or more."""
        if self.with_person or step.name != "name_tin":
            return False
        return 0 < len(line.split()) < 3 and replies.split(line)[0] not in ALWAYS_COMMANDS

    def _command(self, shown: Snapshot, test: TestView, step: Step, line: str) -> Reply:
        station, is_errand = self.station, test is shown.errand
        word, rest = replies.split(line)
        match word:
            case "readings":
                return record_tables.so_far(test)
            case "again":
                station.weigh_again(step.id, rest or None)
            case "zero":
                station.zero(rest.lower() or step.balance or "")
            case "type":
                grams, _, reason = rest.partition(" ")
                station.type_weight(step.id, grams, reason)
            case "correct":
                return self._amend(test, corrections.correction(test, rest))
            case "leave" | "put":
                return self._leave_out(test, corrections.leaving_out(test, line))
            case "oven":
                station.act(test.id, partial(actions.put_tins_in_oven, hours_ago=_hours(rest)))
                return f"In the oven: {', '.join(test.tins_on_bench)}."
            case "back" | "" if is_errand and (word or step.name == "clear_pan"):
                station.pause(test.id)
            case "back" if step.name == "weigh_dry_tin":
                try:
                    station.answer(step.id, False)
                except InputError:
                    raise InputError("This is the next tin to weigh. Name another, or type pause.") from None
            case "back":
                raise InputError("`back` only leaves a dry tin. To put a slip right, type again or correct.")
            case "discard" | "abandon" | "add" if is_errand:
                raise ConflictError(f"This tin is of sample {test.sample}. Weigh it, or type back, first.")
            case "discard":
                self._discard(test, *corrections.to_discard(rest, test.trial_in_hand))
            case "abandon":
                self._ask_first(test.loss, "abandon it", partial(station.abandon, test.id, reason_text(rest)))
            case "add":
                self._add(test, rest.lower())
            case _:
                self._answer(shown, test, step, line)
        return None

    def _answer(self, shown: Snapshot, test: TestView, step: Step, line: str) -> None:
        station, then = self.station, step.then if self.with_person else None
        word, rest = replies.split(line)
        is_number = line[:1].isdigit()
        if word == "tin" and step.name == "weigh_dry_tin" and step.taken == "by_eye":
            if self._is_in_oven(shown, rest):
                self._weigh_dry(shown, rest)
            else:
                station.answer(step.id, rest)
        elif line.lower() == "finish" and "finish" in step.losses:
            self._ask_first(step.losses["finish"], "finish", partial(station.answer, step.id, "finish"))
        elif line.lower() == "finish" and self.with_person and step.name != "next_trial":
            raise ConflictError("A test is finished between two trials. To leave it now, type pause.")
        elif step.taken == "by_eye" or (step.takes_grams and is_number):
            if line:
                station.type_weight(step.id, line.removesuffix("g"))
        elif is_number and replies.doubts_water(test):
            if again := station.answer(step.id, "retry").step:
                station.answer(again.id, replies.value(again, line))
        elif self._names_a_dry_tin(shown, step, line):
            self._weigh_dry(shown, line)
        elif line or not step.automatic:
            value, second = replies.joined(step, then, line) if then else (replies.value(step, line), None)
            answer = partial(station.answer, step.id, value, then=second)
            self._ask_first(step.losses.get(str(value)), "finish" if value == "finish" else "redo it", answer)

    def _ask_first(self, loss: Message | None, deed: str, go_on: Callable[[], object]) -> None:
        if loss and self.with_person:
            self.question = Question(str(loss), deed, go_on)
        else:
            go_on()

    def _discard(self, test: TestView, reason: str, number: int | None) -> None:
        trial = next((each for each in test.trials if each.number == number and not each.discarded), None)
        reason = reason_text(reason) if trial else reason  # a refusal needs no question
        discard = partial(self.station.discard, test.id, reason, number)
        self._ask_first(trial.loss if trial else None, "discard it", discard)

    def _amend(self, test: TestView, correction: Correction) -> str:
        return self._lab.amend(test.id, correction, None).amendments[-1].text

    def _leave_out(self, test: TestView, correction: Correction) -> Reply:
        name = tin_id(correction.tin)
        counts = any(tin.id == name and not tin.left_out for trial in test.trials for tin in trial.tins)
        if not (self.with_person and counts and correction.value == "yes"):
            return self._amend(test, correction)
        loss = f"The weights of tin {name} will not count for sample {test.sample}."
        self.question = Question(loss, "leave it out", partial(self._amend, test, correction))
        return None

    def _add(self, test: TestView, what: str) -> None:
        if what == "portion":
            self.station.act(test.id, answers.another_portion)
        elif what != "trial":
            raise InputError("Type `add trial` or `add portion`.")
        elif self.station.resume(test.id, add_trial=True).seq == test.seq:
            raise ConflictError("A trial is under way already.")

    def _names_a_dry_tin(self, shown: Snapshot, step: Step, line: str) -> bool:
        """A number alone, as from a scanner, where it can mean nothing else."""
        if step.name not in _BETWEEN_DRY_TINS or step.then or not line or replies.choice(step, line):
            return False
        return self._is_in_oven(shown, line)

    def _is_in_oven(self, shown: Snapshot, tin: str) -> bool:
        """A script stays with its own test, unless it is at the oven."""
        may_turn = self.with_person or self.at_oven
        return may_turn and shown.simulated in holders(self.station.store.database, tin.upper())

    def _weigh_dry(self, shown: Snapshot, text: str) -> None:
        word, rest = replies.split(text)
        tin = tin_id(rest if word == "tin" and rest else text)
        test = self._lab.weigh_tin(tin, shown.name, None)
        self.visited += [each.id for each in (shown.test, test) if each]
        bench = self.station.snapshot.test
        self.at_oven |= bool(shown.test and bench and bench.id != shown.test.id)


def _hours(text: str) -> float:
    try:
        return float(text.lower().removesuffix("ago").strip().removesuffix("h") or 0)
    except ValueError:
        raise InputError("Type `oven` if the tins go in now, or `oven 2` if that was 2 hours ago.") from None
