"""Takes in a data sheet, unread, for a worker."""

from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from typing import Annotated

from fastapi import Depends, Query, Request
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from labctl.console.context import InTurn, Lab
from labctl.console.fields import FieldError, blaming
from labctl.console.jobs.analysis import Upload
from labctl.console.workers.process import Overrun
from labctl.methods import laboratory_method
from labctl.sheets import Hints
from labctl.sheets.cells.words.files import own_folder
from labctl.sheets.results import Choices
from labctl.station.laboratory import Laboratory

FILE_BODY = {"requestBody": {"content": {"application/octet-stream": {}}, "required": True}}
_MOST_WAITING_BYTES = 128 * 1024 * 1024


def chosen(lab: Laboratory, method: str | None, gs: float | None, fit: str) -> Choices:
    with blaming("method"):
        rules = laboratory_method(method, lab.store.folder) if method else None
    with blaming("fit"):
        return Choices(rules, gs, fit, repeatability=lab.repeatability)


async def _upload(
    request: Request,
    lab: Lab,
    in_turn: InTurn,
    method: str | None = None,
    gs: Annotated[float | None, Query(ge=1, le=6)] = None,
    fit: str = "spline",
    name: Annotated[str, Query(max_length=200)] = "sheet",
) -> AsyncIterator[Upload]:
    choices = await in_turn(lambda: chosen(lab, method, gs, fit))
    state, data = request.app.state, bytearray()
    try:
        async for piece in request.stream():
            if state.waiting_bytes + len(piece) > _MOST_WAITING_BYTES:
                text = "Too many sheets are waiting to be read. Try again in a minute."
                raise HTTPException(503, text, {"retry-after": "60"})
            state.waiting_bytes += len(piece)
            data += piece
        yield Upload(name, data, choices, Hints(words=own_folder(lab.store.folder)))
    except ClientDisconnect:
        raise HTTPException(400, "The upload was cut short.") from None
    finally:
        state.waiting_bytes -= len(data)


Uploaded = Annotated[Upload, Depends(_upload)]


@contextmanager
def within_limits(upload: Upload) -> Iterator[None]:
    try:
        yield
    except Overrun as overrun:
        raise FieldError(
            "file",
            f"{upload.name}: too large or too tangled: it needs more {overrun.what} than the limit for an "
            "upload. Split it into smaller files, or use `labctl analyse`.",
        ) from None
