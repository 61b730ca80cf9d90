import json

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from labctl.accounts import passwords
from labctl.accounts.roster import Accounts
from tests.support.servers import serving

STOP = "/api/stations/simulated/stop"


def opened(api, path, **more):
    return connect(f"ws://127.0.0.1:{api.base_url.port}{path}", proxy=None, **more)


def ask(api, path, cookie=None):
    with opened(api, path, additional_headers={"cookie": cookie} if cookie else {}) as socket:
        socket.send("go")
        return int(socket.recv(30)), socket.recv(30)


def test_stop_through_a_tunnel_halts_the_layer():
    with serving("--simulate", "--speed", 5) as api:
        api.work(api.start(), to="compact")
        status, body = ask(api, STOP)
        assert (status, json.loads(body)["test"]["step"]["name"]) == (200, "recover")


def test_a_tunnel_obeys_the_rules_of_its_route(store):
    for role in ("viewer", "operator"):
        Accounts(store.database).add(role, role, passwords.hashed("a long password"))
    with serving("--simulate") as api:

        def cookie(name):
            answer = api.post("/api/session", json={"name": name, "password": "a long password"})
            api.cookies.clear()
            return answer.headers["set-cookie"].partition(";")[0]

        callers = [None, cookie("viewer"), cookie("operator")]
        assert [ask(api, STOP, each)[0] for each in callers] == [401, 403, 200]
        assert [ask(api, "/api/events", each)[0] for each in callers] == [401, 200, 200]
        for path, origin in ((STOP, "http://127.0.0.1:1"), ("/api/events", "null"), ("/api/tests", None)):
            with pytest.raises(InvalidStatus, match="403"), opened(api, path, origin=origin):
                pass
    assert "Traceback" not in "".join(api.program.lines)
