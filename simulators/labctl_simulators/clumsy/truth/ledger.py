"""What each thing really weighs, which specimen each blow fell on, and when things were done."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from ...bench import Bench
from ...loads import SCOOP_G, TIN_SCATTER_PCT, Json, listed_trial, true_water_pct
from ...models.mould import rammed_density
from .equipment import Equipment
from .things import Load, Mould, Specimen, Tin, Water

TIN_WEIGHTS = {"weigh_tin": "tin_g", "weigh_wet_tin": "tin_wet_g", "weigh_dry_tin": "tin_dry_g"}
# A pan may be a division off zero, a weighing up to one off, and the display rounds.
_RIGHT_WITHIN_DIVISIONS = 3


class Held(NamedTuple):
    """A tin of a test: as the record lists it, and as it is."""

    sample: str
    trial: Json
    place: int
    tin: Tin

    @property
    def listed(self) -> Json:
        listed: Json = self.trial["tins"][self.place]
        return listed

    @property
    def counts(self) -> bool:
        return not (self.trial["discarded"] or self.listed["left_out"])

    def load(self, step: str) -> Load:
        return Load(self.sample, step, self.trial["number"], self.tin.number, self.place)


class Truth:
    """The tests on one bench must have different samples."""

    def __init__(self, bench: Bench, time: Callable[[], datetime], moulds: Sequence[Mould] = ()) -> None:
        self._bench, self._time = bench, time
        self.equipment = Equipment(bench, moulds)
        self.grams: dict[Load, float] = {}
        self.weighed_at: dict[Load, datetime] = {}  # last, unless its weight was typed for a balance down
        self.mould: dict[tuple[str, int], Mould] = {}  # by sample and round
        self.specimens: dict[tuple[str, int], Specimen] = {}  # by sample and trial
        self.tins: dict[tuple[str, int, int], Tin] = {}  # by sample, trial and place
        self.water: dict[tuple[str, int | str], Water] = {}  # by sample, and trial or portion
        self.meant: dict[str, dict[str, object]] = defaultdict(dict)  # by sample: details yet to be put right
        self.corrected: dict[str, list[tuple[str, object]]] = defaultdict(list)  # and those that have been
        self.unseen: dict[Load, str] = {}  # slips that no instrument could see, by name
        self.accepted: set[Load] = set()  # questioned, and the technician answered without looking
        self.given_up: set[tuple[str, int]] = set()  # the trials that were meant to be discarded
        self._round = Counter[str]()  # it changes when trials are added on another day
        self._under_rammer: Specimen | None = None
        self._counted = bench.rammer.blows_struck

    def follow(self, test: Json) -> None:
        """Note what the screen shows of the test."""
        sample, step = test["sample"], test["step"]
        rammed = (trial for trial in test["trials"] if trial["layers"] and not trial["discarded"])
        if step and step["name"] == "weigh_mould":
            self._round[sample] += any(
                self.specimens[sample, trial["number"]].round == self._round[sample] for trial in rammed
            )
        for _, recorded_g, water in self.waters_of(test):
            water.recorded_g.add(recorded_g)
        for held in self.tins_of(test):
            self._follow_tin(test, held)

    def _follow_tin(self, test: Json, held: Held) -> None:
        tin, listed, empty = held.tin, held.listed, held.load("weigh_tin")
        if tin.named != listed["id"]:
            self.equipment.disown(str(tin.named), empty)
            tin.named = listed["id"]
            tin.tare_from = list(self.equipment.empties[listed["id"]])
        tin.is_in_use = held.counts and len(listed["dry_weights_g"]) < 1 + test["constant_mass"]
        if listed["tin_wet_g"] and not tin.was_filled:
            tin.was_filled = True
            is_sound = not (listed["registered"] or held.trial["typed"] or test["doubts"])
            if is_sound and tin.named == tin.number in self.equipment.registered:
                self.equipment.register(tin.number, empty)

    def tins_of(self, test: Json) -> Iterator[Held]:
        """A tin that someone else named is the one that they said."""
        for trial in test["trials"]:
            for place, listed in enumerate(trial["tins"]):
                key = (test["sample"], trial["number"], place)
                yield Held(
                    test["sample"], trial, place, self.tins.get(key) or self.take_tin(key, listed["id"])
                )

    def tin_named(self, test: Json, trial: int, name: str) -> Held:
        return next(
            held
            for held in self.tins_of(test)
            if held.counts and (held.trial["number"], held.listed["id"]) == (trial, name)
        )

    def take_tin(self, key: tuple[str, int, int], number: str) -> Tin:
        tin = self.tins[key] = Tin(number, self.equipment.tin_g(number), self._time())
        return tin

    def tins_in_use(self) -> set[str | None]:
        """By either of their numbers."""
        return {name for tin in self.tins.values() if tin.is_in_use for name in (tin.number, tin.named)}

    def waters_of(self, test: Json) -> Iterator[tuple[dict[str, object], float, Water]]:
        """Each with its place in the test, and the grams on the record."""
        for trial in test["trials"]:
            if water := self.water_of(test, trial):
                yield {"trial": trial["number"]}, trial["water_added_g"], water
        for portion in test["portions"]:
            if portion["trial"] is None and (water := self.water.get((test["sample"], portion["label"]))):
                yield {"portion": portion["label"]}, portion["water_g"], water

    def water_of(self, test: Json, trial: Json) -> Water | None:
        return self.water.get((test["sample"], trial["portion"] or trial["number"]))

    def water_pct(self, test: Json, number: int) -> float:
        trials = [
            {**trial, "water_added_g": water.grams} if (water := self.water_of(test, trial)) else trial
            for trial in test["trials"]
        ]
        return true_water_pct(self._bench.soil, {"trials": trials}, number)

    def put_under_rammer(self, test: Json, trial: int, layers: int) -> Specimen:
        """With at least so many layers of soil in it."""
        self.count_blows()
        specimen = self.specimens.setdefault((test["sample"], trial), Specimen(self._round[test["sample"]]))
        if layers and not specimen.layers:
            specimen.method = test["method"]
        specimen.layers += [0] * (layers - len(specimen.layers))
        self._under_rammer = specimen
        return specimen

    def take_from_rammer(self) -> None:
        self.count_blows()
        self._under_rammer = None

    def note_stranger(self) -> None:
        if self._under_rammer:
            self._under_rammer.met_a_stranger = True

    def count_blows(self) -> None:
        before, self._counted = self._counted, self._bench.rammer.blows_struck
        if self._under_rammer and self._under_rammer.layers:
            self._under_rammer.layers[-1] += self._counted - before

    def load(self, test: Json, step: str, trial: int | None, tin: str | None) -> Load:
        """The one that the screen means. `tin` is the record's number for it."""
        if tin is not None:
            return self.settled(test, self.tin_named(test, trial or 0, tin).load(step))
        number = self._round[test["sample"]] if step == "weigh_mould" else trial or 0
        return self.settled(test, Load(test["sample"], step, number))

    def settled(self, test: Json, load: Load) -> Load:
        """Settles what the thing weighs, when it is first asked for."""
        if load not in self.grams:
            self.grams[load] = self._mass_g(test, load)
        return load

    def division_g(self, load: Load) -> float:
        """The test needs a mould to 1 g, however fine the balance."""
        resolution_g = float(self._bench.balances[load.balance].resolution_g)
        return resolution_g if load.balance == "tins" else max(resolution_g, 1)

    def is_right(self, grams: float | None, load: Load) -> bool:
        slack_g = _RIGHT_WITHIN_DIVISIONS * self.division_g(load)
        return grams is not None and abs(grams - self.grams[load]) <= slack_g

    def _mass_g(self, test: Json, load: Load) -> float:
        if load.step == "weigh_mould":
            return self._take_mould(test, load.trial).mass_g
        draw, water_pct = self._bench.chance.of(*load), self.water_pct(test, load.trial)
        if load.place is None:
            specimen, apparatus = self.specimens[load.sample, load.trial], test["apparatus"]
            mould = self.mould[load.sample, specimen.round]
            share = sum(specimen.layers) / (apparatus["layers"] * apparatus["blows"])
            density = rammed_density(self._bench.soil, water_pct, share * apparatus["energy_kj_m3"], draw)
            return float(mould.mass_g + density * (1 + water_pct / 100) * mould.volume_cm3)
        draw = self._bench.chance.of(load.sample, load.trial, load.place)
        wet_soil_g = draw.between(*SCOOP_G)
        dry_soil_g = wet_soil_g / (1 + max(water_pct + draw.of("water").error(TIN_SCATTER_PCT), 0) / 100)
        soil_g = {"weigh_tin": 0, "weigh_wet_tin": wet_soil_g, "weigh_dry_tin": dry_soil_g}[load.step]
        return self.tins[load.sample, load.trial, load.place].empty_g + soil_g

    def _take_mould(self, test: Json, number: int) -> Mould:
        """The one that the test names; or on a later day, whichever comes to hand."""
        name, volume_cm3 = test["apparatus"]["mould"], test["apparatus"]["volume_cm3"]
        moulds = self.equipment.moulds
        mould = moulds.get(name, Mould(name, self._bench.mould.empty_g, volume_cm3, volume_cm3))
        if number and moulds:
            draw = self._bench.chance.of(test["sample"], number)
            mould = list(moulds.values())[int(draw.between(0, len(moulds)))]
        return self.mould.setdefault((test["sample"], number), mould)


def recorded_g(test: Json, load: Load) -> float | None:
    trial = listed_trial(test, load.trial)
    if load.place is None:
        grams: float | None = test["mould_g"] if load.step == "weigh_mould" else trial["mould_soil_g"]
    else:
        grams = trial["tins"][load.place][TIN_WEIGHTS[load.step]]
    return grams
