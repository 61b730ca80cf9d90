"""What the user says of a sheet's headings, which comes before what their words say."""

import re
from collections.abc import Mapping

from labctl.errors import InputError
from labctl.sheets.cells.headings import Heading, understand
from labctl.sheets.cells.quantities import CHOICES, meaning_of
from labctl.sheets.cells.units import Unit, plain
from labctl.sheets.cells.words.vocabulary import Words

Meaning = tuple[str, Unit | None]


class Told:
    """The --column options, each under a heading's text or a place such as "column C"."""

    def __init__(self, columns: Mapping[str, str]) -> None:
        self._meanings = {plain(key): _meaning(key, meaning) for key, meaning in columns.items()}
        self.unmatched = {plain(key): key for key in columns}

    def __bool__(self) -> bool:
        return bool(self._meanings)

    def names_any(self, kind_of_place: str) -> bool:
        return any(kind_of_place in key for key in self._meanings)

    def of(self, *keys: str, among: tuple[str, ...] = CHOICES) -> Meaning | None:
        for key in map(plain, keys) if self._meanings else ():
            if (meaning := self._meanings.get(key)) and meaning[0] in among:
                self.unmatched.pop(key, None)
                return meaning
        return None


def _meaning(key: str, meaning: str) -> Meaning:
    name, colon, unit = meaning.partition(":")
    guess = understand(name.strip())
    is_in_words = name.strip() not in CHOICES and guess.quantity and not guess.doubt
    try:
        quantity, written = meaning_of(f"{guess.quantity}{colon}{unit}" if is_in_words else meaning)
    except ValueError as error:
        raise InputError(f'--column "{key}={meaning}": {error}.') from None
    return quantity, written or (guess.unit if is_in_words else None)


class Headings:
    """Understands one grid's headings."""

    def __init__(self, told: Told, words: Words) -> None:
        self.told, self.words = told, words
        self._summaries = words.saying("summary")

    def __call__(self, text: str, beside: str = "") -> Heading:
        """`beside` is what completes the heading, such as a cell of the units row."""
        whole = f"{text} ({beside})" if beside else text
        heading = understand(whole, self.words)
        meaning = self.told.of(whole, text) if self.told else None
        return heading.told(*meaning) if meaning else heading

    def is_summary(self, cell: str) -> bool:
        """Whether it is a word such as Total or Average, and nothing else."""
        return cell.lower().rstrip(" .:=") in self._summaries

    def is_name(self, cell: str) -> bool:
        """Whether it plainly names a quantity, and so is no value."""
        heading = self(cell)
        return bool(heading.quantity) and not (heading.bare or heading.doubt > 0 or re.search(r"\d$", cell))
