"""A real `labctl serve --simulate`, in a process of its own."""

import re
import subprocess
import sys

import httpx

from tests.waiting import until

_HTTP = httpx.Client(timeout=30, trust_env=False, headers={"Connection": "close"})


class Server:
    def __init__(self, folder, speed=100):
        self.data, self.speed = folder / "data", speed
        self._log = folder / "server.log"
        self._port = 0

    def start(self):
        options = ["--speed", self.speed, "--seed", 1, "--port", self._port, "--data", self.data]
        command = [sys.executable, "-m", "labctl", "serve", "--simulate", *map(str, options)]
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(command, stdout=log, stderr=log)
        try:
            self.url, self._port = until(self._address, 90).group(0, 1)
            self.station = until(self._stations)[0]["name"]
        except BaseException:
            self.kill()
            raise

    def kill(self):
        """As a power cut would."""
        self._process.kill()
        self._process.wait()

    def restart(self):
        """On the same port, with the same records."""
        self.kill()
        self.start()

    def get(self, path):
        return self._call("GET", path)

    def post(self, path, body=None):
        return self._call("POST", path, json=body or {})

    def begin(self, **plan):
        plan = {"method": "is2720-7", "sample": "A", "operator": "Technician 1", **plan}
        return self.post("/api/tests", plan)

    def snapshot(self):
        return self.get(f"/api/stations/{self.station}")

    def simulate(self, action, **more):
        return self.post(f"/api/stations/{self.station}/simulator", {"action": action, **more})

    def reach(self, name):
        """Take every default until the step called `name`, and return the test. None is the day's end."""

        def there():
            test = self.snapshot()["test"]
            step = test["step"]
            if (step and step["name"]) == name:
                return test
            if not step["automatic"]:
                self.post(f"/api/tests/{test['id']}/answer", {"step": step["id"], "value": step["default"]})
            return None

        return until(there, 150)

    def _call(self, method, path, **options):
        response = _HTTP.request(method, self.url + path, **options)
        assert response.is_success, response.text
        return response.json()

    def _address(self):
        said = self._log.read_text(encoding="utf-8")
        assert self._process.poll() is None, said
        return re.search(r"http://127\.0\.0\.1:(\d+)(?=\D)", said)

    def _stations(self):
        try:
            return self.get("/api/stations")
        except httpx.TransportError:
            return None
