import shutil

import pytest

from labctl.errors import ConflictError
from labctl.records.database import locks


@pytest.fixture
def backend():
    return "sqlite"


@pytest.mark.parametrize("has_run_before", [False, True])
def test_no_station_starts_during_a_restore(store, monkeypatch, has_run_before):
    monkeypatch.setattr(locks, "_GATE_WAIT_S", 0.05)
    claim = store.claim("bench")
    if has_run_before:
        assert claim.take()
        claim.release()
    else:
        shutil.rmtree(store.folder / locks.STATIONS)
    with locks.no_station_running(store.folder, "restored"), pytest.raises(ConflictError, match="restored"):
        claim.take()
    assert not claim.is_taken()
    assert claim.take()
    with pytest.raises(ConflictError, match="is running"), locks.no_station_running(store.folder, "restored"):
        pass
    claim.release()
