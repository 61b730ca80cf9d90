"""Takes in a data sheet, unread, for a worker."""

from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from typing import Annotated, Literal

from fastapi import Depends, Query, Request
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from labctl.console.context import InTurn, Lab
from labctl.console.fields import FieldError, blaming
from labctl.console.jobs.analysis import Upload
from labctl.console.workers.process import Overrun
from labctl.methods import laboratory_method
from labctl.sheets import Hints
from labctl.sheets.cells.quantities import meaning_of
from labctl.sheets.cells.words.files import own_folder
from labctl.sheets.remembered import FOLDER
from labctl.sheets.results import Choices
from labctl.station.laboratory import Laboratory

FILE_BODY = {"requestBody": {"content": {"application/octet-stream": {}}, "required": True}}
_MOST_WAITING_BYTES = 128 * 1024 * 1024


def chosen(lab: Laboratory, method: str | None, gs: float | None, fit: str) -> Choices:
    with blaming("method"):
        rules = laboratory_method(method, lab.store.folder) if method else None
    with blaming("fit"):
        return Choices(rules, gs, fit, repeatability=lab.repeatability)


def _columns(given: list[str]) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given]
    for key, _, meaning in pairs:
        try:
            meaning_of(meaning if key.strip() else "")
        except ValueError as error:
            raise FieldError("column", f"column: give KEY=QUANTITY[:UNIT], where {error}.") from None
    return {key.strip(): meaning.strip() for key, _, meaning in pairs}


async def _upload(
    request: Request,
    lab: Lab,
    in_turn: InTurn,
    method: str | None = None,
    gs: Annotated[float | None, Query(ge=1, le=6)] = None,
    fit: str = "spline",
    name: Annotated[str, Query(max_length=200)] = "sheet",
    column: Annotated[list[str] | None, Query(max_length=300, description="KEY=QUANTITY[:UNIT]")] = None,
    decimal: Literal[".", ","] | None = None,
    encoding: Annotated[str | None, Query(max_length=40)] = None,
    worksheet: Annotated[str | None, Query(max_length=200)] = None,
    mould_g: Annotated[float | None, Query(gt=0, allow_inf_nan=False)] = None,
    volume_cm3: Annotated[float | None, Query(gt=0, allow_inf_nan=False)] = None,
    remembered: bool = True,
) -> AsyncIterator[Upload]:
    choices = await in_turn(lambda: chosen(lab, method, gs, fit))
    folder, given = lab.store.folder, (encoding, decimal, worksheet, mould_g, volume_cm3)
    layouts = folder / FOLDER if remembered else None
    hints = Hints(_columns(column or []), *given, words=own_folder(folder), layouts=layouts)
    state, data = request.app.state, bytearray()
    try:
        async for piece in request.stream():
            if state.waiting_bytes + len(piece) > _MOST_WAITING_BYTES:
                text = "Too many sheets are waiting to be read. Try again in a minute."
                raise HTTPException(503, text, {"retry-after": "60"})
            state.waiting_bytes += len(piece)
            data += piece
        yield Upload(name, data, choices, hints)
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
