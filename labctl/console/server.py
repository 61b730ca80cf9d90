"""Serves the console until it is told to end."""

import mimetypes
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

import uvicorn
from fastapi import FastAPI

from labctl.console.reach import Reach
from labctl.errors import InputError
from labctl.reports import fonts

_WARM_AFTER_S = 5  # the stations and the first pages come first


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise InputError(
            f"Port {port} on {host} cannot be used: {error.strerror}. Is labctl running already? "
            "--port names another."
        ) from None


def run(app: FastAPI, listener: socket.socket) -> None:
    mimetypes.add_type("text/javascript", ".js")  # Windows may say text/plain, which browsers will not run
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    reach: Reach = app.state.reach
    config = uvicorn.Config(
        app,
        log_level="warning",
        timeout_graceful_shutdown=2,
        ws="none",
        lifespan="on",
        server_header=False,
        ssl_certfile=reach.tls_cert,
        ssl_keyfile=reach.tls_key,
        proxy_headers=reach.behind_proxy,  # otherwise a guesser could claim a new address each time
    )
    server = uvicorn.Server(config)
    app.state.is_closing = lambda: server.should_exit
    with suppress(KeyboardInterrupt), _warming_reports():
        server.run([listener])


@contextmanager
def _warming_reports() -> Iterator[None]:
    """Loads in the background what the first PDF would otherwise wait for."""
    ending = threading.Event()

    def warm() -> None:
        ending.wait(_WARM_AFTER_S)
        with suppress(Exception):  # whatever is wrong, the first report will say so
            for module in ("matplotlib.figure", "labctl.reports.pdf"):
                if not ending.is_set():
                    import_module(module)
            if not ending.is_set():
                fonts.installed()

    thread = threading.Thread(target=warm, name="Warming reports", daemon=True)
    thread.start()
    try:
        yield
    finally:
        ending.set()
        thread.join(1)  # not for long: the stations are waiting to be closed
