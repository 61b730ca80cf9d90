"""What each thing really weighs, and which specimen each blow fell on."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..bench import Bench
from ..loads import SCOOP_G, TIN_SCATTER_PCT, Json, listed_trial, true_water_pct
from ..models.mould import rammed_density


class Mould(NamedTuple):
    id: str | None
    mass_g: float
    volume_cm3: float


class Load(NamedTuple):
    """One thing to be weighed."""

    sample: str
    step: str
    trial: int  # for the empty mould, its round
    tin: str | None = None

    def __str__(self) -> str:
        what = self.step.removeprefix("weigh_").replace("_", " ")
        of = "" if self.step == "weigh_mould" else f" of trial {self.trial}"
        return f"{self.sample}'s {what}{f' {self.tin}' if self.tin else ''}{of}"


@dataclass
class Specimen:
    round: int
    layers: list[int] = field(default_factory=list)  # the blows that each has had
    # Whether some blows were its own; they were not, and it was so answered or ignored.
    was_asked: bool = False
    met_a_stranger: bool = False


class Truth:
    """The tests on one bench must have different samples."""

    def __init__(self, bench: Bench, moulds: Sequence[Mould] = ()) -> None:
        self._bench, self._moulds = bench, moulds
        self.grams: dict[Load, float] = {}
        self.mould: dict[tuple[str, int], Mould] = {}  # by sample and round
        self.specimens: dict[tuple[str, int], Specimen] = {}  # by sample and trial
        self.unseen: dict[Load, str] = {}  # slips that no instrument could see, by name
        self.accepted: set[Load] = set()  # questioned, and the technician answered without looking
        self.given_up: set[tuple[str, int]] = set()  # the trials that were meant to be discarded
        self._under_rammer: Specimen | None = None
        self._counted = bench.rammer.blows_struck

    def put_under_rammer(self, test: Json, trial: int, layers: int) -> Specimen:
        """With at least so many layers of soil in it."""
        self.count_blows()
        specimen = self.specimens.setdefault((test["sample"], trial), Specimen(_round(test)))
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
        """Settles what the thing weighs, when it is first asked for."""
        load = Load(test["sample"], step, _round(test) if step == "weigh_mould" else trial or 0, tin)
        if load not in self.grams:
            self.grams[load] = self._mass_g(test, load)
        return load

    def division_g(self, load: Load) -> float:
        """The test needs a mould to 1 g, however fine the balance."""
        resolution_g = float(self._bench.balances["tins" if load.tin else "mould"].resolution_g)
        return resolution_g if load.tin else max(resolution_g, 1)

    def _mass_g(self, test: Json, load: Load) -> float:
        if load.step == "weigh_mould":
            return self._take_mould(test, load.trial).mass_g
        soil, draw = self._bench.soil, self._bench.chance.of(load.sample, load.trial, load.tin)
        water_pct = true_water_pct(soil, test, load.trial)
        if load.step == "weigh_specimen":
            specimen, apparatus = self.specimens[load.sample, load.trial], test["apparatus"]
            mould = self.mould[load.sample, specimen.round]
            share = sum(specimen.layers) / (apparatus["layers"] * apparatus["blows"])
            density = rammed_density(soil, water_pct, share * apparatus["energy_kj_m3"], draw)
            return float(mould.mass_g + density * (1 + water_pct / 100) * mould.volume_cm3)
        wet_soil_g = draw.between(*SCOOP_G)
        dry_soil_g = wet_soil_g / (1 + max(water_pct + draw.of("water").error(TIN_SCATTER_PCT), 0) / 100)
        soil_g = {"weigh_tin": 0, "weigh_wet_tin": wet_soil_g, "weigh_dry_tin": dry_soil_g}[load.step]
        return self._bench.tin_g(str(load.tin)) + soil_g

    def _take_mould(self, test: Json, number: int) -> Mould:
        """The one that the test names; or on a later day, whichever comes to hand."""
        named = Mould(test["apparatus"]["mould"], self._bench.mould.empty_g, test["apparatus"]["volume_cm3"])
        mould = next((each for each in self._moulds if each.id == named.id), named)
        if number and self._moulds:
            draw = self._bench.chance.of(test["sample"], number)
            mould = self._moulds[int(draw.between(0, len(self._moulds)))]
        return self.mould.setdefault((test["sample"], number), mould)


def _round(test: Json) -> int:
    """It changes when trials are added after a drying."""
    return sum(any(tin["tin_dry_g"] is not None for tin in trial["tins"]) for trial in test["trials"])


def recorded_g(test: Json, load: Load) -> float | None:
    trial = listed_trial(test, load.trial)
    if load.tin is None:
        grams: float | None = test["mould_g"] if load.step == "weigh_mould" else trial["mould_soil_g"]
        return grams
    key = {"weigh_tin": "tin_g", "weigh_wet_tin": "tin_wet_g", "weigh_dry_tin": "tin_dry_g"}[load.step]
    return next((tin[key] for tin in trial["tins"] if tin["id"] == load.tin), None)
