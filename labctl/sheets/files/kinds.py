"""Tells what kind of file this is by what it holds, and names the kinds that are not read."""

import io
import re
import zipfile
from typing import Literal

from labctl.errors import InputError

Workbook = Literal["XLSX", "XLS", "ODS"]
ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".fods", ".ags")

_SAVE = "Save the table of readings as CSV, XLSX or ODS."
_TYPE = "Use the spreadsheet that it was made from, or type the readings into one."
_UNPACK = "Unpack it, and give the sheets that are in it."
_OPENDOCUMENT = b"application/vnd.oasis.opendocument."
_SIGNATURES = (
    (rb"\s*%PDF-", "a PDF", _TYPE),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0{4}", "a picture", _TYPE),
    (rb"\0...ftyp(?:hei|mif|avif)", "a picture", _TYPE),
    (rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|PK\x05\x06", "an archive", _UNPACK),
    (rb"\{\\rtf", "an RTF document", _SAVE),
    (rb"SQLite format 3\0", "a database", _SAVE),
)
_PARTS = {
    "word/document.xml": "a Word document (DOCX)",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "xl/workbook.bin": "a binary Excel workbook (XLSB)",
    "Index/Document.iwa": "an Apple Numbers or Pages document",
}
_MARKUP = r"<(?:\?xml|!--|!doctype|[a-z][\w:.-]*(?:/?>\s*<|\s+[\w:.-]+\s*=))"
_TEXTS = (
    (rf"(?={_MARKUP}).*?(?:<(?:\w+:)?diggs\b|diggsml\.org)", "DIGGS XML", "Ask for it as AGS, CSV or XLSX."),
    (rf"(?={_MARKUP}).*?<(?:\w+:)?workbook\b(?<!x:workbook)", "an Excel 2003 XML spreadsheet", _SAVE),
    (rf"(?={_MARKUP}|mime-version:).*?<(?:!doctype html|html|table)[\s>]", "a web page (HTML)", _SAVE),
    (_MARKUP, "XML", _SAVE),
    (r'(?:\[\s*)*\{\s*(?:"[^"\n]*"\s*:|\})|\[\s*\[\s*[-\d"]', "JSON", _SAVE),
)
_OPENING = 8000


def workbook_kind(name: str, data: bytes) -> Workbook | None:
    """None for what may be text."""
    if data.startswith(b"PK\x03\x04"):
        return _packed(name, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if _has_stream(data, "EncryptedPackage"):
            raise locked(name)
        if _has_stream(data, "WordDocument") and not _has_stream(data, "Workbook"):
            raise _not_read(name, "a Word document", _SAVE)
        return "XLS"
    for signature, what, cure in _SIGNATURES:
        if re.match(signature, data, re.DOTALL):
            raise _not_read(name, what, cure)
    is_flat = re.match(rb"(?:\xef\xbb\xbf)?\s*<", data) and _OPENDOCUMENT + b"spreadsheet" in data[:_OPENING]
    return "ODS" if is_flat else None


def refuse_other_text(name: str, text: str) -> None:
    opening = text[:_OPENING].lstrip()
    for pattern, what, cure in _TEXTS:
        if re.match(pattern, opening, re.IGNORECASE | re.DOTALL):
            raise _not_read(name, what, cure)


def locked(name: str) -> InputError:
    return InputError(f"{name}: this workbook has a password. Open it, and save a copy without one.")


def damaged(name: str, kind: Workbook | None = None) -> InputError:
    what = "old .xls" if kind == "XLS" else kind
    return InputError(
        f"{name}: this {f'{what} ' if what else ''}workbook is damaged, or is not a workbook at all. "
        "Save it again as XLSX or CSV."
    )


def _not_read(name: str, what: str, cure: str) -> InputError:
    return InputError(f"{name}: this is {what}, which labctl does not read. {cure}")


def _has_stream(data: bytes, stream: str) -> bool:
    return f"{stream}\0".encode("utf-16-le") in data


def _packed(name: str, data: bytes) -> Workbook:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as packed:
            parts = set(packed.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise damaged(name) from None
    if what := next((what for part, what in _PARTS.items() if part in parts), None):
        raise _not_read(name, what, _SAVE)
    if "encrypted-package" in parts:
        raise locked(name)
    if "[Content_Types].xml" in parts or any(part.startswith("xl/") for part in parts):
        return "XLSX"
    if "content.xml" not in parts:
        raise _not_read(name, "a ZIP archive", _UNPACK)
    if re.search(re.escape(_OPENDOCUMENT) + rb"(?:text|presentation|graphics)", data[:200]):
        raise _not_read(name, "an OpenDocument text, drawing or presentation", _SAVE)
    return "ODS"
