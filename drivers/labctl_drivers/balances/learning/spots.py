"""Where in a frame the weight on the display could be, and how it would be written there."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal, NamedTuple

from labctl_drivers.balances.learning.exhibit import Shown, Unlearnt
from labctl_drivers.balances.protocols.description import GRAMS_IN, weighing
from labctl_drivers.balances.protocols.pictures.weight import MASK
from labctl_drivers.balances.reading import Status

_BETWEEN_DIGITS = rb"(?:[.,/]|[\[(][.,]?)?"
_UNIT = rb"[ ,;]*((?i:kg|lb|oz|mg|ct)|g|t)(?![a-z])"
_METRIC = (b"kg", b"g", b"mg", b"t")
_MOST_ZEROS = 3  # after the display's last digit
_DISPLAY_DIGITS = 6
_SMALLEST_FIELD = 5  # digits; so a field no longer than this has no sign digit in front
_TWO_BYTES = 2**15


@dataclass(frozen=True)
class Spot:
    start: int
    """With `end`, the digits that matter, without their padding."""
    end: int
    is_reversed: bool
    coding: Literal["pointed", "implied", "bcd", "binary"]
    unit: bytes
    decimals: int
    zeros: int = 0
    """How many of its last digits the display lacks. They may be something else, so they must stay zero."""

    def overlaps(self, other: "Spot") -> bool:
        return self.start < other.end and other.start < self.end


class Field(NamedTuple):
    start: int
    end: int
    text: str
    """As a picture has it."""


def spots(frame: bytes, shown: Shown, *, with_zeros: bool = True) -> list[Spot]:
    """As it is shown; or else without its last zeros; or else in a unit that the frame names."""
    brief = Shown(shown.grams.scaleb(-3).normalize(), b"kg") if shown.unit in _METRIC else shown
    for each in (shown, *([brief] if brief.decimals >= 0 else []), *_named(frame, shown)):
        if len(each.digits) > 1 and (found := list(_in_text(frame, each, with_zeros))):
            return found
    return list(_in_binary(frame, shown)) if re.search(rb"[^ -~\r\n]", frame) else []


def _named(frame: bytes, shown: Shown) -> Iterator[Shown]:
    for number, unit in re.findall(rb"(\d+(?:\.\d+)?)" + _UNIT, frame):
        _, grams, step_g = weighing(Status.STABLE, number, b"", unit.lower())
        if grams and step_g and shown.agrees(grams, step_g):
            yield Shown(Decimal(number.decode()), unit.lower())


def _turned(spot: Spot, frame: bytes) -> Spot:
    """Between the frame and the frame backwards."""
    return (
        replace(spot, start=len(frame) - spot.end, end=len(frame) - spot.start) if spot.is_reversed else spot
    )


def _in_text(frame: bytes, shown: Shown, with_zeros: bool) -> Iterator[Spot]:
    digits = _BETWEEN_DIGITS.join(bytes([digit]) for digit in shown.digits)
    for is_reversed, view in ((False, frame), (True, frame[::-1])):
        for match in re.finditer(rb"(?=(%s)([])]?))" % digits, view):
            end = match.end(2 if re.search(rb"[\[(]", match[1]) else 1)  # other brackets enclose the frame
            if spot := _text_spot(view, match.start(), end, shown, is_reversed, with_zeros):
                yield _turned(spot, frame)


def _text_spot(
    view: bytes, start: int, end: int, shown: Shown, is_reversed: bool, with_zeros: bool
) -> Spot | None:
    has_point = bool(re.search(rb"[.,]", view[start:end]))
    if not has_point and (lead := re.search(rb"(?:0[.,]|(?<!\w)\.)0*\Z", view[:start])):
        # A comma here may only part one field from another.
        spot = _scaled(view, lead.start(), end, shown, is_reversed, with_zeros)
        if b"." in lead[0] or (spot and spot.unit == shown.unit):
            return spot
    return _scaled(view, start, end, shown, is_reversed, with_zeros)


def _scaled(
    view: bytes, start: int, end: int, shown: Shown, is_reversed: bool, with_zeros: bool
) -> Spot | None:
    """The unit and the decimals that make these digits mean what is shown, if the frame allows any."""
    point = rb"" if re.search(rb"[.,]", view[start:end]) else rb"0*(?:\.0*|,0+(?= *[a-z]))(?![1-9])|"
    more = re.compile(point + rb"0{1,%d}(?!\d)|" % _MOST_ZEROS).match(view, end)
    zeros = more[0].count(b"0") if more and with_zeros else 0
    end = more.end() if more and with_zeros else end
    text, last_g = view[start:end], shown.step_g.scaleb(-zeros)
    if is_reversed:
        named = re.match(rb"[-+ 0]*" + _UNIT, view[:start][::-1])
    elif re.match(rb"\d+" + _UNIT, view[end:]) and re.search(rb"[.,]", text):
        return None  # the number goes on
    else:
        named = re.match(_UNIT, view[end:])
    units = [named[1].lower()] if named else [shown.unit, *_METRIC]
    _, *fractions = re.split(rb"[.,]", text)
    if len(fractions) > 1:
        return None
    for unit in units:
        for decimals in [len(re.findall(rb"\d", fractions[0]))] if fractions else range(10):
            if GRAMS_IN[unit].scaleb(-decimals) == last_g:
                is_plain = named and not is_reversed and (fractions or not decimals)
                coding: Literal["pointed", "implied"] = "pointed" if fractions else "implied"
                return Spot(start, end, is_reversed, coding, unit, decimals, 0 if is_plain else zeros)
    return None


def _in_binary(frame: bytes, shown: Shown) -> Iterator[Spot]:
    for zeros in range(_MOST_ZEROS):
        digits = shown.digits.decode() + "0" * zeros
        written: dict[Literal["bcd", "binary"], bytes] = {
            "bcd": bytes.fromhex(digits.zfill(len(digits) + len(digits) % 2)),
            "binary": int(digits).to_bytes(8).lstrip(b"\0"),
        }
        for coding, data in written.items():
            for is_reversed in (False, True) if len(data) > 1 else ():
                for match in re.finditer(re.escape(data[::-1] if is_reversed else data), frame):
                    yield Spot(*match.span(), is_reversed, coding, shown.unit, shown.decimals + zeros, zeros)


def field(spot: Spot, frame: bytes, taken: Collection[int], *, is_even: bool | None) -> Field:
    """The spot with its padding, short of the columns that are `taken`.

    `is_even` is whether the field keeps its width under other loads, if that has been seen.
    """
    masked = bytes(ord("~") if at in taken else byte for at, byte in enumerate(frame))
    view, turned = masked[::-1] if spot.is_reversed else masked, _turned(spot, frame)
    before, core, after = view[: turned.start], view[turned.start : turned.end], view[turned.end :]
    words, trail = ["reversed"] if spot.is_reversed else [], 0
    if spot.coding in ("bcd", "binary"):
        lead = min(
            len(before) - len(before.rstrip(b"\0")), max((3 if spot.coding == "bcd" else 4) - len(core), 0)
        )
        mask, most = _binary_mask(spot, core, lead + len(core))
        words.append("bcd" if spot.coding == "bcd" else f"binary={lead + len(core)}")
    elif lead := len(before) - len(before.rstrip(b"0")):
        mask, most = _zero_padded(core, lead, before[:-lead], spot)
        if is_even is None and spot.coding == "implied" and after.startswith(b"  ") and most:
            most = 10 ** len(core) - 1  # the blanks may be the padding, and all the zeros flags
    elif before[-1:].isdigit():
        raise Unlearnt(
            "The frame has another digit just before the weight. Check what you typed, or use a lighter load."
        )
    else:
        padding = re.search(rb" *\+?\Z", before)
        lead, most = len(padding[0]) if padding else 0, None
        mask = "#" * lead + re.sub(r"\d", "#", core.decode())
        # With so little padding, one load cannot show whether the field is full or has no fixed width.
        is_padded = before.endswith((b"  ", b"  +")) and not after.startswith(b"   ")
        if not (is_padded if is_even is None else is_even):
            lead += before[: len(before) - lead].endswith(b"+")
            trail = len(after) - len(after.lstrip(b" "))
            words.append("any-width")
            if spot.coding == "implied" and (spot.zeros or after[:1].isdigit() or after[:1] == b"~"):
                raise Unlearnt("The weight has no padding, so its end cannot be seen. Use a lighter load.")
    if spot.coding == "implied":
        words.insert(0, "implied")
    if spot.coding != "pointed" and spot.decimals:
        mask = _with_point(mask, spot.decimals)
    if not MASK.fullmatch(mask):
        raise Unlearnt("The weight is written in a way that labctl cannot describe.")
    if spot.zeros:
        words.append(f"step={Decimal(1).scaleb(spot.zeros - spot.decimals):f}")
    if most:
        words.append(f"max={Decimal(most).scaleb(-spot.decimals):f}")
    whole = _turned(replace(turned, start=turned.start - lead, end=turned.end + trail), frame)
    return Field(whole.start, whole.end, f"{{weight {' '.join([mask, *words])}}}")


def _with_point(mask: str, decimals: int) -> str:
    columns = [at for at, letter in enumerate(mask) if letter in "#0"]
    at = columns[-decimals] if decimals <= len(columns) else None
    if at is None:
        raise Unlearnt("That load is too light to show the frame's digits. Use a heavier one.")
    at -= mask[at - 1 : at] == "/"
    return f"{mask[:at]}.{mask[at:]}"


def _zero_padded(core: bytes, lead: int, before: bytes, spot: Spot) -> tuple[str, int | None]:
    """The outermost zero may be a sign or a flag sent as a digit, so no weight may reach into it."""
    used = len(re.findall(rb"\d", core))
    is_small = lead + used <= _SMALLEST_FIELD and (lead > 1 or re.search(rb"(?<![\w~]) \Z", before))
    is_sure = bool(is_small) or before.endswith(b"+")
    digits = min(lead + used - (not is_sure), max(_DISPLAY_DIGITS + spot.zeros, used + 1))
    return "0" * lead + re.sub(r"\d", "0", core.decode()), None if digits == lead + used else 10**digits - 1


def _binary_mask(spot: Spot, core: bytes, size: int) -> tuple[str, int | None]:
    """As for text, the zeros above the weight may be flags."""
    if spot.coding == "bcd":
        return "0" * 2 * size, 10 ** max(2 * size - 1, len(core.hex().lstrip("0"))) - 1
    counts = int.from_bytes(core)
    most = next(
        (most - 1 for most in (_TWO_BYTES, 2 * _TWO_BYTES) if counts < most), 10 ** len(str(counts)) * 10
    )
    return "0" * (spot.decimals + 1), most
