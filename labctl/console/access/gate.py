"""Holds every request to the rules, before its route runs or its body is read."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import BaseRoute, Match
from starlette.types import ASGIApp, Receive, Scope, Send

from labctl.console.access.account_cache import Caller, Keeper
from labctl.console.access.rules import RULES, Rule
from labctl.console.refusals import Unpaired, refusal
from labctl.errors import ConflictError
from labctl.station.station import Station

_PREFERRED_WAIT_S = 1
_REQUIRED_WAIT_S = 10


class Gate:
    def __init__(self, app: ASGIApp, keeper: Keeper, routes: Sequence[BaseRoute]) -> None:
        """`routes` are in the order in which the app tries them."""
        self._app, self._keeper, self._routes = app, keeper, routes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refused = None if scope["type"] == "lifespan" else await self._refusal(Request(scope))
        await (refused or self._app)(scope, receive, send)

    async def _refusal(self, request: Request) -> Response | None:
        rule, station = self._rule(request.scope)
        records = rule.records if rule else "required"
        if records == "skipped" and not self._judge(request, rule, station):
            return None
        trouble = await self._keeper.refresh(_REQUIRED_WAIT_S if records == "required" else _PREFERRED_WAIT_S)
        refused = self._judge(request, rule, station)
        if trouble and records == "required" and not refused:
            is_known = request.state.account or not self._keeper.is_locked  # a stranger is not told where
            return refusal(503, trouble if is_known else "The records cannot be read. Try again.")
        return refused

    def _rule(self, scope: Scope) -> tuple[Rule | None, str | None]:
        for route in self._routes:
            match, found = route.matches(scope)
            if match is Match.FULL:
                rule = RULES.get(f"{scope['method']} {getattr(route, 'path', '')}")
                return rule, found["path_params"].get("name")
        return None, None

    def _judge(self, request: Request, rule: Rule | None, station: str | None) -> Response | None:
        caller = self._keeper.caller(request) if self._keeper.is_locked else None
        request.state.caller, request.state.account = caller, caller.name if caller else None
        if caller and caller.is_token and rule and not rule.for_tokens:
            return refusal(403, "Settings are changed by a person who has logged in, never by a token.")
        if caller is None or (rule and (rule.role is None or caller.has(rule.role))):
            return None
        if rule and rule.or_paired and station in caller.paired:
            request.state.account = caller.name or "(paired browser)"
            return None
        if caller.name is None:
            return _log_in_first(request)
        if rule is None:
            return refusal(404, "There is no such route.")
        return refusal(403, f"This needs the role {rule.role}, and {caller.name} has the role {caller.role}.")


def _log_in_first(request: Request) -> Response:
    path, query = request.scope["path"], request.scope["query_string"].decode("latin-1")
    if request.method == "GET" and not path.startswith(("/api/", "/openapi.json")):
        asked = request.scope["raw_path"].decode("latin-1") + (f"?{query}" if query else "")
        return RedirectResponse(f"/login?{urlencode({'next': asked})}", 303)
    response = refusal(401, "Log in first. A program sends its token as `Authorization: Bearer`.")
    response.headers["www-authenticate"] = "Bearer"
    return response


def must_be_paired_to_start(caller: Caller | None, station: Station, step_id: str, value: Any) -> None:
    """Refuse an answer that would start the rammer, unless it comes from the station's own browser.

    An id names one step for ever, and the station takes an answer only for the id quoted. So what is decided
    here about that id still holds when the answer lands, and an id that is not showing yet gets no further.
    """
    name = station.settings.name
    if caller is None or name in caller.paired or station.settings.machine is None:
        return
    step, errand = station.snapshot.step, station.snapshot.errand
    if (
        errand
        and errand.step
        and errand.step.id == step_id
        and errand.step.name in ("weigh_dry_tin", "check")
    ):
        return
    if not step or step.id != step_id:
        raise ConflictError("That step is over. Look at the screen again.")
    if step.name == "fill_layer" or (step.name == "recover" and value != "redo_trial"):
        never = ", never by a token" * caller.is_token
        raise Unpaired(
            f"The rammer is started only from a browser that is paired with station {name}{never}."
        )
