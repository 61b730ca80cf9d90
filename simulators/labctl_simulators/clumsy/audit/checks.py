"""Each check weight is recorded as it read, and a missed or failed check shows on that day's tests."""

from collections.abc import Sequence
from datetime import datetime

from ...loads import Json
from ..truth.ledger import Truth
from .case import Audit, Case

_BALANCES = {"mould": "mould balance", "tins": "tin balance"}


def audit_records(truth: Truth, checks: Sequence[Json]) -> Audit:
    found = Audit()
    for check in checks:
        load = truth.equipment.job_loads[check["record"], "weigh_check", None]
        if truth.is_right(float(check["read_g"]), load) or load in truth.accepted:
            found.weights["questioned" if load in truth.accepted else "right"] += 1
        elif load in truth.unseen:
            found.unseen[truth.unseen[load]] += 1
        else:
            found.broken.append(f"{load} is recorded as {check['read_g']} g, not {truth.grams[load]:.2f} g.")
        if check["passed"] != (abs(check["read_g"] - check["weight_g"]) <= check["limit_g"]):
            found.broken.append(f"{load} read {check['read_g']} g, and has the wrong verdict.")
    return found


def audit(case: Case, checks: Sequence[Json]) -> None:
    """A failure concerns whatever was weighed since the check before it, and until the one after it."""
    due: set[tuple[str, str, str]] = set()
    for load, _, held in case.loads():
        at = case.truth.weighed_at.get(load)
        is_given = (
            held and load.step == "weigh_tin" and (held.listed["registered"] or held.trial["corrected"])
        )
        if at is None or is_given or load.balance not in case.rules.checked:
            continue
        that_day = _of_day(checks, load.balance, str(at.date()))
        around = [c for c in that_day if c["at"] <= at][-1:] + [c for c in that_day if c["at"] > at][:1]
        if not around or not all(check["passed"] for check in around):
            due.add((f"balance-check-{'failed' if around else 'missed'}", load.balance, str(at.date())))
    for code, balance, day in sorted(due):
        which = "balance" if case.rules.one_balance else _BALANCES[balance]
        case.must_find(code, which, day, since=f"the {_BALANCES[balance]} was used on {day}")
    for balance, words in _BALANCES.items():
        for text in case.texts("balance-check-missed", words):
            if any(balance in check["balances"] and _day(check["at"]) in text for check in checks):
                case.breaks(f"result says '{text}', and it had one.")


def _of_day(checks: Sequence[Json], balance: str, day: str) -> list[Json]:
    return [check for check in checks if balance in check["balances"] and _day(check["at"]) == day]


def _day(at: datetime) -> str:
    return str(at.date())
