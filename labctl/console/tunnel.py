"""STOP and the event stream, over a WebSocket.

A browser gives all its windows six connections to a server, and a seventh request waits. WebSockets are not
counted among them. The page opens one at the route's own path and sends any message. The request then takes
the usual way, through the same rules; its status comes back as one message, and its body as further ones.
"""

import re
from contextlib import suppress

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_METHODS = {re.compile("/api/events"): "GET", re.compile("/api/stations/.+/stop"): "POST"}


class Tunnel:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "websocket":
            await self._app(scope, receive, send)
            return
        await receive()
        if method := next((each for path, each in _METHODS.items() if path.fullmatch(scope["path"])), None):
            await send({"type": "websocket.accept"})
            if (await receive())["type"] == "websocket.receive":
                await self._carry(scope, method, receive, send)
        else:
            await send({"type": "websocket.close"})

    async def _carry(self, scope: Scope, method: str, receive: Receive, send: Send) -> None:
        unread: list[Message] = [{"type": "http.request"}]
        is_open = True

        async def request() -> Message:
            nonlocal is_open
            if unread:
                return unread.pop()
            while is_open:
                is_open = (await receive())["type"] != "websocket.disconnect"
            return {"type": "http.disconnect"}

        async def tell(message: Message) -> None:
            if is_open:
                with suppress(OSError, RuntimeError):  # the page has just gone
                    await send(message)

        async def answer(message: Message) -> None:
            if text := str(message["status"]) if "status" in message else message["body"].decode():
                await tell({"type": "websocket.send", "text": text})

        inner = {
            **scope,
            "type": "http",
            "asgi": {"version": "3.0", "spec_version": "2.3"},  # in which a stream listens for its own end
            "method": method,
            "scheme": "https" if scope["scheme"] == "wss" else "http",
        }
        await self._app(inner, request, answer)
        await tell({"type": "websocket.close"})
