"""A service of the user's own systemd runs the server, and the desktop opens the page."""

import getpass
import re
import shutil
import subprocess
from pathlib import Path

import platformdirs

from labctl.cli.startup.changes import STARTED, Change, deleting, writing
from labctl.errors import InputError

WHEN = "labctl will start with the computer, and its page will open with your desktop."
# By way of a shell that only passes them on: neither systemd nor a desktop takes every path as a program.
_COMMAND = ("/bin/sh", "-c", 'exec "$@"', "labctl", *STARTED)
_UNIT = """\
[Unit]
Description=labctl
StartLimitIntervalSec=0

[Service]
ExecStart={command} --server-only
Restart=always
RestartSec=5
# The server ends its own workers, and outlives one that runs out of memory.
KillMode=mixed
OOMPolicy=continue

[Install]
WantedBy=default.target
"""
_DESKTOP_ENTRY = """\
[Desktop Entry]
Type=Application
Name=labctl
Exec={command} --page-only
"""


def installing() -> list[Change]:
    if not shutil.which("loginctl"):
        raise InputError("This system has no systemd. Have its own service manager run `labctl serve`.")
    if re.search(r"[\x00-\x1f\ud800-\udfff]", STARTED[0]):
        raise InputError(f"systemd cannot be given the path {STARTED[0]!r}. Install labctl elsewhere.")
    unit, link, entry = _files()

    def enable() -> None:
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(unit)

    return [
        writing(unit, _UNIT.format(command=" ".join(map(_for_systemd, _COMMAND)))),
        Change(f"Enable it, by the link {link}", enable),
        writing(entry, _DESKTOP_ENTRY.format(command=" ".join(map(_for_desktop, _COMMAND)))),
        Change("Run `loginctl enable-linger`, so that it does not wait for you to log in", _linger),
    ]


def removing() -> list[Change]:
    """Lingering is left on, since the user's other services may need it."""
    return deleting(*_files())


def _files() -> tuple[Path, Path, Path]:
    config = platformdirs.user_config_path()
    units = config / "systemd" / "user"
    return (
        units / "labctl.service",
        units / "default.target.wants" / "labctl.service",
        config / "autostart" / "labctl.desktop",
    )


def _linger() -> None:
    user = getpass.getuser()
    if Path("/var/lib/systemd/linger", user).exists():
        return
    if subprocess.call(["loginctl", "enable-linger", user]):
        raise InputError(
            "labctl will start only when you log in, and end when you log out. For it to start with the "
            f"computer, run `sudo loginctl enable-linger {user}`. All else is done."
        )


def _for_systemd(word: str) -> str:
    return '"' + re.sub(r"[%$]", r"\g<0>\g<0>", re.sub(r'["\\]', r"\\\g<0>", word)) + '"'


def _for_desktop(word: str) -> str:
    """Escaped as an argument, and then again as a key's value."""
    return '"' + re.sub(r"[%\\]", r"\g<0>\g<0>", re.sub(r'["`$\\]', r"\\\g<0>", word)) + '"'
