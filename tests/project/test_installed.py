"""The wheel, away from the checkout."""

import json
import os
import subprocess
import sys
import zipfile
from importlib.metadata import distributions

import pytest
from hatchling.builders.wheel import WheelBuilder

from labctl_simulators import SimulatedBalance
from tests.support.programs import ROOT, labctl

PACKAGES = [
    ROOT / "labctl",
    *(ROOT / name / f"labctl_{name}" for name in ("drivers", "simulators", "config")),
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


@pytest.fixture
def elsewhere(site, tmp_path):
    return {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}


def files_in(folder):
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path for path in found if not any(part.startswith((".", "__pycache__")) for part in path.parts)}


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.name)
def test_the_wheel_holds_every_file_of_the_package(site, elsewhere, package):
    """Templates, scripts, Typst and YAML too: a line in .gitignore is enough to lose one."""
    assert files_in(site / package.name) == files_in(package)
    assert (site / package.name / "py.typed").exists()
    code = f"import {package.name} as p; print(p.__file__)"
    assert str(site) in subprocess.check_output([sys.executable, "-c", code], text=True, **elsewhere)


def test_the_wheel_offers_the_command_and_the_fixture(site):
    (installed,) = distributions(path=[str(site)])
    assert {point.group for point in installed.entry_points} == {"console_scripts", "pytest11"}
    assert all(point.load() for point in installed.entry_points)


def test_the_wheel_alone_runs_the_demo(elsewhere):
    assert json.loads(labctl("demo", "--json", cold=True, **elsewhere).stdout)["status"] == "complete"


def test_the_drivers_weigh_in_five_lines_without_the_rest(elsewhere):
    lines = [
        "import sys",
        "sys.modules.update(labctl=None, labctl_simulators=None, labctl_config=None, pydantic=None)",
        "from labctl_drivers import Balance",
        "with Balance(sys.argv[1], 'sbi') as balance:",
        "    print(balance.weigh().grams)",
    ]
    with SimulatedBalance("sbi", speed=100) as balance:
        balance.model.place(balance.model.resolution_g * 4128)
        said = subprocess.check_output([sys.executable, "-c", "\n".join(lines), balance.port], **elsewhere)
    assert said.split() == [b"412.8"]
