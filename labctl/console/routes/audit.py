"""Routes for whoever answers for the records: verifying them, and taking a backup away."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import FileResponse
from starlette.types import Receive, Scope, Send

from labctl.console.context import Lab, Workers
from labctl.console.jobs import stored
from labctl.console.routes.sending import respond
from labctl.records.verifying import Verification

router = APIRouter(prefix="/api", tags=["records"])


@router.get("/verify", response_model=Verification)
async def verify_records(
    lab: Lab, workers: Workers, test: str = "", printed: Annotated[str, Query(alias="hash")] = ""
) -> Response:
    """Damage is an answer, not a refusal: look at `ok`."""
    lane = workers.tests if test else workers.records  # a hash that is not found is sought everywhere
    return respond(await lane.run(stored.verification, lab.store.place, test or None, printed or None))


@router.get("/backup", response_class=Response)
async def download_backup(lab: Lab, workers: Workers) -> Response:
    """A verified copy of the records. If they are damaged, the file's name says so."""
    scratch = TemporaryDirectory(prefix="labctl-backup-", ignore_cleanup_errors=True)
    try:
        path, is_sound = await workers.records.run(stored.backup, lab.store.place, Path(scratch.name))
    except BaseException:
        scratch.cleanup()
        raise
    return _Download(scratch, path, path.name if is_sound else f"{path.stem}-DAMAGED{path.suffix}")


class _Download(FileResponse):
    """Removes its file afterwards, even if the browser goes away half way."""

    def __init__(self, scratch: TemporaryDirectory[str], path: Path, name: str) -> None:
        headers = {"cache-control": "no-store"}
        super().__init__(path, headers=headers, media_type="application/vnd.sqlite3", filename=name)
        self._scratch = scratch

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Each request makes a new file, so a part of this one cannot finish an earlier download.
        whole = [header for header in scope["headers"] if header[0] != b"range"]
        try:
            await super().__call__({**scope, "headers": whole}, receive, send)
        finally:
            self._scratch.cleanup()
