"""What a route is handed."""

from typing import Annotated

from fastapi import Depends, Request

from labctl.console.access.attempts import Attempts
from labctl.console.access.keeper import Caller, Keeper
from labctl.console.workers.lanes import Lanes
from labctl.console.workers.short_reads import Readers
from labctl.station.laboratory import Laboratory


async def _laboratory(request: Request) -> Laboratory:
    laboratory: Laboratory = request.app.state.laboratory
    return laboratory


async def _account(request: Request) -> str | None:
    account: str | None = request.state.account
    return account


async def _caller(request: Request) -> Caller | None:
    caller: Caller | None = request.state.caller
    return caller


async def _keeper(request: Request) -> Keeper:
    keeper: Keeper = request.app.state.keeper
    return keeper


async def _attempts(request: Request) -> Attempts:
    attempts: Attempts = request.app.state.attempts
    return attempts


async def _workers(request: Request) -> Lanes:
    workers: Lanes = request.app.state.workers
    return workers


async def _readers(request: Request) -> Readers:
    readers: Readers = request.app.state.readers
    return readers


InTurn = Annotated[Readers, Depends(_readers)]
Workers = Annotated[Lanes, Depends(_workers)]
Lab = Annotated[Laboratory, Depends(_laboratory)]
By = Annotated[str | None, Depends(_account)]
Who = Annotated[Caller | None, Depends(_caller)]  # None where there are no accounts
Keys = Annotated[Keeper, Depends(_keeper)]
Tries = Annotated[Attempts, Depends(_attempts)]
