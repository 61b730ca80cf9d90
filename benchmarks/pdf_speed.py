"""How long a running server takes to hand over the PDF of a usual test. The goal is under 0.5 s."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks._measure import seconds
from labctl.methods import load_method
from labctl.records.store import Store
from labctl.simulation.rig import find_soil, open_rig, plan_for
from tests.support.servers import serving

TESTS = 6


def fetch(api, waiting, query=""):
    response = api.get(f"/api/tests/{next(waiting)}/report.pdf{query}")
    assert response.content.startswith(b"%PDF"), response.text


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        soil, ids = find_soil("lean-clay"), []
        with Store(Path(folder)) as store:
            for seed in range(TESTS):  # each request is for another test, so that typst cannot reuse a page
                with open_rig(store, soil, seed=seed, speed=float("inf")) as rig:
                    rig.station.start(plan_for(soil), load_method("is2720-8"))
                    ids.append(rig.finish().id)
        with serving("--simulate", "--data", folder) as api:
            waiting = iter(ids * 2)
            print(f"The first PDF after starting: {seconds(partial(fetch, api, waiting), 1):.2f} s")
            print(f"Later ones (median): {seconds(partial(fetch, api, waiting), TESTS - 1):.2f} s")
            print(f"With the annex: {seconds(partial(fetch, api, waiting, '?annex=true'), TESTS):.2f} s")
