"""Routes that analyse what they are sent, and store nothing."""

from fastapi import APIRouter, Response

from labctl.analysis import Result
from labctl.console.context import InTurn, Lab, Workers
from labctl.console.jobs import analysis
from labctl.console.routes import schemas
from labctl.console.routes.sending import respond
from labctl.console.routes.uploads import FILE_BODY, Uploaded, chosen, within_limits
from labctl.methods import laboratory_methods
from labctl.procedure.results.view import Json

router = APIRouter(prefix="/api", tags=["analysis"])


@router.get("/methods")
async def list_methods(lab: Lab, in_turn: InTurn) -> list[Json]:
    methods = await in_turn(lambda: laboratory_methods(lab.store.folder))
    return [
        {
            **method.model_dump(include={"id", "title", "layers", "blows"}),
            "volume_cm3": method.mould.volume_cm3,
            "single_sample": method.soil.single_g is not None,
        }
        for method in methods.values()
    ]


@router.post("/analyse", response_model=Result)
async def analyse_points(body: schemas.Points, lab: Lab, in_turn: InTurn, workers: Workers) -> Response:
    choices = await in_turn(lambda: chosen(lab, body.method, body.gs, body.fit))
    return respond(await workers.tests.run(analysis.points, body.points, choices))


@router.post("/sheets", response_model=Json, openapi_extra=FILE_BODY)
async def analyse_sheet(upload: Uploaded, workers: Workers) -> Response:
    """The body is a CSV, TSV, XLSX, XLS, ODS or AGS file."""
    with within_limits(upload):
        return respond(await workers.sheets.run(analysis.results, upload))
