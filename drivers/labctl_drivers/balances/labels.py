"""Whether a line calls itself gross, tare or net. The makes share these words, so one list serves all."""

import re
from enum import Enum, auto

from labctl_drivers.balances.reading import Reading, Status


class Label(Enum):
    NONE = auto()
    GROSS = auto()
    TARE = auto()
    NO_TARE = auto()  # a tare of zero
    NET = auto()


_WEIGHT = rb"(?:[./]?W\.?)?"  # as in G.W. and N/W
_LABEL = re.compile(
    rb"(?:\A|(?<=[ ,;:?\x02]))"
    rb"(?:(?P<GROSS>G[#S]|B/G|G" + _WEIGHT + rb"|(?i:gross|brutto))"
    rb"|(?P<NET>N[T12]|N" + _WEIGHT + rb"|(?i:net|netto))"
    rb"|(?P<TARE>TR|P?T[12]|P?T" + _WEIGHT + rb"|(?i:tare|tara)))"
    rb"(?=[-+ ,;:=\d]|\x03?\Z)"
)
_MASS = re.compile(rb"\d[.,]\d|\d[ ,]*(?i:[km]?g|lb|oz)\b")


def label_of(reading: Reading) -> Label:
    """A line that the protocol cannot read still has a label, if it holds something like a mass."""
    found = _LABEL.search(reading.raw)
    if not found or not found.lastgroup:
        return Label.NONE
    rest = reading.raw[: found.start()] + b" " + reading.raw[found.end() :]
    if reading.status is Status.REJECT and not _MASS.search(rest):
        return Label.NONE
    label = Label[found.lastgroup]
    return Label.NO_TARE if label is Label.TARE and not re.search(rb"[1-9]", rest) else label
