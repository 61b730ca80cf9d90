"""Draws each picture that the evidence suggests, and keeps the first that reads every exhibit rightly."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from labctl_drivers.balances.labels import Label, label_of
from labctl_drivers.balances.learning.checking import checks
from labctl_drivers.balances.learning.columns import Columns, Rows
from labctl_drivers.balances.learning.cutting import cuttings
from labctl_drivers.balances.learning.exhibit import Exhibit, Shown, Unlearnt
from labctl_drivers.balances.learning.spots import Field, Spot, field, spots
from labctl_drivers.balances.lines import Lines, is_noise
from labctl_drivers.balances.protocols import describe
from labctl_drivers.balances.protocols.description import Protocol
from labctl_drivers.balances.protocols.pictures.part import Said
from labctl_drivers.balances.protocols.pictures.spelling import spelt
from labctl_drivers.balances.protocols.pictures.weight import weight
from labctl_drivers.balances.reading import Reading, Status

_MOST_FRAMES = 40
_MOST_KINDS = 3
_FLICKER_STEPS = 10
_LONGEST_PICTURE = 1000
_BETTER_LOAD = "Use a load whose digits all differ and are not zero, such as 4.172 kg."


@dataclass(frozen=True)
class Learnt:
    frame: str
    unit: str

    @property
    def protocol(self) -> Protocol:
        return describe("custom", frame=self.frame, unit=self.unit)


def learn(exhibits: Sequence[Exhibit]) -> Learnt:
    """Raises `Unlearnt` rather than guess."""
    loaded = sorted((each for each in exhibits if each.shown.number > 0), key=lambda each: -each.shown.grams)
    if not loaded:
        raise Unlearnt("Put a load on the pan first: an empty one does not show where the digits are.")
    trouble: Unlearnt | None = None
    for anchor in loaded:
        others = [each for each in exhibits if each is not anchor]
        for (frames, is_lines), with_zeros in product(_cut(anchor), (True, False)):
            try:
                for learnt in _pictures(anchor, frames, is_lines, others, with_zeros):
                    if _works(learnt, exhibits):
                        return learnt
            except Unlearnt as error:
                trouble = trouble or error
                break  # another way to look at this load would only hide the doubt
    raise trouble or Unlearnt(_why_not(exhibits))


def weights(protocol: Protocol, pieces: Sequence[bytes], *, is_whole: bool) -> list[Reading]:
    """The frames that hold a weight; in a block, only its net lines, and never its tare."""
    streams = pieces if is_whole else [b"".join(pieces)]
    frames = [frame for data in streams for frame in Lines(protocol).feed(data)[0 if is_whole else 1 :]]
    found = [each for each in map(protocol.parse, frames[-_MOST_FRAMES:]) if each.grams is not None]
    return [each for each in found if label_of(each) is Label.NET] or found


def reads(protocol: Protocol, exhibit: Exhibit) -> bool:
    """Most of its weights are what the display showed, and none is far from that."""
    shown, found = exhibit.shown, weights(protocol, exhibit.pieces, is_whole=exhibit.is_whole)
    pairs = [(each.grams, each.step_g) for each in found if each.grams is not None and each.step_g]
    is_near = all(abs(grams - shown.grams) <= _FLICKER_STEPS * step_g for grams, step_g in pairs)
    return bool(pairs) and is_near and 3 * sum(shown.agrees(*pair) for pair in pairs) >= len(pairs)


def _works(learnt: Learnt, exhibits: Sequence[Exhibit]) -> bool:
    try:
        protocol = learnt.protocol
    except ValueError:
        return False
    return len(learnt.frame) <= _LONGEST_PICTURE and all(reads(protocol, each) for each in exhibits)


def _cut(exhibit: Exhibit) -> list[tuple[list[bytes], bool]]:
    found = cuttings(exhibit.pieces, is_whole=exhibit.is_whole)
    return [(frames[-_MOST_FRAMES:], is_lines) for frames, is_lines in found]


def _label(text: bytes) -> Label:
    return label_of(Reading(Status.STABLE, None, text.strip(b"\r\n"), 0))


def _label_before(text: bytes) -> Label:
    word = re.search(rb"[A-Za-z][A-Za-z./#]*(?=[-+ :=,0]*\Z)", text)
    return _label(word[0]) if word else Label.NONE


def _chosen(frames: list[bytes], is_lines: bool) -> list[bytes]:
    """Of a block's lines, those that may be the weighing."""
    if not is_lines or len({re.sub(rb"[^A-Za-z]", b"", frame) for frame in frames}) == 1:
        return frames
    return [f for f in frames if _label(f) not in (Label.TARE, Label.NO_TARE) and b"tot" not in f.lower()]


