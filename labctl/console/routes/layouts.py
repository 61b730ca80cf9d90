"""Routes that remember and forget the corrections for a layout of sheet."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Annotated

from fastapi import APIRouter, Path

from labctl.console.context import Lab
from labctl.errors import InputError, RecordsError
from labctl.reports.files import write_whole
from labctl.sheets.remembered import FOLDER, Layout, path_of

router = APIRouter(prefix="/api/layouts", tags=["analysis"])

Fingerprint = Annotated[str, Path(pattern="^[0-9a-f]{16}$")]
_ONE_WRITER = Lock()


@router.post("/{fingerprint}", status_code=204)
def remember_layout(fingerprint: Fingerprint, body: Layout, lab: Lab) -> None:
    """The body is the `layout` that `POST /api/sheets` gave. It replaces what was remembered."""
    path = path_of(lab.store.folder / FOLDER, fingerprint)
    with _writing():
        if body.corrections:
            path.parent.mkdir(exist_ok=True)
            write_whole(path, body.model_dump_json(indent=2).encode())
        else:
            path.unlink(missing_ok=True)


@router.delete("/{fingerprint}", status_code=204)
def forget_layout(fingerprint: Fingerprint, lab: Lab) -> None:
    with _writing():
        path_of(lab.store.folder / FOLDER, fingerprint).unlink(missing_ok=True)


@contextmanager
def _writing() -> Iterator[None]:
    try:
        with _ONE_WRITER:
            yield
    except (OSError, InputError):
        raise RecordsError(
            f"The data folder's {FOLDER} cannot be written. Check its permissions and the disk's free space."
        ) from None
