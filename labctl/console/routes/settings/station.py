"""Routes that read and change a station's file."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import anyio
from fastapi import APIRouter, BackgroundTasks, Query, Request, Response
from pydantic import JsonValue

from labctl.console.context import Backups, By, Files, Teaching
from labctl.console.fields import FieldError
from labctl.console.settings.changes import ChangeView
from labctl.console.settings.drafts import Content
from labctl.console.settings.station_files import StationFile
from labctl.errors import NotFoundError
from labctl.letterhead import PICTURES
from labctl.procedure.state_machine.plan import Name, Record
from labctl.records.side_tables.logos import read_logo
from labctl.reports.files import write_whole

router = APIRouter(prefix="/api/settings", include_in_schema=False)

# Not `simulated`, which nobody may take off a station from a browser.
Section = Literal[
    "name",
    "laboratory",
    "method",
    "balances",
    "rammer",
    "moulds",
    "tares",
    "oven",
    "backup",
    "repeatability",
    "capture",
]
_Uploaded = Annotated[str | None, Query(pattern=r"^logo-[0-9a-f]{8}\.(png|jpg)$")]
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": ".png", b"\xff\xd8\xff": ".jpg"}
_MEDIA = dict(zip(PICTURES, ("image/png", "image/jpeg", "image/jpeg", "image/svg+xml"), strict=True))


class Change(Record):
    station: Name | None = None
    version: str | None = None
    sections: dict[Section, JsonValue]
    check_only: bool = False


@dataclass(frozen=True)
class FileView:
    station: str | None  # None until it is set up
    path: str
    version: str | None
    content: Content
    trouble: str | None


def _shown(file: StationFile) -> FileView:
    draft = file.applied
    if draft is None:
        return FileView(None, str(file.path.absolute()), None, {}, file.trouble)
    return FileView(
        draft.settings.name, str(file.path.absolute()), draft.version, draft.content, file.trouble
    )


@router.get("")
async def get_files(files: Files) -> list[FileView]:
    return [_shown(file) for file in files.files]


@router.post("")
def change(
    body: Change, files: Files, lessons: Teaching, backups: Backups, afterwards: BackgroundTasks, by: By
) -> FileView:
    file, sections = files.named(body.station), {str(key): value for key, value in body.sections.items()}
    if body.check_only:
        files.draft(file, sections)
    else:
        lessons.end()
        files.change(file, body.version, sections, by)
        if sections.get("backup"):
            afterwards.add_task(backups.now)
    return _shown(file)


@router.get("/changes")
def get_changes(files: Files, before: int | None = None) -> list[ChangeView]:
    return files.changes.latest(before)


@router.get("/logo")
def get_logo(files: Files, station: str | None = None, name: _Uploaded = None) -> Response:
    """The station's, or one that has been sent for it."""
    file = files.named(station)
    draft = file.applied
    path = draft.settings.laboratory.logo if draft and draft.settings.laboratory else None
    path = file.path.parent / name if name else path
    if not (path and (content := read_logo(path))):
        raise NotFoundError("There is no logo.")
    return Response(content, media_type=_MEDIA[path.suffix.lower()])


@router.post("/logo")
async def keep_logo(request: Request, files: Files, station: str | None = None) -> str:
    """Gives its name beside the station file. Each picture has its own, so that none is overwritten."""
    content = await request.body()
    ending = next((ending for start, ending in _SIGNATURES.items() if content.startswith(start)), None)
    if ending is None:
        raise FieldError("laboratory.logo", "That is not a PNG or JPEG picture.")
    name = Path(f"logo-{hashlib.sha256(content).hexdigest()[:8]}{ending}")
    await anyio.to_thread.run_sync(write_whole, files.named(station).path.parent / name, content)
    return str(name)
