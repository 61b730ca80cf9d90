"""Who issues a report."""

import os
from pathlib import Path

from pydantic import Field, ValidationInfo, field_validator

from labctl.procedure.state_machine.plan import Name, Record

PICTURES = (".png", ".jpg", ".jpeg", ".svg")
_SIGNATORIES = ("Contractor's representative", "Materials engineer", "Resident engineer")


class Letterhead(Record):
    name: Name | None = None
    address: str | None = Field(None, max_length=500)
    logo: Path | None = None
    signatories: tuple[Name, ...] = Field(_SIGNATORIES, min_length=1, max_length=4)

    @field_validator("logo")
    @classmethod
    def _beside_the_file(cls, logo: Path | None, info: ValidationInfo) -> Path | None:
        if logo is None or info.context is None:  # a test's copy of the settings is taken as it is
            return logo
        path: Path = (info.context / logo).resolve()
        if path.suffix.lower() not in PICTURES or not os.path.isfile(path):  # noqa: PTH113  # never raises
            raise ValueError(f"expected a PNG, JPEG or SVG file, but there is none at {path}")
        return path
