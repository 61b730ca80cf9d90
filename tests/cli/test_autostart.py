"""In a home of its own, with stand-ins for loginctl and the browser. Windows's half is in tests/wine."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import httpx
import pytest

from labctl.cli.startup import running, saved
from tests.support.postgres import PASSWORD, free_port, url_at
from tests.support.programs import labctl

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="installs for systemd")
AWKWARD = 'my lab\'s 100%h $HOME "मिट्टी" \\n'
BY_HAND = "{protocol: manual, resolution_g: 1}"
STATION = f"name: shed\nbalances: {{mould: {BY_HAND}, tins: {BY_HAND}}}\nrammer: {{map: manual}}\n"


@pytest.fixture
def home(tmp_path, monkeypatch):
    """Each stand-in writes its arguments beside itself."""
    (programs := tmp_path / "bin").mkdir()
    for name in ("loginctl", "browser", "chromium"):
        (programs / name).write_text('#!/bin/sh\necho "$@" >"$0.given"\nexit ${REFUSE:-0}\n')
        (programs / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{programs}{os.pathsep}{os.environ['PATH']}")
    for name, value in {"HOME": tmp_path / "home", "BROWSER": "browser", "LOGNAME": "technician"}.items():
        monkeypatch.setenv(name, str(value))
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "SUDO_USER", "LABCTL_DATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "home"


def given_to(name):
    return Path("bin", f"{name}.given").read_text().split()


def files(home):
    return [path for path in home.rglob("*") if not path.is_dir()]


def service(home):
    """By the rules of systemd.service(5), in which a lone % or $ would stand for something else."""
    unit = (home / ".config/systemd/user/default.target.wants/labctl.service").read_text("utf-8")
    line = re.search("^ExecStart=(.*)", unit, re.MULTILINE)[1]
    return [re.sub(r"[%$](.)", lambda m: m[1] if m[0] == m[1] * 2 else "?", w) for w in shlex.split(line)]


def desktop_entry(home):
    """By the rules of the Desktop Entry Specification."""
    line = re.search("^Exec=(.*)", (home / ".config/autostart/labctl.desktop").read_text("utf-8"), re.M)[1]
    line = re.sub(r"[%\\](.)", lambda m: m[1] if m[0] == m[1] * 2 else "?", line)
    return [word.replace("\\$", "$") for word in shlex.split(line)]


@on_linux
def test_what_is_installed_serves_and_opens_the_page_whatever_the_paths(home, tmp_path):
    (folder := tmp_path / AWKWARD).mkdir()
    (folder / "python").symlink_to(sys.prefix)
    (folder / "station.yaml").write_text(STATION)
    python, port = folder / "python" / Path(sys.executable).relative_to(sys.prefix), free_port()
    typed = [python, "-m", "labctl", "autostart", "--data", "records", "--port", str(port)]
    subprocess.run(typed, cwd=folder, check=True)
    assert given_to("loginctl") == ["enable-linger", "technician"]
    assert str(python) in service(home)
    assert str(python) in desktop_entry(home)
    with (
        subprocess.Popen(desktop_entry(home), cwd="/") as page,
        subprocess.Popen(service(home), cwd="/") as server,
    ):
        try:
            assert page.wait(120) == 0
            assert given_to("browser") == [f"http://127.0.0.1:{port}"]
            assert httpx.get(f"{given_to('browser')[0]}/api/stations/shed", trust_env=False).is_success
            labctl("autostart", "--port", port, "--full-screen")
            labctl("autostarted", "--page-only")
            assert {"--kiosk", f"http://127.0.0.1:{port}"} < set(given_to("chromium"))
        finally:
            page.kill()
            server.terminate()
    assert server.returncode == 0
    assert (folder / "records" / "records.sqlite").exists()


@on_linux
def test_a_dry_run_changes_nothing_and_removing_leaves_nothing(home):
    assert "ExecStart=" in labctl("autostart", "--dry-run").stdout
    assert (files(home), list(Path("bin").glob("*.given"))) == ([], [])
    for _ in range(2):
        labctl("autostart")
    labctl("autostart", "--remove", "--dry-run")
    assert len(files(home)) == 4
    assert "no longer" in labctl("autostart", "--remove").stdout
    assert files(home) == []
    assert "was not set" in labctl("autostart", "--remove").stdout
    assert "Run `labctl autostart` again" in labctl("autostarted", status=2).stderr


@on_linux
def test_a_password_is_neither_shown_nor_left_where_others_can_read_it(home):
    assert PASSWORD not in labctl("autostart", "--data", url_at(5432)).stdout
    (holder,) = (path for path in files(home) if PASSWORD in path.read_text("utf-8"))
    assert holder.parent.stat().st_mode & 0o077 == 0


@on_linux
@pytest.mark.parametrize(
    ("typed", "told"),
    [
        (["--station", "missing.yaml"], "missing.yaml"),
        (["--data", "postgresql://a:b@c@d"], "not a database URL"),
        (["--tls-cert", "a.pem"], "go together"),
        (["--behind-proxy", "--data", "data"], "no accounts"),
    ],
)
def test_what_would_fail_at_every_start_is_refused_now(store, home, typed, told):
    assert told in labctl("autostart", *typed, status=2).stderr
    assert files(home) == []


@on_linux
def test_a_refusal_to_linger_says_what_to_type(home, monkeypatch):
    monkeypatch.setenv("REFUSE", "1")
    assert "sudo loginctl enable-linger technician" in labctl("autostart", status=2).stderr


def test_a_server_that_fails_is_started_again_and_one_that_is_ended_is_not(tmp_path, monkeypatch):
    server = "import os, sys; print(os.environ['LABCTL_DATA'], *sys.argv[1:], file=open('runs', 'a')); "
    server += "sys.exit(len(open('runs').readlines()) < 3)"
    monkeypatch.setattr(running, "LABCTL", (sys.executable, "-c", server))
    monkeypatch.setattr(running, "_AGAIN_AFTER_S", 0)
    monkeypatch.setattr(running, "saved_file", lambda: tmp_path / "serve.json")
    monkeypatch.chdir(tmp_path)
    running.keep_serving(saved.Startup(data="secret", arguments=["--port=1"], url="", full_screen=False))
    assert (tmp_path / "runs").read_text().splitlines() == ["secret serve --port=1"] * 3
