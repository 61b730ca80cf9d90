"""Where the daily backup goes."""

from pathlib import Path

from pydantic import ValidationInfo, field_validator

from labctl.procedure.state_machine.plan import Record


class BackupPlace(Record):
    folder: Path  # it need not be there now: a stick comes and goes

    @field_validator("folder")
    @classmethod
    def _beside_the_file(cls, folder: Path, info: ValidationInfo) -> Path:
        if "\0" in str(folder) or folder == Path():
            raise ValueError("expected a folder, such as E:\\labctl or /media/pi/STICK/labctl")
        return folder if info.context is None else Path(info.context / folder).absolute()
