"""Holds a test's record against the truth. Whatever is wrong must have been questioned or flagged."""

from collections.abc import Sequence

from ...loads import Json
from ..truth.ledger import Truth
from . import blows, checks, corrections, times, weights
from .case import Audit, Case, Rules

__all__ = ["Audit", "Rules", "audit", "audit_checks"]


def audit(truth: Truth, test: Json, rules: Rules | None = None, day_checks: Sequence[Json] = ()) -> Audit:
    """`test` is complete. `day_checks` are as the Equipment page lists them."""
    truth.count_blows()
    truth.follow(test)
    case = Case(truth, test, rules or Rules(), Audit())
    for part in (blows, weights, corrections, times):
        part.audit(case)
    checks.audit(case, day_checks)
    return case.found


audit_checks = checks.audit_records
