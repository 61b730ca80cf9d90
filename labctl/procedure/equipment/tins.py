"""Weighing tins for the register: each named as it comes, or a run of them in order.

In a run nobody names a tin, so one that is skipped would shift every later tare. The operator therefore
reads back a tin's number now and then, and no tare of a run counts until that has come out right.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from statistics import median

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.guide import Ask, Guide, Known, refused
from labctl.procedure.equipment.job import Entry, Job
from labctl.procedure.operator.texts import tin_id
from labctl.procedure.state_machine.events import Event, Weight
from labctl.procedure.state_machine.messages import Message, say

# These limits are labctl's own.
MOST_TINS = 500
_READ_BACK_EVERY = 10
_FIRST_TIN_G = Decimal(8), Decimal(80)
_USUAL_TIN_G = 5, 250
_LIKE_THE_OTHERS = 3  # times lighter or heavier
_SAME_KIND = Decimal("1.5")
_RUN = re.compile(r"(.*?)([0-9]{1,6})\s*[-–]\s*(?:\1)?([0-9]{1,6})")


def tins_in(text: str) -> tuple[str, ...]:
    """From "1-20" or "A01-A12, B7". Zeros in front are kept."""
    tins: list[str] = []
    for part in filter(None, map(str.strip, text.upper().split(","))):
        if run := _RUN.fullmatch(part):
            stem, first, last = run.groups()
            if not 0 <= int(last) - int(first) < MOST_TINS:
                raise refused("run", most=MOST_TINS)
            tins += (f"{stem}{number:0{len(first)}}" for number in range(int(first), int(last) + 1))
        elif re.search(r"[0-9]\s*([-–]|\.\.|TO\b)|[0-9]\s+\w*[0-9]", part):  # meant as a run, but is none
            raise refused("run", most=MOST_TINS)
        else:
            tins.append(part)
    if not 0 < len(tins) <= MOST_TINS:
        raise refused("run", most=MOST_TINS)
    if twice := next((tin for tin in tins if tins.count(tin) > 1), None):
        raise refused("twice", tin=twice)
    return tuple(map(tin_id, tins))


class TinGuide(Guide):
    def __init__(self, job: Job, known: Known) -> None:
        super().__init__(job, known)
        assert isinstance(job.began.task, j.TinBatch)
        self._task = job.began.task

    def ask(self) -> Ask | None:
        if self._task.run:
            return self._next_in_run()
        if named := self._unweighed():
            return Ask("weigh_tin", (say("weigh_tin", tin=named.subject),), named.subject, "tins")
        return Ask("name_tin", (say("job.name_tin"),))

    def answer(self, ask: Ask, value: object) -> list[Event]:
        if ask.name == "read_tin":
            tin = tin_id(value)
            return [j.Answered(step="read_back" if tin == ask.subject else "misread", subject=tin)]
        if ask.name == "out_of_step":
            first = unread(self.job)[0].seq
            since = (each for each in self.job.entries if each.seq >= first)
            gone = (each.seq for each in since if value == "weigh_again" or each.step == "misread")
            return [j.TakenBack(entries=tuple(gone))]
        if self._task.run:
            return [j.Answered(step="skip", subject=ask.subject)]
        tin, named = tin_id(value), self._unweighed()
        must_be_empty(tin, self.known)
        if self._task.spot_check and tin not in self.known.tares:
            raise refused("unregistered", tin=tin)
        mended = [j.TakenBack(entries=(named.seq,))] if named else []
        return [*mended, j.Answered(step="name_tin", subject=tin)]

    def likely_g(self, ask: Ask) -> tuple[Decimal, Decimal]:
        own = self.known.tares.get(str(ask.subject))
        alike_g = [own.weight.grams] if own else self._others_g()
        if not alike_g:
            return _FIRST_TIN_G
        return median(alike_g) / _LIKE_THE_OTHERS, median(alike_g) * _LIKE_THE_OTHERS

    def judge(self, ask: Ask, weight: Weight) -> Message | None:
        tin, grams = str(ask.subject), weight.grams
        if weight.taken == "by_eye" and str(grams) in (tin, *self._task.run, *self.known.tares):
            return say("doubt.tin_number", grams=grams)
        if weight.taken == "by_eye" and weight.resolution_g < 1 and "." not in str(grams):
            return say("doubt.unusual", grams=grams)  # perhaps the next tin's label, scanned too soon
        own = self.known.tares.get(tin)
        if own and abs(grams - own.weight.grams) <= weight.resolution_g:
            return None
        for last in self.job.weighed[-1:]:
            if last.weight and last.subject != tin and abs(last.weight.grams - grams) <= weight.resolution_g:
                return say("doubt.same_tin", grams=grams, other=last.subject)
        if own and abs(grams - own.weight.grams) > own.limit_g:
            return say("job.tare_differs", tin=tin, tare_g=own.weight.grams, day=own.on, grams=grams)
        if own or any(other_g / _SAME_KIND <= grams <= other_g * _SAME_KIND for other_g in self._others_g()):
            return None
        least_g, most_g = self.likely_g(ask) if self.job.weighed else _USUAL_TIN_G
        return None if least_g <= grams <= most_g else say("doubt.tin", grams=grams)

    def outcome(self) -> list[Message]:
        said = [say("job.done.tins", count=len({entry.subject for entry in tares_of(self.job)}))]
        if waiting := unread(self.job):
            said.append(say("job.done.unread", tins=", ".join(str(entry.subject) for entry in waiting)))
        differed = {news.tin for news in news_of(self.job) if news.disputes}
        if left := differed - {entry.subject for entry in self.job.weighed if not entry.doubts}:
            said.append(say("job.done.disputed", tins=", ".join(sorted(left))))
        if self._task.spot_check:
            said[:0] = (
                say("job.done.agrees", tin=entry.subject)
                for entry in self.job.weighed[-1:]
                if entry.subject not in {each.subject for each in self.job.ever_doubted} and not entry.doubts
            )
        return said

    def at_stake(self) -> list[int]:
        ask = self.ask()
        return (
            [entry.seq for entry in unread(self.job)]
            if ask and ask.outlasts_finish and not self.job.question
            else []
        )

    @property
    def is_worth_keeping(self) -> bool:
        return bool(self._task.run) and super().is_worth_keeping

    def _others_g(self) -> list[Decimal]:
        return [entry.weight.grams for entry in self.job.entries if entry.weight and not entry.doubts]

    def _unweighed(self) -> Entry | None:
        named = (entry for entry in self.job.entries if entry.step == "name_tin")
        weighed = {entry.subject: entry.seq for entry in self.job.weighed}
        return next((entry for entry in named if weighed.get(entry.subject, 0) < entry.seq), None)

    def _next_in_run(self) -> Ask | None:
        job, run, waiting = self.job, self._task.run, unread(self.job)
        done = {entry.subject for entry in job.entries if entry.step in ("weigh_tin", "skip")}
        tin = next((tin for tin in run if tin not in done), None)
        if waiting and (misread := job.last("misread")) and misread.seq > waiting[-1].seq:
            values = {"tin": waiting[-1].subject, "first": waiting[0].subject, "count": len(waiting)}
            said = say("job.out_of_step", read=misread.subject, **values)
            choices = ("read_again", "weigh_again")
            return Ask("out_of_step", (said,), default=choices[0], choices=choices, outlasts_finish=True)
        if waiting and (tin is None or len(waiting) >= _READ_BACK_EVERY or job.last("finish")):
            return Ask("read_tin", (say("job.read_tin"),), waiting[-1].subject, outlasts_finish=True)
        if tin is None:
            return None
        said = say("job.weigh_tin.run", tin=tin, index=run.index(tin) + 1, count=len(run))
        return Ask("weigh_tin", (said,), tin, "tins", choices=("skip",))


def must_be_empty(tin: str, known: Known) -> None:
    if tin in known.busy_tins:
        raise refused("in_use", tin=tin)


def unread(job: Job) -> list[Entry]:
    """The weights of a run that no number has been read back for."""
    if not (isinstance(job.began.task, j.TinBatch) and job.began.task.run):
        return []
    read = job.last("read_back")
    return [entry for entry in job.weighed if not read or entry.seq > read.seq]


def tares_of(job: Job) -> list[Entry]:
    waiting = {entry.seq for entry in unread(job)}
    return [entry for entry in job.weighed if not entry.doubts and entry.seq not in waiting]


@dataclass(frozen=True)
class News:
    """What a job has to say of one tin."""

    moment: datetime
    tin: str
    on: date
    weight: Weight | None = None  # None if it is taken out, or disputed
    disputes: bool = False  # it was seen to weigh something else


def news_of(job: Job) -> Iterator[News]:
    if isinstance(task := job.began.task, j.TinChange):
        yield from (News(job.moment, tin, job.started.at.date(), new) for tin, new in task.tares.items())
        yield from (News(job.moment, tin, job.started.at.date(), disputes=True) for tin in task.disputed)
    for entry in job.ever_doubted:
        if entry.doubts[0].key == "job.tare_differs":
            yield News(entry.moment, str(entry.subject), entry.stamp.at.date(), disputes=True)
    for entry in tares_of(job):
        yield News(entry.moment, str(entry.subject), entry.stamp.at.date(), entry.weight)
