"""A database's errors, in words for whoever is at the bench."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import DataError, SQLAlchemyError

from labctl.errors import InputError, RecordsError


class Unreachable(RecordsError):
    """The server does not answer, which says nothing of whether its records are sound."""


class Unstorable(InputError):
    def __init__(self) -> None:
        super().__init__("That text holds a character that no record can: a NUL, or half of a Unicode pair.")


@contextmanager
def explained(what: str) -> Iterator[None]:
    try:
        yield
    except UnicodeEncodeError:
        raise Unstorable from None
    except (SQLAlchemyError, OSError) as error:
        cause = getattr(error, "orig", None) or error
        if isinstance(cause, UnicodeEncodeError) or (isinstance(error, DataError) and "NUL" in str(cause)):
            raise Unstorable from None
        raise RecordsError(f"{what}: {cause}.") from error
