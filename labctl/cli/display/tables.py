"""Tables for the terminal. All that users wrote goes in as `Text`, so it is never read as markup."""

import re
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")

out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)


def printable(text: str) -> str:
    """What came from a file must not act on the terminal."""
    return _CONTROLS.sub(" ", text)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], *, left: Sequence[int] = ()) -> Table:
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        made.add_column(Text(heading), justify="left" if index in left else "right", overflow="fold")
    for row in rows:
        made.add_row(*(Text("" if cell is None else printable(str(cell))) for cell in row))
    return made


def figure(value: float | None, places: int) -> str:
    return "" if value is None else f"{value:.{places}f}"


def grams(value: float | None) -> str:
    return "" if value is None else f"{value:.10g}"
