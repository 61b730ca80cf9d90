"""Puts the console together."""

from collections.abc import Collection, Sequence
from pathlib import Path

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

import labctl
from labctl.console import languages, pages, schemas
from labctl.console.guards import Guards
from labctl.console.refusals import explain_errors
from labctl.console.routes import analysis, audit, records, stations, tests
from labctl.simulation.panel import Panel
from labctl.station.laboratory import Laboratory


def create_app(laboratory: Laboratory, panels: Sequence[Panel] = (), names: Collection[str] = ()) -> FastAPI:
    # FastAPI's own pages about the API would load scripts from the internet.
    app = FastAPI(title="labctl", version=labctl.__version__, docs_url=None, redoc_url=None)
    app.state.laboratory = laboratory
    app.state.folder = laboratory.store.folder
    app.state.panels = {panel.station.settings.name: panel for panel in panels}
    app.state.is_closing = lambda: False
    explain_errors(app)
    app.add_middleware(Guards, names=names)
    for routes in (tests, records, audit, stations, analysis, languages):
        app.include_router(routes.router, responses={"4XX": {"model": schemas.Problem}})
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.include_router(pages.router)
    return app
