import re
import subprocess
import sys

import httpx

SERVER_WHOSE_FIRST_ACCEPT_FAILS = """
import socket
from labctl.cli import main
from labctl.console import server

class Listener(socket.socket):
    failures = [OSError(22, "The specified network name is no longer available")]

    def accept(self):
        if self.failures:
            print("failed", flush=True)
            raise self.failures.pop()
        return super().accept()

listen = server.listen
server.listen = lambda *where: Listener(fileno=listen(*where).detach())
main()
"""


def test_one_failed_accept_does_not_close_the_listener():
    command = [sys.executable, "-c", SERVER_WHOSE_FIRST_ACCEPT_FAILS, "serve", "--simulate", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            assert httpx.get(f"{address}/api/tests", timeout=60, trust_env=False).is_success
        finally:
            server.kill()
        assert "failed\n" in server.stdout.readlines()
