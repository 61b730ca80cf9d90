"""Routes for amending, signing and reports."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response

from labctl.console.context import By, Lab, Workers
from labctl.console.fields import blaming
from labctl.console.jobs import analysis, stored
from labctl.console.routes import schemas
from labctl.console.routes.sending import respond
from labctl.console.routes.uploads import FILE_BODY, Uploaded, within_limits
from labctl.procedure import signing
from labctl.procedure.amending import Correction
from labctl.procedure.results.view import TestView
from labctl.reports.formats import MEDIA_TYPES
from labctl.reports.report import Style

router = APIRouter(prefix="/api", tags=["records"])

Kind = Literal[*MEDIA_TYPES]  # type: ignore[valid-type]  # mypy wants the endings written out


@router.post("/tests/{test_id}/amend")
def amend(test_id: str, body: schemas.Amend, lab: Lab, by: By) -> TestView:
    lab.view(test_id)
    where = (body.trial, body.tin, body.portion)
    correction = Correction(body.field, body.value, by or body.by, body.reason, *where)
    with blaming("value"):
        return lab.amend(test_id, correction, by, body.seq)


@router.post("/tests/{test_id}/approve")
def approve(test_id: str, body: schemas.Approve, lab: Lab, by: By) -> TestView:
    return lab.change(test_id, lambda state: signing.approve(state, by or body.by, body.remark), by, body.seq)


@router.post("/tests/{test_id}/reject")
def reject(test_id: str, body: schemas.Reject, lab: Lab, by: By) -> TestView:
    return lab.change(test_id, lambda state: signing.reject(state, by or body.by, body.reason), by, body.seq)


@router.get("/tests/{test_id}/report.{kind}", response_class=Response)
async def get_report(
    test_id: str,
    kind: Kind,
    style: Annotated[Style, Depends()],
    lab: Lab,
    workers: Workers,
    revision: Annotated[int | None, Query(ge=1)] = None,
) -> Response:
    place, letterhead = lab.store.place, lab.letterhead
    return respond(await workers.tests.run(stored.report, place, test_id, revision, kind, style, letterhead))


@router.post("/sheets/report.{kind}", response_class=Response, openapi_extra=FILE_BODY)
async def report_sheet(
    kind: Kind,
    upload: Uploaded,
    style: Annotated[Style, Depends()],
    lab: Lab,
    workers: Workers,
    index: int | None = None,
) -> Response:
    """Of the file's readable tests, or of the one at `index`."""
    with within_limits(upload):
        answer = await workers.sheet_reports.run(analysis.report, upload, index, kind, style, lab.letterhead)
    return respond(answer)
