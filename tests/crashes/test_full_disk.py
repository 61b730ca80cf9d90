import pytest
import sqlalchemy as sa

from labctl.errors import RecordsError
from tests.crashes.layers import first_layer
from tests.support.rigs import answer, blows_on_record, current
from tests.support.waiting import until


def set_pragma(store, pragma):
    """On every connection from now on. SQLite then fails by itself, as it does on a bad disk."""
    sa.event.listen(
        store.database.backend.engine, "checkout", lambda connection, *_: connection.execute(pragma) and None
    )


def test_a_full_disk_in_mid_layer_stops_the_rammer_and_loses_no_blow(store):
    with first_layer(store) as rig:
        rig.strike(1)
        set_pragma(store, "PRAGMA max_page_count=1")  # no more pages than it has now
        while not rig.station.snapshot.alarm:
            rig.motion.let_fall(1)
            struck = rig.bench.rammer.blows_struck
            assert struck < 25, "the last page never filled"
            until(lambda n=struck: rig.station.snapshot.alarm or blows_on_record(current(rig)) == n)
        assert "disk is full. The rammer is stopped" in rig.station.snapshot.alarm
        assert (current(rig)["status"], blows_on_record(current(rig))) == ("paused", struck - 1)
        rig.stands_still_at(struck)

        set_pragma(store, "PRAGMA max_page_count=1000000")
        until(lambda: not rig.station.snapshot.alarm)
        text = rig.station.resume(current(rig)["id"]).step.text
        assert f"{struck} of 25 blows; the records could not be written" in text
        rig.stands_still_at(struck)
        answer(rig, "continue")
        rig.finish_layer()


def test_a_layer_that_cannot_be_committed_is_never_started(store, mocker):
    with first_layer(store) as rig:
        heard = mocker.spy(rig.bench.rammer, "run")
        set_pragma(store, "PRAGMA query_only=ON")
        with pytest.raises(RecordsError, match="cannot be written"):
            answer(rig, True)
        with pytest.raises(RecordsError, match="cannot be written"):
            rig.station.resume(current(rig)["id"])
        set_pragma(store, "PRAGMA query_only=OFF")
        assert rig.station.resume(current(rig)["id"]).step.name == "fill_layer"
        assert heard.call_count == 0
        answer(rig, True)
        rig.finish_layer()
