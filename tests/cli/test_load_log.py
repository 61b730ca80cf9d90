from pathlib import Path

import pytest

from labctl.cli.load_log import LoadLog
from tests.support.waiting import until


@pytest.fixture
def excel(tmp_path, monkeypatch):
    """The files in this set are open in Excel, which on Windows lets others read but not write."""
    shown, really_open = set(), Path.open

    def open_unless_shown(path, mode="r", *rest, **more):
        if path in shown and "a" in mode:
            raise PermissionError(13, "Permission denied")
        return really_open(path, mode, *rest, **more)

    monkeypatch.setattr(Path, "open", open_unless_shown)
    return shown


def test_rows_wait_while_excel_has_the_log_and_are_written_without_another_load(tmp_path, excel):
    path, told = tmp_path / "log.csv", []
    with LoadLog(path, False, told.append) as log:
        excel.add(path)
        log.add("1,a,20.10")
        log.add("2,b,31.07")
        excel.clear()
        until(lambda: len(told) == 2)
    assert path.read_text().splitlines() == ["number,time,grams", "1,a,20.10", "2,b,31.07"]
    assert "Excel" in told[0]


def test_rows_that_still_wait_at_the_end_go_beside_the_log(tmp_path, excel):
    path, told = tmp_path / "log.csv", []
    path.write_text("number,time,grams\n1,a,20.10\n")
    excel.add(path)
    with LoadLog(path, False, told.append) as log:
        log.add("2,b,31.07")
    assert (tmp_path / "log-unsaved.csv").read_text().splitlines() == ["number,time,grams", "2,b,31.07"]
    assert "log-unsaved.csv" in told[-1]
