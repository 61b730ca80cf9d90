"""Routes for the daily backup, and for starting from one."""

from dataclasses import dataclass
from pathlib import Path

import anyio
from fastapi import APIRouter

from labctl.console.context import Backups, Files, Keys, Lab
from labctl.console.fields import blaming
from labctl.errors import ConflictError
from labctl.procedure.state_machine.plan import Reason, Record
from labctl.records.transfer.daily.folders import Offer
from labctl.records.transfer.daily.status import BackupStatus

router = APIRouter(prefix="/api/settings", include_in_schema=False)

_FIELD = "backup.folder"


class Folder(Record):
    folder: Reason


@dataclass(frozen=True)
class BackupView:
    status: BackupStatus
    offers: list[Offer]


@dataclass(frozen=True)
class RestoredView:
    tests: int
    remarks: list[str]


@router.get("/backup")
async def get_backup(backups: Backups) -> BackupView:
    return BackupView(backups.status(), await backups.likely_folders())


@router.post("/backup-folder")
async def prepare_folder(body: Folder, backups: Backups) -> Offer:
    with blaming(_FIELD):
        return await backups.prepare(Path(body.folder))


@router.post("/backup")
async def back_up_now(backups: Backups) -> BackupStatus:
    return await backups.now()


@router.post("/restore")
async def restore(body: Folder, lab: Lab, files: Files, keys: Keys, backups: Backups) -> RestoredView:
    if lab.stations:
        raise ConflictError("This station is set up already. Stop labctl, and run `labctl restore`.")
    with blaming(_FIELD):
        restored = await backups.restore(Path(body.folder))
    await keys.refresh()
    await anyio.to_thread.run_sync(lambda: files.look(at_once=True))
    problems = [problem.text for problem in restored.verification.problems]
    return RestoredView(restored.verification.tests, problems + restored.remarks)
