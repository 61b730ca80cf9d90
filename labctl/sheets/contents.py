"""What a reader finds in a file, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from labctl.analysis import Finding, Stated, Trial


@dataclass(frozen=True)
class Hints:
    """What the user says about a file, where the file itself is unclear."""

    columns: Mapping[str, str] = field(default_factory=dict)  # heading: quantity, quantity:unit or ignore
    encoding: str | None = None
    decimal: str | None = None  # "." or ","
    worksheet: str | None = None
    mould_g: float | None = None
    volume_cm3: float | None = None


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


@dataclass(frozen=True)
class Sheet:
    name: str
    tests: list[SheetTest]
    read_as: tuple[str, ...] = ()  # how the file and each of its headings were understood
