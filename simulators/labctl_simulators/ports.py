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

from .line import CarriedWire
from .wires import HangUp

_HOST = "127.0.0.1"
_CHUNK = 4096


@dataclass
class _Connection:
    wire: CarriedWire
    read: Callable[[int], bytes]
    write: Callable[[bytes], int]
    close: Callable[[], None]


class Port:
    """An open port. `address` is what a station file calls it.

    `kind` is `tcp` or `socket` (which differ only in that address), or `pty`. Every connection gets a new
    wire, so half a command from one client cannot spoil the next client's.
    """

    def __init__(self, kind: str, new_wire: Callable[[], CarriedWire], *, tcp_port: int = 0) -> None:
        self._kind, self._new_wire = kind, new_wire
        self.tcp_port = 0
        self._theirs = -1
        self._connections: dict[int, _Connection] = {}
        self._abandoned: list[CarriedWire] = []
        with ExitStack() as stack:
            self._selector = stack.enter_context(selectors.DefaultSelector())
            self._bell, self._ear = map(stack.enter_context, socket.socketpair())
            self._bell.setblocking(False)
            self._selector.register(self._ear, selectors.EVENT_READ)
            if kind == "pty":
                self.address = self._open_pty(stack)
            else:
                self._listener = stack.enter_context(socket.create_server((_HOST, tcp_port)))
                self._listener.setblocking(False)
                self._selector.register(self._listener, selectors.EVENT_READ)
                self.tcp_port = self._listener.getsockname()[1]
                self.address = f"{kind}://{_HOST}:{self.tcp_port}"
            self._resources = stack.pop_all()
        self._thread = threading.Thread(target=self._serve, name=f"simulator {self.address}", daemon=True)
        self._thread.start()

    def wake(self) -> None:
        """Have the wires asked again how long they can wait."""
        with suppress(OSError):  # closed, or rung often enough already
            self._bell.send(b"!")

    def close_and_reserve(self) -> ExitStack:
        """Close, but let nothing else take this address until the result is closed too."""
        reserved = ExitStack()
        if self._kind == "pty":
            reserved.callback(os.close, os.dup(self._theirs))
        self.close()
        if self._kind != "pty":
            placeholder = reserved.enter_context(socket.socket())
            with suppress(OSError):
                if sys.platform != "win32":  # there the option means "share with anyone"
                    placeholder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                placeholder.bind((_HOST, self.tcp_port))
        return reserved

    def close(self) -> None:
        self._bell.close()
        self._thread.join()
        for descriptor in list(self._connections):
            self._hang_up(descriptor)
        self._resources.close()

    def _open_pty(self, stack: ExitStack) -> str:
        if sys.platform == "win32":
            raise OSError("Windows has no pseudo-terminals. Put the simulated devices on sockets.")
        import tty

        ours, theirs = os.openpty()
        # Holding the client's end open keeps the line alive between one client and the next.
        stack.callback(os.close, theirs)
        self._theirs = theirs
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        read, write, close = partial(os.read, ours), partial(os.write, ours), partial(os.close, ours)
        self._add(ours, _Connection(self._new_wire(), read, write, close))
        return os.ttyname(theirs)

    def _serve(self) -> None:
        while True:
            waits_s = {d: s for d, line in self._connections.items() if (s := line.wire.wait_s()) is not None}
            late_s = [wire.wait_s() or 0.0 for wire in self._abandoned]
            for key, _ in self._selector.select(min([*waits_s.values(), *late_s], default=None)):
                if key.fileobj is self._ear:
                    if not self._rung():
                        return
                elif key.fd in self._connections:
                    waits_s.pop(key.fd, None)
                    self._exchange(key.fd, readable=True)
                else:
                    self._accept()
            for descriptor in waits_s:
                self._exchange(descriptor, readable=False)
            self._deliver_abandoned()

    def _deliver_abandoned(self) -> None:
        """Hanging up does not call back a request that was already sent."""
        for wire in self._abandoned:
            with suppress(HangUp):
                wire.exchange(b"")
        self._abandoned = [wire for wire in self._abandoned if wire.delivering]

    def _rung(self) -> bool:
        """False once the bell has been closed."""
        with suppress(OSError):
            return bool(self._ear.recv(_CHUNK))
        return False

    def _accept(self) -> None:
        with suppress(OSError):  # the client has already gone
            client, _ = self._listener.accept()
            self._add(client.fileno(), _Connection(self._new_wire(), client.recv, client.send, client.close))
            client.setblocking(False)
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def _exchange(self, descriptor: int, *, readable: bool) -> None:
        line = self._connections[descriptor]
        try:
            received = line.read(_CHUNK) if readable else b""
            if readable and not received:
                self._hang_up(descriptor)
            elif reply := line.wire.exchange(received):
                line.write(reply)
        except BlockingIOError:
            pass  # as on a serial line, what nobody reads is lost
        except HangUp:
            if self._kind == "pty":  # it has no connection to close, so only what was under way is lost
                line.wire = self._new_wire()
            else:
                self._hang_up(descriptor)
        except OSError:
            self._hang_up(descriptor)

    def _add(self, descriptor: int, line: _Connection) -> None:
        self._connections[descriptor] = line
        self._selector.register(descriptor, selectors.EVENT_READ)

    def _hang_up(self, descriptor: int) -> None:
        self._selector.unregister(descriptor)
        line = self._connections.pop(descriptor)
        line.close()
        if line.wire.delivering:
            self._abandoned.append(line.wire)
