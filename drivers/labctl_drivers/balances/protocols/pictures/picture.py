"""Makes a protocol of a picture: how a stream is cut into its frames, and what each means."""

import re
from dataclasses import replace
from decimal import Decimal
from functools import partial

from labctl_drivers.balances.protocols.custom import CUSTOM
from labctl_drivers.balances.protocols.description import (
    LONGEST_FRAME,
    REJECTED,
    Judge,
    Protocol,
    Verdict,
    grams_in,
)
from labctl_drivers.balances.protocols.pictures.fields import FIELDS, fixed
from labctl_drivers.balances.protocols.pictures.part import Part, Said
from labctl_drivers.balances.protocols.pictures.spelling import unspelt
from labctl_drivers.balances.reading import Status

_EXAMPLE = "{sign}{weight 000.000}<CR><LF>"
_NO_WEIGHT = {"overload": Status.OVERLOAD, "underload": Status.UNDERLOAD, "moving": Status.UNSTABLE}
_MOST_UNEVEN = 4  # parts with no fixed width, each of which multiplies the work of refusing a frame


def pictured(picture: str, unit: bytes) -> Protocol:
    try:
        return _pictured(picture, unit)
    except ValueError as error:
        raise ValueError(f"in the frame, {error}") from None


def _pictured(picture: str, unit: bytes) -> Protocol:
    pieces = re.split(r"\{([^{}]*)\}", picture)
    if any(brace in text for text in pieces[::2] for brace in "{}"):
        raise ValueError("a brace has no partner; braces themselves are <7B> and <7D>")
    texts, fields = [unspelt(text) for text in pieces[::2]], [each.split() or [""] for each in pieces[1::2]]
    names, parts = [words[0] for words in fields], list(map(_field, fields))
    if "weight" not in names:
        raise ValueError(f"expected a weight, as in {_EXAMPLE}")
    if not unit and "unit" not in names:
        raise ValueError("there is no {unit}, so give the setting unit, such as g or kg")
    if sum(part.width is None for part in parts) > _MOST_UNEVEN:
        raise ValueError(f"at most {_MOST_UNEVEN} fields may be of any width")

    is_binary = any(part.is_binary for part in parts)
    ending, unended = texts[-1][-1:], texts[-1].rstrip(b"\r\n")
    is_line = (
        not is_binary and unended != texts[-1] and not re.search(rb"[\r\n]", b"".join([*texts[:-1], unended]))
    )
    if is_line:
        texts[-1] = unended
    text_part = partial(fixed, minus_anywhere=any("minus-anywhere" in words for words in fields))
    parts = [each for pair in zip(map(text_part, texts), parts, strict=False) for each in pair]
    parts.append(text_part(texts[-1]))
    shape = re.compile(b"".join(b"(%s)" % part.pattern for part in parts), re.DOTALL)
    filler = b"" if is_binary else bytes(set(CUSTOM.filler) - set(texts[0][:1]))
    protocol = replace(CUSTOM, judge=partial(_judge, shape, parts, unit), filler=filler)
    if is_line:
        return protocol
    protocol = replace(protocol, ending=b"")
    if not is_binary and re.fullmatch(rb"[^-+ .,\w]", ending) and b"".join(texts).count(ending) == 1:
        return replace(protocol, frame_end=re.compile(b"(?<=%s)" % re.escape(ending)))
    start = text_part(texts[0][:1]).pattern if texts[0] else parts[1].pattern if names[0] == "sign" else b""
    if texts[0] and not ending and parts[2 * names.index("weight") + 1].is_binary:
        protocol = replace(protocol, judge=partial(_with_one_start, protocol.judge))
    is_marked = bool(texts[0][:1].strip())
    return replace(protocol, frame_end=_Finder(shape, parts, start, ending, is_marked=is_marked))


def _with_one_start(judge: Judge, frame: bytes) -> Verdict:
    """Where the only mark of a frame can also be one of its digits, a stream could be cut in two ways."""
    return REJECTED if frame[:1] in frame[1:] else judge(frame)


def _field(words: list[str]) -> Part:
    if words[0] not in FIELDS:
        raise ValueError(f"expected one of {', '.join(FIELDS)} in braces, not {words[0]!r}")
    try:
        return FIELDS[words[0]](words[1:])
    except ValueError as error:
        raise ValueError(f"at {{{' '.join(words)}}}: {error}") from None


class _Finder:
    """Finds frames by their shape, where no byte can be trusted to end one. What lies between is kept."""

    def __init__(
        self, shape: re.Pattern[bytes], parts: list[Part], start: bytes, ending: bytes, *, is_marked: bool
    ) -> None:
        is_even, is_closed = (
            all(part.width is not None for part in parts),
            bool(ending) or parts[-2].is_binary,
        )
        if not (start or ending or (is_even and is_closed)):
            raise ValueError(f"expected fixed text at the start, or an ending, as in {_EXAMPLE}")
        # With nothing to close it, a frame is whole only when the next begins, or when it can grow no longer.
        after = b"" if is_closed else rb"(?=%s|[\r\n]%s)" % (start, rb"|\Z" if is_even else b"")
        self._ending = b"" if is_marked else ending  # with no mark of its own, it must follow the last one
        before = b"(?<![^%s])" % re.escape(ending) if self._ending else b""
        self._frame = re.compile(before + shape.pattern + after, re.DOTALL)
        self._longest = sum(part.width or 0 for part in parts) if is_even else LONGEST_FRAME // 4

    def split(self, data: bytes, /) -> list[bytes]:
        pieces, at = [], 0
        for match in self._frame.finditer(data):
            pieces += [data[at : match.start()], match[0]]
            at = match.end()
        if len(data) - at > 3 * self._longest:  # so that frames of another shape are seen, and refused
            kept = len(data) - self._longest - 1
            kept = (
                data.rfind(self._ending, at, kept) + 1
                if self._ending in data[at:kept] and self._ending
                else kept
            )
            pieces.append(data[at:kept][-LONGEST_FRAME:])
            at = kept
        return [*pieces, data[at:]]


def _judge(shape: re.Pattern[bytes], parts: list[Part], unit: bytes, frame: bytes) -> Verdict:
    if not (match := shape.fullmatch(frame)):
        return REJECTED
    said = Said()
    for group, part in enumerate(parts, 1):
        said.before = frame[: match.start(group)]
        if not part.read(match[group], said):
            return REJECTED
    for meaning, status in _NO_WEIGHT.items():
        if meaning in said.meanings:
            return Verdict(status)
    factor = grams_in(said.unit, unit)
    if factor is None or len(said.numbers) > 1 or {"plus", "minus"} <= said.meanings:
        return REJECTED
    (number,) = said.numbers
    if number and "zero" in said.meanings:
        return REJECTED
    factor *= Decimal(1).scaleb(-said.decimals)
    grams = (-abs(number) if "minus" in said.meanings else number) * factor + 0
    status = Status.STABLE if "steady" in said.meanings else Status.UNKNOWN_STABILITY
    return Verdict(status, grams, said.step * factor + 0)
