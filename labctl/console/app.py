"""Puts the console together."""

import asyncio
import logging
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from pathlib import Path

import anyio
from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles

import labctl
from labctl.accounts.roster import Accounts
from labctl.console import languages, pages
from labctl.console.access.account_cache import Keeper
from labctl.console.access.attempts import Attempts
from labctl.console.access.gate import Gate
from labctl.console.access.guards import Guards
from labctl.console.access.reach import Reach
from labctl.console.daily_backup import DailyBackup
from labctl.console.refusals import explain_errors
from labctl.console.routes import (
    analysis,
    audit,
    equipment,
    layouts,
    records,
    schemas,
    sessions,
    stations,
    tests,
)
from labctl.console.routes.settings import backups, devices, people, station
from labctl.console.settings.lessons import Lessons
from labctl.console.settings.station_files import StationFiles
from labctl.console.tunnel import Tunnel
from labctl.console.workers.lanes import Lanes, Readers
from labctl.simulation.panel import Panel
from labctl.station.laboratory import Laboratory

log = logging.getLogger(__name__)

_LOOK_S = 1


def create_app(
    laboratory: Laboratory,
    panels: Sequence[Panel] = (),
    reach: Reach | None = None,
    files: StationFiles | None = None,
) -> FastAPI:
    # FastAPI's own pages about the API would load scripts from the internet.
    app = FastAPI(title="labctl", version=labctl.__version__, openapi_url=None, lifespan=_lifespan)
    app.add_route("/openapi.json", _describe, include_in_schema=False)
    app.state.reach = reach = reach or Reach()
    app.state.keeper = Keeper(Accounts(laboratory.store.database), always_locked=reach.is_shared)
    app.state.attempts = Attempts()
    app.state.workers, app.state.readers, app.state.waiting_bytes = Lanes(), Readers(), 0
    app.state.laboratory = laboratory
    app.state.files = files = files or StationFiles(laboratory)
    app.state.lessons = Lessons(files)
    app.state.backups = DailyBackup(laboratory.store, files.backup_place, files.paths)
    app.state.folder = laboratory.store.folder
    app.state.panels = {panel.station.settings.name: panel for panel in panels}
    app.state.is_closing = lambda: False
    explain_errors(app)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    routes = list(app.routes)
    settings = (station, devices, people, backups)
    at_the_bench = (tests, stations, equipment)
    for module in (*at_the_bench, records, audit, sessions, analysis, layouts, *settings, languages, pages):
        app.include_router(module.router, responses={"4XX": {"model": schemas.Problem}})
        routes += module.router.routes
    app.add_middleware(Gate, keeper=app.state.keeper, routes=routes)
    app.add_middleware(Tunnel)
    app.add_middleware(Guards, names=reach.names)  # the last added comes first
    return app


async def _describe(request: Request) -> Response:
    """FastAPI's own route would work this out in the event loop, while a STOP waited."""
    response: Response = await request.app.state.readers(lambda: JSONResponse(request.app.openapi()))
    return response


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    endless = (app.state.keeper.keep_fresh(), _follow_settings(app), app.state.backups.run())
    chores = [asyncio.create_task(each) for each in endless]
    try:
        yield
    finally:
        for chore in chores:
            chore.cancel()
        await asyncio.wait(chores)
        app.state.workers.close()
        app.state.lessons.end()


async def _follow_settings(app: FastAPI) -> None:
    while True:
        await asyncio.sleep(_LOOK_S)
        for look in (app.state.lessons.end_if_forgotten, app.state.files.look):
            try:
                await anyio.to_thread.run_sync(look)
            except Exception:  # a bug must not end the following for good
                log.exception("The settings could not be followed")
