"""Dry soil is spilt from a tin, on a station with real wires."""

import pytest

from labctl.procedure import amending
from labctl.records.store import Store
from labctl.simulation.rig import find_soil, open_rig
from tests.support.rigs import answer, start


def test_it_is_named_then_repeated_with_the_water_that_the_bench_gives_and_left_out(tmp_path):
    soil, stated = find_soil("lean-clay"), {"density_g_cm3": 0.01, "water_pct": 0.25}
    with Store(tmp_path) as store, open_rig(store, soil, seed=1, repeatability=stated) as rig:
        rig.bench.spilt_g[3, 0] = 1.4
        start(rig, tins_per_trial=1)
        test = rig.finish()
        assert (test.result.suspect.trial, vars(test.result.repeatability)) == (3, stated)
        true_pct = test.trials[2].mixed_water_pct

        rig.station.resume(test.id, reopen=True)
        answer(rig, "continue")
        again = rig.finish().result
        assert len(again.trials) == len(test.trials) + 1
        assert again.trials[-1].water_content_pct == pytest.approx(true_pct, abs=0.8)
        assert "so leave trial 3 out" in again.findings[0].text

        store.change(
            test.id, lambda s: amending.amend(s, "left_out", "yes", "E", "Spilt", 3), rig.clock.now()
        )
        rig.station.resume(test.id, reopen=True)
        settled = rig.finish().result
    assert (settled.suspect, settled.repeat_at_pct) == (None, None)
    assert abs(settled.mdd_g_cm3 - soil.peak(settled.energy_kj_m3)[0]) < settled.uncertainty.mdd_g_cm3 < 0.025
