"""The pages. Each is a frame that its script fills from the API."""

from pathlib import Path
from urllib.parse import quote

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse
from fastapi.templating import Jinja2Templates

from labctl.console.context import Lab, Who
from labctl.errors import NotFoundError

router = APIRouter(include_in_schema=False)
_templates = Jinja2Templates(Path(__file__).parent / "templates")

_WITH_A_STATION, _WITH_NONE = ("new", "oven", "equipment", "overview", "settings"), ("setup",)
_EITHER_WAY = ("tests", "analyse")


def render(request: Request, page: str, **values: object) -> Response:
    caller = request.state.caller
    may_set = caller is None or caller.has("approver")
    context = {"page": page, "caller": caller, "may_set": may_set, "notices": _notices(request), **values}
    return _templates.TemplateResponse(request, f"{page}.html", context)


def _notices(request: Request) -> list[str]:
    state = request.app.state
    return list(filter(None, [*(file.trouble for file in state.files.files), state.backups.status().notice]))


@router.get("/login")
def login(request: Request, lab: Lab, who: Who) -> Response:
    return render(request, "login", paired=[name for name in lab.stations if who and name in who.paired])


@router.get("/")
def home(lab: Lab) -> Response:
    if not lab.stations:
        return RedirectResponse("/setup")
    only, *others = lab.stations
    return RedirectResponse("/overview" if others else f"/bench/{quote(only, safe='')}")


@router.get("/bench/{station:path}")
def bench(station: str, request: Request, lab: Lab) -> Response:
    if station not in lab.stations:  # a bookmark from before the station was renamed
        return RedirectResponse("/")
    return render(request, "bench", station=station)


@router.get("/tests/{test_id}")
def test(test_id: str, request: Request) -> Response:
    return render(request, "test", test_id=test_id)


@router.get("/{page}")
def plain(page: str, request: Request, lab: Lab) -> Response:
    if page not in (*_WITH_A_STATION, *_WITH_NONE, *_EITHER_WAY):
        raise NotFoundError("There is no such page.")
    if page in (_WITH_NONE if lab.stations else _WITH_A_STATION):
        return RedirectResponse("/")
    return render(request, page)
