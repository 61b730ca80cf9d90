"""What a route is handed."""

from operator import attrgetter
from typing import Annotated, Any

from fastapi import Depends, Request

from labctl.console.access.account_cache import Caller, Keeper
from labctl.console.access.attempts import Attempts
from labctl.console.daily_backup import DailyBackup
from labctl.console.settings.lessons import Lessons
from labctl.console.settings.station_files import StationFiles
from labctl.console.workers.lanes import Lanes, Readers
from labctl.station.laboratory import Laboratory


def _from_request(path: str) -> Any:
    async def get(request: Request) -> Any:  # FastAPI would give a plain function to a thread
        return attrgetter(path)(request)

    return Depends(get)


InTurn = Annotated[Readers, _from_request("app.state.readers")]
Workers = Annotated[Lanes, _from_request("app.state.workers")]
Lab = Annotated[Laboratory, _from_request("app.state.laboratory")]
Files = Annotated[StationFiles, _from_request("app.state.files")]
Teaching = Annotated[Lessons, _from_request("app.state.lessons")]
Backups = Annotated[DailyBackup, _from_request("app.state.backups")]
By = Annotated[str | None, _from_request("state.account")]
Who = Annotated[Caller | None, _from_request("state.caller")]  # None where there are no accounts
Keys = Annotated[Keeper, _from_request("app.state.keeper")]
Tries = Annotated[Attempts, _from_request("app.state.attempts")]
