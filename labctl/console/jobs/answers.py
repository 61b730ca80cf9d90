"""The body of an answer, ready to send."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pydantic_core import to_json

from labctl.reports.formats import MEDIA_TYPES, render
from labctl.reports.report import Report, Style


class Answer(NamedTuple):
    content: bytes
    media_type: str
    file_name: str | None = None
    status: int = 200


def as_json(value: object) -> Answer:
    return Answer(to_json(value, inf_nan_mode="null"), MEDIA_TYPES["json"])


def as_file(reports: Sequence[Report], kind: str, style: Style) -> Answer:
    content = render(reports, kind, style)
    name = (reports[0].number or reports[0].result.sample) if len(reports) == 1 else None
    plain = re.sub(r"[^A-Za-z0-9]+", "-", name or "").strip("-")[:60] or "report"
    return Answer(content, MEDIA_TYPES[kind], f"{plain}.{kind}")
