"""Routes that analyse what they are sent, and store nothing."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request

import labctl
from labctl.console import schemas
from labctl.console.context import Lab
from labctl.console.refusals import blaming
from labctl.errors import InputError
from labctl.methods import laboratory_method, laboratory_methods
from labctl.procedure.view import Json
from labctl.reports.chart import chart
from labctl.sheets import Sheet, read_bytes
from labctl.sheets.analysed import Analysed, Choices, analyse_test

router = APIRouter(prefix="/api", tags=["analysis"])

_MOST_CHARTS = 12
FILE_BODY = {"requestBody": {"content": {"application/octet-stream": {}}, "required": True}}


@router.get("/methods")
def list_methods(lab: Lab) -> list[Json]:
    return [
        {
            **method.model_dump(include={"id", "title", "layers", "blows"}),
            "volume_cm3": method.mould.volume_cm3,
            "single_sample": method.soil.single_g is not None,
        }
        for method in laboratory_methods(lab.store.folder).values()
    ]


@router.post("/analyse", response_model=schemas.Result)
def analyse_points(body: schemas.Points, lab: Lab) -> Json:
    choices = _choices(lab, body.method, body.gs, body.fit)
    with blaming("points"):
        return labctl.analyse(body.points, gs=choices.gs, method=choices.method, fit=choices.fit).to_dict()


def _choices(
    lab: Lab,
    method: str | None = None,
    gs: Annotated[float | None, Query(ge=1, le=6)] = None,
    fit: str = "spline",
) -> Choices:
    with blaming("method"):
        rules = laboratory_method(method, lab.store.folder) if method else None
    with blaming("fit"):
        return Choices(rules, gs, fit)


async def _body(request: Request) -> bytes:
    return await request.body()


def _upload(
    data: Annotated[bytes, Depends(_body)],
    choices: Annotated[Choices, Depends(_choices)],
    name: Annotated[str, Query(max_length=200)] = "sheet",
) -> tuple[Sheet, list[Analysed]]:
    with blaming("file"):
        sheet = read_bytes(name, data)
        found = [analyse_test(name, test, choices) for test in sheet.tests]
        if all(each.error for each in found):
            raise InputError("\n".join(str(each.error) for each in found[:5]) or f"{name} holds no test.")
    return sheet, found


Upload = Annotated[tuple[Sheet, list[Analysed]], Depends(_upload)]


@router.post("/sheets", openapi_extra=FILE_BODY)
def analyse_sheet(upload: Upload) -> Json:
    """The body is a CSV, TSV, XLSX or AGS file."""
    sheet, found = upload
    results = [each.to_dict() | {"chart_svg": None} for each in found]
    for each, result in zip(found[:_MOST_CHARTS], results, strict=False):
        if each.result.trials:
            result["chart_svg"] = chart(each.result, "svg", simulated=each.test.simulated).decode()
    return {"read_as": sheet.read_as, "results": results}
