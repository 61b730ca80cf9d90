import gc
import os
import signal
import threading

import pytest
from hypothesis import HealthCheck, settings

from labctl.records.store import Store
from tests.support.postgres import missing, running_postgres

# Only `make test-wine` has what these need.
collect_ignore = [] if "LABCTL_WINE_PYTHON" in os.environ else ["wine"]

# Looking for cycles among the imported libraries, over and over, would take a tenth of the time.
gc.set_threshold(20_000)

settings.register_profile(
    "labctl", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("labctl")

# A shell's background job ignores Ctrl+C, and so would every labctl that the tests start.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    """No test touches the records of whoever runs it."""
    monkeypatch.setenv("LABCTL_DATA", str(tmp_path / "data"))
    monkeypatch.delenv("LABCTL_STATION", raising=False)


@pytest.fixture(autouse=True)
def no_thread_left_behind():
    before = set(threading.enumerate())
    yield
    left = [t for t in threading.enumerate() if t not in before and "pytest_timeout" not in t.name]
    for thread in left:
        thread.join(5)
    assert not [t.name for t in left if t.is_alive()]


@pytest.fixture(scope="session")
def postgres():
    if reason := missing():
        pytest.skip(reason)
    with running_postgres() as server:
        yield server


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def place(backend, request, tmp_path, monkeypatch, own_data_folder):
    """Empty records, which commands use too."""
    if backend == "sqlite":
        return tmp_path / "data"
    url = request.getfixturevalue("postgres").emptied()
    monkeypatch.setenv("LABCTL_DATA", url)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setattr("platformdirs.user_data_path", lambda *_, **__: tmp_path / "labctl")
    return url


@pytest.fixture
def store(place):
    with Store(place) as opened:
        yield opened


def pytest_collection_finish():
    gc.freeze()


def pytest_sessionfinish(session):
    """CI installs all that the tests need, so there a skipped test is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("LABCTL_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
