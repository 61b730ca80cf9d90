"""The plainest client of a simulated port: bytes out, bytes in."""

import math
import os
import select
import socket
import sys
from contextlib import contextmanager
from decimal import Decimal

import pytest

from labctl_simulators import SimulatedBalance

needs_pty = pytest.mark.skipif(sys.platform == "win32", reason="needs a pty")
every_wire = pytest.mark.parametrize("wire", ["socket", pytest.param("pty", marks=needs_pty)])


class Client:
    def __init__(self, port):
        if "://" in port:
            self._end = socket.create_connection(("127.0.0.1", int(port.rpartition(":")[2])), 30)
            self.send, self._read = self._end.sendall, self._end.recv
        else:
            self._end = os.fdopen(os.open(port, os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0)
            self.send, self._read = self._end.write, self._end.read

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._end.close()

    def some(self, most=4096):
        """What has arrived, once anything has; nothing if the link is broken."""
        assert select.select([self._end], [], [], 30)[0], "nothing came"
        try:
            return self._read(most)
        except OSError:
            return b""

    def until(self, end):
        data = b""
        while not data.endswith(end):
            byte = self.some(1)
            assert byte, f"the link broke after {data!r}"
            data += byte
        return data

    def ask(self, command, end=b"\r\n"):
        self.send(command)
        return self.until(end)

    def expect(self, command, reply):
        self.send(command)
        assert b"".join(self.some(1) for _ in reply) == reply


def settle(model, grams):
    model.place(Decimal(grams))
    for _ in range(3):  # at infinite speed, a swing lasts this many readings at most
        model.read()


@contextmanager
def loaded(protocol="mt-sics", grams="1234.5", **options):
    with SimulatedBalance(protocol, **{"speed": math.inf, **options}) as balance:
        balance.unplug()  # so that no stream begins before the load is on
        settle(balance.model, grams)
        balance.plug_in()
        with Client(balance.port) as client:
            yield balance, client
