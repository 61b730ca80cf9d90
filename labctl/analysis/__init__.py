"""Soil mechanics: trials in, result out. Nothing here does I/O or knows of devices."""

from labctl.analysis.core import analyse
from labctl.analysis.curve import Curve
from labctl.analysis.formulas import ASSUMED_GS, dry_density, saturation_line, water_content_pct
from labctl.analysis.method import Method
from labctl.analysis.result import Finding, Result, Stated, TrialResult
from labctl.analysis.trial import Masses, Tin, Trial

__all__ = [
    "ASSUMED_GS",
    "Curve",
    "Finding",
    "Masses",
    "Method",
    "Result",
    "Stated",
    "Tin",
    "Trial",
    "TrialResult",
    "analyse",
    "dry_density",
    "saturation_line",
    "water_content_pct",
]
