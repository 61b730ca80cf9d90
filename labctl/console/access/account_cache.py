"""Keeps the accounts in memory, so that knowing who is asking never depends on the database."""

import asyncio
from dataclasses import dataclass

import anyio
from starlette.requests import HTTPConnection

from labctl.accounts import pairing_codes
from labctl.accounts.roster import ROLES, TOKEN_MARK, Accounts
from labctl.errors import RecordsError

SESSION_COOKIE = "labctl_session"
_PAIRING_COOKIE = "labctl_pairing_"
_LOOK_S = 1


def pairing_cookie(station: str) -> str:
    return _PAIRING_COOKIE + pairing_codes.tag(station)


@dataclass(frozen=True)
class Caller:
    name: str | None = None
    role: str | None = None
    is_token: bool = False
    paired: frozenset[str] = frozenset()  # with these stations

    def has(self, role: str) -> bool:
        return self.role in ROLES[ROLES.index(role) :]


class Keeper:
    def __init__(self, accounts: Accounts, *, always_locked: bool) -> None:
        self.accounts, self.roster = accounts, accounts.roster()
        # Once locked, always: losing the last account must not open the door.
        self.is_locked = always_locked or bool(self.roster.accounts)
        self._next: asyncio.Task[str | None] | None = None
        self._turn = asyncio.Lock()
        self._thread = anyio.CapacityLimiter(1)  # apart from the routes', which slow requests can use up

    def caller(self, request: HTTPConnection) -> Caller:
        roster, cookies = self.roster, request.cookies
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":  # then cookies count for nothing: a token is never paired
            token = roster.find("token", secret.strip())
            return Caller(token.name + TOKEN_MARK, token.role, is_token=True) if token else Caller()
        offered = (cookies[key] for key in cookies if key.startswith(_PAIRING_COOKIE))
        paired = frozenset(pairing.name for each in offered if (pairing := roster.find("pairing", each)))
        account = roster.logged_in(cookies.get(SESSION_COOKIE, ""))
        return Caller(account.name, account.role, paired=paired) if account else Caller(paired=paired)

    def still_admits(self, request: HTTPConnection) -> bool:
        """For a response that goes on and on."""
        return not self.is_locked or self.caller(request).has("viewer")

    async def refresh(self, wait_s: float = 10) -> str | None:
        """Take in every change made before this call, or say why not. Callers share one reading."""
        self._next = self._next or asyncio.create_task(self._read())
        try:
            return await asyncio.wait_for(asyncio.shield(self._next), wait_s)
        except TimeoutError:
            return "The records do not answer. Check the database, and try again."

    async def keep_fresh(self) -> None:
        """Event streams and STOP do not read for themselves, yet must learn what the terminal has changed."""
        while True:
            await asyncio.sleep(_LOOK_S)
            await self.refresh()

    async def _read(self) -> str | None:
        async with self._turn:
            self._next = None
            try:
                self.roster = await anyio.to_thread.run_sync(
                    self.accounts.roster, abandon_on_cancel=True, limiter=self._thread
                )
            except RecordsError as error:
                return str(error)
            self.is_locked = self.is_locked or bool(self.roster.accounts)
            return None
