"""What a reader finds in a file, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from labctl.analysis import Finding, Stated, Trial
from labctl.sheets.understanding import Understanding


@dataclass(frozen=True)
class Hints:
    """What the user says about a file, where the file itself is unclear."""

    # A heading, or a place such as "column C": its quantity, quantity:unit or ignore.
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: str | None = None  # "." or ","
    worksheet: str | None = None
    mould_g: float | None = None
    volume_cm3: float | None = None
    words: Path | str | None = None  # a folder of the laboratory's own files of words
    layouts: Path | str | None = None  # a folder of the corrections that are remembered


@dataclass(frozen=True)
class SheetTest:
    """One test. If it cannot be read, `error` names the file, the row and the cause, and it has no trials."""

    sample: str | None = None
    trials: tuple[Trial, ...] = ()
    method: str | None = None  # the id of the method that the file states
    gs: float | None = None
    gs_assumed: bool = False
    stated: Stated = field(default_factory=Stated)
    findings: tuple[Finding, ...] = ()
    heading: Mapping[str, str] = field(default_factory=dict)  # the site form's: project, chainage and so on
    simulated: bool = False
    error: str | None = None
    given_in: str | None = None  # the unit of the sheet's densities: a key of `PER_G_CM3`


@dataclass(frozen=True)
class Sheet:
    name: str
    tests: list[SheetTest]
    read_as: tuple[str, ...] = ()  # how the file and each of its headings were understood
    understanding: Understanding | None = None  # None for AGS and labctl's own reports, where nothing is open
