import asyncio
import os
import subprocess
import sys
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import pytest

from labctl.console.workers.lanes import Lane
from labctl.console.workers.process import Overrun, WorkerLost
from labctl.errors import RecordsError
from tests.console.workers import chores
from tests.sheets import awkward
from tests.support.programs import ROOT
from tests.support.servers import children, serving
from tests.support.waiting import until

linux = pytest.mark.skipif(sys.platform != "linux", reason="looks in /proc")
not_macos = pytest.mark.skipif(sys.platform == "darwin", reason="looks in /proc, or asks Windows")
SHEET = (ROOT / "examples" / "a-heavy-tins.csv").read_bytes()


@pytest.fixture
def lane():
    lanes = []

    def make(**limits):
        lanes.append(Lane("tests", **{"most_s": 120, "most_mb": 256} | limits))
        return lambda *call, lane=lanes[-1]: asyncio.run(lane.run(*call))

    yield make
    for each in lanes:
        each.close()


def is_alive(pid):
    if sys.platform == "win32":
        import _winapi

        with suppress(OSError), ExitStack() as stack:
            process = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
            stack.callback(_winapi.CloseHandle, process)
            return _winapi.WaitForSingleObject(process, 0) == _winapi.WAIT_TIMEOUT
        return False
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    return False


def workers_of(api):
    return children(api.program.process.pid)


def test_one_other_process_serves_request_after_request(lane):
    run = lane()
    first = run(os.getpid)
    assert run(chores.chatter) == "answer"
    with pytest.raises(RecordsError, match=r"^Test T, event 3: it is missing"):
        run(chores.find_damage)
    with pytest.raises(RuntimeError, match="ZeroDivisionError"):
        run(divmod, 1, 0)
    assert run(os.getpid) == first != os.getpid()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ((os._exit, 9), WorkerLost, "status 9"),
        pytest.param(
            (chores.take, 300),
            Overrun,
            "more memory",
            marks=pytest.mark.skipif(
                sys.platform == "darwin" or ("WINEPREFIX" in os.environ and sys.platform == "win32"),
                reason="macOS has no such limit, and Wine does not enforce Windows's",
            ),
        ),
        pytest.param(
            (chores.spin_for_at_most, 0.1),
            Overrun,
            "more time",
            marks=pytest.mark.skipif(sys.platform == "win32", reason="there it takes the lane's own limit"),
        ),
    ],
)
def test_a_worker_that_dies_costs_one_request(lane, call, error, words):
    run = lane()
    with pytest.raises(error, match=words):
        run(*call)
    assert run(chores.take, 1) == 2**20


def test_a_worker_that_never_answers_is_ended(lane):
    with pytest.raises(Overrun, match="more time"):
        lane(most_s=0.5)(chores.spin)


def test_memory_that_one_request_leaves_behind_is_not_held_against_the_next(lane):
    run = lane()
    for _ in range(3):
        run(chores.keep, 150)


@not_macos
def test_an_idle_worker_is_let_go(lane):
    run = lane(idle_s=0.05)
    pid = run(os.getpid)
    until(lambda: not is_alive(pid))
    assert run(os.getpid) != pid


@not_macos
def test_a_worker_that_is_stuck_does_not_outlive_a_server_that_is_killed(tmp_path):
    mark = tmp_path / "pid"
    program = (
        "import asyncio, sys; from labctl.console.workers.lanes import Lane;"
        "from tests.console.workers import chores;"
        "asyncio.run(Lane('x', most_s=600, most_mb=256).run(chores.spin, sys.argv[1]))"
    )
    with subprocess.Popen([sys.executable, "-c", program, mark], cwd=ROOT) as server:
        try:
            until(mark.exists)
        finally:
            server.kill()
    pid = int(mark.read_text())
    try:
        until(lambda: not is_alive(pid))
    except AssertionError:
        os.kill(pid, 9)
        raise


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with serving(
        "--simulate", "--speed", 2000, "--data", tmp_path_factory.mktemp("data"), cold=True
    ) as client:
        client.timeout = 150
        yield client


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (awkward.one_endless_row, "cells in a row"),
        (awkward.far_right_cells, "3,000,000 cells"),
        (partial(awkward.many_tests, 30_000), "150,000 rows"),
        (awkward.endless_styles, "than the limit for an upload"),
        (awkward.prose, "more time than the limit for an upload"),
    ],
)
def test_a_costly_upload_is_refused_in_words_and_the_next_is_answered(api, make, cause):
    refused = api.post("/api/sheets?name=big", content=make())
    assert (refused.status_code, refused.json()["field"]) == (422, "file")
    assert refused.json()["detail"].startswith("big: ")
    assert cause in refused.json()["detail"]
    (result,) = api.post("/api/sheets?method=is2720-8", content=SHEET).json()["results"]
    assert result["reported"]["omc"] == "13"


def test_a_large_answer_arrives_whole(api):
    answer = api.post("/api/sheets", content=awkward.many_tests(400))
    assert len(answer.content) == int(answer.headers["content-length"]) > 1_000_000
    assert [each["sample"] for each in answer.json()["results"]] == [f"S{number}" for number in range(400)]


@linux
def test_the_server_loads_no_heavy_library_and_shares_no_file_with_its_workers(api):
    test = api.work(api.start())
    api.json("/api/stations/simulated/simulator", {"action": "night"})
    api.work(api.json(f"/api/tests/{test['id']}/resume", {}))
    for path in ("report.pdf", "report.xlsx", "chart.svg", "history"):
        assert api.get(f"/api/tests/{test['id']}/{path}").status_code == 200
    assert api.post("/api/sheets/report.png", content=SHEET).content.startswith(b"\x89PNG")
    assert api.json("/api/verify")["ok"]
    server = api.program.process.pid
    loaded = Path(f"/proc/{server}/maps").read_text()
    assert [name for name in ("matplotlib", "typst") if name in loaded] == []
    assert len(workers := workers_of(api)) >= 2

    def files(pid):
        found = set()
        for link in Path(f"/proc/{pid}/fd").glob("*"):
            with suppress(OSError):
                found.add(str(link.readlink()))
        return {file for file in found if file.startswith("socket:") or file.endswith(".lock")}

    assert any(file.endswith(".lock") for file in files(server))
    assert not any(files(worker) & files(server) for worker in workers)
    assert os.getpriority(os.PRIO_PROCESS, workers[0]) > os.getpriority(os.PRIO_PROCESS, server)


@linux
def test_workers_that_are_killed_while_idle_cost_nothing_and_none_is_left_at_the_end():
    with serving("--simulate", cold=True) as api:
        api.post("/api/sheets", content=SHEET).raise_for_status()
        for pid in (killed := workers_of(api)):
            os.kill(pid, 9)
        until(lambda: not any(map(is_alive, killed)))
        api.post("/api/sheets", content=SHEET).raise_for_status()
        assert (workers := workers_of(api))
        api.program.process.terminate()
        assert api.program.process.wait() == 0
        assert not any(map(is_alive, workers))
    assert "Traceback" not in "".join(api.program.lines)


@pytest.mark.parametrize("backend", ["sqlite", "postgres"])
def test_workers_read_the_server_s_own_records(place):
    with serving("--simulate", "--data", place, cold=True) as api:
        test = api.start()
        assert api.json(f"/api/tests/{test['id']}/history")[0]["kind"] == "Started"
        assert api.json("/api/verify")["tests"] == 1
        assert api.get("/api/backup").content.startswith(b"SQLite format 3")
        api.json(f"/api/tests/{test['id']}/report.pdf", status=409)
        api.json("/api/tests/none/report.pdf", status=404)
