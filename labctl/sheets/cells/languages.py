"""Which words a sheet is read with: English, and at most one other language.

A word can mean two things in two languages: "molde solo" is an empty mould in Spanish and a full one in
Portuguese. So a language counts only for a sheet that shows itself to be written in it.
"""

from functools import lru_cache
from itertools import islice

from labctl.sheets.cells.grid import Grid
from labctl.sheets.cells.headings import understand
from labctl.sheets.cells.quantities import KINDS
from labctl.sheets.cells.words.files import ENGLISH, Library
from labctl.sheets.cells.words.spelling import fold, is_symbol, tokens
from labctl.sheets.cells.words.vocabulary import Words

_MOST_ROWS = 300
_MOST_CELLS = 400
_LONGEST_UNIT = 4  # in tokens, at the end of a heading
_UNMISTAKABLE = 7  # letters: a shorter word alone may be English too


def words_for(grid: Grid, library: Library) -> Words:
    rows = islice(filter(any, grid.rows), _MOST_ROWS)
    texts = (c for row in rows for c in row if 0 < len(c) <= 200 and not c.replace(".", "").isdecimal())
    cells = list(dict.fromkeys(texts))[:_MOST_CELLS]
    spelt = [tokens(fold(cell)) for cell in cells]
    every = {word for words in spelt for word in words if word[0].isalpha() and not is_symbol(word)}
    english = library[ENGLISH]
    strange = every - english.ideas.keys()
    whole = set()
    if any(words.headings for words in library.own.values()):
        unclear = (words for cell, words in zip(cells, spelt, strict=True) if not _is_plain(cell, english))
        whole = {
            " ".join(words[: len(words) - unit]) for words in unclear for unit in range(_LONGEST_UNIT + 1)
        }
    if not (strange or whole):
        return english
    hits = {
        code: library[code].known_among(strange) | (library[code].headings.keys() & whole)
        for code in library.codes
    }
    most = max(map(len, hits.values()))
    if not most:
        return english
    best = tuple(code for code in hits if len(hits[code]) == most)
    leads = len(library[best[0]].known_among(every) | hits[best[0]]) > len(english.known_among(every))
    words = _merged(library, best, leads)
    is_own = any(code in library.own for code in best)
    gains = [cell for cell in cells if _is_gain(cell, words, english, is_own)]
    is_sure = is_own or leads or len(gains) > 1 or max(map(len, hits[best[0]])) >= _UNMISTAKABLE
    return words if gains and is_sure else english


def _is_plain(cell: str, words: Words) -> bool:
    heading = understand(cell, words)
    return bool(heading.quantity) and not heading.unknown


def _is_gain(cell: str, words: Words, english: Words, is_own: bool) -> bool:
    new, old = understand(cell, words), understand(cell, english)
    is_better = new.quantity != old.quantity or new.doubt < old.doubt
    return is_better and (is_own or new.quantity in KINDS)


@lru_cache(maxsize=32)
def _merged(library: Library, codes: tuple[str, ...], leads: bool) -> Words:
    """Of languages that fit equally well, a word that they disagree on stays unknown."""
    words = library[codes[0]]
    for other in (library[code] for code in codes[1:]):
        both = words.over(other)
        agreed = {word: ideas for word, ideas in both.ideas.items() if other.ideas.get(word, ideas) == ideas}
        words = Words(agreed, both.headings, both.units)
    return words.over(library[ENGLISH]) if leads else library[ENGLISH].over(words)
