"""Routes for logging in and out, and for pairing a browser with a station."""

import anyio
from fastapi import APIRouter, Request, Response

from labctl.accounts import pairing_codes, passwords
from labctl.accounts.roster import PAIRING_S, SESSION_S, Account, folded
from labctl.console.access.account_cache import SESSION_COOKIE, Caller, Keeper, pairing_cookie
from labctl.console.context import Keys, Lab, Tries, Who
from labctl.console.fields import FieldError
from labctl.console.refusals import refusal
from labctl.console.routes import schemas
from labctl.errors import ConflictError
from labctl.procedure.results.view import Json

router = APIRouter(prefix="/api", tags=["accounts"])


@router.get("/session")
async def get_session(who: Who) -> Json:
    """`account` is null where there are no accounts."""
    who = who or Caller()
    return {"account": who.name, "role": who.role, "paired": sorted(who.paired)}


@router.post("/session", status_code=204)
async def log_in(body: schemas.Login, request: Request, keys: Keys, tries: Tries) -> Response:
    account = keys.roster.account(body.name)
    stored = account.password if account else None
    right = await tries.check(
        "login", folded(body.name), _address(request), lambda: passwords.matches(body.password, stored)
    )
    if not (account and right):
        return refusal(401, "The name or the password is wrong.")
    return await logged_in(request, keys, account)


async def logged_in(request: Request, keys: Keeper, account: Account) -> Response:
    await _end_session(request, keys)
    secret = await anyio.to_thread.run_sync(keys.accounts.open_session, account)
    await keys.refresh()
    return _with_cookie(request, SESSION_COOKIE, secret, SESSION_S)


@router.delete("/session", status_code=204)
async def log_out(request: Request, keys: Keys) -> Response:
    await _end_session(request, keys)
    await keys.refresh()
    return _with_cookie(request, SESSION_COOKIE, "", 0)


@router.post("/stations/{name:path}/pair", status_code=204)
async def pair(
    name: str, body: schemas.Pair, request: Request, lab: Lab, who: Who, keys: Keys, tries: Tries
) -> Response:
    """`code` is from the Settings page or `labctl pair`."""
    lab.station(name)
    if who is None or who.name is None:
        raise ConflictError("There are no accounts, so no browser needs pairing.")
    if who.is_token:
        return refusal(403, "Only a browser can be paired, never a token.")
    folder = lab.store.folder
    if not await tries.check(
        "pair", name, _address(request), lambda: pairing_codes.redeem(folder, name, body.code)
    ):
        raise FieldError("code", f"That code is wrong, used or too old, or is not for station {name}.")
    secret = await anyio.to_thread.run_sync(keys.accounts.pair, name, who.name)
    await keys.refresh()
    return _with_cookie(request, pairing_cookie(name), secret, PAIRING_S)


async def _end_session(request: Request, keys: Keys) -> None:
    if session := keys.roster.find("session", request.cookies.get(SESSION_COOKIE, "")):
        await anyio.to_thread.run_sync(keys.accounts.revoke, session)


def _address(request: Request) -> str:
    return request.client.host if request.client else ""


def _with_cookie(request: Request, name: str, secret: str, lasts_s: int) -> Response:
    response = Response(status_code=204, headers={"cache-control": "no-store"})
    secure = request.scope["scheme"] == "https" or request.app.state.reach.behind_proxy
    response.set_cookie(name, secret, lasts_s, secure=secure, httponly=True, samesite="strict")
    return response
