import asyncio
import hashlib
import re
import shutil
import sqlite3
import ssl
import subprocess
import threading
import time
from contextlib import closing, contextmanager

import fastapi.routing
import pytest
from fastapi.testclient import TestClient
from starlette.exceptions import HTTPException
from typer.testing import CliRunner

from labctl import cli
from labctl.accounts import pairing_codes, passwords
from labctl.accounts import roster as tables
from labctl.accounts.roster import ROLES, Accounts
from labctl.console.access.attempts import Attempts
from labctl.console.access.reach import Reach
from labctl.console.access.rules import RULES
from labctl.console.app import create_app
from labctl.errors import InputError, RecordsError
from labctl.records.clock import Clock
from labctl.simulation.panel import open_panel
from labctl.simulation.rig import find_soil
from labctl.station.laboratory import Laboratory
from tests.support.desk import Desk
from tests.support.programs import labctl
from tests.support.servers import NEW_TEST, Client, serving
from tests.support.waiting import until

PASSWORD = "wet clay and gravel"
# As a version with a lower cost would have stored it, which also keeps these tests quick.
STORED = "scrypt$16$1$1$00$" + hashlib.scrypt(PASSWORD.encode(), salt=b"\0", n=16, r=1, p=1, dklen=32).hex()
STATION = "/api/stations/simulated"


class Browser(TestClient):
    json, start, work = Client.json, Client.start, Client.work

    def __init__(self, app, **more):
        super().__init__(app, base_url="http://127.0.0.1", follow_redirects=False, **more)


def log_in(client, name, password=PASSWORD, status=204):
    response = client.post("/api/session", json={"name": name, "password": password})
    assert response.status_code == status, response.text
    return response


def command(*arguments, typed=""):
    return CliRunner().invoke(cli.app, arguments, input=typed, catch_exceptions=False).stdout


def pair(client):
    assert client.post(f"{STATION}/pair", json={"code": command("pair", "simulated")}).status_code == 204


@pytest.fixture
def accounts(store):
    """One for each role, and named after it."""
    accounts = Accounts(store.database)
    for role in ROLES:
        accounts.add(role, role, STORED)
    return accounts


@pytest.fixture
def lab(store, request):
    """Parametrise it indirectly for another speed."""
    clock, speed = Clock(), getattr(request, "param", 500)
    with open_panel(store, clock, find_soil("lean-clay"), name="simulated", seed=1, speed=speed) as panel:
        yield Laboratory([panel.station], store, clock)


@pytest.fixture
def app(accounts, lab):
    return create_app(lab)


@pytest.fixture
def visit(app):
    with Browser(app) as first:

        def visit(name=None, **more):
            client = Browser(app, **more)
            client.portal = first.portal  # one event loop, as in a server
            if name:
                log_in(client, name)
            return client

        yield visit


def every_route(app):
    flatten = getattr(fastapi.routing, "iter_route_contexts", iter)
    for route in flatten(app.routes):
        for method in getattr(route, "methods", None) or ("GET", "HEAD"):
            yield method, route.path


def test_every_route_has_a_rule_and_holds_each_role_to_it(app, visit):
    routes = list(every_route(app))
    assert {f"{method} {path}" for method, path in routes} == set(RULES)
    callers = {role: visit(role) for role in ROLES}
    stranger = visit()
    for method, route in routes:
        path = re.sub(r"\{.*?\}", "x", route) + "/x" * (route == "/static") + "?station=x"
        is_open = route in ("/static", "/login", "/login/languages", "/login/languages/{code}")
        if is_open or (method, route) == ("POST", "/api/session"):
            continue
        assert stranger.request(method, path).status_code in (303, 401), route
        if method == "DELETE":
            continue
        if route.endswith(("/approve", "/reject", "/backup")) or route.startswith("/api/settings"):
            allowed = ["approver"]
        elif method == "POST" and not route.startswith(("/api/analyse", "/api/sheets")):
            allowed = ["operator", "approver"]
        else:
            allowed = ["viewer", "operator", "approver"]
        statuses = {role: client.request(method, path).status_code for role, client in callers.items()}
        assert [role for role, status in statuses.items() if status not in (401, 403)] == allowed, route
    assert stranger.get("/static/base.css").status_code == stranger.get("/login").status_code == 200


def test_a_route_without_a_rule_is_refused_to_everyone(visit, monkeypatch):
    monkeypatch.delitem(RULES, "GET /api/oven")
    assert visit("approver").get("/api/oven").status_code == 404
    assert visit().get("/api/oven").status_code == 401


