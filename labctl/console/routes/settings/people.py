"""Routes for accounts, tokens and pairings."""

from dataclasses import dataclass
from datetime import datetime

import anyio
from fastapi import APIRouter, Request, Response
from pydantic import Field

from labctl.accounts import pairing_codes, passwords
from labctl.accounts.roster import Credential, Roster, checked_name, checked_role, folded
from labctl.console.access.account_cache import Keeper
from labctl.console.context import By, Files, Keys, Lab
from labctl.console.fields import FieldError, blaming
from labctl.console.routes.sessions import logged_in
from labctl.console.settings.station_files import StationFiles
from labctl.errors import ConflictError, NotFoundError
from labctl.procedure.state_machine.plan import Name, Record
from labctl.records.kinds.settings import Changed

router = APIRouter(prefix="/api/settings", include_in_schema=False)


class Named(Record):
    name: Name


class WithRole(Named):
    role: Name


class AccountChange(Named):
    role: Name | None = None
    password: str | None = Field(None, repr=False)


class NewAccount(WithRole):
    password: str = Field(repr=False)


@dataclass(frozen=True)
class Holder:
    id: str
    name: str
    role: str | None = None
    granted_by: str | None = None
    at: str | None = None


@dataclass(frozen=True)
class People:
    accounts: list[Holder]
    tokens: list[Holder]
    pairings: list[Holder]


def _holder(held: Credential) -> Holder:
    at = datetime.fromtimestamp(held.made_s).astimezone().isoformat()
    return Holder(held.id, held.name, held.role, held.granted_on, at)


@router.get("/people")
async def get_people(keys: Keys) -> People:
    roster = keys.roster
    accounts = [Holder(key, each.name, each.role) for key, each in sorted(roster.accounts.items())]
    return People(
        accounts, *([_holder(each) for each in roster.every(kind)] for kind in ("token", "pairing"))
    )


@router.post("/accounts", status_code=204)
async def add_account(body: NewAccount, request: Request, keys: Keys, files: Files, by: By) -> Response:
    """The first account locks the console, so it must be able to change settings, and is logged in."""
    is_first = not keys.is_locked
    if is_first and body.role != "approver":
        raise FieldError("role", "The first account must be an approver, or nobody could change settings.")

    def add() -> None:
        with blaming("name"):
            keys.accounts.add(body.name, _role(body.role), _hashed(body.password))
        _record(files, f"Added the account {checked_name(body.name)}, as {body.role}", by)

    await anyio.to_thread.run_sync(add)
    return await _afterwards(request, keys, body.name if is_first else None)


@router.post("/accounts/change", status_code=204)
async def change_account(body: AccountChange, request: Request, keys: Keys, files: Files, by: By) -> Response:
    def change() -> None:
        password = None if body.password is None else _hashed(body.password)
        if body.role is not None:
            if _role(body.role) != "approver":
                _must_leave_an_approver(keys.roster, body.name)
            keys.accounts.set_role(body.name, body.role)
            _record(files, f"Gave {body.name} the role {body.role}", by)
        if password:
            keys.accounts.set_password(body.name, password)
            _record(files, f"Set a new password for {body.name}", by)

    await anyio.to_thread.run_sync(change)
    is_own = body.password is not None and folded(body.name) == folded(by or "")
    return await _afterwards(request, keys, body.name if is_own else None)


@router.post("/accounts/remove", status_code=204)
def remove_account(body: Named, keys: Keys, files: Files, by: By) -> None:
    _must_leave_an_approver(keys.roster, body.name)
    keys.accounts.remove(body.name)
    _record(files, f"Removed the account {body.name}", by)


@router.post("/tokens")
def add_token(body: WithRole, response: Response, keys: Keys, files: Files, by: By) -> str:
    _must_be_locked(keys)
    with blaming("name"):
        secret = keys.accounts.add_token(body.name, _role(body.role))
    _record(files, f"Made the token {body.name}, as {body.role}", by)
    response.headers["cache-control"] = "no-store"
    return secret


@router.post("/pairing-code")
def issue_code(body: Named, response: Response, lab: Lab, keys: Keys, files: Files, by: By) -> str:
    _must_be_locked(keys)
    lab.station(body.name)
    _record(files, f"Made a pairing code for station {body.name}", by)
    response.headers["cache-control"] = "no-store"
    return pairing_codes.issue(lab.store.folder, body.name)


@router.post("/revoke", status_code=204)
def revoke(body: Named, keys: Keys, files: Files, by: By) -> None:
    """`name` is the id of a token or a pairing."""
    held = (*keys.roster.every("token"), *keys.roster.every("pairing"))
    found = next((each for each in held if each.id == body.name), None)
    if found is None:
        raise NotFoundError("It has been revoked already.")
    keys.accounts.revoke(found)
    what = f"the token {found.name}" if found.kind == "token" else f"a pairing with station {found.name}"
    _record(files, f"Revoked {what}", by)


async def _afterwards(request: Request, keys: Keeper, log_in_as: str | None) -> Response:
    await keys.refresh()
    account = keys.roster.account(log_in_as) if log_in_as else None
    return await logged_in(request, keys, account) if account else Response(status_code=204)


def _record(files: StationFiles, what: str, by: str | None) -> None:
    files.changes.record(Changed(what=(what,)), by)


def _role(role: str) -> str:
    with blaming("role"):
        return checked_role(role)


def _hashed(password: str) -> str:
    with blaming("password"):
        return passwords.hashed(passwords.checked(password))


def _must_leave_an_approver(roster: Roster, name: str) -> None:
    if [key for key, each in roster.accounts.items() if each.role == "approver"] == [folded(name)]:
        raise ConflictError(f"{name} is the only approver. Without one, nobody could change settings.")


def _must_be_locked(keys: Keeper) -> None:
    if not keys.is_locked:
        raise ConflictError("With no accounts, neither tokens nor pairing are needed. Add an account first.")
