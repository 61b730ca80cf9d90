"""One program to a port, whichever station file and records it was started with."""

import getpass
import os
import tempfile
from pathlib import Path

from labctl.records.locks import Claim


def same_port(port: str) -> str:
    """One name for all the ways of writing a port."""
    if port.startswith(("/", ".")):
        return os.path.realpath(port)
    return port.lower().replace("localhost", "127.0.0.1").replace("tcp://", "socket://")


def port_claim(port: str) -> Claim:
    try:
        user = getpass.getuser()
    except (KeyError, OSError):
        user = "user"
    return Claim(Path(tempfile.gettempdir()) / f"labctl-ports-{user}", same_port(port))
