"""Not among the tests that run on Windows itself, where it would change how the real computer starts."""

import os
import re
import signal
import socket
import subprocess
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from tests.cli.test_autostart import STATION
from tests.support.postgres import free_port
from tests.support.programs import WINE_PYTHON, labctl
from tests.support.waiting import until

SIGN_IN = r"""
import subprocess, sys, winreg
key = winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Software\Microsoft\Windows\CurrentVersion\Run")
sys.exit(subprocess.call(winreg.QueryValueEx(key, "labctl")[0], cwd="C:/"))
"""


def server_on(port):
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if re.search(rf"\0serve\0.*--port={port}\0".encode(), (process / "cmdline").read_bytes()):
                return int(process.name)
    return None


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """The file in which a stand-in for the browser notes each page."""
    (tmp_path / "browser.py").write_text("import sys; print(sys.argv[1], file=open(__file__ + '.log', 'a'))")
    monkeypatch.setenv("BROWSER", f"Z:{WINE_PYTHON[-1]} Z:{tmp_path}/browser.py %s")
    yield tmp_path / "browser.py.log"
    labctl("autostart", "--remove")


def test_signing_in_starts_a_server_that_outlasts_a_failure_and_opens_its_page_once(tmp_path, opened):
    (folder := tmp_path / "my lab 100%PATH% मिट्टी").mkdir()
    (folder / "station.yaml").write_text(STATION)
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    labctl("autostart", "--data", "records", "--port", port, cwd=folder)
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with socket.socket() as rival, subprocess.Popen([*WINE_PYTHON, "-c", SIGN_IN], **pipes) as session:
        try:
            rival.bind(("127.0.0.1", port))
            assert any(b"starts again" in line for line in session.stdout)
            rival.close()
            until(lambda: opened.exists() and opened.read_text(), 90)
            assert httpx.get(f"{url}/api/stations/shed", timeout=60, trust_env=False).is_success
        finally:
            os.kill(until(lambda: server_on(port)), signal.SIGINT)  # Wine's Ctrl+C
        assert session.wait(60) == 0
    assert opened.read_text().split() == [url]
    assert (folder / "records" / "records.sqlite").exists()
    assert "no longer" in labctl("autostart", "--remove").stdout
    assert b"FileNotFoundError" in subprocess.run([*WINE_PYTHON, "-c", SIGN_IN], **pipes).stdout
