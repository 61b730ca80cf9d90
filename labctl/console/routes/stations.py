"""Routes for stations: what they show, stopping them, and their stream of changes."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from datetime import date
from weakref import WeakKeyDictionary

import anyio
from fastapi import APIRouter, Request
from fastapi.responses import StreamingResponse
from pydantic import TypeAdapter
from starlette.exceptions import HTTPException

from labctl.console.context import By, Lab
from labctl.console.fields import blaming
from labctl.console.routes import schemas
from labctl.errors import DeviceTrouble, NotFoundError
from labctl.procedure.results.view import Json
from labctl.procedure.weighing.pan_view import PanView
from labctl.simulation.panel import Panel
from labctl.station.control.snapshot import Snapshot
from labctl.station.devices.attached import DeviceViews, RammerView
from labctl.station.laboratory import Laboratory
from labctl.station.station import Station

router = APIRouter(prefix="/api", tags=["stations"])

_PING_S = 2
_LOOK_S = 0.5  # at whether the server is closing
_LEAST_GAP_S = 0.04  # no screen needs more changes than this


@dataclass(frozen=True)
class MouldChoice:
    id: str | None
    volume_cm3: float


@dataclass(frozen=True, kw_only=True)
class StationView(Snapshot):
    """A station's snapshot, with what a page needs to start a test there. Later versions may add keys."""

    moulds: list[MouldChoice]
    overdue: list[str]
    simulator: bool
    method: str | None  # the laboratory's usual one


_JSON = TypeAdapter(StationView)
_last_events = WeakKeyDictionary[Station, tuple[Snapshot, date, str]]()
_closed = WeakKeyDictionary[Station, tuple[str, Snapshot]]()


def _snapshot(request: Request, station: Station) -> Snapshot:
    """A closed station's last readings must not pass for live ones."""
    snapshot, why = station.snapshot, request.app.state.files.why_closed(station)
    if why is None:
        return snapshot
    if station not in _closed or _closed[station][0] != why:
        devices: DeviceViews = {
            role: RammerView("no_signal", None, None, why)
            if isinstance(device, RammerView)
            else PanView("no_signal", None, None, steady=False, holding=False, can_zero=False, trouble=why)
            for role, device in snapshot.devices.items()
            if device.state != "manual"
        }
        notice = None if devices else why  # so that it is said once
        shown = replace(snapshot, devices=snapshot.devices | devices, notice=notice, notice_messages=None)
        _closed[station] = why, shown
    return _closed[station][1]


def _shown(request: Request, station: Station, snapshot: Snapshot | None = None) -> StationView:
    settings = station.settings
    return StationView(
        **vars(snapshot or _snapshot(request, station)),
        moulds=[MouldChoice(mould.id, mould.volume_cm3) for mould in station.jobs.moulds],
        overdue=settings.overdue(date.today()),
        simulator=settings.name in request.app.state.panels,
        method=settings.method,
    )


def _event(request: Request, station: Station, snapshot: Snapshot) -> str:
    """Written once for each change, however many are watching."""
    last, today = _last_events.get(station), date.today()
    if last is None or last[0] is not snapshot or last[1] != today:
        data = _JSON.dump_json(_shown(request, station, snapshot), ensure_ascii=True).decode()
        last = _last_events[station] = (snapshot, today, f"event: station\ndata: {data}\n\n")
    return last[2]


@router.get("/stations")
async def list_stations(request: Request, lab: Lab) -> list[StationView]:
    return [_shown(request, station) for station in lab.stations.values()]


@router.post("/stations/{name:path}/stop")
async def stop(name: str, request: Request, lab: Lab, by: By) -> StationView:
    station = lab.station(name)
    try:
        # A thread of its own, so that no queue of other requests can hold it up.
        await anyio.to_thread.run_sync(lambda: station.stop(by=by), limiter=anyio.CapacityLimiter(1))
    except DeviceTrouble as error:
        raise HTTPException(503, str(error)) from None
    return _shown(request, station)


@router.post("/stations/{name:path}/zero")
def zero(name: str, body: schemas.Zero, request: Request, lab: Lab) -> StationView:
    station = lab.station(name)
    station.zero(body.balance)
    return _shown(request, station)


def _panel(request: Request, name: str) -> Panel:
    panel: Panel | None = request.app.state.panels.get(name)
    if panel is None:
        raise NotFoundError(f"This server does not simulate a station {name}.")
    return panel


@router.get("/stations/{name:path}/simulator")
def get_simulator(name: str, request: Request) -> Json:
    return _panel(request, name).view()


@router.post("/stations/{name:path}/simulator")
def work_simulator(name: str, body: schemas.PanelAction, request: Request) -> Json:
    panel = _panel(request, name)
    with blaming("action"):
        return {"said": panel.do(body.action, body.balance, body.grams), **panel.view()}


@router.get("/stations/{name:path}")
async def get_station(name: str, request: Request, lab: Lab) -> StationView:
    return _shown(request, lab.station(name))


@router.get("/events", response_class=StreamingResponse)
async def events(request: Request, lab: Lab, station: str | None = None) -> StreamingResponse:
    """Server-sent events: `station`, with a snapshot, at once and on each change; and `ping`.

    The stream ends when a station is set up or renamed.
    """
    if station:
        lab.station(station)
    unbuffered = {"x-accel-buffering": "no"}
    stream = _stream(request, lab, station, set(lab.stations))
    return StreamingResponse(stream, media_type="text/event-stream", headers=unbuffered)


async def _stream(request: Request, lab: Laboratory, only: str | None, names: set[str]) -> AsyncIterator[str]:
    """Only the latest snapshot is sent, so a slow client costs no memory and delays nobody."""
    loop, changed = asyncio.get_running_loop(), asyncio.Event()

    def wake() -> None:
        if not changed.is_set():
            with suppress(RuntimeError):  # the loop has closed
                loop.call_soon_threadsafe(changed.set)

    sent: dict[Station, Snapshot] = {}
    stations: list[Station] = []
    pinged_at = time.monotonic()
    with ExitStack() as subscriptions:
        yield "retry: 1000\n\n"
        while not request.app.state.is_closing() and request.app.state.keeper.still_admits(request):
            changed.clear()
            if (served := lab.stations).keys() != names:
                return
            if (now := [served[only]] if only else list(served.values())) != stations:  # by new settings
                subscriptions.close()
                stations, sent = now, {}
                for station in stations:
                    subscriptions.enter_context(station.subscribed(wake))
            for station in stations:
                if (snapshot := _snapshot(request, station)) is not sent.get(station):
                    sent[station] = snapshot
                    yield _event(request, station, snapshot)
            if time.monotonic() - pinged_at >= _PING_S:
                pinged_at = time.monotonic()
                yield "event: ping\ndata: {}\n\n"
            await asyncio.sleep(_LEAST_GAP_S)
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), _LOOK_S)
