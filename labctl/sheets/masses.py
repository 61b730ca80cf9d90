"""Reads a sheet of raw masses with one row for each tin."""

import csv
import io
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import NamedTuple

from labctl.errors import InputError


class TinRow(NamedTuple):
    sample: str
    trial: str
    tin: str
    gs: Decimal | None
    volume_cm3: Decimal
    mould_g: Decimal
    mould_soil_g: Decimal
    tin_g: Decimal
    tin_wet_g: Decimal
    tin_dry_g: Decimal


def read_tin_rows(path: Path) -> list[TinRow]:
    try:
        reader = csv.DictReader(io.StringIO(path.read_text("utf-8-sig")), restval="")
        if missing := set(TinRow._fields) - {"sample", "gs", *(reader.fieldnames or ())}:
            raise InputError(f"{path}: expected columns named {', '.join(sorted(missing))}.")
        rows = [_row(row, f"{path}, row {reader.line_num}") for row in reader]
    except (OSError, UnicodeDecodeError, csv.Error) as error:
        raise InputError(f"{path}: cannot be read as a CSV file ({error}).") from None
    if not rows:
        raise InputError(f"{path}: there is nothing under the headings.")
    return rows


def _row(row: dict[str, str], where: str) -> TinRow:
    def number(column: str) -> Decimal:
        try:
            if (value := Decimal(row[column])).is_finite() and value > 0:
                return value
        except InvalidOperation:
            pass
        raise InputError(f"{where}: expected a number above zero under {column}, not {row[column]!r}.")

    gs = number("gs") if row.get("gs") else None
    return TinRow(row.get("sample", ""), row["trial"], row["tin"], gs, *map(number, TinRow._fields[4:]))
