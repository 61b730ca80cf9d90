"""A worksheet written from the top down, in a column of labels and twelve narrow columns."""

import math

from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from labctl.reports.formats.cells import Value, one_line

COLUMNS = 12
LINE_PT = 12.5
PLAIN, BOLD = Font(name="Arial", size=9), Font(name="Arial", size=9, bold=True)
SHADE = PatternFill("solid", fgColor="E6E6E6")

_LABEL_WIDTH, _WIDTH = 24, 7.6  # in characters
_TALLEST_PT = 409  # Excel's limit
_PAGE_PT = 860  # of A4 within the margins, at about the scale that fits the form's width
_RULE = Side(style="thin", color="808080")
_BOX = Border(_RULE, _RULE, _RULE, _RULE)


class Page:
    """Columns count from 0, which holds the labels."""

    def __init__(self, sheet: Worksheet, columns: int) -> None:
        self.sheet, self.last, self.row = sheet, max(columns, COLUMNS), 1
        self._page_top = 1
        for index in range(self.last + 1):
            sheet.column_dimensions[get_column_letter(index + 1)].width = _WIDTH if index else _LABEL_WIDTH

    def put(
        self,
        first: int,
        last: int,
        value: Value,
        font: Font = PLAIN,
        *,
        centre: bool = False,
        box: bool = True,
    ) -> Cell:
        cell = self.sheet.cell(self.row, first + 1)
        assert isinstance(cell, Cell)
        lines = 1
        if isinstance(value, str):
            cell.value = text = one_line(value) or None
            if text:
                cell.data_type = "s"  # never a formula or an error code
                cell.quotePrefix = text[0] in "=+-@'"  # nor once the cell has been edited
                width = _WIDTH * (last - first) + (_WIDTH if first else _LABEL_WIDTH)
                lines = math.ceil(len(text) * (font.size or 9) / 10.5 / width)
        else:
            cell.value = value
        cell.font = font
        cell.alignment = Alignment("center" if centre else "left", "center", wrap_text=True)
        for column in range(first, last + 1) if box else ():
            self.sheet.cell(self.row, column + 1).border = _BOX
        if last > first:  # `merge_cells` would work out each border anew, which takes most of a report's time
            self.sheet.merged_cells.add(f"{cell.coordinate}:{get_column_letter(last + 1)}{self.row}")
        # A spreadsheet does not fit a row's height to merged cells.
        self.at_least(lines * LINE_PT * (font.size or 9) / 9)
        return cell

    def at_least(self, height_pt: float) -> None:
        row = self.sheet.row_dimensions[self.row]
        row.height = min(max(row.height or 0, height_pt), _TALLEST_PT)

    def down(self) -> None:
        self.at_least(LINE_PT / 2)
        self.row += 1

    def line(self, text: str, font: Font = PLAIN, *, centre: bool = False) -> Cell:
        cell = self.put(0, self.last, text, font, centre=centre, box=False)
        self.down()
        return cell

    def part(self, title: str) -> None:
        self.line(title, BOLD).fill = SHADE

    def keep_together(self, first_row: int) -> None:
        """Move the rows from `first_row` down to here onto a new page, if they would run off this one."""
        height_pt = sum(self.sheet.row_dimensions[row].height or 0 for row in range(self._page_top, self.row))
        if height_pt > _PAGE_PT and first_row > self._page_top:
            self.sheet.row_breaks.append(Break(id=first_row - 1))
            self._page_top = first_row

    def print_to_here(self, header: str, footer: str) -> None:
        sheet = self.sheet
        sheet.print_area = f"A1:{get_column_letter(self.last + 1)}{self.row - 1}"
        sheet.sheet_view.showGridLines = False
        setup, margins = sheet.page_setup, sheet.page_margins
        setup.paperSize, setup.orientation = 9, "portrait"  # 9 is A4
        setup.fitToPage, setup.fitToWidth, setup.fitToHeight = True, 1, 0
        margins.left = margins.right = 0.5
        margins.top = margins.bottom = 0.6
        margins.header = margins.footer = 0.3
        assert sheet.oddHeader is not None
        assert sheet.oddFooter is not None
        sheet.oddHeader.center.text, sheet.oddHeader.center.font = header or None, "Arial,Bold"
        sheet.oddFooter.left.text = footer.replace("&", "&&") or None
        sheet.oddFooter.right.text = "Page &P of &N"
