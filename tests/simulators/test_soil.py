import pytest

from labctl_simulators import Bench, load_soil, soil_names

WATER_PCT = [n / 20 for n in range(1200)]
every_soil = pytest.mark.parametrize("name", ["gravel", "sand", "silt", "lean-clay", "heavy-clay"])


@pytest.mark.parametrize("name", ["peat", "../methods/is2720-7", ""])
def test_only_listed_soils_load(name):
    assert soil_names() == ["gravel", "heavy-clay", "lean-clay", "sand", "silt"]
    with pytest.raises(KeyError):
        load_soil(name)


@every_soil
@pytest.mark.parametrize("energy", [0, 593, 2703, 10000])
def test_stated_peak_is_the_top_of_a_curve_under_the_saturation_line(name, energy):
    soil = load_soil(name)
    curve = [(soil.dry_density(w, energy), w) for w in WATER_PCT]
    mdd, omc = soil.peak(energy)
    assert max(curve) == (pytest.approx(mdd, abs=1e-4), pytest.approx(omc, abs=0.05))
    assert all(density < soil.gs / (1 + w / 100 * soil.gs) for density, w in curve)


@every_soil
def test_more_energy_gives_a_higher_and_drier_peak(name):
    mdds, omcs = zip(*map(load_soil(name).peak, [100, 593, 1200, 2703]), strict=True)
    assert list(mdds) == sorted(set(mdds))
    assert list(omcs) == sorted(set(omcs), reverse=True)


@every_soil
def test_scatter_never_lifts_a_specimen_over_the_saturation_line(name):
    soil = load_soil(name)
    mould = Bench(soil).mould
    mould.fill(earlier_work_j=2703)
    dry_densities = {(mould.full_g(45, n) - mould.empty_g) / 1000 / 1.45 for n in range(500)}
    assert len(dry_densities) > 400
    assert max(dry_densities) < soil.gs / (1 + 0.45 * soil.gs)
