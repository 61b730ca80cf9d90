"""Which field of a request is at fault."""

from collections.abc import Iterator
from contextlib import contextmanager

from labctl.errors import InputError


class FieldError(InputError):
    def __init__(self, field: str, text: str) -> None:
        super().__init__(text)
        self.field = field


@contextmanager
def blaming(field: str, but: type[InputError] | tuple[()] = ()) -> Iterator[None]:
    """Bad input in this block is the fault of that field of the request."""
    try:
        yield
    except but:
        raise
    except InputError as error:
        raise FieldError(getattr(error, "field", None) or field, str(error)) from None
