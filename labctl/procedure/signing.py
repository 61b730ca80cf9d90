"""Amending a test away from the bench, and approving or rejecting any record. Nothing is erased."""

from pydantic import ValidationError

from labctl.errors import ConflictError, InputError
from labctl.procedure.operator.actions import reason_text
from labctl.procedure.operator.answers import checked_text, tin_id
from labctl.procedure.results import outcome
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.amendable import (
    PLAN_FIELDS,
    TIN_FIELDS,
    TRIAL_FIELDS,
    amended,
    present_value,
)
from labctl.procedure.state_machine.plan import Name
from labctl.procedure.state_machine.signatures import Signable
from labctl.procedure.state_machine.state import State
from labctl.procedure.weighing import amended_weights
from labctl.procedure.weighing.weights import typed_grams

FIELDS = (*TIN_FIELDS, *TRIAL_FIELDS, "volume_cm3", *PLAN_FIELDS)
_SAME_SIZE = 0.05


def _who(name: object) -> str:
    return checked_text(Name, name, "Say who does this, in one line. It goes on the record.")


def amend(
    state: State,
    field: str,
    value: str,
    who: object,
    reason: object,
    trial: int | None = None,
    tin: str | None = None,
) -> list[e.Event]:
    """An empty value clears a heading field. `left_out` takes yes or no."""
    if state.status in ("running", "abandoned"):
        raise ConflictError(f"Test {state.id} is {state.status}, and cannot be amended.")
    if field not in FIELDS:
        raise InputError(f"{field} cannot be amended. Choose from {', '.join(FIELDS)}.")
    number, index = _locate(state, field, trial, tin)
    old, new = present_value(state, field, number, index), _new_value(state, field, value.strip())
    if old is None and field not in PLAN_FIELDS:
        raise InputError(f"{field} has not been weighed yet, so there is nothing to amend.")
    event = e.Amended(
        field=field, trial=number, index=index, old=old, new=new, who=_who(who), reason=reason_text(reason)
    )
    try:
        after = amended(state, event)
    except ValidationError as error:
        raise InputError(f"{field}: {error.errors()[0]['msg']}.") from None
    if present_value(after, field, number, index) == old:
        raise InputError(f"{field} is {old or 'empty'} already.")
    amended_weights.must_be_possible(state, after)
    return [event.model_copy(update={"settles": True}) if state.doubts else event]


def approve(state: Signable, who: object, remark: object = None) -> list[e.Event]:
    if state.status != "complete":
        raise _refusal(state, f"is {state.status}. Only a complete {state.noun} can be approved.")
    result = outcome.result(state) if isinstance(state, State) else None
    if result and not result.is_sound:
        cause = next(finding.text for finding in result.findings if finding.severity == "error")
        raise _refusal(state, f"cannot be approved. {cause}")
    approval = e.Approval(who=_who(who), remark=reason_text(remark) if remark else None)
    return [e.Approved(**dict(approval), result=result) if result else approval]


def reject(state: Signable, who: object, reason: object) -> list[e.Event]:
    if state.status not in ("complete", "approved"):
        raise _refusal(state, f"is {state.status}. Only a finished {state.noun} can be rejected.")
    return [e.Rejected(who=_who(who), reason=reason_text(reason))]


def must_be_as_seen(state: Signable, seen_seq: int | None) -> None:
    """A signature is for the record as it was when the event `seen_seq` was its last."""
    if seen_seq not in (None, state.seq):
        raise _refusal(state, "has changed since you looked at it. Look again.")


def _refusal(state: Signable, why: str) -> ConflictError:
    return ConflictError(f"{state.noun.capitalize()} {state.id} {why}")


def _locate(state: State, field: str, trial: int | None, tin: str | None) -> tuple[int | None, int | None]:
    if field in TIN_FIELDS:
        name = tin_id(tin)
        found = [
            (each.number, index)
            for each in state.trials
            for index, known in enumerate(each.tins)
            if known.id == name and trial in (None, each.number)
        ]
        if len(found) != 1:
            raise InputError(f"Tin {name} is in {'several trials: say which' if found else 'no such trial'}.")
        return found[0]
    is_one_mould = all(mould == state.mould for mould in state.earlier_moulds)
    is_one_days = field == "volume_cm3" and state.round > 1 and not (trial is None and is_one_mould)
    if field not in TRIAL_FIELDS and not is_one_days:
        return None, None
    if trial is None and field == "mould_g" and state.round == 1 and state.trials:
        return next((each.number for each in state.trials if each.mould), 1), None
    if trial is None or not 1 <= trial <= len(state.trials):
        raise InputError(f"Say which trial's {field}: 1 to {len(state.trials)}.")
    if field == "left_out" and (state.stage != "complete" or state.trial(trial).discarded):
        raise ConflictError("Only a trial that counts, in a finished test, can be left out or put back.")
    return trial, None


def _new_value(state: State, field: str, text: str) -> str | None:
    if field in PLAN_FIELDS:
        return text or None
    if field == "left_out":
        if text.lower() not in ("yes", "no"):
            raise InputError("left_out: give yes or no.")
        return text.lower()
    number = typed_grams(text)
    if field == "volume_cm3" and abs(float(number) / state.method.mould.volume_cm3 - 1) > _SAME_SIZE:
        raise InputError(f"{number} cm³ is not the size of this method's mould.")
    return str(number)