def test_the_first_account_locks_a_running_server_and_nothing_unlocks_it(lab, store):
    with Browser(create_app(lab)) as api:
        assert api.json("/api/tests", NEW_TEST | {"operator": None}, 422)["field"] == "operator"
        labctl("account", "add", "Engineer 1", "--role", "approver", input=f"{PASSWORD}\n")
        api.json("/api/stations", status=401)
        log_in(api, " engineer 1")
        assert api.json("/api/session") == {"account": "Engineer 1", "role": "approver", "paired": []}
        assert (
            Accounts(store.database).roster().account("Engineer 1").password.startswith("scrypt$32768$8$3$")
        )
        with pytest.raises(InputError, match="last account"):
            command("account", "remove", "Engineer 1")
        command("account", "remove", "Engineer 1", "--last")
        api.json("/api/tests", status=401)


def test_a_stored_password_is_checked_as_rfc_7914_says():
    stored = (
        f"scrypt$1024$8$16${b'NaCl'.hex()}$fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162"
    )
    assert passwords.matches("password", stored)
    assert not passwords.matches("Password", stored)
    assert not passwords.matches("password", "spoilt")


def test_an_unknown_name_gets_the_same_answer_and_the_same_work_as_a_wrong_password(accounts, visit, mocker):
    accounts.set_password("viewer", passwords.hashed(PASSWORD))
    scrypt = mocker.spy(hashlib, "scrypt")
    known, unknown = (log_in(visit(), name, "wrong", 401) for name in ("viewer", "nobody"))
    assert (known.content, known.headers) == (unknown.content, unknown.headers)
    first, second = (call.kwargs | {"salt": len(call.kwargs["salt"])} for call in scrypt.call_args_list)
    assert first == second


def test_five_wrong_passwords_close_that_name_only(visit):
    for number in range(5):
        log_in(visit(client=(f"127.0.0.{number + 2}", 1)), "Viewer", "wrong", 401)
    assert 0 < int(log_in(visit(), "viewer", status=429).headers["retry-after"]) <= 300
    visit("operator")


def test_guesses_sent_together_count_and_an_address_is_limited_until_time_passes():
    now_s, tried = [0], []

    async def guess(name, address):
        try:
            return await attempts.check("login", name, address, lambda: bool(tried.append(name)))
        except HTTPException as error:
            return error.status_code

    async def guesses():
        await asyncio.gather(*(guess("one", f"127.0.0.{n}") for n in range(12)))
        assert len(tried) == 5
        flood = await asyncio.gather(*(guess(f"flood {n}", f"127.0.1.{n}") for n in range(40)))
        assert flood.count(429) == 24
        assert [await guess(f"name {n}", f"::{n + 1}") for n in range(21)] == [False] * 20 + [429]
        now_s[0] = 301
        assert await guess("one", "::1") is False

    attempts = Attempts(lambda: now_s[0])
    asyncio.run(guesses())


def expire_sessions(store):
    with store.database.writing() as connection:
        sessions = tables.credentials.update().where(tables.credentials.c.kind == "session")
        connection.execute(sessions.values(expires_s=int(time.time()) - 1))


@pytest.mark.parametrize("end", ["logout", "passwd", "remove", "expiry"])
def test_a_session_ends(visit, store, end):
    api = visit("operator")
    copy = visit(cookies=dict(api.cookies))
    copy.json("/api/tests")
    if end == "logout":
        api.delete("/api/session")
    elif end == "expiry":
        expire_sessions(store)
    else:
        command("account", end, "operator", typed="another password\n")
    copy.json("/api/tests", status=401)


def test_a_login_that_a_password_change_overtakes_is_worthless(accounts):
    checked = accounts.roster().account("viewer")
    accounts.set_password("viewer", "changed")
    secret = accounts.open_session(checked)
    assert accounts.roster().logged_in(secret) is None


def test_the_record_has_the_logged_in_names_whatever_the_body_says(visit, store):
    test_id = Desk(store=store, tins_per_trial=1).until("complete").state.id
    api = visit("operator")
    assert api.start(operator="Someone else")["operator"] == "operator"
    api.json(f"/api/tests/{test_id}/amend", {"field": "sample", "value": "B", "reason": "Misread"})
    api.json(f"/api/tests/{test_id}/approve", {}, 403)
    command("account", "role", "operator", "approver")
    assert api.json(f"/api/tests/{test_id}/approve", {"by": "Someone else"})["verdict"]["by"] == "operator"
    assert "Someone else" not in str(store.history(test_id))


