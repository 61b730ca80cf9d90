"""The one record from which every format is made."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from labctl.analysis import Finding, Method, Result
from labctl.letterhead import Letterhead
from labctl.procedure.results.view import Instrument, TestView
from labctl.records.history import HistoryLine

Standing = Literal["draft", "approved", "rejected", "superseded"]

Mark = Literal["typed", "corrected", "registered"]


class Signed(NamedTuple):
    """An approval or a rejection."""

    who: str
    on: date
    remark: str | None


class Cell(NamedTuple):
    """A trial's mould_g, mould_soil_g or volume_cm3; or a tin's tin_g, tin_wet_g or tin_dry_g."""

    field: str
    trial: int
    tin: str | None = None


@dataclass(frozen=True)
class Report:
    result: Result
    method: Method | None
    issued: date
    letterhead: Letterhead = field(default_factory=Letterhead)
    simulated: bool = False
    standing: Standing = "draft"
    signed: Signed | None = None
    notices: tuple[Finding, ...] = ()  # about its standing, such as a rejection that no approval has followed
    number: str | None = None  # a stored test's id and revision, such as 260314-7KQ2M/R2
    replaces: str | None = None
    # Any of: project, contract, chainage, description, customer, date (of receipt), date_tested,
    # tested_by, samples (single or separate), retained_pct, station and rammed (where and how), file.
    heading: Mapping[str, str] = field(default_factory=dict)
    equipment: Sequence[Instrument] = ()
    marks: Mapping[Cell, Mark] = field(default_factory=dict)
    test: TestView | None = None  # a stored test, with each layer's blows and drops
    history: tuple[HistoryLine, ...] = ()
    last_hash: str | None = None
    logo: bytes | None = field(default=None, repr=False)  # as the records keep it; else the file is read

    @property
    def findings(self) -> tuple[Finding, ...]:
        return (*self.notices, *self.result.findings)

    @property
    def watermark(self) -> str:
        """What must stand across the page; empty for a real, approved test."""
        words = {"approved": "", "rejected": "DRAFT, NOT APPROVED"}.get(self.standing, self.standing.upper())
        return " · ".join(filter(None, ["SIMULATED" * self.simulated, words]))


@dataclass(frozen=True)
class Style:
    annex: bool = False
    lines: Literal["none", "saturation", "air-voids"] = "none"  # beside the zero-air-voids line
    uncertainty: bool = False  # a chart by itself, and JSON, always have it
