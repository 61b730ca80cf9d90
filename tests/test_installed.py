import json
import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.programs import ROOT, labctl


def test_the_wheel_alone_runs_the_demo(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    for package in ("labctl", "labctl_drivers", "labctl_simulators", "labctl_config"):
        found = subprocess.check_output(
            [sys.executable, "-c", f"import {package} as p; print(p.__file__)"], **elsewhere
        )
        assert str(tmp_path) in found.decode()
        assert (tmp_path / "site" / package / "py.typed").exists()
    assert json.loads(labctl("demo", "--json", **elsewhere).stdout)["status"] == "complete"
