"""The same worksheets as a workbook of each kind. A cell such as "9.3%" is a number in per cent format."""

import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from openpyxl.utils import get_column_letter

ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style")
)


def _fraction(cell):
    return (
        float(cell[:-1]) / 100 if isinstance(cell, str) and cell[:1].isdigit() and cell[-1] == "%" else None
    )


def xlsx(sheets, rows=(), columns=(), unseen=()):
    """`rows` and `columns` are hidden, counted from 1, and the worksheets in `unseen` too."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in unseen else "visible"
        for row, line in enumerate(lines, 1):
            for column, cell in enumerate(line, 1):
                written = sheet.cell(row, column, _fraction(cell) or cell)
                written.number_format = "0.0%" if _fraction(cell) else "General"
        for row in rows:
            sheet.row_dimensions[row].hidden = True
        for column in columns:
            sheet.column_dimensions[get_column_letter(column)].hidden = True
    book.save(file)
    return file.getvalue()


def xls(sheets, rows=(), columns=(), unseen=()):
    book, file = xlwt.Workbook(), io.BytesIO()
    plain, per_cent = xlwt.XFStyle(), xlwt.easyxf(num_format_str="0.0%")
    for title, lines in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title in unseen)
        for row, line in enumerate(lines):
            for column, cell in enumerate(line):
                sheet.write(row, column, _fraction(cell) or cell, per_cent if _fraction(cell) else plain)
        for row in rows:
            sheet.row(row - 1).hidden = True
        for column in columns:
            sheet.col(column - 1).hidden = True
    book.save(file)
    return file.getvalue()


def _ods_cell(cell):
    if cell is None:
        return "<table:table-cell/>"
    kind = 'string"'
    if _fraction(cell) or not isinstance(cell, str):
        kind = f'{"percentage" if _fraction(cell) else "float"}" office:value="{_fraction(cell) or cell}"'
        cell = "###"  # as a narrow column shows it
    note = "<office:annotation><text:p>Checked 99</text:p></office:annotation>"
    text = f"<text:p>{escape(cell)}</text:p>"
    return f'<table:table-cell office:value-type="{kind}>{note}{text}</table:table-cell>'


def fods(sheets, rows=(), columns=(), unseen=(), more=""):
    """As LibreOffice does, it claims every column and row that a worksheet can have."""
    rest = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = ""
    for title, lines in sheets.items():
        body += f'<table:table table:name="{title}" table:style-name="{"off" if title in unseen else "on"}">'
        for column in range(1, 20):
            body += (
                f'<table:table-column table:visibility="{"collapse" if column in columns else "visible"}"/>'
            )
        for row, line in enumerate(lines, 1):
            body += f'<table:table-row table:visibility="{"filter" if row in rows else "visible"}">'
            body += f"{''.join(map(_ods_cell, line))}{rest}</table:table-row>"
        body += f'{more}<table:table-row table:number-rows-repeated="1048000">{rest}</table:table-row>'
        body += "</table:table>"
    style = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
    return (
        f'<?xml version="1.0"?><office:document {_NAMESPACES} office:mimetype="{ODS_TYPE}">'
        f"<office:automatic-styles>{style}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body></office:document>"
    ).encode()


def packed(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods(*args, **options):
    return packed({"mimetype": ODS_TYPE, "content.xml": fods(*args, **options)})


WRITERS = (xlsx, xls, ods, fods)