def _holding(frames: list[bytes], is_lines: bool, shown: Shown, with_zeros: bool) -> list[bytes]:
    has_it = {frame: bool(spots(frame, shown, with_zeros=with_zeros)) for frame in set(frames)}
    holding = [frame for frame in _chosen(frames, is_lines) if has_it[frame]]
    if is_lines:
        holding = [frame for frame in holding if _label(frame) is Label.NET] or holding
        kinds = Counter(re.sub(rb"\d", b"0", frame) for frame in holding).most_common()
        if 1 < len(kinds) <= _MOST_KINDS and kinds[0][1] - kinds[-1][1] <= 1:
            return []  # lines that take turns, any of which may be the net: only the whole block will do
    return holding


def _pictures(
    anchor: Exhibit, frames: list[bytes], is_lines: bool, others: Sequence[Exhibit], with_zeros: bool
) -> Iterator[Learnt]:
    if not (holding := _holding(frames, is_lines, anchor.shown, with_zeros)):
        return
    found = {frame: tuple(spots(frame, anchor.shown, with_zeros=with_zeros)) for frame in set(holding)}
    length, usual = Counter((len(frame), found[frame]) for frame in holding).most_common(1)[0][0]
    alike = [frame for frame in holding if len(frame) == length and set(usual) <= set(found[frame])]
    frame = Counter(reversed(alike)).most_common(1)[0][0]
    is_one_line = not is_lines or len({_label(each) for each in frames}) == 1
    evidence = _Evidence(frame, alike, _told_apart(frame, usual, anchor.shown), others, is_one_line)
    free_from = max(spot.end - (0 if spot.is_reversed else spot.zeros) for spot in usual)
    is_text = usual[0].coding in ("pointed", "implied")
    fitting = checks(set(alike), free_from, is_text=is_text, is_alone=evidence.is_alone)
    if any(each.start < usual[-1].end < each.end for each in fitting):
        return  # the last zero is half of the check
    # Loads with as many digits as one another say nothing about the field's width.
    lengths = {len(str(abs(int(each.shown.number)))) for each in (anchor, *others)}
    widths = (True, False) if len(lengths) > 1 else (None, False) if others else (None,)
    for check, point, is_even in product([*fitting, None], (False, True), widths):
        if (others or not point) and (picture := evidence.picture(check, is_even, point, anchor)):
            yield Learnt(picture, evidence.spots[0].unit.decode())


def _runs_forwards(frame: bytes, spot: Spot) -> bool:
    """Digits that read the same backwards still have their padding in front."""
    is_padded = frame[: spot.start].endswith((b"00", b"  ")) and frame[spot.end : spot.end + 1] not in b"0 "
    return not spot.is_reversed and spot.coding in ("pointed", "implied") and is_padded and not spot.zeros


def _told_apart(frame: bytes, found: Sequence[Spot], shown: Shown) -> list[Spot]:
    """Spots that do not overlap may all be kept, for a picture's weights must agree with one another."""
    if any(_runs_forwards(frame, spot) for spot in found):
        found = [spot for spot in found if not spot.is_reversed]
    if any(a.overlaps(b) or a.unit != b.unit for a, b in combinations(found, 2)):
        raise Unlearnt(
            f"{shown} can be read from the frame {spelt(frame)} in more than one way. {_BETTER_LOAD}"
        )
    found = sorted(found, key=lambda spot: spot.start)
    labels = [_label_before(frame[: spot.start]) for spot in found]
    return [found[labels.index(Label.NET)]] if sorted(labels, key=str) == [Label.GROSS, Label.NET] else found


