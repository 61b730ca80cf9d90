"""Checks what people type that goes on the record as text."""

from contextlib import suppress
from typing import Any

from pydantic import TypeAdapter, ValidationError

from labctl.errors import InputError
from labctl.procedure.state_machine.plan import Name, Reason, TinId


def _checked(kind: Any, value: object, complaint: str) -> str:
    if isinstance(value, str | int) and not isinstance(value, bool):
        with suppress(ValidationError):
            return str(TypeAdapter(kind).validate_python(str(value)))
    raise InputError(complaint)


def tin_id(value: object) -> str:
    """In capitals, so that a7 and A7 are one tin."""
    text = value.upper() if isinstance(value, str) else value
    return _checked(TinId, text, "Give the number on the tin: one line of 1 to 40 characters.")


def reason_text(value: object) -> str:
    return _checked(Reason, value, "Give a reason, in one line. It goes on the record.")


def person(name: object) -> str:
    return _checked(Name, name, "Say who does this, in one line. It goes on the record.")
