"""One computer's copies in a folder. Their order is that of their numbers, whatever its clock said."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path

import sqlalchemy as sa

from labctl.errors import RecordsError
from labctl.records.database.connection import Database
from labctl.records.database.schema import events
from labctl.records.transfer.backups import is_work

_NAME = re.compile(r"labctl-daily-([0-9a-f]{8})-(\d{6,})-(\d{4}-\d\d-\d\d)(-DAMAGED)?\.sqlite")
_NEWEST = 2
_PERIODS: tuple[tuple[Callable[[date], object], int | None], ...] = (
    (lambda day: day, 7),
    (lambda day: day.isocalendar()[:2], 5),
    (lambda day: (day.year, day.month), None),
)


@dataclass(frozen=True)
class Copy:
    folder: Path
    series: str
    number: int
    day: date
    is_damaged: bool = False

    @property
    def path(self) -> Path:
        name = f"labctl-daily-{self.series}-{self.number:06}-{self.day}{'-DAMAGED' * self.is_damaged}"
        return self.folder / f"{name}.sqlite"


def copies_in(folder: Path, series: str | None = None) -> list[Copy]:
    """Newest first."""
    copies = []
    for path in folder.iterdir():
        if (name := _NAME.fullmatch(path.name)) and series in (None, name[1]):
            with suppress(ValueError):
                copies.append(Copy(folder, name[1], int(name[2]), date.fromisoformat(name[3]), bool(name[4])))
    return sorted(copies, key=lambda copy: -copy.number)


def spare(copies: Sequence[Copy]) -> list[Copy]:
    """Only days that have a copy count, and a clock that jumps merely begins another day."""
    sound = [copy for copy in copies if not copy.is_damaged]
    kept = set(sound[:_NEWEST])
    for period, most in _PERIODS:
        runs = groupby(sound, lambda copy: period(copy.day))  # noqa: B023
        kept.update([next(run) for _, run in runs][:most])
    return [copy for copy in copies if copy not in kept]


def thin(new: Copy) -> None:
    """A copy goes only if it can be read, and the `new` one has every event in it."""
    for old in spare(copies_in(new.folder, new.series)):
        with suppress(RecordsError, OSError):
            if holds_all(new.path, old.path):
                old.path.unlink()


def holds_all(whole: Path, part: Path | Database, *, of_work: bool = False) -> bool:
    """A chain's last hash stands for all of it."""
    if isinstance(part, Path):
        with Database(part, only_looking=True) as opened:
            return holds_all(whole, opened, of_work=of_work)
    last = sa.select(events.c.test_id, sa.func.max(events.c.seq).label("seq")).group_by(events.c.test_id)
    ends = sa.select(events.c.test_id, events.c.seq, events.c.hash).join(
        found := last.subquery(), (events.c.test_id == found.c.test_id) & (events.c.seq == found.c.seq)
    )
    if of_work:
        ends = ends.where(is_work(events.c.test_id))
    held = sa.select(events.c.hash).filter_by(test_id=sa.bindparam("id"), seq=sa.bindparam("n"))
    with part.reading(patient=True) as connection:
        wanted = connection.execute(ends).all()
    with Database(whole, only_looking=True) as database, database.reading() as connection:
        return all(connection.scalar(held, {"id": id, "n": seq}) == hash for id, seq, hash in wanted)
