"""One-time pairing codes.

A code is kept in the station computer's own folder, not in the database: other computers may share that,
and a code must prove that someone was at this one, or an approver at its console.
"""

import hashlib
import secrets
import time
from pathlib import Path

from labctl.accounts import passwords
from labctl.records.database.failures import explained

LASTS_S = 300


def tag(station: str) -> str:
    """Stands for the station's name where not every character will do."""
    return hashlib.sha256(station.encode(errors="replace")).hexdigest()[:16]


def issue(folder: Path, station: str) -> str:
    """Any earlier code for the station is void."""
    code = f"{secrets.randbelow(10**8):08}"
    with explained(f"The code cannot be kept in {folder}"):
        folder.mkdir(parents=True, exist_ok=True)  # with the records on a server, nothing else has made it
        _file(folder, station).touch(0o600)  # eight digits are soon guessed from their hash
        _file(folder, station).write_text(f"{int(time.time())} {passwords.hashed(code)}", encoding="utf-8")
    return f"{code[:4]} {code[4:]}"


def redeem(folder: Path, station: str, typed: str) -> bool:
    file, code = _file(folder, station), "".join(filter(str.isalnum, typed))
    try:
        made_s, stored = file.read_text(encoding="utf-8").split()
        if not (abs(time.time() - int(made_s)) < LASTS_S and passwords.matches(code, stored)):
            return False
        file.unlink()  # only one of two who race can do this
    except (OSError, ValueError):
        return False
    return True


def _file(folder: Path, station: str) -> Path:
    return folder / f"pairing-{tag(station)}.code"
