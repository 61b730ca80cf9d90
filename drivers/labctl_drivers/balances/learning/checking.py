"""Which bytes at the end of a frame could be a check on the rest."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import product

from labctl_drivers.balances.protocols.pictures.checks import SPELLINGS, SUMS, Check

_ENDING = re.compile(rb"[^0-9A-Za-z]{0,3}")
_LEFT_OUT = re.compile(rb"(?:[\x03\x04*,; \r]|\r\n)?")
_CLOSERS = (b"\x03", b"\x04", b"\r", b"\n")
_USUAL_SUMS = ("xor", "sum", "minus-sum")
_UNIT = re.compile(rb"(?i:kg|lb|oz)\Z|[\d ]g\Z")


def checks(
    frames: Collection[bytes], free_from: int, *, is_text: bool, is_alone: bool
) -> Iterator[tuple[int, Check]]:
    """Each that fits all these frames, with its first column, which is at least `free_from`.

    If one frame `is_alone` as evidence, a check that it may well fit by chance is left out.
    """
    frame = next(iter(frames))
    for tail, spelling, leave, name, skip in product(range(4), SPELLINGS, range(3), SUMS, (1, 0, 2)):
        check, end = Check(name, spelling, skip, leave), len(frame) - tail
        at = end - check.width
        if (
            at >= free_from
            and _ENDING.fullmatch(frame, end)
            and _LEFT_OUT.fullmatch(frame, at - leave, at)
            and all(check.holds(each[:at], each[at:end]) for each in frames)
            and (not is_alone or _is_no_accident(check, frame, at, is_text))
        ):
            yield at, check


def hedged(check: Check, text: bytes) -> Check:
    """One frame in twenty fits some check by chance, so what could be fixed text stays acceptable as that."""
    return replace(check, instead=text) if re.fullmatch(rb"[ -~]|\d+", text) else check


def _is_no_accident(check: Check, frame: bytes, at: int, is_text: bool) -> bool:
    text, is_last = frame[at : at + check.width], at + check.width == len(frame)
    if SUMS[check.sum][0] > 1:
        return check.spelling != "byte" or not re.fullmatch(rb"[ -~]+", text)
    if check.spelling != "byte":
        return text != b"00" and (check.sum in _USUAL_SUMS or not text.isdigit())
    if frame[at - 1 : at] in _CLOSERS and text not in _CLOSERS:
        return True
    if text in (b"0", b"1", b"\0", *_CLOSERS) or _UNIT.search(frame[: at + 1]):  # a flag, an ending, a unit
        return False
    if frame[at - 1 : at] in b" ," and re.fullmatch(rb"[@-Z]", text):  # standing apart, as a flag does
        return False
    if is_text and is_last and not text.isalnum() and text.isascii() and frame[:1] != b"\x02":
        return False
    return not text.isascii() or check.sum in _USUAL_SUMS
