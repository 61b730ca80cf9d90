import pytest
from rich.console import Console

from labctl.cli.display import record_tables, screen
from labctl.cli.guide.conversation import Conversation
from labctl.errors import InputError, LabctlError
from labctl.simulation.rig import open_rig
from labctl_simulators import load_soil
from tests.support.jobs import BY_EYE, workbench
from tests.support.rigs import current, start, work_to
from tests.support.waiting import until

TRIAL = ["", "", "", "", "ok", "6100"]  # water, three layers, the trim and the full mould


def drawn(renderable):
    console = Console(width=200, markup=False, highlight=False)
    with console.capture() as capture:
        console.print(renderable)
    return " ".join(capture.get().replace("│", " ").split())


class Person:
    def __init__(self, rig):
        self.rig, self.talk = rig, Conversation(rig.station, with_person=True)

    def types(self, *lines):
        return [self.talk.obey(self.rig.station.snapshot, line) for line in lines][-1]

    @property
    def test(self):
        return screen.in_front(self.rig.station.snapshot) or self.rig.station.snapshot.test

    @property
    def sees(self):
        return drawn(screen.screen(self.rig.station.snapshot, joined=True))

    def begins(self, sample="S", **plan):
        start(self.rig, sample=sample, **plan)

    def leaves_drying(self, sample, first, second):
        self.begins(sample)
        self.types("4200", *TRIAL, first, "20.11", "80.55", second, "21.52", "82.02", "finish", "yes")


@pytest.fixture
def person(store):
    with workbench(store, bench=BY_EYE | {"hand_rammer": True}) as rig:
        yield Person(rig)


def test_an_earlier_trial_is_discarded_only_when_it_is_plainly_meant(store):
    with open_rig(store, load_soil("silt")) as rig:
        start(rig, tins_per_trial=1)
        work_to(rig, "trim", 3)

        def discarded(line):
            Conversation(rig.station, with_person=False).obey(rig.station.snapshot, line)
            return [trial["discarded"] for trial in current(rig)["trials"]]

        for line in ("discard 2 layers were too thin", "discard 2: spilt", "discard 25 blows were missed"):
            with pytest.raises(InputError, match="discard trial 3: 2"):
                discarded(line)
        assert discarded("discard 2.5 kg rammer") == [None, None, "2.5 kg rammer"]
        with pytest.raises(InputError, match="discard trial 2 tins"):
            discarded("discard 2 tins were spilt")
        assert discarded("discard Trial 1: spilt") == ["spilt", None, "2.5 kg rammer"]


def test_a_hand_rammed_layer_is_one_enter_and_the_next_trial_comes_with_its_water(person):
    person.begins()
    person.types("4200", "200")
    assert "Trial 1 of at least 5, 200 g of water, layer 1 of 3 Fill layer 1 of 3 and give it" in person.sees
    person.types("", "", "")
    assert person.test.step.name == "trim"
    person.types("", "6100", "1", "20.11", "80.55", "2", "21.52", "82.02")
    assert "Trial 2 of at least 5 Break up the soil" in person.sees
    assert "Soil in the mould so far, g: 1900 Not in the oven yet: 1, 2." in person.sees
    assert "6100 1 20.11 80.55" in drawn(person.types("readings"))
    person.types("70 g")
    assert (person.test.step.name, person.test.trials[1].water_added_g) == ("fill_layer", 70)


@pytest.mark.parametrize(
    ("before", "line", "loss"),
    [
        (TRIAL[:4], "high", "Trial 1 will be thrown away for good (layers rammed: 3"),
        (TRIAL[:4], "too low", "Trial 1 will be thrown away"),
        (TRIAL, "discard wrong soil", "weights: 1"),
        (TRIAL, "abandon wrong soil", "Sample S will have no result"),
        ([*TRIAL, "1", "20.11", "80.55"], "f", "Only 1 of at least 5"),
        ([*TRIAL, "1", "20.11", "80.55", "continue"], "finish", "Only 1 of at least 5"),
        ([*TRIAL, "1", "20.11", "80.55"], "leave out 1 spilt", "tin 1 will not count"),
    ],
)
def test_only_yes_throws_work_away(person, before, line, loss):
    person.begins(tins_per_trial=1)
    person.types("4200", *before)
    seq = person.test.seq
    for slip in ("", "ok", line):
        person.types(line)
        assert loss in person.talk.question.loss
        person.types(slip)
        assert (person.test.seq, person.talk.question) == (seq, None)
    person.types(line, "yes")
    assert person.test.seq > seq


def test_enter_alone_never_redoes_a_trial_even_where_that_is_the_default(store):
    with open_rig(store, load_soil("silt")) as rig:
        person = Person(rig)
        person.begins()
        work_to(rig, "trim")
        rig.bench.rammer.strike(1)
        until(lambda: person.test.step.default == "redo_trial")
        person.types(*[""] * 7)
        assert not person.test.trials[0].discarded
        person.types("yes")
        assert person.test.trials[0].discarded


def test_unlikely_water_is_questioned_and_may_be_typed_again_at_once(person):
    person.begins()
    person.types("4200", "2450")
    assert "In doubt, water: 2450 g" in person.sees
    person.types("245")
    assert person.test.trials[0].water_added_g == 245


