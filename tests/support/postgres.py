"""A real PostgreSQL on loopback, and a line to it that can be cut."""

import os
import select
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

from tests.support.waiting import until

PASSWORD = "muddy-hands-7"
LENT_PORT = "LABCTL_WINE_POSTGRES"  # scripts/wine.py starts a server on Linux for the tests under Wine


def missing():
    """Why no server can be started here, if none can."""
    if LENT_PORT not in os.environ and (sys.platform == "win32" or not _programs()):
        return "PostgreSQL's initdb is not in PATH or /usr/lib/postgresql, or this is Windows"
    try:
        import psycopg  # noqa: F401
    except ImportError:
        return "psycopg is not installed"
    return None


def _programs():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return found and Path(found).resolve().parent


def _unprivileged():
    """PostgreSQL refuses to run as root."""
    import pwd

    if os.geteuid():
        return {}
    users = {user.pw_name: user for user in pwd.getpwall()}
    user = users.get("postgres") or users["nobody"]
    return {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}


def url_at(port):
    return f"postgresql://lab:{PASSWORD}@127.0.0.1:{port}/postgres"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Postgres:
    def __init__(self, port):
        self.port, self.url = port, url_at(port)

    def run(self, script):
        import psycopg

        with psycopg.connect(self.url, autocommit=True, connect_timeout=10) as connection:
            connection.execute(script)

    def answers(self):
        import psycopg

        with suppress(psycopg.OperationalError):
            self.run("SELECT 1")
            return True

    def drop_connections(self):
        self.run(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
            "WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
        )

    def emptied(self):
        self.drop_connections()
        self.run("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        return self.url


@contextmanager
def running_postgres():
    if LENT_PORT in os.environ:
        yield Postgres(int(os.environ[LENT_PORT]))
        return
    programs, user = _programs(), _unprivileged()
    with tempfile.TemporaryDirectory(prefix="labctl-postgres-") as name:
        folder = Path(name)
        (folder / "password").write_text(PASSWORD, encoding="utf-8")
        for path in (folder, folder / "password") if user else ():
            os.chown(path, user["user"], user["group"])
        making = "-D data -U lab --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync"
        subprocess.run(
            [programs / "initdb", *making.split()], cwd=name, check=True, capture_output=True, **user
        )
        server = Postgres(free_port())
        command = [
            programs / "postgres",
            "-D",
            "data",
            "-F",
            "-h",
            "127.0.0.1",
            "-k",
            "",
            "-p",
            str(server.port),
        ]
        # The shell stops the server when our end of the pipe closes, so even if this process is killed.
        keeper = ["sh", "-c", '"$@" >log 2>&1 & read -r _; kill -QUIT $!; wait', "sh", *command]
        with subprocess.Popen(keeper, cwd=name, stdin=subprocess.PIPE, start_new_session=True, **user):
            until(server.answers)
            yield server


class Line:
    """A proxy. Its `state` is "open", "closed" (connections end) or "silent" (not even an end passes)."""

    def __init__(self, port):
        self.state = "open"
        self.lose_next_acknowledgement = False  # the next COMMIT arrives, and the line closes behind it
        self._port, self._listener = port, socket.create_server(("127.0.0.1", 0))
        self.url = url_at(self._listener.getsockname()[1])
        self._peers, self._lost, self._is_over = {}, [], False
        self._thread = threading.Thread(target=self._run, name="Line to PostgreSQL")

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._is_over = True
        self._thread.join()
        for end in (self._listener, *self._peers, *self._lost):
            end.close()

    def _run(self):
        while not self._is_over:
            ready = select.select([self._listener, *self._peers], [], [], 0.01)[0]
            if self._listener in ready:
                near, far = self._listener.accept()[0], socket.create_connection(("127.0.0.1", self._port))
                for end in (near, far):
                    end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self._peers |= {near: far, far: near}
            state = self.state  # once, so that a short cut still reaches every connection
            if state == "silent":  # for good, so the server goes on believing in these connections
                self._lost += self._peers
                self._peers = {}
            while state == "closed" and self._lost:
                self._lost.pop().close()
            for end in list(self._peers):
                if end in self._peers and (state == "closed" or (end in ready and not self._pass_on(end))):
                    for each in (end, self._peers[end]):
                        del self._peers[each]
                        each.close()

    def _pass_on(self, end):
        with suppress(OSError):
            data = end.recv(65536)
            # The query, and not the acknowledgement of an earlier one, which has the same word in it.
            is_lost = self.lose_next_acknowledgement and data.startswith(b"Q") and b"COMMIT\0" in data
            self._peers[end].sendall(data)
            if is_lost:
                self._peers[end].recv(65536)
                self.lose_next_acknowledgement, self.state = False, "closed"
            return bool(data)
