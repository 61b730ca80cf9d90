"""What `labctl serve` is to be given at each start. It may hold a password, so only its owner can read it."""

from pathlib import Path
from typing import Self

import platformdirs
from pydantic import BaseModel, ValidationError

from labctl.cli.startup.changes import Change
from labctl.errors import InputError
from labctl.records.database.places import shown
from labctl.reports.files import write_whole


def saved_file() -> Path:
    """In a folder that has no station file, since the server is started there."""
    return platformdirs.user_config_path("labctl", appauthor=False) / "autostart" / "serve.json"


class Startup(BaseModel):
    data: str
    arguments: list[str]
    url: str
    full_screen: bool

    @classmethod
    def load(cls) -> Self:
        try:
            return cls.model_validate_json(saved_file().read_bytes())
        except (OSError, ValidationError):
            raise InputError(f"{saved_file()} is missing or damaged. Run `labctl autostart` again.") from None

    def saving(self) -> Change:
        path = saved_file()

        def save() -> None:
            path.parent.mkdir(0o700, parents=True, exist_ok=True)
            path.parent.chmod(0o700)
            write_whole(path, self.model_dump_json(indent=2).encode())

        command = " ".join(["labctl serve", *self.arguments, f"--data={shown(self.data)}"])
        return Change(f"Write {path}, which only you can read, to run:\n    {command}", save)