def test_a_token_is_stored_hashed_never_starts_the_rammer_and_can_be_revoked(visit, store):
    secret = command("token", "add", "LIMS", "--role", "operator").strip()
    browser = visit("operator")
    pair(browser)
    lims = visit(headers={"authorization": f"Bearer {secret}"}, cookies=dict(browser.cookies))
    test = lims.work(lims.start(), to="fill_layer")
    assert test["operator"] == "LIMS (token)"
    refused = lims.json(f"/api/tests/{test['id']}/answer", {"step": test["step"]["id"], "value": True}, 403)
    assert "never by a token" in refused["detail"]
    lims.json(f"{STATION}/pair", {"code": "1"}, 403)
    lims.json(f"{STATION}/stop", {})
    kept = b"".join(file.read_bytes() for file in store.folder.glob("records.*"))
    assert b"LIMS" in kept
    assert not [each for each in (secret, *browser.cookies.values()) if each.encode() in kept]
    assert re.search(r"LIMS +operator", command("token", "list"))
    command("token", "remove", "LIMS")
    lims.json("/api/tests", status=401)


@pytest.mark.parametrize("lab", [5], indirect=True)  # slow enough to be stopped in mid-layer
def test_only_a_browser_paired_with_the_station_starts_or_restarts_the_rammer(visit, accounts):
    bench, office = visit("operator"), visit("approver")
    office.cookies["labctl_pairing_other"] = accounts.pair("another station", "approver")
    test = office.work(office.start(), to="fill_layer")
    path, start = f"/api/tests/{test['id']}", {"step": test["step"]["id"], "value": True}
    assert office.json(f"{path}/answer", start, 403)["field"] == "pairing"
    office.json(f"{path}/answer", start | {"step": f"{test['id']}.{test['seq'] + 1}"}, 409)
    assert office.json(path)["trials"][0]["layers"] == []
    pair(bench)
    bench.json(f"{path}/answer", start)
    step = office.json(f"{STATION}/stop", {})["test"]["step"]
    assert step["name"] == "recover"
    go_on = {"step": step["id"], "value": "continue"}
    office.json(f"{path}/answer", go_on, 403)
    command("pair", "--revoke", re.search(r"(\w{8}) +simulated +operator", command("pair", "--list"))[1])
    bench.json(f"{path}/answer", go_on, 403)
    office.json(f"{path}/answer", go_on | {"value": "redo_trial"})


def test_a_code_works_once_for_its_own_station_and_not_for_long(tmp_path, mocker):
    code = pairing_codes.issue(tmp_path, "one")
    assert not pairing_codes.redeem(tmp_path, "two", code)
    assert not pairing_codes.redeem(tmp_path, "one", f"{code}0")
    later = mocker.patch("time.time", return_value=time.time() + 301)
    assert not pairing_codes.redeem(tmp_path, "one", code)
    mocker.stop(later)
    assert [pairing_codes.redeem(tmp_path, "one", code) for _ in range(2)] == [True, False]


def test_a_code_can_be_issued_on_a_computer_that_has_no_folder_yet(tmp_path):
    folder = tmp_path / "share" / "labctl"
    assert pairing_codes.redeem(folder, "one", pairing_codes.issue(folder, "one"))


def test_codes_cannot_be_guessed_at_length(visit):
    api = visit("operator")
    assert [api.post(f"{STATION}/pair", json={"code": "1"}).status_code for _ in range(6)] == [422] * 5 + [
        429
    ]


def test_a_paired_browser_stops_its_own_station_after_its_login_has_ended(visit, accounts, store):
    bench, other = visit("operator"), visit()
    other.cookies["labctl_pairing_other"] = accounts.pair("another station", "approver")
    pair(bench)
    expire_sessions(store)
    bench.json(STATION, status=401)
    bench.json(f"{STATION}/stop", {})
    other.json(f"{STATION}/stop", {}, 401)


