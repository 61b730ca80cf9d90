"""What the jobs on equipment add up to: the tins' tares, the moulds' volumes and the balances' checks.

It is worked out from their records alone, so joined records give one register.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal

import sqlalchemy as sa

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.checks import Check, check_of
from labctl.procedure.equipment.guide import refused
from labctl.procedure.equipment.job import Job
from labctl.procedure.equipment.moulds import Measured, measured_by
from labctl.procedure.equipment.tins import news_of
from labctl.procedure.state_machine.events import Stamp, Weight
from labctl.records.book import Book
from labctl.records.database.connection import Database
from labctl.records.database.schema import records, tins
from labctl.records.entries import DamagedRecord
from labctl.records.kinds.equipment import JOBS, shelf

_RESUMED_DAYS = 30


@dataclass(frozen=True)
class Registered:
    weight: Weight
    on: date
    record: str
    is_disputed: bool = False  # it has weighed something else since, or a later record cannot be read


def in_order(tin: str) -> tuple[str, int, str]:
    """2 comes before 10, and A2 before A10."""
    stem = tin.rstrip("0123456789")
    return stem, len(tin[len(stem) :].lstrip("0")), tin[len(stem) :].lstrip("0") + tin


class Register:
    """Of simulated records or of real ones. A record is read again only when it has changed."""

    def __init__(self, database: Database, *, simulated: bool) -> None:
        self.book, self._database, self._simulated = Book(database, JOBS), database, simulated
        self._read: dict[str, tuple[str, Job | DamagedRecord]] = {}  # by id, with its last hash

    def tins(self) -> dict[str, Registered]:
        """In the order of their numbers."""
        jobs, outdated = self._shelf("tins")
        found: dict[str, Registered] = {}
        told = [(news, job.id) for job in jobs for news in news_of(job)]
        for news, record in sorted(told, key=lambda each: (each[0].moment, each[1], not each[0].disputes)):
            if news.weight:
                found[news.tin] = Registered(news.weight, news.on, record, is_disputed=record in outdated)
            elif not news.disputes:
                found.pop(news.tin, None)
            elif news.tin in found:
                found[news.tin] = replace(found[news.tin], is_disputed=True)
        return {tin: found[tin] for tin in sorted(found, key=in_order)}

    def volumes(self, station: str) -> list[Measured]:
        """The newest first."""
        jobs, outdated = self._shelf("mould", station)
        sound = sorted((job for job in jobs if job.id not in outdated), key=lambda job: job.moment)
        return list(filter(None, map(measured_by, reversed(sound))))

    def checks(self, station: str, since: date) -> list[Check]:
        """The oldest first."""
        jobs = sorted(self._shelf("check", station, since)[0], key=lambda job: job.moment)
        return [check for job in jobs if (check := check_of(job)) and check.at.date() >= since]

    def unfinished(self, station: str) -> list[Job]:
        names = [shelf(task, station, self._simulated) for task in ("tins", "check", "mould")]
        jobs = self._load(records.c.status.in_(("running", "paused")), records.c.name.in_(names))
        return [job for job in jobs if isinstance(job, Job) and job.began.station == station]

    def damage(self) -> list[str]:
        """Of the records that have been asked for."""
        return [str(each) for _, each in list(self._read.values()) if isinstance(each, DamagedRecord)]

    def latest(self, task: str, station: str | None) -> datetime | None:
        """What a new job must come after."""
        newest = self._shelf(task, station, newest=1 if task == "check" else None)[0]
        return max((job.moment for job in newest), default=None)

    def busy_tins(self) -> set[str]:
        with self._database.reading() as connection:
            return set(connection.scalars(sa.select(tins.c.tin).where(tins.c.simulated == self._simulated)))

    def begin(self, task: j.Task, station: str | None, operator: str | None, stamp: Stamp) -> Job:
        after = self.latest(task.name, station)
        began = j.JobBegan(
            task=task, station=station, simulated=self._simulated, operator=operator, after=after
        )
        return self.book.begin(began, stamp)

    def remove(self, names: tuple[str, ...], reason: str | None, stamp: Stamp) -> Job:
        registered = self.tins()
        if unknown := next((tin for tin in names if tin not in registered), None):
            raise refused("unregistered", tin=unknown)
        return self.begin(j.TinChange(tares=dict.fromkeys(names), reason=reason), None, stamp.by, stamp)

    def renew(self, tares: Mapping[str, Weight], test_id: str, station: str, stamp: Stamp) -> None:
        """A tin that has been taken out meanwhile stays out."""
        registered = self.tins()
        if kept := {tin: weight for tin, weight in tares.items() if tin in registered}:
            self.begin(j.TinChange(tares=dict(kept), test=test_id), station, stamp.by, stamp)

    def dispute(
        self, tares: Collection[tuple[str, Decimal]], test_id: str, station: str, stamp: Stamp
    ) -> None:
        """Those of them that are in use. Their tins will be weighed empty again."""
        in_use = ((tin, each.weight.grams) for tin, each in self.tins().items() if not each.is_disputed)
        if names := tuple(tare[0] for tare in in_use if tare in tares):
            self.begin(j.TinChange(tares={}, disputed=names, test=test_id), station, stamp.by, stamp)

    def _shelf(
        self, task: str, station: str | None = None, since: date | None = None, newest: int | None = None
    ) -> tuple[list[Job], set[str]]:
        """With the ids of those that came before a damaged record, which may have outdated them."""
        wanted = [records.c.name == shelf(task, station, self._simulated)]
        if since:  # a job may be taken up again on a later day
            wanted.append(records.c.started >= str(date.fromordinal(since.toordinal() - _RESUMED_DAYS)))
        jobs: list[Job] = []
        outdated: set[str] = set()
        for each in self._load(*wanted, newest=newest):
            if isinstance(each, Job):
                jobs.append(each)
            else:
                outdated = {job.id for job in jobs}
        return jobs, outdated

    def _load(self, *wanted: sa.ColumnElement[bool], newest: int | None = None) -> list[Job | DamagedRecord]:
        query = sa.select(records.c.id, records.c.last_hash).filter_by(**JOBS.mark).where(*wanted)
        with self._database.reading() as connection:
            rows = connection.execute(query.order_by(records.c.number.desc()).limit(newest)).all()
        for job_id, last_hash in rows:
            if self._read.get(job_id, ("",))[0] != last_hash:
                try:
                    self._read[job_id] = last_hash, self.book.load(job_id)
                except DamagedRecord as error:  # one spoilt record must not close the bench
                    self._read[job_id] = last_hash, error
        return [self._read[job_id][1] for job_id, _ in reversed(rows)]
