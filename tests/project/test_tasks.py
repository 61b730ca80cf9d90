import runpy

import pytest

from tests.support.programs import ROOT

TASK = runpy.run_path(str(ROOT / "scripts" / "task.py"))
PYPROJECT = """
[project]
dependencies = [{}]
optional-dependencies = {{ postgres = ["psycopg[binary]>=3.2.12"], test = ["pytest"] }}
"""


def test_each_dependency_is_pinned_to_its_lower_bound():
    given = """ "pymodbus>=3.16.3,<3.17", "colorama >= 0.4; os_name == 'nt'" """
    pins = ["pymodbus==3.16.3", "colorama==0.4; os_name == 'nt'", "psycopg[binary]==3.2.12"]
    assert TASK["lower_bounds"](PYPROJECT.format(given)) == pins


def test_a_dependency_with_no_lower_bound_is_named():
    with pytest.raises(SystemExit, match="numpy<3 needs a lower bound"):
        TASK["lower_bounds"](PYPROJECT.format('"numpy<3"'))


def test_the_bounds_that_older_versions_broke_are_kept():
    pins = dict(
        pin.split("==", 1) for pin in TASK["lower_bounds"]((ROOT / "pyproject.toml").read_text("utf-8"))
    )
    for name, least in {"pymodbus": [3, 16, 3], "psycopg[binary]": [3, 2, 12]}.items():
        assert list(map(int, pins[name].split("."))) >= least


def test_the_quick_tests_exist():
    assert [name for name in TASK["QUICK_TESTS"] if not (ROOT / name).exists()] == []
