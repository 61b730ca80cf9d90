"""Who changed which setting, and when."""

from dataclasses import dataclass

from labctl.records.book import Book
from labctl.records.clock import Clock
from labctl.records.database.connection import Database
from labctl.records.kinds.settings import CHANGES, Changed

_PAGE = 50


@dataclass(frozen=True)
class ChangeView:
    number: int
    at: str
    by: str | None  # None where there were no accounts, or an editor was used
    by_hand: bool
    station: str | None
    what: tuple[str, ...]


class Changes:
    def __init__(self, database: Database, clock: Clock) -> None:
        self._book, self._clock = Book(database, CHANGES), clock

    def record(self, event: Changed, by: str | None) -> None:
        self._book.begin(event, self._clock.now(by))

    def latest(self, before: int | None = None) -> list[ChangeView]:
        views = []
        for row in self._book.rows(before=before, limit=_PAGE):
            change = self._book.load(row.id)
            event, by = change.event, change.started.by
            views.append(ChangeView(row.number, row.started, by, event.by_hand, event.station, event.what))
        return views

    def last_file(self, station: str) -> str | None:
        """None if the console has never changed this station."""
        rows = (row for row in self._book.rows(search=station, limit=10 * _PAGE) if row.name == station)
        return next((self._book.load(row.id).event.file for row in rows), None)
