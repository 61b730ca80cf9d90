"""Explains the columns around the weight, from frames that have been lined up with one another."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from labctl_drivers.balances.learning.exhibit import Unlearnt
from labctl_drivers.balances.learning.spots import Field
from labctl_drivers.balances.protocols.pictures.spelling import spelt

_CLOCK = re.compile(rb"[ \d]?\d:\d\d(?::\d\d)?|\d\d(?:\d\d)?([-/.])\d\d\1\d\d(?:\d\d)?")
_TAIL = re.compile(rb"[^0-9A-Za-z]{0,3}")
_HEX = b"0123456789ABCDEFabcdef"
_RUNNING = 3  # values under one load; a flag has two
_SECONDS = 4  # digits in a row
_WIDEST_FLAG = 3
_STEADY = {b"ST": "steady", b"US": "moving", b"OL": "overload"}
_WORDS: Sequence[tuple[bytes, dict[bytes, str]]] = (
    (rb"(?<![A-Za-z])ST(?=GS|NT|[^A-Za-z])", _STEADY),
    (rb"(?<![A-Za-z])S(?![A-Za-z])", {b"S": "ok", b"U": "moving", b"M": "moving", b"D": "moving"}),
)
_GROSS_OR_NET = rb"(?<![A-RU-Za-z])(?:GS|NT)(?![A-Za-z])"


@dataclass(frozen=True)
class Rows:
    """The frames of one exhibit."""

    sign: int
    frames: list[bytes]
    shows_minus: bool = False
    """The weight's own field says that it is negative."""

    def usual(self, start: int, end: int) -> bytes:
        return Counter(frame[start:end] for frame in self.frames).most_common(1)[0][0]


