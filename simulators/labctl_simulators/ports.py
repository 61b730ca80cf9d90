"""Loopback sockets and pseudo-terminals that carry a wire's bytes. Each port has one thread."""

import os
import selectors
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial

from .wires import Wire

_HOST = "127.0.0.1"
_CHUNK = 4096


@dataclass(frozen=True)
class _Line:
    wire: Wire
    read: Callable[[int], bytes]
    write: Callable[[bytes], int]
    close: Callable[[], None]


class Port:
    """An open port. `address` is what a station file calls it.

    `kind` is `tcp` or `socket` (which differ only in that address), or `pty`. Every connection gets a new
    wire, so half a command from one client cannot spoil the next client's.
    """

    def __init__(self, kind: str, new_wire: Callable[[], Wire], *, tcp_port: int = 0) -> None:
        self._new_wire = new_wire
        self._lines: dict[int, _Line] = {}
        with ExitStack() as stack:
            self._selector = stack.enter_context(selectors.DefaultSelector())
            self._bell, self._ear = map(stack.enter_context, socket.socketpair())
            self._selector.register(self._ear, selectors.EVENT_READ)
            if kind == "pty":
                self.address = self._open_pty(stack)
            else:
                self._listener = stack.enter_context(socket.create_server((_HOST, tcp_port)))
                self._listener.setblocking(False)
                self._selector.register(self._listener, selectors.EVENT_READ)
                self.address = f"{kind}://{_HOST}:{self._listener.getsockname()[1]}"
            self._resources = stack.pop_all()
        self._thread = threading.Thread(target=self._serve, name=f"simulator {self.address}", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._bell.close()
        self._thread.join()
        for descriptor in list(self._lines):
            self._hang_up(descriptor)
        self._resources.close()

    def _open_pty(self, stack: ExitStack) -> str:
        if sys.platform == "win32":
            raise OSError("Windows has no pseudo-terminals. Put the simulated devices on sockets.")
        import tty

        ours, theirs = os.openpty()
        # Holding the client's end open keeps the line alive between one client and the next.
        stack.callback(os.close, theirs)
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        read, write, close = partial(os.read, ours), partial(os.write, ours), partial(os.close, ours)
        self._add(ours, _Line(self._new_wire(), read, write, close))
        return os.ttyname(theirs)

    def _serve(self) -> None:
        while True:
            waits_s = {d: s for d, line in self._lines.items() if (s := line.wire.wait_s()) is not None}
            for key, _ in self._selector.select(min(waits_s.values(), default=None)):
                if key.fileobj is self._ear:
                    return
                if key.fd in self._lines:
                    waits_s.pop(key.fd, None)
                    self._exchange(key.fd, readable=True)
                else:
                    self._accept()
            for descriptor in waits_s:
                self._exchange(descriptor, readable=False)

    def _accept(self) -> None:
        with suppress(OSError):  # the client has already gone
            client, _ = self._listener.accept()
            self._add(client.fileno(), _Line(self._new_wire(), client.recv, client.send, client.close))
            client.setblocking(False)
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _exchange(self, descriptor: int, *, readable: bool) -> None:
        line = self._lines[descriptor]
        try:
            received = line.read(_CHUNK) if readable else b""
            if readable and not received:
                self._hang_up(descriptor)
            elif reply := line.wire.exchange(received):
                line.write(reply)
        except BlockingIOError:
            pass  # as on a serial line, what nobody reads is lost
        except OSError:
            self._hang_up(descriptor)

    def _add(self, descriptor: int, line: _Line) -> None:
        self._lines[descriptor] = line
        self._selector.register(descriptor, selectors.EVENT_READ)

    def _hang_up(self, descriptor: int) -> None:
        self._selector.unregister(descriptor)
        self._lines.pop(descriptor).close()