def test_slips_are_corrected_where_they_are_noticed(person):
    person.begins()
    person.types("correct method is2720-8", "correct method is2720-7", "4200", *TRIAL)
    person.types("71", "20.11", "80.55", "18", "21.52", "82.02", "")
    assert "from 71 to 17" in person.types("correct tin 71 17")
    person.types("correct water 66", "correct water of trial 1 233 g because misread the cylinder")
    person.types(
        "correct wet tin 17 80.65 because misread", "correct full mould trial 1 6110 because misread"
    )
    person.types("correct empty mould 4210 because misread", "correct plastic-limit 21")
    person.types(
        "Correct sample Pit 2: trial 1 because wrong label", "leave out tin 18: spilt", "y", "oven 2"
    )
    test, first = person.test, person.test.trials[0]
    assert (test.sample, test.plastic_limit_pct, test.tins_on_bench) == ("Pit 2: trial 1", 21, [])
    assert [trial.water_added_g for trial in test.trials] == [233, 66]
    assert (first.mould_g, first.mould_soil_g, first.tins[0].tin_wet_g) == (4210, 6110, 80.65)
    assert "Tin (18) is left out: spilt" in drawn(record_tables.whole_test(test))
    person.types("put back 18 it was another")
    assert not person.test.trials[0].tins[1].left_out


def test_a_command_that_is_not_plain_changes_nothing(person):
    person.begins()
    person.types("4200", *TRIAL, "1", "20.11", "80.55")
    seq = person.test.seq
    for line in (
        *("correct", "correct water 1 245", "correct water 245 typo", "correct water trial 0 245"),
        *("correct water trial 9 245", "correct water nan", "correct water portion A 5", "correct gs 26.5"),
        *("correct wet tin 1 80.65", "correct wet tin 1 8.65 because x", "correct tin 1", "correct sample"),
        *("correct method is2720-8", "correct dry tin 1 70 because x", "leave out 1", "leave out tin 1"),
        *(
            "leave out trial 1 spilt",
            "leave out 9 spilt",
            "oven soon",
            "oven -1",
            "oven nan",
            "dry 1",
            "dry 9",
        ),
        *("dry 1", "dry 9"),
        *("add", "add trial", "add portion", "back", "finish", "abandon", "discard", "discard trial 7 x"),
    ):
        with pytest.raises(LabctlError):
            person.types(line)
        assert (person.test.seq, person.talk.question) == (seq, None), line


def test_portions_are_mixed_ahead_corrected_by_their_letters_and_added_to(person):
    person.begins(samples="separate", mix_ahead=3, tins_per_trial=1)
    person.types("200", "260", "Enough", "4200", "a", *TRIAL[1:], "1", "20.11", "80.55")
    with pytest.raises(InputError, match="Answer B or another"):
        person.types("a")
    with pytest.raises(InputError, match="which portion"):
        person.types("correct water 210")
    person.types("correct water portion a 210", "correct water portion b 270", "add portion", "330", "c")
    assert [(each.water_g, each.trial) for each in person.test.portions] == [(210, 1), (270, None), (330, 2)]


def test_another_test_s_dry_tin_is_weighed_and_the_bench_stays_as_it_was(person, store):
    person.leaves_drying("Old", "1", "2")
    person.begins("New")
    person.types("4200", "", "")
    bench = person.test
    assert "Old, dry at" in drawn(person.types("dry"))
    person.types("dry 1", "back", "dry 2")
    assert "Sample New waits" in person.sees
    person.types("77.31")
    assert "dry tin 2: 77.31 g" in person.sees
    person.types("")
    assert (person.test.id, person.test.seq) == (bench.id, bench.seq)
    assert [tin.tin_dry_g for tin in store.view(store.find("Old")).trials[0].tins] == [None, 77.31]


def test_finish_is_taken_back_at_the_oven(person):
    person.leaves_drying("S", "1", "2")
    person.rig.station.resume(person.test.id)
    person.types("add trial", "")
    assert (person.test.step.name, person.test.step.trial) == ("fill_layer", 2)


def test_nobody_is_told_to_zero_under_a_tin_that_waits_to_be_lifted(store):
    with workbench(store) as rig:
        person = Person(rig)
        person.begins()
        work_to(rig, "weigh_tin")
        rig.clear()
        rig.bench.balances["tins"].place(20)
        until(lambda: "off the pan" in person.sees and person.test.step.name == "weigh_wet_tin")
        assert "zero" not in person.sees


def test_a_check_that_is_due_and_a_registered_tare_are_shown(store):
    with workbench(store, checks=["tins"], bench=BY_EYE | {"hand_rammer": True}) as rig:
        rig.register({"7": "20.10"})
        person = Person(rig)
        person.begins()
        assert "The tin balance has not had its check weight today." in person.sees
        assert screen.checks_due(rig.station.snapshot)[0].endswith("`labctl check tins`.")
        person.types("4200", *TRIAL, "", "80.55")
        assert "Tares from the register, weighed on" in drawn(record_tables.whole_test(person.test))


def test_a_scripts_tin_may_be_named_like_a_command(person):
    person.talk = Conversation(person.rig.station, with_person=False)
    person.begins()
    person.types("4200", "", *[""] * 6, "ok", "6100", "back", "20.11", "80.55", "correct gs 2.61", "oven 2")
    assert ([tin.id for tin in person.test.trials[0].tins], person.test.gs) == (["BACK", "OVEN 2"], 2.61)
