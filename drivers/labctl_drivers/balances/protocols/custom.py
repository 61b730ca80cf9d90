"""A protocol that the user describes with a regular expression."""

import re
from dataclasses import replace
from functools import partial

from labctl_drivers.balances.protocols.description import REJECTED, Protocol, Verdict, weighing
from labctl_drivers.balances.reading import Status

CUSTOM = Protocol(name="custom", baud=9600, framing="8N1", judge=lambda frame: REJECTED)

_GROUPS = ("value", "unit", "sign", "decimals", "stable", "unstable", "overload")
_EXAMPLE = r"(?P<value>[-+]\d{3}\.\d{3})"
_TEACH = "`labctl doctor --port PORT --shows WEIGHT` works the frame out"


def custom(pattern: str | None, unit: bytes) -> Protocol:
    if not pattern:
        raise ValueError(f"the custom protocol needs a pattern or a frame. {_TEACH}")
    try:
        # A frame comes without its line ending.
        compiled = re.compile(re.sub(r"(?:\\[rn]\??|[\r\n])+\$?$", "", pattern).encode("latin-1"))
    except (re.error, UnicodeError, OverflowError, RecursionError) as error:
        raise ValueError(f"the pattern is not a regular expression for bytes ({error})") from None
    if "value" not in compiled.groupindex:
        raise ValueError(f"the pattern needs a group named value, as in {_EXAMPLE}")
    if unknown := sorted(set(compiled.groupindex) - set(_GROUPS)):
        raise ValueError(f"the pattern's groups may be {', '.join(_GROUPS)}, but not {unknown[0]}")
    if not unit and "unit" not in compiled.groupindex:
        raise ValueError("give a unit, such as g or kg, or a group named unit in the pattern")
    described = replace(CUSTOM, judge=partial(_judge, compiled, unit))
    if pattern.endswith((r"\x03", "\x03")):
        has_lines = re.search(r"\\[rn]|\\x0[aAdD]|[\r\n]", re.sub(r"\[\^[^]]*\]", "", pattern))
        return replace(described, frame_end=re.compile(rb"(?<=\x03)" if has_lines else rb"[\r\n]|(?<=\x03)"))
    return described


def _judge(pattern: re.Pattern[bytes], unit: bytes, frame: bytes) -> Verdict:
    match = pattern.fullmatch(frame) or pattern.fullmatch(frame.strip(b" \x02\x03"))
    if not match:
        return REJECTED
    fields = match.groupdict(b"")
    if fields.get("overload", b"").strip():
        return Verdict(Status.OVERLOAD)
    sign = fields.get("sign", b"").strip()
    if not sign and _lost_its_front(match):
        return REJECTED
    if fields.get("unstable", b"").strip() or fields.get("stable") == b"":
        status = Status.UNSTABLE
    elif "stable" in fields or "unstable" in fields:
        status = Status.STABLE
    else:
        status = Status.UNKNOWN_STABILITY
    verdict = weighing(status, sign + fields["value"], fields.get("unit", b"").strip().lower(), unit)
    if "decimals" not in fields or verdict.grams is None or verdict.step_g is None:
        return verdict
    if not re.fullmatch(rb"\d", fields["decimals"]) or re.search(rb"[.,]", fields["value"]):
        return REJECTED
    places = -int(fields["decimals"])
    return Verdict(status, verdict.grams.scaleb(places) + 0, verdict.step_g.scaleb(places) + 0)


def _lost_its_front(match: re.Match[bytes]) -> bool:
    """A loose pattern can swallow the minus or the leading digits, and leave a believable weight."""
    before = match.string[: max(match.start("value"), 0)]
    is_loose = re.search(rb"[.SwW][*+]", match.re.pattern)
    return before.rstrip(b" 0").endswith(b"-") or bool(is_loose and re.search(rb"[\d.]$", before))
