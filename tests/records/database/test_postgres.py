import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

from labctl.cli import options
from labctl.errors import ConflictError, InputError, RecordsError
from labctl.records import migrations
from labctl.records.database import schema
from labctl.records.database.failures import Unreachable
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up
from labctl.records.verifying import verify
from labctl.simulation.rig import open_rig
from labctl_simulators import load_soil
from tests.support.desk import Desk
from tests.support.postgres import PASSWORD, Line, free_port, url_at
from tests.support.programs import labctl
from tests.support.rigs import answer, blows_on_record, current, start, step_is, work_to
from tests.support.waiting import until

SILT = load_soil("silt")


@pytest.fixture
def backend():
    return "postgres"


@pytest.fixture
def line(store, postgres):
    """`store` is another computer's, whose own line holds."""
    with Line(postgres.port) as opened:
        yield opened


@pytest.fixture
def rig(line):
    with Store(line.url) as store, open_rig(store, SILT) as opened:
        yield opened


def alarm(rig):
    return rig.station.snapshot.alarm


def mend(line, rig):
    line.state = "open"
    until(lambda: not alarm(rig))


@pytest.mark.parametrize("cut", ["closed", "silent"])
def test_a_test_outlasts_an_outage_in_mid_layer_with_no_blow_lost(store, line, cut):
    with Store(line.url) as far, open_rig(far, SILT, speed=200) as rig:
        rammer = rig.bench.rammer
        rammer.at_blow(5, lambda: setattr(line, "state", cut))
        test_id = start(rig, tins_per_trial=1)["id"]
        work_to(rig, "fill_layer")
        answer(rig, True)
        assert "cannot be reached" in until(lambda: alarm(rig))
        assert PASSWORD not in alarm(rig)
        assert current(rig)["status"] == "paused"
        rig.station.stop()
        struck = rammer.blows_struck
        assert blows_on_record(store.view(test_id).to_dict()) < struck <= 25
        mend(line, rig)
        assert (store.load(test_id).status, rammer.blows_struck) == ("paused", struck)
        assert store.claim(rig.station.settings.name).is_taken()
        assert blows_on_record(rig.station.resume(test_id).to_dict()) == struck
        test = rig.finish().to_dict()
    assert test["status"] == "complete"
    assert blows_on_record(test) == rammer.blows_struck == 75 * len(test["trials"])
    assert verify(store).ok


@pytest.mark.parametrize("stop_is_pressed", [False, True])
def test_an_outage_stops_the_rammer_and_stop_does_not_wait_for_it(store, line, monkeypatch, stop_is_pressed):
    monkeypatch.setattr("labctl.records.database.postgres.SILENCE_S", 120)
    monkeypatch.setattr("labctl.records.database.postgres._Connection.silence_s", 120)
    with Store(line.url) as far, open_rig(far, SILT, speed=3) as rig, ThreadPoolExecutor() as pool:
        rammer, test_id = rig.bench.rammer, start(rig)["id"]
        work_to(rig, "fill_layer")
        answer(rig, True)
        until(lambda: rammer.snapshot().blows_due)
        try:
            if stop_is_pressed:
                line.state = "silent"
                pool.submit(rig.station.stop)
                until(lambda: not rammer.snapshot().blows_due)
                assert not alarm(rig)
        finally:
            line.state = "closed"
        until(lambda: alarm(rig) and not rammer.snapshot().blows_due)
        mend(line, rig)
        assert blows_on_record(rig.station.resume(test_id).to_dict()) == rammer.blows_struck < 25


def test_a_commit_whose_acknowledgement_was_lost_counts_once(store, line, rig):
    def unheard(command):
        line.lose_next_acknowledgement = True
        with pytest.raises(RecordsError, match="cannot be reached"):
            command()
        mend(line, rig)
        assert current(rig)["status"] == "paused"

    unheard(lambda: start(rig))
    [test_id] = [row.id for row in store.summaries()]
    unheard(lambda: rig.station.resume(test_id))
    rig.station.resume(test_id)
    work_to(rig, "fill_layer")
    unheard(lambda: answer(rig, True))
    assert rig.bench.rammer.blows_struck == 0
    rig.station.resume(test_id)
    answer(rig, "continue")
    step_is(rig, "fill_layer")
    assert [entry.kind for entry in store.journal(test_id)[0]].count("LayerStarted") == 1
    assert rig.bench.rammer.blows_struck == blows_on_record(current(rig)) == 25


