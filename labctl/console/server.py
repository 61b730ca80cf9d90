"""Serves the console until it is told to end."""

import asyncio
import ctypes
import gc
import mimetypes
import socket
import sys
from contextlib import suppress

import uvicorn
from fastapi import FastAPI

from labctl.console.access.reach import Reach
from labctl.console.jobs import stored
from labctl.console.workers.lanes import Lanes
from labctl.errors import InputError

_WARM_AFTER_S = 5  # the stations and the first pages come first
_MOST_MESSAGE_BYTES = 4096
_SWITCH_S = 0.001  # a STOP waits this long for a busy thread, some dozens of times on its way
_M_ARENA_MAX = -8


def tune_interpreter() -> None:
    """So that the rammer's thread never waits long. Call it after the imports, and before any thread."""
    sys.setswitchinterval(_SWITCH_S)
    gc.freeze()  # or each full collection would halt every thread while it went through the libraries
    if sys.platform == "linux":
        # glibc reserves 64 MB for each thread. Under a cap on address space, STOP's could then not start.
        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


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
        ws="websockets-sansio",
        ws_max_size=_MOST_MESSAGE_BYTES,
        ws_per_message_deflate=False,
        lifespan="on",
        server_header=False,
        ssl_certfile=reach.tls_cert,
        ssl_keyfile=reach.tls_key,
        proxy_headers=reach.behind_proxy,  # otherwise a guesser could claim a new address each time
    )
    server = uvicorn.Server(config)
    app.state.is_closing = lambda: server.should_exit
    # Windows's usual loop closes the listener for good when one accept fails.
    with suppress(KeyboardInterrupt), asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        warming = runner.get_loop().create_task(_warm_reports(app.state.workers))
        runner.run(server.serve([listener]))
        warming.cancel()


async def _warm_reports(workers: Lanes) -> None:
    await asyncio.sleep(_WARM_AFTER_S)
    with suppress(Exception):  # whatever is wrong, the first report will say so
        await workers.tests.run(stored.warm_up)