@dataclass(frozen=True)
class _Evidence:
    frame: bytes
    alike: list[bytes]
    spots: list[Spot]
    others: Sequence[Exhibit]
    is_one_line: bool

    @property
    def is_alone(self) -> bool:
        return len(set(self.alike)) == 1 and not self.others

    def picture(
        self, check: Field | None, is_even: bool | None, any_point: bool, anchor: Exhibit
    ) -> str | None:
        columns = Columns(self.frame, [Field(spot.start, spot.end, "") for spot in self.spots])
        if check:
            if columns.taken & set(range(check.start, check.end)):
                return None
            columns.fields.append(check)
        columns.find_counters(self.alike)
        del columns.fields[: len(self.spots)]
        fields = self._fields(columns, is_even, any_point)
        rows = [Rows(1, self.alike), *(self._rows(each, fields) for each in self.others)]
        self._other_numbers(columns, fields[0])
        columns.find_changes([each for each in rows if each.frames], fields[-1])
        columns.find_signs()
        columns.find_words(is_one_line=self.is_one_line)
        if after_closer := re.search(rb"(?<=\x03)[^~\r\n\x03\x04]{1,2}(?=[\r\n]*\Z)", columns.rest):
            columns.skip(*after_closer.span(), "any")  # a check of an unknown kind: nothing else stands there
        if self.others:
            exhibits = [anchor, *self.others]
            moving, steady = (b"".join(e.before for e in exhibits), b"".join(e.data for e in exhibits))
            columns.find_motion(self._windows(moving, fields[0]), self._windows(steady, fields[0]))
        elif self._goes_on(columns.rest[fields[-1].end :]):
            raise Unlearnt(
                f"The frame {spelt(self.frame)} has more decimals than {anchor.shown}. Give them all."
            )
        return columns.picture()

    def _goes_on(self, after: bytes) -> bool:
        """A digit or two follow the decimals, and do not count them."""
        spot, more = self.spots[-1], re.match(rb"[1-9]\d?(?!\d)", after)
        return bool(
            more and int(more[0]) != spot.decimals and spot.coding == "pointed" and not spot.is_reversed
        )

    def _fields(self, columns: Columns, is_even: bool | None, any_point: bool) -> list[Field]:
        fields = []
        for spot in self.spots:
            taken = columns.taken | {at for o in self.spots if o != spot for at in range(o.start, o.end)}
            made = field(spot, self.frame, taken, is_even=is_even)
            above = made.end if spot.is_reversed else made.start - 1
            is_skipped = any(f.start <= above < f.end and "{number" in f.text for f in columns.fields)
            if is_skipped and all(frame[above] in b"0 " for frame in self.alike):
                raise Unlearnt("The weight's padding cannot be told from the counter or date beside it.")
            fields.append(made._replace(text=made.text.replace("}", " any-point}")) if any_point else made)
            columns.fields.append(fields[-1])
        return fields

    def _other_numbers(self, columns: Columns, first: Field) -> None:
        """A gross or a tare. A zero stays fixed text unless the weight is known to be the net."""
        text = self.frame[first.start : first.end].strip(b"+ ")
        if fraction := re.search(rb"([.,])(\d+)", text):
            pattern = rb" *(?<![\d.])\d+[%s]\d{%d}(?![\d.])" % (fraction[1], len(fraction[2]))
        elif len(text) >= 5:
            pattern = rb"(?<!\d)\d{%d}(?!\d)" % len(text)
        else:
            return
        is_net = _label_before(self.frame[: first.start]) is Label.NET
        for match in re.finditer(pattern, columns.rest):
            if len(match[0]) > 3 and (is_net or re.search(rb"[1-9]", match[0])):
                columns.skip(*match.span())

    def _rows(self, exhibit: Exhibit, fields: Sequence[Field]) -> Rows:
        """Its frames that hold what it showed, with the weight's field made as wide as in `self.frame`."""
        start, end, text = fields[0]
        part, shown, spot = weight(text[1:-1].split()[1:]), exhibit.shown, self.spots[0]
        lined_up, shows_minus = [], False
        for frame in {frame: None for frames, lines in _cut(exhibit) for frame in _chosen(frames, lines)}:
            its_end, said = end + len(frame) - len(self.frame), Said()
            if (its_end == end or (part.width is None and its_end > start)) and part.read(
                frame[start:its_end], said
            ):
                for number in said.numbers:
                    size = Shown(abs(number), spot.unit)
                    if Shown(abs(shown.number), shown.unit).agrees(size.grams, size.step_g):
                        lined_up.append(frame[:start] + self.frame[start:end] + frame[its_end:])
                        shows_minus |= number < 0
        same_kind = [frame for frame in lined_up if _label(frame) is _label(self.frame)]
        is_a_block = re.search(rb"[\r\n].*\d", self.frame)  # which may have been cut at another of its lines
        return Rows(int(shown.number.compare(0)), same_kind or ([] if is_a_block else lined_up), shows_minus)

    def _windows(self, data: bytes, first: Field) -> Iterator[bytes]:
        """The stretches of `data` that begin and end as the frame does, and have a number in its place."""
        part, size = weight(first.text[1:-1].split()[1:]), len(self.frame)
        for match in re.finditer(
            re.escape(self.frame[-1:] if self.frame[-1:] in b"\r\n" else self.frame[:1]), data
        ):
            start = match.end() - size if self.frame[-1:] in b"\r\n" else match.start()
            window = data[max(start, 0) : start + size]
            if len(window) == size and part.read(window[first.start : first.end], Said()):
                yield window


def _why_not(exhibits: Sequence[Exhibit]) -> str:
    last = exhibits[-1]
    frames = next((frames for frames, _ in _cut(last)), None)
    if len(last.shown.digits) < 2 and last.shown.number:
        return f"{last.shown} has too few digits to be found in a frame. {_BETTER_LOAD}"
    if not frames:
        cause = "Is the baud rate right?" if is_noise(last.data) else "Is the load steady?"
        return f"What the balance sends, {spelt(last.data[-40:])}, does not repeat. {cause}"
    kinds = dict.fromkeys(spelt(frame.strip(b" \r\n")) for frame in reversed(frames))
    sent = " and ".join(f'"{each}"' for each in list(kinds)[:_MOST_KINDS])
    if not last.shown.number:
        return (
            f"The balance sends {sent}, which does not seem to be zero. "
            "Empty the pan, and zero it. If the display shows zero already, start again."
        )
    if len(exhibits) > 1:
        return (
            f"{last.shown} does not fit what the balance sends, {sent}. "
            "Check what you typed, and let the pan settle. If an earlier weight was mistyped, start again."
        )
    return (
        f"{last.shown} is not in what the balance sends, {sent}. "
        "Check what you typed and its unit, and let the pan settle."
    )
