"""Serves the console until it is told to end."""

import mimetypes
import socket
from contextlib import suppress

import uvicorn
from fastapi import FastAPI

from labctl.errors import InputError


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
    config = uvicorn.Config(
        app, log_level="warning", timeout_graceful_shutdown=2, ws="none", lifespan="off", server_header=False
    )
    server = uvicorn.Server(config)
    app.state.is_closing = lambda: server.should_exit
    with suppress(KeyboardInterrupt):
        server.run([listener])
