"""What a route is handed."""

from typing import Annotated

from fastapi import Depends, Request

from labctl.station.laboratory import Laboratory


async def _laboratory(request: Request) -> Laboratory:
    laboratory: Laboratory = request.app.state.laboratory
    return laboratory


async def _account(request: Request) -> str | None:
    return getattr(request.state, "account", None)


Lab = Annotated[Laboratory, Depends(_laboratory)]
By = Annotated[str | None, Depends(_account)]
