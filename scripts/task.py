"""Set up a virtual environment and run one task in it. Needs only Python, on any system."""

import hashlib
import os
import re
import subprocess
import sys
import venv
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
BIN = "Scripts" if os.name == "nt" else "bin"
SOURCE = ["labctl", "drivers", "simulators", "config"]
BENCHMARKS = sorted(path.stem for path in (ROOT / "benchmarks").glob("[!_]*.py"))

COMPILE = ["python", "-m", "compileall", "-q", *SOURCE]
PYTEST = ["pytest", "-n", "4", "--dist", "loadfile"]  # so that a file's browser or server is started once
# Between them these use every dependency, and they take about a minute.
QUICK_TESTS = [
    "tests/cli/test_demo.py",
    "tests/cli/test_report.py",
    "tests/cli/test_run.py",
    "tests/console/test_api.py",
    "tests/console/test_tunnel.py",
    "tests/drivers/modbus/test_rammer.py",
    "tests/records/database/test_postgres.py",
    "tests/reports/test_chart.py",
    "tests/reports/formats/test_xlsx.py",
    "tests/sheets/test_workbook.py",
]
# Not the whole of the test extra, some of which would need newer versions than labctl does.
QUICK_TOOLS = ["httpx", "hypothesis", "pytest", "pytest-mock", "pytest-timeout", "pytest-xdist"]


class Task(NamedTuple):
    extras: str
    commands: list[list[str]]
    lowest: bool = False  # with each dependency at its lower bound, in an environment of its own

    @property
    def home(self) -> Path:
        return ROOT / (".venv-lowest" if self.lowest else ".venv")


TASKS = {
    "demo": Task("", [["labctl", "demo"]]),
    # The tests start labctl many times, perhaps where Python is told not to cache bytecode.
    "test": Task("[test,postgres,interop]", [COMPILE, PYTEST]),
    "test-wine": Task("[test,postgres,interop]", [["python", "scripts/wine.py"]]),
    "lowest": Task("[postgres]", [COMPILE, [*PYTEST, *QUICK_TESTS]], lowest=True),
    "lint": Task(
        "[test,postgres,lint]",
        [
            ["ruff", "check", "."],
            ["ruff", "format", "--check", "."],
            ["mypy", "--strict"],
            ["mypy", "--strict", "--platform", "win32", "--cache-dir", ".mypy_cache/win32"],
            ["lint-imports"],
        ],
    ),
    "bench": Task("[test,postgres,bench]", [["python", "-m", f"benchmarks.{name}"] for name in BENCHMARKS]),
}


def run(task: Task, program: str, *arguments: str) -> None:
    status = subprocess.call([str(task.home / BIN / program), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def lower_bounds(pyproject: str) -> list[str]:
    """What a user may install, each pinned to the oldest version that is allowed."""
    import tomllib  # not at the top, where an older Python would fail before it was told why

    project = tomllib.loads(pyproject)["project"]
    pins = []
    for requirement in project["dependencies"] + project["optional-dependencies"]["postgres"]:
        if not (found := re.fullmatch(r"([^<>=; ]+) *>= *([\w.]+)[^;]*(;.*)?", requirement)):
            sys.exit(f"pyproject.toml: {requirement} needs a lower bound first, as in name>=1.2.")
        pins.append(f"{found[1]}=={found[2]}{found[3] or ''}")
    return pins


def install(task: Task) -> None:
    """Install once for each version of pyproject.toml, so that later runs need no network."""
    pyproject = (ROOT / "pyproject.toml").read_text("utf-8")
    stamp = task.home / f"installed-{hashlib.sha256((pyproject + task.extras).encode()).hexdigest()[:16]}"
    if stamp.exists():
        return
    print(f"Installing labctl{task.extras} into {task.home.name} ...", flush=True)
    if not any((task.home / BIN).glob("pip*")):
        venv.create(task.home, with_pip=True)
    pins = ["--only-binary=:all:", *lower_bounds(pyproject), *QUICK_TOOLS] if task.lowest else []
    pip = ["python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run(task, *pip, "-e", f".{task.extras}", *pins)
    stamp.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("labctl needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(f"Usage: python scripts/task.py {{{'|'.join(TASKS)}}} [ARGUMENTS FOR ITS LAST COMMAND]")
    task = TASKS[sys.argv[1]]
    install(task)
    *first, last = task.commands
    for command in (*first, [*last, *sys.argv[2:]]):
        run(task, *command)


if __name__ == "__main__":
    main()
