"""Wrote this folder's store, with the last labctl of format 1 working a station on its simulators.

    git archive 977fab2 | tar -x -C OLD
    PYTHONPATH=OLD:OLD/drivers:OLD/simulators:OLD/config python tests/records/bench/make.py

It stands for users' records, and is never made again.
"""

import json
import tempfile
from datetime import UTC, datetime
from pathlib import Path
from unittest import mock

from labctl.records.backups import back_up
from labctl.records.schema import STORE_FORMAT
from tests.rigs import current, start, step_is, work_to

from labctl.procedure import signing
from labctl.records.store import Store
from labctl.simulation.rig import find_soil, open_rig
from tests.records.make_fixture import told

HERE = Path(__file__).parent
MORNING = datetime(2026, 3, 14, 9, tzinfo=UTC)


def approved(rig, sample):
    start(rig, sample=sample, tins_per_trial=1)
    test_id = rig.finish().id
    rig.station.store.change(test_id, lambda state: signing.approve(state, "Engineer 1"), rig.clock.now())
    return test_id


def fill(rig):
    approved(rig, "approved")
    given_up = approved(rig, "reopened and abandoned")
    rig.station.resume(given_up, reopen=True)
    rig.station.abandon(given_up, "Reopened by mistake")
    start(rig, sample="drying", tins_per_trial=1)
    rig.work()
    start(rig, sample="paused", tins_per_trial=1)
    step = work_to(rig, "fill_layer", 2)
    rammer = rig.bench.rammer
    rammer.at_blow(rammer.blows_struck + 9, rammer.open_guard)
    rig.station.answer(step["id"], True)
    step_is(rig, "recover")
    rig.station.pause(current(rig)["id"])


if __name__ == "__main__":
    assert STORE_FORMAT == 1
    letterhead = {"name": "Dam laboratory", "logo": "crest.png"}
    with (
        mock.patch("labctl.records.clock._BOOT", "first"),
        mock.patch("labctl.records.clock.datetime", **{"now.return_value": MORNING}),
        tempfile.TemporaryDirectory() as scratch,
        Store(Path(scratch)) as store,
    ):
        with open_rig(store, find_soil("lean-clay"), seed=1, laboratory=letterhead) as rig:
            fill(rig)
            counter = rig.bench.rammer.snapshot().count
        back_up(store, HERE / "records.sqlite")
        known = {"counter": counter, "tests": told(store)}
    (HERE / "records.json").write_text(json.dumps(known) + "\n", encoding="utf-8")
