"""Routes for tests: starting, answering, interrupting and finding them."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from labctl.console.access.gate import must_be_paired_to_start
from labctl.console.context import By, InTurn, Lab, Who, Workers
from labctl.console.fields import FieldError, blaming
from labctl.console.jobs import stored
from labctl.console.routes import schemas
from labctl.console.routes.sending import respond
from labctl.methods import laboratory_method
from labctl.procedure.operator import actions, answers
from labctl.procedure.results.view import TestView
from labctl.procedure.state_machine.plan import Plan
from labctl.procedure.state_machine.state import Status
from labctl.records.history import HistoryLine
from labctl.records.side_tables.tins import drying_tins

router = APIRouter(prefix="/api", tags=["tests"])


@router.post("/tests", status_code=201)
def start_test(body: schemas.NewTest, lab: Lab, by: By) -> TestView:
    if not (operator := by or body.operator):
        raise FieldError("operator", "operator: Give the name of whoever does the test.")
    with blaming("method"):
        method = laboratory_method(body.method, lab.store.folder)
    with blaming("station"):
        station = lab.station(body.station, for_trials=True)
    plan = Plan(operator=operator, **body.model_dump(exclude={"method", "station", "operator"}))
    with blaming("mould"):
        return station.start(plan, method, by=by)


@router.get("/tests")
async def list_tests(
    lab: Lab,
    in_turn: InTurn,
    search: Annotated[str, Query(max_length=200, pattern=r"^[^\x00]*$")] = "",
    status: Annotated[list[Status] | None, Query()] = None,
    before: Annotated[int | None, Query(ge=0, le=2**31 - 1)] = None,
    limit: Annotated[int, Query(ge=1, le=500)] = 50,
) -> schemas.Page:
    found = await in_turn(
        lambda: lab.store.summaries(statuses=status or (), search=search, before=before, limit=limit + 1)
    )
    return schemas.Page(tests=found[:limit], next=found[limit - 1].number if found[limit:] else None)


@router.get("/tests/{test_id}")
async def get_test(test_id: str, lab: Lab, in_turn: InTurn) -> TestView:
    return await in_turn(lambda: lab.view(test_id))


@router.get("/tests/{test_id}/history", response_model=list[HistoryLine])
async def get_history(test_id: str, lab: Lab, workers: Workers) -> Response:
    return respond(await workers.tests.run(stored.events, lab.store.place, test_id))


@router.get("/tests/{test_id}/chart.svg", response_class=Response)
async def get_chart(test_id: str, lab: Lab, workers: Workers) -> Response:
    policy = {"content-security-policy": "default-src 'none'; style-src 'unsafe-inline'"}
    return respond(await workers.tests.run(stored.curve, lab.store.place, test_id), policy)


@router.post("/tests/{test_id}/answer")
def answer(test_id: str, body: schemas.Answer, lab: Lab, by: By, who: Who) -> TestView:
    station = lab.holding(test_id, body.step)
    must_be_paired_to_start(who, station, body.step, body.value)
    with blaming("value"):
        return station.answer(body.step, body.value, then=body.then, by=by)


@router.post("/tests/{test_id}/resume")
def resume(test_id: str, lab: Lab, by: By, body: schemas.Resume | None = None) -> TestView:
    body = body or schemas.Resume()
    lab.view(test_id)
    with blaming("station"):
        return lab.resume(test_id, body.station, reopen=body.reopen, add_trial=body.add_trial, by=by)


@router.post("/tests/{test_id}/pause")
def pause(test_id: str, lab: Lab, by: By) -> TestView:
    return lab.holding(test_id).pause(test_id, by=by)


@router.post("/tests/{test_id}/mix-portion")
def mix_portion(test_id: str, lab: Lab, by: By) -> TestView:
    return lab.holding(test_id).act(test_id, answers.another_portion, by=by)


@router.post("/tests/{test_id}/tins-in-oven")
def put_tins_in_oven(test_id: str, lab: Lab, by: By, body: schemas.TinsInOven | None = None) -> TestView:
    hours_ago = body.hours_ago if body else 0
    return lab.act(test_id, lambda state: actions.put_tins_in_oven(state, hours_ago), by)


@router.post("/tests/{test_id}/weigh-again")
def weigh_again(test_id: str, body: schemas.WeighAgain, lab: Lab, by: By) -> TestView:
    station = lab.holding(test_id, body.step)
    with blaming("tin"):
        return station.weigh_again(body.step, body.tin, by=by)


@router.post("/tests/{test_id}/type-weight")
def type_weight(test_id: str, body: schemas.TypedWeight, lab: Lab, by: By) -> TestView:
    station = lab.holding(test_id, body.step)
    step = lab.view(test_id).step
    if body.reason is None and step and step.id == body.step and step.balance and not step.takes_grams:
        raise FieldError("reason", "reason: Say why it is typed. Only a manual balance needs no reason.")
    with blaming("grams"):
        return station.type_weight(body.step, body.grams, body.reason, by=by)


@router.post("/tests/{test_id}/discard")
def discard(test_id: str, body: schemas.Discard, lab: Lab, by: By) -> TestView:
    station = lab.holding(test_id)
    with blaming("trial"):
        return station.discard(test_id, body.reason, body.trial, by=by)


@router.post("/tests/{test_id}/abandon")
def abandon(test_id: str, body: schemas.Abandon, lab: Lab, by: By) -> TestView:
    return lab.abandon(test_id, body.reason, by=by)


@router.get("/oven")
async def oven(lab: Lab, in_turn: InTurn) -> schemas.Oven:
    tins = await in_turn(lambda: drying_tins(lab.store.database))
    return schemas.Oven(now=lab.clock.now().at.isoformat(timespec="seconds"), tins=tins)


@router.post("/oven/weigh")
def weigh_dry_tin(body: schemas.DryTin, lab: Lab, by: By) -> TestView:
    with blaming("tin"):
        return lab.weigh_tin(body.tin, body.station, body.test, by=by)
