"""Files in: data sheets as laboratories keep them, in CSV, TSV, XLSX, XLS, ODS and AGS."""

from labctl.sheets.contents import Hints, Sheet, SheetTest
from labctl.sheets.reader import read_bytes, read_sheet

__all__ = ["Hints", "Sheet", "SheetTest", "read_bytes", "read_sheet"]
