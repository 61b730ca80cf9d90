"""Routes for finished work: amending, signing and reports."""

import re
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response

from labctl.console import schemas
from labctl.console.context import By, Lab
from labctl.console.refusals import blaming
from labctl.console.routes.analysis import FILE_BODY, Upload
from labctl.procedure import signing
from labctl.procedure.view import Json
from labctl.reports.formats import MEDIA_TYPES, render
from labctl.reports.making import sheet_report, stored_report
from labctl.reports.report import Report, Style

router = APIRouter(prefix="/api", tags=["records"])

Kind = Literal["pdf", "xlsx", "csv", "ags", "json", "svg", "png"]


@router.post("/tests/{test_id}/amend", response_model=schemas.Test)
def amend(test_id: str, body: schemas.Amend, lab: Lab, by: By) -> Json:
    lab.view(test_id)
    with blaming("value"):
        return lab.change(
            test_id,
            lambda s: signing.amend(
                s, body.field, body.value, by or body.by, body.reason, body.trial, body.tin
            ),
            by,
            body.seq,
        )


@router.post("/tests/{test_id}/approve", response_model=schemas.Test)
def approve(test_id: str, body: schemas.Approve, lab: Lab, by: By) -> Json:
    return lab.change(test_id, lambda state: signing.approve(state, by or body.by, body.remark), by, body.seq)


@router.post("/tests/{test_id}/reject", response_model=schemas.Test)
def reject(test_id: str, body: schemas.Reject, lab: Lab, by: By) -> Json:
    return lab.change(test_id, lambda state: signing.reject(state, by or body.by, body.reason), by, body.seq)


@router.get("/tests/{test_id}/report.{kind}", response_class=Response)
def get_report(
    test_id: str,
    kind: Kind,
    style: Annotated[Style, Depends()],
    lab: Lab,
    revision: Annotated[int | None, Query(ge=1)] = None,
) -> Response:
    return _download([stored_report(lab.store, test_id, lab.letterhead, revision)], kind, style)


@router.post("/sheets/report.{kind}", response_class=Response, openapi_extra=FILE_BODY)
def report_sheet(
    kind: Kind, upload: Upload, style: Annotated[Style, Depends()], lab: Lab, index: int | None = None
) -> Response:
    """Of the file's readable tests, or of the one at `index`."""
    found = [each for at, each in enumerate(upload[1]) if index in (None, at) and not each.error]
    with blaming("index"):
        return _download([sheet_report(each, lab.letterhead) for each in found], kind, style)


def _download(reports: list[Report], kind: str, style: Style) -> Response:
    content = render(reports, kind, style)
    name = (reports[0].number or reports[0].result.sample) if len(reports) == 1 else None
    plain = re.sub(r"[^A-Za-z0-9]+", "-", name or "").strip("-")[:60] or "report"
    disposition = {"content-disposition": f'attachment; filename="{plain}.{kind}"'}
    return Response(content, media_type=MEDIA_TYPES[kind], headers=disposition)
