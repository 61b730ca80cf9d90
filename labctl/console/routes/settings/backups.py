"""Routes for the daily backup, and for starting from one."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import anyio
from fastapi import APIRouter

from labctl.console.context import Backups, Files, Keys, Lab
from labctl.console.fields import blaming
from labctl.errors import ConflictError, InputError
from labctl.procedure.state_machine.plan import Reason, Record
from labctl.records.transfer.daily.folders import Offer
from labctl.records.transfer.daily.status import BackupStatus
from labctl.station.laboratory import Laboratory
from labctl.station.settings.station_file import load_settings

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
    advice = await anyio.to_thread.run_sync(_about_stations, lab, restored.files)
    return RestoredView(restored.verification.tests, problems + restored.remarks + advice)


def _about_stations(lab: Laboratory, brought_back: list[Path]) -> list[str]:
    """Only `station.yaml` is taken up unasked."""
    told = [
        f"Ports may have other names on this computer. Check {', '.join(sorted(ports))} in Settings."
        for station in lab.stations.values()
        if (ports := station.settings.ports)
    ]
    for path in (each for each in brought_back if each.suffix == ".yaml"):
        with suppress(InputError):  # it is a method, or a map
            if (name := load_settings(path).name) not in lab.stations:
                told.append(f'Station {name} is back too. Start it with: labctl serve --station "{path}"')
    return told if told or lab.stations else ["No station came back with the tests, so set-up goes on."]
