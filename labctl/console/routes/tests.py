"""Routes for tests: starting, answering, interrupting and finding them."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from labctl.console import schemas
from labctl.console.access.gate import must_be_paired_to_start
from labctl.console.context import By, Lab, Who
from labctl.console.refusals import FieldError, blaming
from labctl.errors import ConflictError
from labctl.methods import laboratory_method
from labctl.procedure import outcome
from labctl.procedure.plan import Plan
from labctl.procedure.view import Json
from labctl.records.history import history
from labctl.records.oven import drying_tins
from labctl.reports.chart import chart

router = APIRouter(prefix="/api", tags=["tests"])


@router.post("/tests", status_code=201, response_model=schemas.Test)
def start_test(body: schemas.NewTest, lab: Lab, by: By) -> Json:
    if not (by or body.operator):
        raise FieldError("operator", "operator: Give the name of whoever does the test.")
    with blaming("method"):
        method = laboratory_method(body.method, lab.store.folder)
    with blaming("station"):
        station = lab.station(body.station, for_trials=True)
    plan = Plan.model_validate(
        body.model_dump(exclude={"method", "station"}) | {"operator": by or body.operator}
    )
    with blaming("mould"):
        return station.start(plan, method, by=by)


@router.get("/tests", response_model=schemas.Page)
def list_tests(
    lab: Lab,
    search: Annotated[str, Query(max_length=200, pattern=r"^[^\x00]*$")] = "",
    status: Annotated[list[schemas.Status] | None, Query()] = None,
    before: Annotated[int | None, Query(ge=0, le=2**31 - 1)] = None,
    limit: Annotated[int, Query(ge=1, le=500)] = 50,
) -> Json:
    found = lab.store.summaries(statuses=status or (), search=search, before=before, limit=limit + 1)
    return {"tests": found[:limit], "next": found[limit - 1]["number"] if found[limit:] else None}


@router.get("/tests/{test_id}", response_model=schemas.Test)
def get_test(test_id: str, lab: Lab) -> Json:
    return lab.view(test_id)


@router.get("/tests/{test_id}/history")
def get_history(test_id: str, lab: Lab) -> list[Json]:
    return history(lab.store, test_id)


@router.get("/tests/{test_id}/chart.svg", response_class=Response)
def get_chart(test_id: str, lab: Lab) -> Response:
    state = lab.store.load(test_id)
    if state.stage != "complete":
        raise ConflictError(f"Test {test_id} has no result yet.")
    picture = chart(outcome.result(state), "svg", simulated=state.simulated)
    policy = {"content-security-policy": "default-src 'none'; style-src 'unsafe-inline'"}
    return Response(picture, media_type="image/svg+xml", headers=policy)


@router.post("/tests/{test_id}/answer", response_model=schemas.Test)
def answer(test_id: str, body: schemas.Answer, lab: Lab, by: By, who: Who) -> Json:
    station = lab.holding(test_id, body.step)
    must_be_paired_to_start(who, station, body.step, body.value)
    with blaming("value"):
        return station.answer(body.step, body.value, by=by)


@router.post("/tests/{test_id}/resume", response_model=schemas.Test)
def resume(test_id: str, lab: Lab, by: By, body: schemas.Resume | None = None) -> Json:
    body = body or schemas.Resume()
    lab.view(test_id)
    with blaming("station"):
        return lab.resume(test_id, body.station, reopen=body.reopen, by=by)


@router.post("/tests/{test_id}/pause", response_model=schemas.Test)
def pause(test_id: str, lab: Lab, by: By) -> Json:
    return lab.holding(test_id).pause(test_id, by=by)


@router.post("/tests/{test_id}/weigh-again", response_model=schemas.Test)
def weigh_again(test_id: str, body: schemas.WeighAgain, lab: Lab, by: By) -> Json:
    station = lab.holding(test_id, body.step)
    with blaming("tin"):
        return station.weigh_again(body.step, body.tin, by=by)


@router.post("/tests/{test_id}/type-weight", response_model=schemas.Test)
def type_weight(test_id: str, body: schemas.TypedWeight, lab: Lab, by: By) -> Json:
    station = lab.holding(test_id, body.step)
    with blaming("grams"):
        return station.type_weight(body.step, body.grams, body.reason, by=by)


@router.post("/tests/{test_id}/discard", response_model=schemas.Test)
def discard(test_id: str, body: schemas.Discard, lab: Lab, by: By) -> Json:
    station = lab.holding(test_id)
    with blaming("trial"):
        return station.discard(test_id, body.reason, body.trial, by=by)


@router.post("/tests/{test_id}/abandon", response_model=schemas.Test)
def abandon(test_id: str, body: schemas.Abandon, lab: Lab, by: By) -> Json:
    return lab.abandon(test_id, body.reason, by=by)


@router.get("/oven")
def oven(lab: Lab) -> Json:
    return {"now": lab.clock.now().at.isoformat(timespec="seconds"), "tins": drying_tins(lab.store)}


@router.post("/oven/weigh", response_model=schemas.Test)
def weigh_dry_tin(body: schemas.DryTin, lab: Lab, by: By) -> Json:
    with blaming("tin"):
        return lab.weigh_tin(body.tin, body.station, body.test, by=by)
