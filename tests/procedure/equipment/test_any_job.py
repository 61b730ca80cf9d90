"""Whatever is pressed, in whatever order, a job has a step to show and only weighed tins have tares."""

from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from labctl.errors import InputError
from labctl.procedure.equipment import events as j
from labctl.procedure.equipment import loads, steps
from labctl.procedure.equipment.guide import Known
from labctl.procedure.equipment.history import SENTENCES
from labctl.procedure.equipment.job import apply
from labctl.procedure.equipment.moulds import measured_by, volume_cm3
from labctl.procedure.equipment.tins import tares_of
from labctl.procedure.equipment.view import view
from labctl.procedure.results.history import describe
from labctl.procedure.state_machine.events import Stamp, Weight
from labctl.procedure.weighing.doubts import NotZero

STAMP = Stamp(datetime(2026, 3, 14, tzinfo=UTC), "boot", 0)
TASKS = [
    j.TinBatch(),
    j.TinBatch(run=("1", "2", "3")),
    j.BalanceCheck(balances=("tins",), weight_g=100, limit_g=Decimal("0.05")),
    j.MouldVolume(mould="M1", stated_cm3=1000),
]
LOADS_G = {
    "weigh_tin": ["20.10", "21.20", "22.30", "2010"],
    "weigh_check": ["100.00", "100.20", "50.00"],
    "weigh_dry_mould": ["4500", "4510", "450"],
    "weigh_full_mould": ["5495", "5470", "4500"],
}
ACTS = ["go on"] * 6 + ["take back", "finish", "leave", "crumbs"]


def events_for(act, pick, guide):
    job, ask = guide.job, steps.asked(guide)
    if act == "crumbs":
        return loads.consider(job, job.weighed[-1].seq, NotZero(Decimal(1))) if job.weighed else []
    if job.stage != "running":
        return [j.JobResumed()] * (job.stage == "paused")
    if act != "go on":
        leave = lambda guide: steps.leave(guide, j.JobPaused(cause="restart"))  # noqa: E731
        return {"take back": steps.take_back, "finish": steps.finish, "leave": leave}[act](guide)
    if ask is steps.CLEAR_PAN:
        return [j.JobEnded()]
    offered = LOADS_G.get(ask.name) or ask.choices or (["27"] if ask.name == "temperature" else "123")
    value = offered[pick % len(offered)]
    if ask.balance:
        weight = Weight(grams=value, balance=ask.balance, resolution_g=Decimal("0.01"), taken="by_eye")
        return [loads.weigh(guide, ask, weight)]
    return steps.answer(guide, value)


@settings(max_examples=300)
@given(
    st.sampled_from(TASKS),
    st.lists(st.tuples(st.sampled_from(ACTS), st.integers(0, 11)), min_size=25, max_size=40),
)
def test_any_sequence(task, acts):
    job = apply(None, j.JobBegan(task=task, station="S", simulated=True), STAMP, "JOB")
    for act, pick in acts:
        events = []
        with suppress(InputError):
            events = events_for(act, pick, steps.guide_for(job, Known()))
        for event in events:
            assert describe(job, event, SENTENCES)
            job = apply(job, event, STAMP, "JOB")
        shown = view(steps.guide_for(job, Known()))
        assert bool(shown.step and shown.step.text) == (job.stage == "running")
        assert not (job.stage == "complete" and job.question)
        if task == TASKS[1] and (tares := tares_of(job)):
            assert len({entry.subject for entry in tares}) == len(tares)
            assert tares[-1].seq < job.last("read_back").seq
        if measured := measured_by(job):
            water_g = job.last("weigh_full_mould").weight.grams - job.last("weigh_dry_mould").weight.grams
            assert 950 <= measured.volume_cm3 == volume_cm3(water_g, 27) <= 1050
