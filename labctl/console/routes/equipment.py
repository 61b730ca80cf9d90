"""Routes for a station's equipment: the register, and the guided jobs that keep it."""

from decimal import Decimal
from typing import Literal

from fastapi import APIRouter, Response
from pydantic import Field

from labctl.console.context import By, InTurn, Lab, Workers
from labctl.console.jobs import equipment
from labctl.console.routes import schemas
from labctl.console.routes.sending import respond
from labctl.errors import ConflictError, NotFoundError
from labctl.procedure.equipment.tins import tins_in
from labctl.procedure.equipment.view import JobView
from labctl.procedure.state_machine.plan import Name, Reason, Record, TinId
from labctl.station.control.jobs.overview import Overview, balances, overview
from labctl.station.jobs import Jobs
from labctl.station.laboratory import Laboratory

router = APIRouter(prefix="/api", tags=["equipment"])


class NewJob(Record):
    task: Literal["tins", "check", "mould"]
    station: Name | None = None
    operator: Name | None = Field(None, description="With accounts, it is whoever is logged in")
    run: Reason | None = Field(None, description="tins: such as 1-20. Without it, each is named as it comes")
    spot_check: bool = Field(False, description="tins: only those that are registered")
    balance: Name = Field("tins", description="check: mould or tins")
    mould: Name | None = Field(None, description="mould: its id in the station file")
    nominal_cm3: Decimal | None = Field(None, description="mould: the size of one that has no id")


class AtStep(Record):
    step: Name


class Resume(Record):
    station: Name | None = None


class Removal(Resume):
    tin: TinId
    reason: Reason | None = None


def _holding(lab: Laboratory, job_id: str) -> Jobs:
    for station in lab.stations.values():
        if (job := station.snapshot.job) and job.id == job_id:
            return station.jobs
    raise ConflictError("That step is over. Look at the screen again.")


@router.get("/equipment")
async def get_equipment(lab: Lab, in_turn: InTurn, station: str | None = None) -> Overview:
    return await in_turn(lambda: overview(lab.station(station).jobs.equipment))


@router.post("/equipment/remove-tin")
def remove_tin(body: Removal, lab: Lab, by: By) -> Overview:
    known = lab.station(body.station).jobs.equipment
    known.register.remove((body.tin.upper(),), body.reason, lab.clock.now(by))
    return overview(known)


@router.get("/equipment/labels.pdf", response_class=Response)
async def get_labels(tins: str, workers: Workers) -> Response:
    """`tins` is a run such as 1-20. A label goes on before its tin is weighed and registered."""
    return respond(await workers.tests.run(equipment.tin_labels, tins_in(tins[:1000])))


@router.get("/equipment/checks.svg", response_class=Response)
async def get_check_chart(
    balance: str, lab: Lab, in_turn: InTurn, workers: Workers, station: str | None = None
) -> Response:
    known = lab.station(station).jobs.equipment
    found = await in_turn(lambda: balances(known))
    if not (checks := next((each.checks for each in found if balance in each.roles), None)):
        raise NotFoundError("This balance has had no check weight yet.")
    return respond(await workers.tests.run(equipment.chart_of_checks, checks, known.settings.simulated))


@router.post("/jobs", status_code=201)
def begin_job(body: NewJob, lab: Lab, by: By) -> JobView:
    jobs = lab.station(body.station).jobs
    if body.task == "tins":
        return jobs.weigh_tins(body.run, spot_check=body.spot_check, operator=body.operator, by=by)
    if body.task == "check":
        return jobs.check(body.balance, operator=body.operator, by=by)
    return jobs.measure_mould(body.mould, body.nominal_cm3, operator=body.operator, by=by)


@router.post("/jobs/{job_id}/answer")
def answer_job(job_id: str, body: schemas.Answer, lab: Lab, by: By) -> JobView:
    return _holding(lab, job_id).answer(body.step, body.value, by=by)


@router.post("/jobs/{job_id}/type-weight")
def type_job_weight(job_id: str, body: schemas.TypedWeight, lab: Lab, by: By) -> JobView:
    return _holding(lab, job_id).type_weight(body.step, body.grams, body.reason, by=by)


@router.post("/jobs/{job_id}/take-back")
def take_back(job_id: str, body: AtStep, lab: Lab, by: By) -> JobView:
    return _holding(lab, job_id).take_back(body.step, by=by)


@router.post("/jobs/{job_id}/finish")
def finish_job(job_id: str, body: AtStep, lab: Lab, by: By) -> JobView:
    return _holding(lab, job_id).finish(body.step, by=by)


@router.post("/jobs/{job_id}/pause")
def pause_job(job_id: str, lab: Lab, by: By) -> JobView:
    return _holding(lab, job_id).pause(job_id, by=by)


@router.post("/jobs/{job_id}/resume")
def resume_job(job_id: str, body: Resume, lab: Lab, by: By) -> JobView:
    return lab.station(body.station).jobs.resume(job_id, by=by)
