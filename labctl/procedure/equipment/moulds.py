"""A mould's volume, from the mass of the water that fills it."""

import math
import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.guide import Ask, Guide, Known, refused
from labctl.procedure.equipment.job import Job
from labctl.procedure.state_machine.events import Event, Weight
from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.plan import Mould
from labctl.procedure.weighing.weights import ImpossibleWeight

# These limits are labctl's own.
_WATER_C = 5, 45
_EMPTY_G = Decimal(1300), Decimal(13_000)
_USUAL_EMPTY_G = 1000, 16_000
_UNUSUAL_PCT, _IMPOSSIBLE_PCT = 1.5, 5
_SAME_NOMINAL = 0.005  # standards round one mould's volume in different ways


def water_density_g_cm3(water_c: float) -> float:
    return 1.00034038 - 7.77e-6 * water_c - 4.95e-6 * water_c**2


def volume_cm3(water_g: Decimal, water_c: float) -> float:
    return round(float(water_g) / water_density_g_cm3(water_c), 1)


@dataclass(frozen=True)
class Measured:
    record: str
    task: j.MouldVolume
    volume_cm3: float
    on: date

    def is_of(self, mould: Mould) -> bool:
        """Not once the station file has been given some other volume: that is the later word."""
        slack = _SAME_NOMINAL if mould.id is None else 0
        is_as_stated = math.isclose(mould.volume_cm3, self.task.stated_cm3, rel_tol=slack)
        return mould.id == self.task.mould and (is_as_stated or mould.volume_cm3 == self.volume_cm3)


def measured_by(job: Job) -> Measured | None:
    task, used = job.began.task, job.last("use_volume")
    if not (isinstance(task, j.MouldVolume) and used and used.value) or job.question:
        return None
    if any(entry.seq > used.seq for entry in job.weighed) or len(job.weighed) < 2:
        return None  # a weight has been taken back since
    return Measured(job.id, task, float(used.value), used.stamp.at.date())


class MouldGuide(Guide):
    def __init__(self, job: Job, known: Known) -> None:
        super().__init__(job, known)
        assert isinstance(job.began.task, j.MouldVolume)
        self._stated_cm3 = job.began.task.stated_cm3

    def ask(self) -> Ask | None:
        for name in ("weigh_dry_mould", "temperature", "weigh_full_mould"):
            if not self.job.last(name):
                balance = None if name == "temperature" else "mould"
                return Ask(name, (say(f"job.{name}"),), balance=balance, may_answer=balance is None)
        if measured_by(self.job):
            return None
        full_g = self._grams("weigh_full_mould")
        water_g, found_cm3 = full_g - self._grams("weigh_dry_mould"), self._volume_cm3(full_g)
        said = [say("job.volume", water_g=water_g, water_c=self._water_c, volume_cm3=found_cm3)]
        if (apart_pct := self._apart_pct(found_cm3)) > _UNUSUAL_PCT:
            said.append(say("job.volume.unusual", apart_pct=round(apart_pct, 1), stated_cm3=self._stated_cm3))
        choices = ("use", "measure_again")
        default = choices[apart_pct > _UNUSUAL_PCT]
        return Ask("use_volume", (*said, say("job.volume.use")), default=default, choices=choices)

    def answer(self, ask: Ask, value: object) -> list[Event]:
        if ask.name == "temperature":
            text = str(value).strip()
            if not re.fullmatch(r"[0-9]{1,2}(\.[0-9]{1,2})?", text) or not (
                _WATER_C[0] <= float(text) <= _WATER_C[1]
            ):
                raise refused("temperature", least=_WATER_C[0], most=_WATER_C[1])
            return [j.Answered(step=ask.name, value=text)]
        if value == "measure_again":  # the dry mould's weight stands, and it is wet by now
            gone = (each.seq for each in self.job.entries if each.step != "weigh_dry_mould")
            return [j.TakenBack(entries=tuple(gone))]
        found_cm3 = self._possible_cm3(self._grams("weigh_full_mould"))
        return [j.Answered(step=ask.name, value=str(found_cm3))]

    def likely_g(self, ask: Ask) -> tuple[Decimal, Decimal]:
        if ask.name == "weigh_dry_mould":
            return _EMPTY_G
        empty_g, water_g = self._grams("weigh_dry_mould"), Decimal(self._stated_cm3)
        return empty_g + water_g * Decimal("0.9"), empty_g + water_g * Decimal("1.1")

    def judge(self, ask: Ask, weight: Weight) -> Message | None:
        if ask.name == "weigh_full_mould":
            self._possible_cm3(weight.grams)
        elif not _USUAL_EMPTY_G[0] <= weight.grams <= _USUAL_EMPTY_G[1]:
            return say("doubt.mould", grams=weight.grams)
        return None

    def outcome(self) -> list[Message]:
        measured = measured_by(self.job)
        return [say("job.done.volume", volume_cm3=measured.volume_cm3)] if measured else []

    def _possible_cm3(self, full_g: Decimal) -> float:
        found_cm3 = self._volume_cm3(full_g)
        if self._apart_pct(found_cm3) > _IMPOSSIBLE_PCT:
            values = {"grams": full_g, "volume_cm3": found_cm3, "stated_cm3": self._stated_cm3}
            raise ImpossibleWeight(say("job.volume.impossible", **values))
        return found_cm3

    def _volume_cm3(self, full_g: Decimal) -> float:
        return volume_cm3(full_g - self._grams("weigh_dry_mould"), self._water_c)

    def _apart_pct(self, found_cm3: float) -> float:
        return abs(found_cm3 / self._stated_cm3 - 1) * 100

    def _grams(self, step: str) -> Decimal:
        entry = self.job.last(step)
        assert entry is not None
        assert entry.weight is not None
        return entry.weight.grams

    @property
    def _water_c(self) -> float:
        entry = self.job.last("temperature")
        assert entry is not None
        return float(str(entry.value))
