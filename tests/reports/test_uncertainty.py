import io

import openpyxl
import pytest

from labctl.sheets import read_bytes
from tests.reports.made import POINTS, points, written


def text_of(kind, content):
    if kind != "xlsx":
        return content.decode()
    return str(list(openpyxl.load_workbook(io.BytesIO(content)).active.values))


@pytest.mark.parametrize("kind", ["csv", "xlsx", "ags"])
def test_it_is_stated_when_asked_for_and_the_file_still_reads_back(kind):
    report = points()
    assert "Uncertainty" not in text_of(kind, written(kind, report))
    content = written(kind, report, uncertainty=True)
    assert f" {report.result.uncertainty.mdd_g_cm3} g/cm" in text_of(kind, content)
    [test] = read_bytes(f"report.{kind}", content).tests
    assert [(trial.water_content_pct, round(trial.dry_density_g_cm3, 9)) for trial in test.trials] == POINTS
    assert test.findings == ()
