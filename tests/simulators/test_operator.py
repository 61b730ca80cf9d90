import math
from decimal import Decimal as D

import pytest

from labctl_simulators import Bench, Operator, Sheet, SheetTin, SheetTrial, load_soil

SOIL = load_soil("lean-clay")
LIGHT = {"rammer_kg": 2.6, "drop_mm": 310, "volume_cm3": 1000, "mould_mm": 100}
HEAVY = {**LIGHT, "rammer_kg": 4.9, "drop_mm": 450}
SHEET = Sheet(
    D(2325),
    (
        SheetTrial(D(3672), (SheetTin("518", D("36.2"), D("51.17"), D("50.457")),)),
        SheetTrial(D(3804), (SheetTin("33", D("20.1"), D("41.5"), D("40.025")),)),
    ),
)


class Controller:
    """Just enough of a controller to show the operator a test."""

    def __init__(self, *, apparatus=LIGHT, sheet=None, forgetful=False, polls=1, scatter=False, seed=0):
        self.bench = Bench(SOIL, speed=math.inf, scatter=scatter, seed=seed, tin_resolution_g="0.001")
        self.operator = Operator(self.bench, sheet=sheet)
        self.test = {"id": "T1", "apparatus": apparatus, "trials": [], "step": None}
        self.forgetful, self.polls = forgetful, polls

    def show(self, name, **step):
        self.test["step"] = {"name": name, "automatic": "default" not in step, "trial": None, **step}
        if self.forgetful:
            self.operator = Operator(self.bench)
        return [self.operator.act(self.test) for _ in range(self.polls)][-1]

    def weigh(self, name, **step):
        balance = "tins" if name.endswith("tin") else "mould"
        readings = []
        for state in ("clear", "place"):
            assert self.show(name, balance=balance, pan={"state": state}, **step) is None
            readings.append([self.bench.balances[balance].read() for _ in range(3 + self.polls)][-1].grams)
        assert readings[0] == 0
        return float(readings[1])

    def trial(self, water_g, fresh_g=None, blows=25, layers=3):
        number = len(self.test["trials"]) + 1
        self.show("add_water", trial=number, default=water_g)
        trial = {"number": number, "water_added_g": water_g, "fresh_soil_g": fresh_g, "discarded": None}
        trial |= {"layers": [], "tins": []}
        self.test["trials"].append(trial)
        for _ in range(layers):
            self.show("fill_layer", trial=number, default=True)
            self.bench.rammer.run(
                self.bench.rammer.snapshot().count + blows, self.test["apparatus"]["drop_mm"]
            )
            trial["layers"].append({"blows": blows, "drops_mm": []})
        trial["mould_soil_g"] = self.weigh("weigh_specimen", trial=number)
        tin = {"id": self.show("name_tin", trial=number, default=f"t{number}")}
        trial["tins"].append(tin)
        tin["tin_g"] = self.weigh("weigh_tin", trial=number, tin=tin["id"])
        tin["tin_wet_g"] = self.weigh("weigh_wet_tin", trial=number, tin=tin["id"])
        return trial

    def point(self, trial):
        """Water content and dry density, as a laboratory works them out."""
        (tin,) = trial["tins"]
        dry_g = self.weigh("weigh_dry_tin", trial=trial["number"], tin=tin["id"])
        water = (tin["tin_wet_g"] - dry_g) / (dry_g - tin["tin_g"])
        return 100 * water, (trial["mould_soil_g"] - self.weigh("weigh_mould")) / 1000 / (1 + water)


@pytest.mark.parametrize(
    ("apparatus", "layers", "blows", "energy"),
    [(LIGHT, 3, 25, 593), (LIGHT, 3, 10, 237), (HEAVY, 5, 25, 2703)],
)
def test_the_specimen_answers_to_its_own_blows_and_water(apparatus, layers, blows, energy):
    c = Controller(apparatus=apparatus)
    c.trial(100, 3090)
    water_pct, density = c.point(c.trial(300, 3090, blows, layers))
    assert water_pct == pytest.approx(3 + 10 - 0.15, abs=0.01)  # 3000 g of solids at 3 %
    assert density == pytest.approx(SOIL.dry_density(water_pct, energy), abs=0.002)


def test_a_reused_sample_keeps_its_water_and_loses_what_the_tins_take():
    c = Controller()
    first, second = c.trial(500, 5150), c.trial(500)
    solids_g = 5000 - (first["tins"][0]["tin_wet_g"] - first["tins"][0]["tin_g"]) / 1.1285
    assert c.point(second)[0] == pytest.approx(12.85 + 50000 / solids_g - 0.15, abs=0.01)


def points(**options):
    c = Controller(scatter=True, **options)
    return [c.point(trial) for trial in [c.trial(500, 5150), c.trial(150), c.trial(150)]]


def test_only_the_seed_decides_the_result():
    assert points() == points(polls=7) == points(forgetful=True) != points(seed=1)


def test_a_new_bench_takes_earlier_blows_from_the_record():
    old, new = Controller(), Controller()
    trial = old.trial(500, 5150)
    new.test = old.test
    assert new.weigh("weigh_specimen", trial=1) == trial["mould_soil_g"]


def test_a_sheet_is_replayed_exactly_and_a_discarded_trial_uses_no_row():
    c = Controller(sheet=SHEET, scatter=True)
    assert c.weigh("weigh_mould") == 2325
    assert c.trial(100, 5000)["tins"] == [{"id": "518", "tin_g": 36.2, "tin_wet_g": 51.17}]
    c.trial(100)["discarded"] = "spilt"
    assert c.show("next_trial", default="finish") == "continue"
    repeat = c.trial(0)
    assert (repeat["mould_soil_g"], repeat["tins"][0]["id"]) == (3804, "t3")  # tin 33 is in the oven
    assert c.show("next_trial", default="continue") == "finish"
    assert c.weigh("weigh_dry_tin", trial=3, tin="t3") == 40.025
    with pytest.raises(ValueError, match="has 2 trials"):
        c.trial(100)


def test_the_named_balance_gets_the_load_and_the_other_is_emptied():
    c = Controller()
    tin_g = c.weigh("weigh_tin", trial=1, tin="7")
    c.show("weigh_tin", trial=2, tin="7", balance="mould", pan={"state": "place"})
    assert [b.load_g for b in c.bench.balances.values()] == [pytest.approx(tin_g, abs=0.001), 0]


def test_a_forgotten_tare_is_cured():
    c = Controller()
    c.bench.balances["mould"].tare(D(200))
    c.show("weigh_mould", balance="mould", pan={"state": "off_zero"})
    assert c.bench.balances["mould"].read().grams == 0


def test_checks_are_accepted_and_other_questions_get_their_default():
    c = Controller()
    assert c.operator.act(c.test) is None
    assert c.show("check", default="retry") == "accept"
    assert c.show("oven", default=True) is True
    assert c.show("compact", trial=1) is None