def test_stop_waits_for_neither_the_database_nor_hashing(visit, accounts, app, mocker):
    api, held, release = visit("operator"), threading.Semaphore(0), threading.Event()

    def hang(*_):
        held.release()
        release.wait()
        raise RecordsError("The database is away.")

    mocker.patch.object(passwords, "matches", side_effect=lambda *_: held.release() or not release.wait())
    guesser = threading.Thread(target=log_in, args=(visit(), "viewer", "wrong", 401))
    guesser.start()
    try:
        assert held.acquire(timeout=30)
        mocker.patch.object(Accounts, "roster", hang)
        assert held.acquire(timeout=30)
        refresh = mocker.spy(app.state.keeper, "refresh")
        api.json(f"{STATION}/stop", {})
        assert refresh.call_count == 0
        api.json(STATION)
    finally:
        release.set()
        guesser.join()
    assert api.json("/api/tests", status=503)["detail"] == "The database is away."
    visit().json("/api/tests", status=401)
    visit().json(f"{STATION}/stop", {}, 401)


def test_a_server_that_cannot_tell_whether_there_are_accounts_gives_no_records(lab, store):
    with Browser(create_app(lab)) as api:
        with store.database.writing() as connection:
            tables.accounts.drop(connection)
        api.json("/api/tests", status=503)


@pytest.fixture
def no_bind(mocker):
    """So that no mistake in what is tested can open a port."""
    return mocker.patch("labctl.console.server.listen", side_effect=InterruptedError)


@pytest.mark.parametrize("options", ["--host 0.0.0.0 --plain-http", "--behind-proxy", "--name lab.example"])
def test_without_accounts_the_console_is_not_shared(no_bind, options):
    with pytest.raises(InputError, match="no accounts"):
        command("serve", "--simulate", *options.split())
    no_bind.assert_not_called()


def test_beyond_loopback_tls_is_needed_or_must_be_waived(accounts, no_bind):
    serve = ("serve", "--simulate", "--host", "0.0.0.0")
    for options, complaint in [
        ("", "Without TLS"),
        ("--tls-cert a.pem", "go together"),
        ("--tls-cert a.pem --tls-key b.pem", "cannot be used"),
        ("--plain-http --name https://lab.example", "bare name"),
    ]:
        with pytest.raises(InputError, match=complaint):
            command(*serve, *options.split())
    no_bind.assert_not_called()
    for waiver in ("--plain-http", "--behind-proxy"):
        with pytest.raises(InterruptedError):
            command(*serve, waiver)


def test_behind_a_proxy_cookies_are_secure_and_only_the_given_name_is_answered(accounts, lab):
    with Browser(create_app(lab, reach=Reach(given_names=("Lab.example",), behind_proxy=True))) as api:
        assert "Secure" in log_in(api, "viewer").headers["set-cookie"]
        assert api.get("/login", headers={"host": "lab.example"}).status_code == 200
        assert api.get("/login", headers={"host": "other.example"}).status_code == 403


@pytest.mark.parametrize(
    ("arguments", "typed", "complaint"),
    [
        (["add", "new"], "short\n", "10 to 1000"),
        (["add", "VIEWER"], PASSWORD, "already"),
        (["add", "LIMS (token)"], PASSWORD, "does not end"),
        (["add", "new", "--role", "chief"], PASSWORD, "no role chief"),
        (["role", "nobody", "viewer"], "", "no account nobody"),
    ],
)
def test_a_mistaken_command_changes_no_account(accounts, arguments, typed, complaint):
    before = command("account", "list")
    with pytest.raises(InputError, match=complaint):
        command("account", *arguments, typed=typed)
    assert "approver" in before
    assert command("account", "list") == before


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_over_tls_a_session_outlives_the_server_and_its_stream_ends_with_it(accounts, store, tmp_path):
    cert, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=labctl -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*make.split(), "-keyout", key, "-out", cert], check=True, capture_output=True)

    @contextmanager
    def secure(**more):
        with serving("--simulate", "--speed", 1, "--tls-cert", cert, "--tls-key", key) as plain:
            assert plain.base_url.scheme == "https"
            trust = ssl.create_default_context(cafile=cert)
            with Client(base_url=plain.base_url, verify=trust, timeout=30, trust_env=False, **more) as api:
                yield api

    with secure() as api:
        cookie = log_in(api, "operator").headers["set-cookie"]
        assert {"HttpOnly", "Secure", "SameSite=strict", "Max-Age=43200"} <= set(cookie.split("; "))
    with secure(cookies=api.cookies) as api:
        with closing(sqlite3.connect(store.database.name)) as writer:
            writer.execute("BEGIN EXCLUSIVE")
            api.json(f"{STATION}/stop", {})
        with api.stream("GET", "/api/events") as stream:
            lines = stream.iter_lines()
            assert "event: station" in lines
            accounts.remove("operator")
            until(lambda: next(lines, None) is None)
