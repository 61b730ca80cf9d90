"""Finds records by the beginnings of their words, in a time that does not grow with their number."""

import re
from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa

from labctl.records.database.failures import Unstorable
from labctl.records.database.schema import terms
from labctl.records.kinds.base import Kind

_LONGEST = 40
_RARE = 900  # under the number of parameters that any SQLite takes
_PART = re.compile(r"[^\W\d_]+|\d+|.")


def words_of(texts: Iterable[str], prefix: str = "") -> str:
    """Each word, from each place where letters, digits or a sign begin: BH12/3 is found by 12/3 too.

    The kind's prefix goes before each, so that a word that is common in one kind is still rare in another.
    """
    words = " ".join(texts).casefold().split()
    found = {word[part.start() :][:_LONGEST] for word in words for part in _PART.finditer(word)}
    return "".join(f" {prefix}{term}" for term in sorted(found))


def index_words(connection: sa.Connection, number: int, before: str, after: str) -> None:
    old, new = set(before.split()), set(after.split())
    # The new ones too, which a record that was removed by hand may have left under this number.
    connection.execute(terms.delete().where(terms.c.term.in_(old | new), terms.c.number == number))
    connection.execute(terms.insert(), [{"term": term, "number": number} for term in new])


def is_indexed(connection: sa.Connection, number: int, words: str) -> bool:
    wanted = str(words).split()
    present = sa.select(sa.func.count()).where(terms.c.term.in_(wanted), terms.c.number == number)
    return connection.scalar(present) == len(wanted)


def matching(connection: sa.Connection, kind: Kind[Any], search: str) -> list[sa.ColumnElement[bool]]:
    """A rare word names its few records. If all are common, the newest soon fill a page."""
    if "\0" in search:  # SQLite would take the text to end there
        raise Unstorable
    words = list(dict.fromkeys(kind.prefix + word[:_LONGEST] for word in search.casefold().split()))
    conditions = [kind.table.c.words.contains(f" {word}", autoescape=True) for word in words]
    for word in words:
        holders = sa.select(terms.c.number).where(terms.c.term >= word, terms.c.term < f"{word}\U0010ffff")
        numbers = connection.scalars(holders.order_by(terms.c.term).limit(_RARE)).all()
        if len(numbers) < _RARE:
            return [kind.table.c.number.in_(numbers), *conditions]
    return conditions
