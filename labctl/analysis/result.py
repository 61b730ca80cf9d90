"""The one record from which every table, chart and report of a test is made."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field
from pydantic.json_schema import SkipJsonSchema, WithJsonSchema

from labctl.analysis.curve import Curve
from labctl.analysis.formulas import Voids
from labctl.analysis.trial import Masses, Tin
from labctl.analysis.uncertainty import USUAL_REPEATABILITY, Repeatability, Uncertainty
from labctl.analysis.units import pretty
from labctl.errors import InputError

Side = Literal["drier", "wetter"]

# The journal stores a result field by field. These tell the API's document where `to_dict` differs from that.
_NUMBER: dict[str, Any] = {"type": "number"}
_WITH_WATER = Field(json_schema_extra={"properties": {"water_content_pct": _NUMBER}})
_BY_NAME = WithJsonSchema({"type": "object", "properties": dict.fromkeys(Voids._fields, _NUMBER)})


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
    porosity: float | None
    saturation_pct: float | None
    air_voids_pct: float | None
    tins: tuple[Annotated[Tin, _WITH_WATER], ...]
    left_out: str | None
    masses: Masses | None

    def to_dict(self) -> dict[str, Any]:
        return {
            **vars(self),
            "tins": [{**vars(tin), "water_content_pct": tin.water_content_pct} for tin in self.tins],
            "masses": _plain(self.masses),
        }


@dataclass(frozen=True)
class Reported:
    """The figures as the method rounds them."""

    mdd: str | None
    mdd_unit: str
    omc: str | None

    @property
    def mdd_text(self) -> str:
        return f"{self.mdd} {pretty(self.mdd_unit)}"


@dataclass(frozen=True)
class Stated:
    """What the input itself claimed."""

    mdd_g_cm3: float | None = None
    omc_pct: float | None = None

    def __post_init__(self) -> None:
        for name, value in (("MDD", self.mdd_g_cm3), ("OMC", self.omc_pct)):
            if value is not None and not (isinstance(value, int | float) and abs(value) < math.inf):
                raise InputError(f"The stated {name} must be a number, not {value!r:.60}.")


@dataclass(frozen=True)
class Corrected:
    """MDD and OMC of the whole soil, with the stone that was sieved out put back."""

    stone_pct: float
    stone_gs: float
    stone_water_pct: float
    mdd_g_cm3: float
    omc_pct: float
    reported: Reported

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "reported": _plain(self.reported)}


@dataclass(frozen=True)
class Suspect:
    """A trial, or one of its tins, that may be a blunder, and what the test gives without it."""

    trial: int
    tin: str | None
    mdd_g_cm3: float | None
    omc_pct: float | None
    reported: Reported
    curve: SkipJsonSchema[Curve | None]

    @property
    def name(self) -> str:
        return f"trial {self.trial}" if self.tin is None else f"tin {self.tin} of trial {self.trial}"

    def to_dict(self) -> dict[str, Any]:
        content = {**vars(self), "reported": _plain(self.reported)}
        del content["curve"]
        return content


@dataclass(frozen=True)
class Result:
    """With no peak inside the tested range, MDD and OMC are None and `needs` says where to look.

    `gs_assumed` is true unless a measured G was given. MDD and OMC are never corrected for stone,
    and a suspect still counts in them. `repeat_at_pct` is where one more trial would settle a doubt.
    """

    sample: str | None
    method: str | None
    gs: float | None
    gs_assumed: bool
    fit: str
    energy_kj_m3: float | None
    trials: tuple[TrialResult, ...]
    mdd_g_cm3: float | None
    omc_pct: float | None
    optimum: Annotated[Voids, _BY_NAME] | None
    reported: Reported
    reported_also: Reported | None
    rounding: str
    oversize: Corrected | None
    stated: Stated
    findings: tuple[Finding, ...]
    curve: SkipJsonSchema[Curve | None]
    needs: SkipJsonSchema[Side | None]
    uncertainty: Uncertainty | None = None
    reported_uncertainty: Reported | None = None  # in the unit of `reported`
    repeatability: Repeatability = USUAL_REPEATABILITY
    suspect: Suspect | None = None
    repeat_at_pct: float | None = None

    @property
    def is_sound(self) -> bool:
        """It has an MDD, and no finding that is an error."""
        return self.mdd_g_cm3 is not None and all(finding.severity != "error" for finding in self.findings)

    @property
    def uncertainty_text(self) -> str | None:
        within = self.reported_uncertainty
        return f"MDD ± {within.mdd_text}, OMC ± {within.omc} %" if within else None

    def density_at(self, water_pct: float) -> float | None:
        """The curve's dry density in g/cm³, or None outside the tested range."""
        if self.curve and self.curve.knots_pct[0] <= water_pct <= self.curve.knots_pct[-1]:
            return self.curve(water_pct)
        return None

    def water_range(self, relative_pct: float) -> tuple[float | None, float | None]:
        """The water contents around the optimum between which the curve reaches this share of the MDD.

        An end is None if it lies beyond the tested range; both are if there is no peak.
        """
        if not 0 < relative_pct <= 100:
            raise InputError(
                f"No water content gives {relative_pct:g} % of the MDD. Give more than 0, up to 100."
            )
        if self.curve is None or self.mdd_g_cm3 is None or self.omc_pct is None:
            return None, None
        return self.curve.falls_to(self.mdd_g_cm3 * (relative_pct / 100), self.omc_pct)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON holds it."""
        content = {
            **vars(self),
            "trials": [trial.to_dict() for trial in self.trials],
            "optimum": self.optimum._asdict() if self.optimum else None,
            "reported": _plain(self.reported),
            "reported_also": _plain(self.reported_also),
            "oversize": self.oversize.to_dict() if self.oversize else None,
            "stated": _plain(self.stated),
            "findings": [_plain(finding) for finding in self.findings],
            "uncertainty": _plain(self.uncertainty),
            "reported_uncertainty": _plain(self.reported_uncertainty),
            "repeatability": _plain(self.repeatability),
            "suspect": self.suspect.to_dict() if self.suspect else None,
        }
        del content["curve"], content["needs"]
        return content


def _plain(record: object) -> dict[str, Any] | None:
    # dataclasses.asdict copies deeply, which takes longer than the whole analysis.
    return None if record is None else vars(record).copy()
