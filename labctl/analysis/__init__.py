"""Soil mechanics: trials in, result out. Nothing here does I/O or knows of devices."""

from labctl.analysis.core import analyse
from labctl.analysis.curve import Curve
from labctl.analysis.fits import FITS
from labctl.analysis.formulas import (
    ASSUMED_GS,
    Voids,
    air_voids_line,
    dry_density,
    saturation_line,
    water_content_pct,
)
from labctl.analysis.method import Method
from labctl.analysis.oversize import Oversize
from labctl.analysis.result import Corrected, Finding, Reported, Result, Stated, Suspect, TrialResult
from labctl.analysis.trial import Masses, Tin, Trial
from labctl.analysis.uncertainty import Repeatability, Uncertainty

__all__ = [
    "ASSUMED_GS",
    "FITS",
    "Corrected",
    "Curve",
    "Finding",
    "Masses",
    "Method",
    "Oversize",
    "Repeatability",
    "Reported",
    "Result",
    "Stated",
    "Suspect",
    "Tin",
    "Trial",
    "TrialResult",
    "Uncertainty",
    "Voids",
    "air_voids_line",
    "analyse",
    "dry_density",
    "saturation_line",
    "water_content_pct",
]
