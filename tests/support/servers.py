"""A real `labctl serve`, and a client of its API."""

import re
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import httpx

from tests.support.programs import running
from tests.support.waiting import until

NEW_TEST = {
    "method": "is2720-7",
    "sample": "S",
    "operator": "O",
    "tins_per_trial": 1,
    "plastic_limit_pct": 20,
}


class Client(httpx.Client):
    def json(self, path, body=None, status=200):
        response = self.get(path) if body is None else self.post(path, json=body)
        assert response.status_code == status, response.text
        return response.json()

    def start(self, **changes):
        return self.json("/api/tests", NEW_TEST | changes, 201)

    def work(self, test, to=None):
        """Answer every step with its default, until the step `to` shows or the test stops running."""
        path = f"/api/tests/{test['id']}"

        def wants_us():
            now = self.json(path)
            step = now["step"]
            if step and step["automatic"] and step["name"] != to:
                return time.sleep(0.02)  # asking flat out would starve the server
            return now

        while (step := (test := until(wants_us))["step"]) and step["name"] != to:
            self.json(f"{path}/answer", {"step": step["id"], "value": step["default"]})
        return test


def children(pid):
    """Linux only."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


@contextmanager
def serving(*arguments, **more):
    with running("serve", "--port", 0, *arguments, **more) as program:
        address = re.search(r"https?://\S+", program.says("labctl is at"))[0]
        with Client(base_url=address, timeout=30, trust_env=False) as client:
            client.program = program
            yield client


class Server:
    """A `labctl serve --simulate` that can be killed, and started again on its port."""

    station = "simulated"

    def __init__(self, folder, speed=100, options=()):
        self.data, self.speed, self._running = folder / "data", speed, ExitStack()
        self._options = ["--simulate", "--data", self.data, *options]

    def start(self):
        self._api = self._running.enter_context(serving("--speed", self.speed, *self._options))
        self.process = self._api.program.process
        self.url = f"http://127.0.0.1:{self._api.base_url.port}"
        self._options += ["--port", self._api.base_url.port]
        self.snapshot()

    def kill(self):
        """As a power cut would."""
        self._running.close()

    def restart(self):
        self.kill()
        self.start()

    def get(self, path):
        return self._api.json(path)

    def post(self, path, body=None):
        return self._api.json(path, body or {}, 201 if path == "/api/tests" else 200)

    def begin(self, **plan):
        return self.post(
            "/api/tests", {"method": "is2720-7", "sample": "A", "operator": "Technician 1", **plan}
        )

    def snapshot(self):
        return self.get(f"/api/stations/{self.station}")

    def simulate(self, action, **more):
        return self.post(f"/api/stations/{self.station}/simulator", {"action": action, **more})

    def reach(self, name):
        """Take every default until the step called `name`, and return the test. None is the day's end."""
        test = self._api.work(self.snapshot()["test"], to=name)
        assert (test["step"] and test["step"]["name"]) == name
        return test
