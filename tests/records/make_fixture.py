"""Writes a store in this version's format, and what it must always give.

    python -m tests.records.make_fixture

Once a format has been released its files are never made again: they stand for users' records.
"""

import json
import tempfile
from dataclasses import asdict
from datetime import date
from itertools import count
from pathlib import Path
from unittest import mock

from labctl.procedure import amending, signing
from labctl.procedure.operator import actions, answers
from labctl.procedure.ramming import blows
from labctl.procedure.state_machine import events as e
from labctl.records.database.schema import STORE_FORMAT
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up
from tests.support.desk import Desk, site, tare, weight

STORES = Path(__file__).parent / "stores"
LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>'


def finished(store, sample, **more):
    return Desk(store=store, sample=sample, tins_per_trial=1, **more).until("complete")


def eventful(store):
    """Everything that can go wrong at the bench, and then a complete test."""
    desk = Desk(store=store, sample="eventful", tins_per_trial=1, gs=2.7, project="Ring road")
    oven = e.Equipment(kind="Oven", id="O-1", calibration_due=date(2026, 1, 1))
    desk.commit(actions.pause(desk.state))
    desk.commit(actions.resume(desk.state, desk.state.site.model_copy(update={"equipment": {"oven": oven}})))
    desk.weigh(4001, frame="S S     4001.00 g\r\n")
    desk.pan_shows(-3)
    desk.answer("retry")
    desk.weigh(4000, typed="The balance's cable broke")
    desk.until("compact").strike(3)
    desk.commit(blows.halt(desk.state, "paused"))
    desk.answer("continue")
    desk.strike(5000)
    desk.answer("redo_trial")
    desk.until("trim").commit([*blows.trim(desk.state, None), e.CounterConfirmed(trial=2)])
    desk.until("weigh_wet_tin").weigh(desk.right_grams())
    desk.pan_shows(-3)
    desk.answer("accept")
    grams = desk.until("weigh_specimen").right_grams()
    desk.weigh(grams + 80)
    desk.pan_shows(grams)
    desk.answer("accept")
    desk.until("weigh_dry_tin").answer("3")
    while desk.state.wet_tins:
        desk.weigh(desk.right_grams(), pan_is_clear=False)
    return desk.until("complete")


def in_two_moulds(store):
    desk = finished(store, "two moulds")
    other = {"id": "M2", "volume_cm3": 985}
    desk.commit(actions.resume(desk.state, site(moulds=[other]), reopen=True))
    desk.answer("continue")
    desk.weigh(4030)
    desk.answer("mould_M2")
    desk.until("complete")


def mixed_ahead(store):
    """With registered tins, and a slip at every turn."""
    tares = {"A1": tare(21), "A2": tare(33)}
    plan = {
        "samples": "separate",
        "mix_ahead": 4,
        "curing_h": 16,
        "station": site(balances={"tins": {"check": {}}}),
    }
    desk = Desk(store=store, sample="mixed ahead", tares=tares, **plan)
    desk.answer(1200)
    desk.answer("retry")
    desk.until("take_portion").commit(answers.another_portion(desk.state))
    desk.until("weigh_wet_tin").weigh(21.01)
    read = {"weight_g": 100, "read_g": weight(100).grams, "record": "CHK-260315-FXTR2"}
    desk.commit([e.BalanceChecked(station="desk", balance="tins", day=desk.at.date(), passed=True, **read)])
    desk.until("next_trial").commit(actions.put_tins_in_oven(desk.state))
    desk.commit(actions.weigh_again(desk.state, "A1"))
    desk.answer(False)
    desk.amend("tin_left_out", "yes", tin="A2")
    desk.answer("finish")
    desk.resume()
    desk.commit(actions.add_trial(desk.state, desk.now))
    desk.until("complete")


def with_a_logo(store):
    """Approved, and then reopened to no purpose."""
    with mock.patch("labctl.records.side_tables.logos.read_logo", return_value=LOGO):
        desk = finished(store, "with a logo", station=site(laboratory={"name": "Dam", "logo": "crest.svg"}))
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    desk.resume(reopen=True)
    desk.commit(actions.abandon(desk.state, "Reopened by mistake"))


def fill(store):
    revised = eventful(store)
    revised.commit(signing.approve(revised.state, "Engineer 1", "Checked"))
    revised.commit(amending.amend(revised.state, "mould_soil_g", "5955", "Engineer 1", "Misread", trial=3))
    revised.commit(signing.approve(revised.state, "Engineer 2"))

    rejected = finished(store, "नमूना 2", rammer="manual")
    rejected.commit(signing.reject(rejected.state, "Engineer 1", "Weigh the tins again"))
    rejected.resume(reopen=True)
    rejected.answer("finish")
    rejected.commit(amending.amend(rejected.state, "left_out", "yes", "Engineer 1", "A stone", trial=1))
    rejected.commit(signing.reject(rejected.state, "Engineer 1", "Wrong borrow pit"))

    in_two_moulds(store)
    mixed_ahead(store)
    with_a_logo(store)
    abandoned = Desk(store=store, sample="abandoned", method="is2720-8").until("compact")
    abandoned.commit(actions.abandon(abandoned.state, "The soil was spilt"))
    paused = Desk(store=store, sample="paused", rammer="watched").until("fill_layer")
    paused.strike(0)
    paused.commit(actions.pause(paused.state))
    Desk(store=store, sample="running").until("compact").strike(7)
    drying = Desk(store=store, sample="drying", rammer="manual", tins_per_trial=1).until("next_trial")
    drying.answer("finish")


def told(store):
    """Each test as users and other programs see it."""
    rows = {row.id: row for row in store.summaries()}
    return {
        test_id: {
            "test": store.view(test_id).to_dict(),
            "listed": asdict(rows[test_id]),
            "logos": {path: content.decode() for path, content in store.logos(test_id).items()},
            "last_hash": store.journal(test_id)[1],
            "history": [f"{x.seq} {x.at} {x.kind}" for x in store.history(test_id)],
        }
        for test_id in sorted(rows)
    }


def make(folder):
    path, ids = folder / f"format-{STORE_FORMAT}.sqlite", (f"260314-FXTR{n}" for n in count(2))
    same_ids = mock.patch.object(Store, "_unused_id", side_effect=ids)
    with tempfile.TemporaryDirectory() as scratch, Store(Path(scratch)) as store, same_ids:
        fill(store)
        back_up(store, path, overwrite=True)
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in told(store).items()]
    path.with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    return path


if __name__ == "__main__":
    print(f"Wrote {make(STORES)}")
