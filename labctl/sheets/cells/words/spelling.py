"""One spelling for a word, in any script."""

import re
import unicodedata

from labctl.sheets.cells.units import plain

MARK = "§"  # begins the name of an idea that stands in for a phrase
# Latin accents, Arabic vowels, the Devanagari nukta and invisible joiners are written or not, as it happens.
_OPTIONAL = re.compile(f"[\u0300-\u036f\u0640\u064b-\u065f\u093c\u200b-\u200f{MARK}]")
_TOKEN = re.compile(rf"(?:{MARK}\w+)+|[^\W\d]+|\d+|[%+&]")
# Thai, Lao, Tibetan, Burmese, Khmer, Japanese and Chinese.
_UNSPACED = re.compile("[\u0e00-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff]")


def fold(text: str) -> str:
    text = plain(text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", _OPTIONAL.sub("", unicodedata.normalize("NFD", text)))
        text = text.replace("ß", "ss").replace("n°", "no ").replace("’", "'")
    return re.sub(r"\b[ld]'(?=\w)", "", text) if "'" in text else text  # or l'eau would be in litres


def spans(folded: str) -> list[tuple[int, int]]:
    """Of each word, number and sign. To `re`, a vowel sign or other combining mark is no part of a word."""
    if not folded.isascii():
        folded = "".join("a" if unicodedata.category(each)[0] == "M" else each for each in folded)
    return [found.span() for found in _TOKEN.finditer(folded)]


def tokens(folded: str) -> list[str]:
    return [folded[start:end] for start, end in spans(folded)]


def entry(text: str) -> str:
    """As a word, a phrase or a heading is looked up."""
    return " ".join(tokens(fold(text)))


def is_unspaced(word: str) -> bool:
    return not word.isascii() and bool(_UNSPACED.search(word))


def is_symbol(word: str) -> bool:
    """One or two Latin or Greek letters, as in W1 or γd. In other scripts that is a whole word."""
    return len(word) <= 2 and max(word) < "\u0400"
