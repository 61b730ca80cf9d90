"""Bytes as a person reads and writes them: `<STX>`, `<CR>` and `<C4>` stand for what cannot be typed."""

import re

_NAMES = {1: "SOH", 2: "STX", 3: "ETX", 4: "EOT", 5: "ENQ", 6: "ACK", 9: "TAB", 10: "LF", 13: "CR", 27: "ESC"}
_BYTES = {name: byte for byte, name in _NAMES.items()}


def spelt(data: bytes, also: bytes = b"") -> str:
    """`also` are printable bytes that would be misread where this is to stand."""
    return "".join(
        chr(byte)
        if 32 <= byte < 127 and byte not in b"<{}" + also
        else f"<{_NAMES.get(byte, f'{byte:02X}')}>"
        for byte in data
    )


def unspelt(text: str) -> bytes:
    def byte(match: re.Match[str]) -> str:
        name = match[1] or ""
        if name.upper() in _BYTES:
            return chr(_BYTES[name.upper()])
        if not re.fullmatch(r"[\dA-Fa-f]{2}", name):
            raise ValueError(f"expected a byte such as <CR> or <0D>, not {match[0]!r}; < itself is <3C>")
        return chr(int(name, 16))

    if not text.isascii():
        raise ValueError(f"{text!r} is not plain ASCII; write such a byte in hexadecimal, as in <B0>")
    return re.sub(r"<(?:(\w*)>)?", byte, text).encode("latin-1")
