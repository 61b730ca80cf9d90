"""The day's check weight."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.guide import Ask, Guide, Known
from labctl.procedure.equipment.job import Job
from labctl.procedure.state_machine.events import Weight
from labctl.procedure.state_machine.messages import Message, say

_ANOTHER_LOAD = Decimal("0.1")  # of the weight: further off than a balance goes wrong


@dataclass(frozen=True)
class Check:
    record: str
    at: datetime
    balances: tuple[str, ...]
    weight_g: Decimal
    limit_g: Decimal
    read_g: Decimal
    passed: bool
    operator: str | None


def check_of(job: Job) -> Check | None:
    task, entry = job.began.task, job.last("weigh_check")
    if not (isinstance(task, j.BalanceCheck) and entry and entry.weight) or entry.doubts:
        return None
    read_g, operator = entry.weight.grams, job.began.operator
    passed = abs(read_g - task.weight_g) <= task.limit_g
    return Check(job.id, entry.stamp.at, task.balances, task.weight_g, task.limit_g, read_g, passed, operator)


class CheckGuide(Guide):
    may_take_back = False  # a failure stands, and another check follows it

    def __init__(self, job: Job, known: Known) -> None:
        super().__init__(job, known)
        assert isinstance(job.began.task, j.BalanceCheck)
        self._task = job.began.task

    def ask(self) -> Ask | None:
        if self.job.weighed:
            return None
        role, weight_g = self._task.balances[0], self._task.weight_g
        said = say(f"job.weigh_check.{role}", weight_g=weight_g)
        return Ask("weigh_check", (said,), balance=role, least_g=weight_g / 4, may_answer=False)

    def likely_g(self, ask: Ask) -> tuple[Decimal, Decimal]:
        return self._task.weight_g * (1 - _ANOTHER_LOAD), self._task.weight_g * (1 + _ANOTHER_LOAD)

    def judge(self, ask: Ask, weight: Weight) -> Message | None:
        off_g = abs(weight.grams - self._task.weight_g)
        if off_g > self._task.weight_g * _ANOTHER_LOAD:
            return say("job.not_the_weight", grams=weight.grams, weight_g=self._task.weight_g)
        if off_g > self._task.limit_g and weight.taken == "by_eye":  # a slip of the finger must not fail it
            return say("doubt.unusual", grams=weight.grams)
        return None

    def outcome(self) -> list[Message]:
        if not (check := check_of(self.job)):
            return []
        key = "job.done.passed" if check.passed else "job.done.failed"
        return [say(key, grams=check.read_g, weight_g=check.weight_g, limit_g=check.limit_g)]
