"""Runs the server that was saved."""

import ctypes
import os
import subprocess
import sys
import time
from typing import NoReturn

from labctl.cli.startup.changes import LABCTL
from labctl.cli.startup.saved import Startup, saved_file

_AGAIN_AFTER_S = 5
_MINIMISE = 6


def _prepare(startup: Startup) -> list[str]:
    """The records' place goes by the environment, since anyone may list a program's arguments."""
    os.chdir(saved_file().parent)
    os.environ["LABCTL_DATA"] = startup.data
    os.environ.pop("LABCTL_STATION", None)
    return [*LABCTL, "serve", *startup.arguments]


def become_server(startup: Startup) -> NoReturn:
    """For systemd, which starts it again by itself."""
    command = _prepare(startup)
    os.execv(command[0], command)


def keep_serving(startup: Startup) -> None:
    """Until it is ended on purpose. Ctrl+C and a closed window reach the server too, which shares ours."""
    command = _prepare(startup)
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleTitleW("labctl (closing this window ends it)")
        ctypes.windll.user32.ShowWindow(ctypes.windll.kernel32.GetConsoleWindow(), _MINIMISE)
    while True:
        server = subprocess.Popen(command)
        try:
            status = server.wait()
        except KeyboardInterrupt:
            server.wait()  # it is stopping the rammer
            return
        if not status:
            return
        print(f"labctl ended (status {status}), and starts again in {_AGAIN_AFTER_S} s.", flush=True)
        time.sleep(_AGAIN_AFTER_S)
