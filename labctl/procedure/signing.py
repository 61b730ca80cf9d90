"""Approving or rejecting any record. Nothing is erased."""

from labctl.errors import ConflictError
from labctl.procedure.operator.texts import person, reason_text
from labctl.procedure.results import outcome
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.signatures import Signable
from labctl.procedure.state_machine.state import State


def approve(state: Signable, who: object, remark: object = None) -> list[e.Event]:
    if state.status != "complete":
        raise _refusal(state, f"is {state.status}. Only a complete {state.noun} can be approved.")
    result = outcome.result(state) if isinstance(state, State) else None
    if result and not result.is_sound:
        cause = next(finding.text for finding in result.findings if finding.severity == "error")
        raise _refusal(state, f"cannot be approved. {cause}")
    approval = e.Approval(who=person(who), remark=reason_text(remark) if remark else None)
    return [e.Approved(**dict(approval), result=result) if result else approval]


def reject(state: Signable, who: object, reason: object) -> list[e.Event]:
    if state.status not in ("complete", "approved"):
        raise _refusal(state, f"is {state.status}. Only a finished {state.noun} can be rejected.")
    return [e.Rejected(who=person(who), reason=reason_text(reason))]


def must_be_as_seen(state: Signable, seen_seq: int | None) -> None:
    """A signature is for the record as it was when the event `seen_seq` was its last."""
    if seen_seq not in (None, state.seq):
        raise _refusal(state, "has changed since you looked at it. Look again.")


def _refusal(state: Signable, why: str) -> ConflictError:
    return ConflictError(f"{state.noun.capitalize()} {state.id} {why}")
