"""The user's own Run key starts labctl at sign-in. Unlike a scheduled task, it needs no right or password."""

import subprocess
import sys
from contextlib import suppress

from labctl.cli.startup.changes import STARTED, Change
from labctl.errors import InputError

assert sys.platform == "win32"

import winreg  # noqa: E402

WHEN = "labctl will start, and open its page, each time you sign in to Windows."
_RUN = r"Software\Microsoft\Windows\CurrentVersion\Run"
_NAME = "labctl"
_MOST_CHARACTERS = 260  # Windows passes over a longer command


def installing() -> list[Change]:
    command = subprocess.list2cmdline(STARTED)
    if "WindowsApps" in sys.base_prefix:
        raise InputError(
            "Windows hides from itself what the Microsoft Store's Python writes to the registry. "
            "Install labctl with the Python from python.org."
        )
    if len(command) > _MOST_CHARACTERS:
        raise InputError(rf"The path {sys.executable} is too long for Windows. Install labctl in C:\labctl.")

    def register() -> None:
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, _RUN) as key:
            winreg.SetValueEx(key, _NAME, 0, winreg.REG_SZ, command)

    return [Change(f"Set {_NAME} in HKEY_CURRENT_USER\\{_RUN} to:\n    {command}", register)]


def removing() -> list[Change]:
    def unregister() -> None:
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, _RUN) as key:
            winreg.DeleteValue(key, _NAME)

    with suppress(FileNotFoundError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, _RUN) as key:
        winreg.QueryValueEx(key, _NAME)
        return [Change(f"Delete {_NAME} from HKEY_CURRENT_USER\\{_RUN}", unregister)]
    return []
