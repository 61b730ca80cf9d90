"""A request can start a machine. None is taken from another web site, under a foreign name, or too large."""

import ipaddress
import re
from collections.abc import Collection

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from labctl.console.refusals import refusal

_MOST_BYTES = 64 * 1024
_MOST_FILE_BYTES = {"/api/sheets": 16 * 2**20, "/api/settings/logo": 4 * 2**20}
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?")
_HEADERS = {
    "content-security-policy": "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-cache",
}


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def is_host_name(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return re.fullmatch(r"[A-Za-z0-9._-]+", name) is not None
    return True


class Guards:
    def __init__(self, app: ASGIApp, names: Collection[str] = ()) -> None:
        """`names` are those by which other computers may reach this one."""
        self._app, self._names = app, {name.lower() for name in names}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        if scope["type"] == "websocket" and self._foreign(scope):
            await send({"type": "websocket.close"})
        elif scope["type"] != "http":
            await self._app(scope, receive, send)
        elif why := self._foreign(scope):
            await refusal(403, why)(scope, receive, with_headers)
        else:
            await self._app(scope, _limited(scope, receive), with_headers)

    def _foreign(self, scope: Scope) -> str | None:
        headers, is_api = Headers(scope=scope), scope["path"].startswith("/api/")
        # No other site can pass for the very address that was dialled, whichever of ours that is.
        dialled, _ = scope.get("server") or (None, None)
        host = headers.get("host", "").lower()
        parts = _HOST.fullmatch(host)
        name = parts and (parts[1] or parts[2])
        if not name or not (is_loopback(name) or name == dialled or name in self._names):
            return "This server does not answer to that Host name. `labctl serve --name` adds one."
        origin = headers.get("origin", f"http://{host}").lower()
        is_embedded = is_api and headers.get("sec-fetch-site") in ("cross-site", "same-site")
        if origin not in (f"http://{host}", f"https://{host}") or is_embedded:
            return "Requests from another web Origin are refused."
        return None


def _limited(scope: Scope, receive: Receive) -> Receive:
    limits = (most for path, most in _MOST_FILE_BYTES.items() if scope["path"].startswith(path))
    most = next(limits, _MOST_BYTES)
    claimed = Headers(scope=scope).get("content-length", "")
    size = 0

    async def counted() -> Message:
        nonlocal size
        if not (claimed.isdecimal() and int(claimed) > most):
            message = await receive()
            size += len(message.get("body", b""))
            if size <= most:
                return message
        raise HTTPException(413, f"The request is larger than {most // 1024} kB.")

    return counted
