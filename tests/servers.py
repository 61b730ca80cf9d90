"""A real `labctl serve`, and a client of its API."""

import re
from contextlib import contextmanager

import httpx

from tests.programs import running
from tests.waiting import until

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
            return (not step or not step["automatic"] or step["name"] == to) and now

        while (step := (test := until(wants_us))["step"]) and step["name"] != to:
            self.json(f"{path}/answer", {"step": step["id"], "value": step["default"]})
        return test


@contextmanager
def serving(*arguments, **more):
    with running("serve", "--port", 0, *arguments, **more) as program:
        address = re.search(r"https?://\S+", program.says("labctl is at"))[0]
        with Client(base_url=address, timeout=30, trust_env=False) as client:
            client.program = program
            yield client