def test_a_test_that_another_station_took_up_meanwhile_is_left_alone(store, line, rig):
    test_id = start(rig)["id"]
    line.state = "closed"
    until(lambda: alarm(rig) and store.view(test_id).status == "paused")
    with open_rig(store, SILT, name="other") as other:
        seq = other.station.resume(test_id).seq
        mend(line, rig)
        assert current(rig) is None
        test = store.view(test_id)
        assert (test.station, test.status, test.seq) == ("other", "running", seq)


def test_a_station_whose_name_was_taken_meanwhile_writes_nothing(store, line, rig):
    test = start(rig)
    claim = store.claim(test["station"])
    assert not claim.take(wait_s=0)
    line.state = "closed"
    until(claim.take)
    line.state = "open"
    until(lambda: "Another labctl" in (alarm(rig) or ""))
    assert store.load(test["id"]).seq == test["seq"]
    claim.release()
    until(lambda: not alarm(rig))
    assert store.load(test["id"]).status == "paused"


def test_connections_that_a_restart_ended_are_replaced_unnoticed(store, postgres):
    desk = Desk(store=store)
    postgres.drop_connections()
    until(postgres.answers)
    assert desk.until("compact").state == store.load(desk.state.id)


def test_an_outage_while_verifying_is_not_called_damage(store, line):
    Desk(store=store)
    with Store(line.url) as far, pytest.raises(Unreachable):
        verify(far, progress=lambda ids: (setattr(line, "state", "closed"), ids)[1])


def test_a_backup_goes_back_only_into_a_database_without_tests(store, postgres, tmp_path):
    test_id = Desk(store=store).until("compact").state.id
    journal, (path, _) = store.journal(test_id), back_up(store, tmp_path / "stick")
    assert "holds tests already" in labctl("restore", path, status=2).stderr
    postgres.emptied()
    assert PASSWORD not in labctl("restore", path).stdout
    assert store.journal(test_id) == journal


def test_an_upgrade_waits_for_every_station_and_leaves_a_backup(store, place, monkeypatch):
    Desk(store=store)
    monkeypatch.setattr(migrations, "STEPS", {schema.STORE_FORMAT: lambda connection: None})
    monkeypatch.setattr(schema, "STORE_FORMAT", schema.STORE_FORMAT + 1)
    claim = store.claim("far away")
    assert claim.take()
    with pytest.raises(ConflictError, match="station is running"):
        Store(place)
    claim.release()
    with Store(place) as upgraded:
        assert verify(upgraded).ok
        assert len(list(upgraded.folder.glob("before-upgrade-*.sqlite"))) == 1


def test_someone_elses_database_is_refused_untouched(place, postgres):
    postgres.run("CREATE TABLE invoices (amount int)")
    with pytest.raises(RecordsError, match="does not hold labctl's records"):
        Store(place)
    engine = sa.create_engine(place.replace(":", "+psycopg:", 1), poolclass=sa.NullPool)
    assert sa.inspect(engine).get_table_names() == ["invoices"]


def test_no_message_or_printed_command_has_the_password(place, postgres, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    at = f"127.0.0.1:{postgres.port}"
    for url in (
        url_at(free_port()),
        place.replace("/postgres", "/nowhere"),
        place.replace(PASSWORD, PASSWORD * 2),
        *(f"postgresql://lab:x{sign}{PASSWORD}@{at}/postgres" for sign in "@/?"),
        f"postgresql://lab:{PASSWORD}/postgres",
        f"postgresql://lab@{at}/nowhere?password={PASSWORD}",
        f"postgresql://lab@{at}/postgres?pwd={PASSWORD}",
        place.replace("//", "/"),
        place.replace("postgresql", "mysql"),
    ):
        with pytest.raises((InputError, RecordsError)) as refusal:
            Store(url)
        assert PASSWORD not in str(refusal.value)
    assert list(tmp_path.iterdir()) == []
    assert options.data_option(place) == ""  # LABCTL_DATA has it
    monkeypatch.delenv("LABCTL_DATA")
    assert options.data_option(place) == f" --data postgresql://lab@{at}/postgres"
    assert labctl("list", "--data", place).stdout == f"No tests found in postgresql://lab@{at}/postgres.\n"


def test_a_missing_driver_is_named(monkeypatch):
    monkeypatch.delitem(sys.modules, "labctl.records.database.postgres", raising=False)
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(InputError, match="`postgres` extra"):
        Store(url_at(free_port()))
