"""An OpenDocument spreadsheet, packed or flat, to rows of text.

Expat parses it as a stream. Of the libraries for it, calamine does not say which rows are hidden, and odfpy
holds the whole document as a tree and leaves repeated rows and cells to its caller.
"""

import io
import re
import zipfile
from xml.parsers import expat

from labctl.sheets.cells.grid import MOST_COLUMNS, Hidden, Limits, Tally, too_large
from labctl.sheets.cells.numbers import NO_VALUE
from labctl.sheets.files.kinds import damaged, locked
from labctl.sheets.files.unpacking import entries_within
from labctl.sheets.files.workbook import LAST_ROW, Wanted, Worksheet, number_text

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"urn:oasis:names:tc:opendocument:xmlns:{part}:1.0 " for part in ("office", "table", "text", "style")
)
_CELL, _COVERED, _ROW = _TABLE + "table-cell", _TABLE + "covered-table-cell", _TABLE + "table-row"
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": " ", _TEXT + "line-break": "\n", _TEXT + "p": "\n"}
_GROUPS = (_TABLE + "table-row-group", _TABLE + "table-column-group")
_MOST_DEPTH = 200
_PIECE = 1 << 20
Attributes = dict[str, str]


def worksheets(name: str, data: bytes, is_wanted: Wanted, limits: Limits) -> list[Worksheet]:
    def refuse_entities(*_: object) -> None:
        raise damaged(name, "ODS")

    document, parser = _Document(name, is_wanted, limits), expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = document.start, document.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = document.text, refuse_entities
    if not data.startswith(b"PK"):
        parser.Parse(data, True)
        return document.worksheets
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        for entry in entries_within(name, packed, len(data), limits):
            if entry.filename == "META-INF/manifest.xml":
                with packed.open(entry) as file:
                    if b"encryption-data" in file.read(_PIECE):
                        raise locked(name)
        with packed.open("content.xml") as file:
            while piece := file.read(_PIECE):
                parser.Parse(piece)
    parser.Parse(b"", True)
    return document.worksheets


class _Document:
    """Empty rows and cells are only counted, until something follows them."""

    def __init__(self, name: str, is_wanted: Wanted, limits: Limits) -> None:
        self.worksheets: list[Worksheet] = []
        self._name, self._is_wanted, self._tally = name, is_wanted, Tally(name, limits)
        self._open: list[Attributes] = []
        self._skipped_at = 0  # the depth of a comment, a drawing or a worksheet that is not read
        self._unseen_styles: set[str] = set()
        self._folded: list[bool] = []  # of each group of rows or columns that is open
        self._texts: list[str] | None = None  # of the cell in hand
        self._cells: list[str] = []
        self._rows: list[list[str]] = []
        self._hidden_rows: set[int] = set()
        self._hidden_columns: set[int] = set()
        self._row = self._column = self._described = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        self._open.append(attributes)
        if len(self._open) > _MOST_DEPTH:
            raise damaged(self._name, "ODS")
        if self._skipped_at:
            return
        if self._texts is not None:
            if tag.startswith(_TEXT):
                self._texts.append(_SPACES.get(tag, ""))
            else:
                self._skipped_at = len(self._open)
        elif tag in (_CELL, _COVERED):
            self._texts = []
        elif tag in _GROUPS:
            self._folded.append(attributes.get(_TABLE + "display") == "false")
        elif tag == _TABLE + "table-column":
            first, self._described = self._described, self._described + _times(attributes, "columns")
            if self._is_hidden(attributes):
                self._hidden_columns.update(range(first, min(self._described, MOST_COLUMNS)))
        elif tag == _TABLE + "table":
            self._start_worksheet(attributes)
        elif tag == _STYLE + "table-properties" and attributes.get(_TABLE + "display") == "false":
            self._unseen_styles.add(self._open[-2].get(_STYLE + "name", ""))
        elif tag in (_TABLE + "shapes", _TABLE + "tracked-changes", _TABLE + "dde-links"):
            self._skipped_at = len(self._open)

    def text(self, text: str) -> None:
        if self._texts is not None and not self._skipped_at:
            self._texts.append(text)

    def end(self, tag: str) -> None:
        attributes = self._open.pop()
        if self._skipped_at:
            self._skipped_at *= len(self._open) >= self._skipped_at
        elif tag in (_CELL, _COVERED):
            text = _value(attributes, self._texts) if tag == _CELL else ""
            self._end_cell(text, _times(attributes, "columns"))
        elif tag == _ROW:
            self._end_row(_times(attributes, "rows"), self._is_hidden(attributes))
        elif tag in _GROUPS:
            self._folded.pop()
        elif tag == _TABLE + "table":
            hidden = Hidden(frozenset(self._hidden_rows), frozenset(self._hidden_columns))
            self.worksheets[-1] = self.worksheets[-1]._replace(hidden=hidden)

    def _is_hidden(self, attributes: Attributes) -> bool:
        return attributes.get(_TABLE + "visibility", "visible") != "visible" or any(self._folded)

    def _start_worksheet(self, attributes: Attributes) -> None:
        title = attributes.get(_TABLE + "name", "")
        is_visible = attributes.get(_TABLE + "style-name") not in self._unseen_styles
        self._rows, self._hidden_rows, self._hidden_columns = [], set(), set()
        self._row = self._described = 0
        self.worksheets.append(Worksheet(title, is_visible, self._rows, Hidden()))
        if not self._is_wanted(title, is_visible):
            self._skipped_at = len(self._open)

    def _end_cell(self, text: str, times: int) -> None:
        if text:
            if self._column + times > MOST_COLUMNS:
                raise too_large(self._name, MOST_COLUMNS, "columns")
            self._cells += [""] * (self._column - len(self._cells)) + [text] * times
        self._column, self._texts = self._column + times, None

    def _end_row(self, times: int, is_hidden: bool) -> None:
        if self._cells:
            if self._row + times > LAST_ROW:
                raise too_large(self._name, LAST_ROW, "rows in a worksheet")
            gap = self._row - len(self._rows)
            self._rows += [self._tally.admit([], gap)] * gap + [self._tally.admit(self._cells, times)] * times
            if is_hidden:
                self._hidden_rows.update(range(self._row, self._row + times))
        self._row, self._column, self._cells = self._row + times, 0, []


def _times(attributes: Attributes, what: str) -> int:
    return max(int(attributes.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _value(attributes: Attributes, texts: list[str] | None) -> str:
    kind, shown = attributes.get(_OFFICE + "value-type"), "".join(texts or ()).strip()
    if kind in ("float", "percentage", "currency") and not re.match("#[A-Z]|Err:", shown):
        return number_text(float(attributes[_OFFICE + "value"]), "%" * (kind == "percentage"))
    if kind == "date":
        return attributes[_OFFICE + "date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if kind == "boolean":
        return attributes[_OFFICE + "boolean-value"].capitalize()
    if not (kind or texts) and _TABLE + "formula" in attributes:  # an empty result has a paragraph
        return NO_VALUE
    return shown or attributes.get(_OFFICE + "string-value", "").strip()
