"""Everything that may stand in braces in a picture, and the fixed text between."""

import re
from collections.abc import Callable

from labctl_drivers.balances.protocols.pictures.checks import check
from labctl_drivers.balances.protocols.pictures.part import Part, Said, count, options
from labctl_drivers.balances.protocols.pictures.spelling import unspelt
from labctl_drivers.balances.protocols.pictures.weight import weight

_MEANINGS = ("ok", "steady", "moving", "minus", "zero", "overload", "underload")


def fixed(text: bytes, *, minus_anywhere: bool) -> Part:
    if not minus_anywhere:
        return Part(re.escape(text), len(text))

    def read(seen: bytes, said: Said) -> bool:
        if seen != text:
            said.meanings.add("minus")
        return seen.count(b"-") <= text.count(b"-") + 1

    return Part(b"[- ]".join(map(re.escape, text.split(b" "))), len(text), read)


def _meaning(word: str) -> str:
    if word not in _MEANINGS:
        raise ValueError(f"expected one of {', '.join(_MEANINGS)}, not {word!r}")
    return word


def _flag(words: list[str]) -> Part:
    table = {unspelt(text): _meaning(meaning) for text, _, meaning in (w.rpartition("=") for w in words)}
    if len(widths := set(map(len, table))) != 1 or 0 in widths:
        raise ValueError("expected texts of one width, as in {flag ST=steady US=moving}; a blank is <20>")
    otherwise = {"plus"} if "minus" in table.values() else set()

    def read(text: bytes, said: Said) -> bool:
        said.meanings |= {table[text]} | (set() if table[text] == "minus" else otherwise)
        return True

    is_text = all(re.fullmatch(rb"[ -~]+", text) for text in table)
    return Part(b"(?:%s)" % b"|".join(map(re.escape, table)), widths.pop(), read, is_binary=not is_text)


def _bits(words: list[str]) -> Part:
    pairs = [word.partition("=")[::2] for word in words]
    bits = {count(bit, 0, 7): word if word in ("0", "1") else _meaning(word) for bit, word in pairs}
    if not bits:
        raise ValueError("expected what the bits mean, as in {bits 1=minus 3=moving 5=1}")
    when_clear = {"steady": "moving", "moving": "steady", "minus": "plus"}

    def read(text: bytes, said: Said) -> bool:
        for bit, word in bits.items():
            is_set = text[0] >> bit & 1
            if word.isdigit() and int(word) != is_set:
                return False
            said.meanings.add(word if is_set else when_clear.get(word, "ok"))
        return True

    return Part(b".", 1, read, is_binary=True)


def _sign(words: list[str]) -> Part:
    options(words, ())
    return _flag(["+=ok", "<20>=ok", "-=minus"])


def _unit(words: list[str]) -> Part:
    def read(text: bytes, said: Said) -> bool:
        said.unit = text.strip().lower()
        return bool(said.unit)

    if not words:
        return Part(rb"[A-Za-z]{1,3}", None, read)
    return Part(rb"[ A-Za-z]{%d}" % (width := count(" ".join(words))), width, read)


def _decimals(words: list[str]) -> Part:
    def read(text: bytes, said: Said) -> bool:
        said.decimals = int(text)
        return True

    options(words, ())
    return Part(rb"[0-6]", 1, read)


def _blanks(words: list[str]) -> Part:
    options(words, ())
    return Part(rb" {0,40}", None)


def _skipped(letters: bytes) -> Callable[[list[str]], Part]:
    def part(words: list[str]) -> Part:
        width = count(" ".join(words) or "1")
        return Part(letters + b"{%d}" % width, width, is_binary=letters == b".")

    return part


FIELDS: dict[str, Callable[[list[str]], Part]] = {
    "weight": weight,
    "sign": _sign,
    "unit": _unit,
    "decimals": _decimals,
    "flag": _flag,
    "bits": _bits,
    "check": check,
    "number": _skipped(rb"[ \d.,]"),
    "any": _skipped(b"."),
    "blanks": _blanks,
}