class Columns:
    def __init__(self, frame: bytes, fields: Iterable[Field]) -> None:
        self.frame, self.fields = frame, list(fields)
        self._flags: dict[tuple[int, int], dict[bytes, str]] = {}

    @property
    def taken(self) -> set[int]:
        spans = [*(field[:2] for field in self.fields), *self._flags]
        return {at for start, end in spans for at in range(start, end)}

    @property
    def rest(self) -> bytes:
        """The frame, with ~ in every column that has been explained."""
        taken = self.taken
        return bytes(ord("~") if at in taken else byte for at, byte in enumerate(self.frame))

    def skip(self, start: int, end: int, kind: str = "number") -> None:
        self.fields.append(Field(start, end, f"{{{kind} {end - start}}}"))

    def find_counters(self, frames: Sequence[bytes]) -> None:
        """What runs on while the load stays the same."""
        for clock in _CLOCK.finditer(self.rest):
            for digits in re.finditer(rb" ?\d+", clock[0]):
                self.skip(clock.start() + digits.start(), clock.start() + digits.end())
        for at in reversed(range(len(self.frame))):
            values = bytes({frame[at] for frame in frames})
            if len(values) == 1 or at in self.taken:
                continue
            start = len(self.rest[:at].rstrip(b"0123456789"))
            if values.isdigit() and (len(values) >= min(_RUNNING, len(frames)) or at + 1 - start >= _SECONDS):
                padded_from = len(self.rest[:start].rstrip(b" ")) + 1  # the first blank may be a sign
                self.skip(start if self.frame[start] == ord("0") else min(start, padded_from), at + 1)
            elif len(values) >= _RUNNING:
                self.skip(at - (at > 0 and not (values + self.rest[at - 1 : at]).strip(_HEX)), at + 1, "any")

    def find_changes(self, rows: Sequence[Rows], weight: Field) -> None:
        """What differs from one load to another."""
        usual = [each.usual(0, len(self.frame)) for each in rows]
        loaded = [frame for frame, each in zip(usual, rows, strict=True) if each.sign > 0]
        for start, end in reversed(list(self._differing(loaded))):
            texts = {frame[start:end] for frame in usual}
            if start not in self.taken and (len(texts) >= min(_RUNNING, len(rows)) or end - start > 2):
                self._follow_the_load(start, end, b"".join(texts), weight)
        for start, end in list(self._differing(usual)):
            table = self._flags[start, end] = {}
            for frame, each in sorted(
                zip(usual, rows, strict=True), key=lambda pair: -abs(pair[1].sign + 0.1)
            ):
                text, has_minus = (
                    frame[start:end],
                    each.shows_minus or frame.count(b"-") > self.frame.count(b"-"),
                )
                minus = "minus" if b"-" in text or not has_minus else "ok"
                table.setdefault(text, {1: "ok", 0: "zero", -1: minus}[each.sign])

    def _differing(self, frames: Sequence[bytes]) -> Iterator[tuple[int, int]]:
        taken = self.taken
        differs = [at not in taken and len({f[at] for f in frames}) > 1 for at in range(len(self.frame))]
        for is_different, group in groupby(range(len(differs)), differs.__getitem__):
            if is_different:
                columns = list(group)
                yield columns[0], columns[-1] + 1

    def _follow_the_load(self, start: int, end: int, values: bytes, weight: Field) -> None:
        """Another number, such as the gross or a price; or a check of a kind that is not known."""
        rest = self.rest
        if not values.strip(b" .,0123456789"):
            if start == weight.end and "reversed" not in weight.text and "implied" not in weight.text:
                raise Unlearnt("The frame has more decimals than you typed. Give every digit of the display.")
            more = re.match(rb"[\d.]*", rest[end:])
            start, end = (
                len(rest[:start].rstrip(b".0123456789").rstrip(b" ")),
                end + len(more[0] if more else b""),
            )
            self.skip(start, end)
        elif start >= weight.end and end - start <= 4:
            is_hex = not values.strip(_HEX) and end - start == 1
            if is_hex and rest[end : end + 1].strip(b"~") and rest[end] in _HEX:
                end += 1
            elif is_hex and rest[start - 1] in _HEX:
                start -= 1
            if _TAIL.fullmatch(rest, end):
                self.skip(start, end, "any")

    def find_signs(self) -> None:
        """The only plus; or of several, one that stands just before the weight."""
        starts = {field.start for field in self.fields if field.text.startswith("{weight")}
        for match in re.finditer(rb"\+", rest := self.rest):
            if rest.count(b"+") == 1 or match.end() in starts:
                self.fields.append(Field(*match.span(), "{sign}"))

    def find_words(self, *, is_one_line: bool) -> None:
        """The flags that many makes share. None of these guesses can make a weight of a wrong number."""
        if re.search(rb"(?<![A-Za-z])(?:US|OL)(?![A-Za-z])", self.rest):
            raise Unlearnt("The balance says that the weight is not steady. Let it settle, and try again.")
        for pattern, table in (*_WORDS, *[(_GROSS_OR_NET, {b"GS": "ok", b"NT": "ok"})] * is_one_line):
            if match := re.search(pattern, self.rest):
                self._flags[match.span()] = dict(table)

    def find_motion(self, frames: Iterable[bytes], steady: Iterable[bytes]) -> None:
        """A flag that was seen only while the load was being changed."""
        known = set(map(self._oddity, steady))
        for oddity, times in Counter(map(self._oddity, frames)).most_common():
            if oddity and oddity not in known and times > 1 and b"-" not in oddity[1]:
                start, text = oddity
                span = start, start + len(text)
                if span in self._flags or not self.taken & set(range(*span)):
                    table = self._flags.setdefault(span, {self.frame[slice(*span)]: "ok"})
                    table.setdefault(text, "moving")

    def _oddity(self, frame: bytes) -> tuple[int, bytes] | None:
        explained = {at for field in self.fields for at in range(field.start, field.end)}
        odd = [at for at, byte in enumerate(frame) if byte != self.frame[at] and at not in explained]
        return (odd[0], frame[odd[0] : odd[-1] + 1]) if odd and odd[-1] - odd[0] < _WIDEST_FLAG else None

    def picture(self) -> str:
        fields = [*self.fields, *(Field(*span, _flag(table)) for span, table in self._flags.items())]
        is_signed = any(f.text == "{sign}" or "=minus" in f.text for f in fields)
        has_plus = any(b"+" in self.frame[field.start : field.end] for field in fields)
        text, at = "", 0
        for start, end, words in sorted(fields):
            if words.startswith("{weight") and b" " in self.rest and not (is_signed or has_plus):
                words = words.replace("}", " minus-anywhere}")
            text, at = text + spelt(self.frame[at:start]) + words, end
        return re.sub(r"\A | \Z", "<20>", text + spelt(self.frame[at:]))


def _flag(table: dict[bytes, str]) -> str:
    if (
        set(table) <= {b"+", b" ", b"-"}
        and table.get(b"-", "minus") == "minus"
        and "moving" not in table.values()
    ):
        return "{sign}"
    words = (spelt(text, b" =") + f"={meaning}" for text, meaning in table.items())
    return f"{{flag {' '.join(words)}}}"
