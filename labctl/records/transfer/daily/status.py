"""What is remembered of the daily backup, beside the records, and what the user is told of it."""

import secrets
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Self

import sqlalchemy as sa
from pydantic import AwareDatetime, BaseModel, Field, ValidationError

from labctl.records.database.failures import explained
from labctl.records.database.schema import records, tests
from labctl.records.store import Store
from labctl.records.transfer.backups import is_work
from labctl.records.transfer.daily.writing import write_whole

_FILE = "daily-backup.json"
_LATE_DAYS = 2


class Made(BaseModel):
    at: AwareDatetime
    file: Path
    fingerprint: str  # of what was copied
    is_same_disk: bool
    left_out: list[Path] = []


class Trouble(BaseModel):
    at: AwareDatetime
    text: str


class Memory(BaseModel):
    series: str = Field(default_factory=lambda: secrets.token_hex(4), pattern=r"^[0-9a-f]{8}$")
    folder: Path | None = None  # what follows is about this one
    sound: Made | None = None
    damaged: Made | None = None  # if that is the newer
    trouble: Trouble | None = None  # since the last copy
    tried: AwareDatetime | None = None
    took_s: float = 0

    @classmethod
    def read(cls, home: Path) -> Self:
        """If it is lost, a new series begins, and the old one is left whole."""
        try:
            return cls.model_validate_json((home / _FILE).read_bytes())
        except (OSError, ValidationError):
            return cls()

    def about(self, folder: Path | None) -> Self:
        return self if folder == self.folder else type(self)(series=self.series, folder=folder)

    def write(self, home: Path) -> None:
        with explained(f"{home / _FILE} cannot be written"):
            home.mkdir(parents=True, exist_ok=True)
            write_whole(home / _FILE, self.model_dump_json(indent=2).encode())


@dataclass(frozen=True)
class BackupStatus:
    folder: Path | None
    last_at: datetime | None  # of the last sound backup in that folder
    last_file: Path | None
    is_same_disk: bool  # as the records' folder, so that one failure would take both
    trouble: str | None  # since then
    trouble_at: datetime | None
    notice: str | None  # for whoever is at the bench


def has_real_tests(store: Store) -> bool:
    queries = (
        sa.select(tests.c.id).where(~tests.c.simulated),
        sa.select(records.c.id).where(is_work(records.c.id)),
    )
    with store.database.reading() as connection:
        return any(connection.scalar(query.limit(1)) for query in queries)


def status_of(memory: Memory, folder: Path | None, has_tests: bool, now: datetime) -> BackupStatus:
    memory = memory.about(folder)
    last, trouble = memory.sound, memory.trouble
    return BackupStatus(
        folder,
        last.at if last else None,
        last.file if last else None,
        bool(last and last.is_same_disk),
        trouble.text if trouble else None,
        trouble.at if trouble else None,
        _notice(memory, has_tests, now),
    )


def _notice(memory: Memory, has_tests: bool, now: datetime) -> str | None:
    last = memory.sound
    if memory.folder is None:
        return "The tests are not backed up. Choose a stick or a folder in Settings." if has_tests else None
    since = f"No backup since {last.at:%Y-%m-%d %H:%M}." if last else "No backup has been made yet."
    if memory.trouble:
        return f"{since} {memory.trouble.text}"
    if last is None:
        return since if has_tests else None
    if (now - last.at).days >= _LATE_DAYS:
        return since
    if last.left_out:
        return f"The backup lacks {last.left_out[0]}, which is missing, unreadable or too large."
    return None
