"""What is printed in place of a character that no font has. A record's words cannot be changed to suit."""

import unicodedata
from collections.abc import Collection, Iterable

_MOST_NAMED = 5
_SCRIPTS = ("Devanagari", "Gurmukhi")


def substituted(text: str, lacking: Collection[str]) -> str:
    """By its number, so that nothing is lost."""
    return "".join(f"[{_number(letter)}]" if letter in lacking else letter for letter in text)


def note(lacking: Iterable[str]) -> str:
    letters = sorted(lacking)
    names = [unicodedata.name(letter, "no standard meaning") for letter in letters]
    listed = [f"{_number(letter)} ({name.lower()})" for letter, name in zip(letters, names, strict=True)]
    more = f" and {len(listed) - _MOST_NAMED} more" * (len(listed) > _MOST_NAMED)
    cures = (
        f" Install Noto Sans {script} (Debian, Ubuntu, Raspberry Pi: sudo apt install fonts-noto-core; "
        f'Windows: Settings, Optional features, "{script} Supplemental Fonts"), and print again.'
        for script in _SCRIPTS
        if any(name.startswith(script.upper()) for name in names)
    )
    return (
        "A character that no font on this computer can print is shown as its Unicode number in brackets: "
        f"{', '.join(listed[:_MOST_NAMED])}{more}. The record holds the text as it was given.{''.join(cures)}"
    )


def _number(letter: str) -> str:
    return f"U+{ord(letter):04X}"
