"""Which bytes at the end of a frame could be a check on the rest."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import product

from labctl_drivers.balances.learning.spots import Field
from labctl_drivers.balances.protocols.pictures.checks import SPELLINGS, SUMS, Check, written

_MOST = 4
_ENDING = re.compile(rb"[^0-9A-Za-z]{0,3}")
_LEFT_OUT = re.compile(rb"(?:[\x03\x04*,; \r]|\r\n)?")
_CLOSERS = (b"\x03", b"\x04", b"\r", b"\n")
_USUAL_SUMS = ("xor", "sum", "minus-sum")
_UNIT = re.compile(rb"(?i:kg|lb|oz)\Z|[\d ]g\Z")


def checks(frames: Collection[bytes], free_from: int, *, is_text: bool, is_alone: bool) -> list[Field]:
    """Those that fit all these frames, and begin at or after `free_from`. The likeliest is first.

    One frame in twenty fits some check by chance. So if one `is_alone` as evidence, every check that fits
    is accepted, and so is the same text unchanged; but what is likelier to be fixed text is left as that.
    """
    frame = next(iter(frames))
    fitting = [
        each
        for each in _fitting(frames, free_from)
        if not is_alone or _is_no_accident(each[2], frame, each[0], is_text)
    ]
    if not is_alone:
        return [Field(start, end, written([check])) for start, end, check in fitting[:_MOST]]
    found = []
    for span in dict.fromkeys(each[:2] for each in fitting):
        *others, last = [each[2] for each in fitting if each[:2] == span][:_MOST]
        if re.fullmatch(rb"[ -~]|\d+", text := frame[slice(*span)]):
            last = replace(last, instead=text)
        found.append(Field(*span, written([*others, last])))
    return found[:_MOST]


def _fitting(frames: Collection[bytes], free_from: int) -> Iterator[tuple[int, int, Check]]:
    frame = next(iter(frames))
    for tail, spelling, name, leave, skip in product(range(4), SPELLINGS, SUMS, range(3), (1, 0, 2)):
        check, end = Check(name, spelling, skip, leave), len(frame) - tail
        at = end - check.width
        if (
            at >= free_from
            and _ENDING.fullmatch(frame, end)
            and _LEFT_OUT.fullmatch(frame, at - leave, at)
            and all(check.holds(each[:at], each[at:end]) for each in frames)
        ):
            yield at, end, check


def _is_no_accident(check: Check, frame: bytes, at: int, is_text: bool) -> bool:
    text, is_last = frame[at : at + check.width], at + check.width == len(frame)
    if SUMS[check.sum][0] > 1:
        return check.spelling != "byte" or not re.fullmatch(rb"[ -~\r\n\x03]+", text)
    if check.spelling != "byte":
        is_an_ending = is_last and text.endswith(b";") and frame[:1] != b"\x02"
        return text != b"00" and not is_an_ending and (check.sum in _USUAL_SUMS or not text.isdigit())
    if frame[at - 1 : at] in _CLOSERS and text not in _CLOSERS:
        return True
    if text in (b"0", b"1", b"\0", *_CLOSERS) or _UNIT.search(frame[: at + 1]):  # a flag, an ending, a unit
        return False
    if frame[at - 1 : at] in b" ," and re.fullmatch(rb"[@-Z]", text):  # standing apart, as a flag does
        return False
    if is_text and is_last and not text.isalnum() and text.isascii() and frame[:1] != b"\x02":
        return False
    return not text.isascii() or check.sum in _USUAL_SUMS
