"""The one record from which every table, chart and report of a test is made."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from labctl.analysis.curve import Curve
from labctl.analysis.trial import Tin

__all__ = ["Finding", "Reported", "Result", "Side", "Stated", "TrialResult"]

Side = Literal["drier", "wetter"]


@dataclass(frozen=True)
class Finding:
    """Something the reader should know. Programs may rely on `code`; `text` is for people."""

    code: str
    severity: Literal["info", "warning", "error"]
    text: str


@dataclass(frozen=True)
class TrialResult:
    """A trial and what follows from it. The void figures need the specific gravity."""

    number: int
    water_content_pct: float
    bulk_density_g_cm3: float
    dry_density_g_cm3: float
    void_ratio: float | None
    saturation_pct: float | None
    air_voids_pct: float | None
    tins: tuple[Tin, ...]
    left_out: str | None

    def to_dict(self) -> dict[str, Any]:
        figures = {key: value for key, value in vars(self).items() if key not in ("tins", "left_out")}
        # A reader of the JSON must not take a left-out trial for a point of the curve.
        return figures if self.left_out is None else {**figures, "left_out": self.left_out}


@dataclass(frozen=True)
class Reported:
    """The figures as the method rounds them."""

    mdd: str | None
    mdd_unit: str
    omc: str | None


@dataclass(frozen=True)
class Stated:
    """What the input itself claimed."""

    mdd_g_cm3: float | None = None
    omc_pct: float | None = None


@dataclass(frozen=True)
class Result:
    """With no peak inside the tested range, MDD and OMC are None and `needs` says where to look."""

    sample: str | None
    method: str | None
    gs: float | None
    fit: str
    trials: tuple[TrialResult, ...]
    mdd_g_cm3: float | None
    omc_pct: float | None
    reported: Reported
    stated: Stated
    findings: tuple[Finding, ...]
    curve: Curve | None
    needs: Side | None

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON holds it."""
        return {
            "sample": self.sample,
            "method": self.method,
            "gs": self.gs,
            "fit": self.fit,
            "trials": [trial.to_dict() for trial in self.trials],
            "mdd_g_cm3": self.mdd_g_cm3,
            "omc_pct": self.omc_pct,
            "reported": asdict(self.reported),
            "stated": asdict(self.stated),
            "findings": [asdict(finding) for finding in self.findings],
        }
