"""Set up the virtual environment and run one task in it. Needs only Python, on any system."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
SOURCE = ["labctl", "drivers", "simulators", "config"]
BENCHMARKS = sorted(path.stem for path in (ROOT / "benchmarks").glob("[!_]*.py"))

# task: (the extras it needs, its commands)
TASKS = {
    "demo": ("", [["labctl", "demo"]]),
    # The tests start labctl hundreds of times, perhaps where Python is told not to cache bytecode.
    "test": (
        "[test,postgres,interop]",
        [["python", "-m", "compileall", "-q", *SOURCE], ["pytest", "-n", "4"]],
    ),
    "lint": (
        "[test,postgres,lint]",
        [
            ["ruff", "check", "."],
            ["ruff", "format", "--check", "."],
            ["mypy", "--strict"],
            ["mypy", "--strict", "--platform", "win32", "--cache-dir", ".mypy_cache/win32"],
            ["lint-imports"],
        ],
    ),
    "bench": ("[test,postgres,bench]", [["python", "-m", f"benchmarks.{name}"] for name in BENCHMARKS]),
}


def run(program: str, *arguments: str) -> None:
    status = subprocess.call([str(BIN / program), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def install(extras: str) -> None:
    """Install once for each version of pyproject.toml, so that later runs need no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + extras.encode()).hexdigest()
    stamp = VENV / f"installed-{wanted[:16]}"
    if stamp.exists():
        return
    print(f"Installing labctl{extras} into {VENV.name} ...", flush=True)
    if not any(BIN.glob("pip*")):
        venv.create(VENV, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", f".{extras}")
    stamp.touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("labctl needs Python 3.11 or later.")
    if len(sys.argv) != 2 or sys.argv[1] not in TASKS:
        sys.exit(f"Usage: python scripts/task.py {{{'|'.join(TASKS)}}}")
    extras, commands = TASKS[sys.argv[1]]
    install(extras)
    for command in commands:
        run(*command)


if __name__ == "__main__":
    main()
