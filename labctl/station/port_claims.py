"""One program to a port, whichever station file and records it was started with."""

import getpass
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from labctl.errors import DeviceTrouble
from labctl.records.database.locks import Claim


def same_port(port: str) -> str:
    """One name for all the ways of writing a port."""
    if port.startswith(("/", ".")):
        return os.path.realpath(port)
    name = port.lower().removeprefix("\\\\.\\")  # Windows's long form of COM12
    return name.replace("localhost", "127.0.0.1").replace("tcp://", "socket://")


@contextmanager
def port_claimed(port: str) -> Iterator[None]:
    try:
        user = getpass.getuser()
    except (KeyError, OSError):
        user = "user"
    claim = Claim(Path(tempfile.gettempdir()) / f"labctl-ports-{user}", same_port(port))
    if not claim.take():
        raise DeviceTrouble(f"Another labctl is using {port}. Close that one first.")
    try:
        yield
    finally:
        claim.release()
