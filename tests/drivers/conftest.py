import os
import select
import socket
import sys
import threading
from contextlib import suppress

import pytest


class Device:
    """A scripted device. `answer(request)` gives the bytes to send back, or None to hang up."""

    def __init__(self, kind, answer, whole, stream):
        self.stream = stream  # gives the bytes to send unasked, every few milliseconds
        self.answer, self.whole, self.requests = answer, whole, []
        self._wake, self._woken = socket.socketpair()
        self._listener = self._peer = None
        if kind == "pty":
            import tty

            master, self._slave = os.openpty()
            tty.setraw(self._slave)
            self._peer = os.fdopen(master, "r+b", buffering=0)
            self.port = os.ttyname(self._slave)
        else:
            self._listener = socket.create_server(("127.0.0.1", 0))
            self.port = f"{kind}://127.0.0.1:{self._listener.getsockname()[1]}"
        self._thread = threading.Thread(target=self._serve)
        self._thread.start()

    def send(self, data):
        (self._peer.sendall if self._listener else self._peer.write)(data)

    def _serve(self):
        pending = b""
        while True:
            watched = [x for x in (self._woken, self._listener, self._peer) if x]
            ready = select.select(watched, [], [], 0.01 if self.stream else None)[0]
            if not ready:
                if self._peer and select.select([], [self._peer], [], 0)[1]:
                    with suppress(OSError):
                        self.send(self.stream())
                continue
            if self._woken in ready:
                return
            if self._peer not in ready:
                self._hang_up()
                self._peer = self._listener.accept()[0]
                continue
            data = b""
            with suppress(OSError):
                data = self._peer.recv(999) if self._listener else self._peer.read(999)
            if not data:
                self._hang_up()
            pending += data
            while size := self.whole(pending):
                request, pending = pending[:size], pending[size:]
                self.requests.append(request)
                if (reply := self.answer(request)) is None:
                    self._hang_up()
                else:
                    with suppress(OSError):
                        self.send(reply)

    def _hang_up(self):
        if self._peer:
            self._peer.close()
        self._peer = None

    def close(self):
        if self._thread.is_alive():
            self._wake.send(b".")
            self._thread.join()
            self._hang_up()
            self._wake.close()
            self._woken.close()
            self._listener.close() if self._listener else os.close(self._slave)


@pytest.fixture
def device():
    made = []

    def make(kind, answer, whole=lambda pending: pending.find(b"\n") + 1, stream=None):
        if kind == "pty" and sys.platform == "win32":
            pytest.skip("Windows has no ptys")
        made.append(Device(kind, answer, whole, stream))
        return made[-1]

    yield make
    for each in made:
        each.close()
