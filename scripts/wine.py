"""Run the tests on Windows CPython under Wine: python scripts/task.py test-wine [PYTEST ARGUMENTS]

It sets itself up in .venv-wine, or in the folder that LABCTL_WINE names, which clones may share.
"""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import threading
import tomllib
from contextlib import ExitStack
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = Path(os.environ.get("LABCTL_WINE") or ROOT / ".venv-wine").resolve()
WINDOWS = HOME / "prefix" / "drive_c" / "windows"
PYTHON = HOME / "python"
PACKAGES = PYTHON / "Lib" / "site-packages"
SOURCE = {
    ".": "labctl",
    "drivers": "labctl_drivers",
    "simulators": "labctl_simulators",
    "config": "labctl_config",
}
SOURCE_PATH = ";".join(f"Z:{ROOT / folder}" for folder in SOURCE)
FROM_LINUX = ("tests/browser", "tests/wine")
NO_TESTS = 5  # pytest's status

VERSION = "3.13.15"
SHA256 = "9e90afd4b0ce8dbc01ce2c38d3988d344cc5764550b00d6d4a377556435d8f32"
ONLY_ON_WINDOWS = ["colorama", "pywin32", "pywin32-ctypes", "tzdata"]  # pip on Linux leaves these out
FONTS = ["LiberationSans-*.ttf", "NotoSansDevanagari-*.ttf", "NotoSansGurmukhi-*.ttf"]  # Wine brings none
NEEDED = {
    "wine": "apt install wine wine64",
    "x86_64-w64-mingw32-ld": "apt install binutils-mingw-w64-x86-64",
    "micromamba": "it fetches conda-forge's Python for Windows",
}
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "DISPLAY"))},
    "LC_ALL": "C.UTF-8",  # for the names of files. Windows programs still get code page 1252
    "WINEPREFIX": str(HOME / "prefix"),
    "WINEDEBUG": "-all",
    # No .NET, browser or desktop menus; and Microsoft's C library, since numpy needs more than Wine's has.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=;ucrtbase=n,b",
    "WINEPATH": f"Z:{PYTHON / 'Library' / 'bin'}",
}
# Wine's services outlive the program that started them, and would hold a pipe open.
QUIET = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def run(*command: str | Path, **more: object) -> None:
    if status := subprocess.call(command, env=ENVIRONMENT, **more):
        sys.exit(f"{shlex.join(map(str, command))} failed, with status {status}.")


def make_prefix() -> None:
    run("wine", "winecfg", "-v", "win10", **QUIET)
    # Wheels made from Rust take their random numbers from this library, which Wine 8 lacks.
    exports = HOME / "bcryptprimitives.def"
    exports.write_text("LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
    library = WINDOWS / "system32" / "bcryptprimitives.dll"
    if not library.exists():
        run("x86_64-w64-mingw32-ld", "--shared", "--entry", "0", "-o", library, exports)


def fetch_python() -> None:
    """With poppler, by which the tests read PDFs."""
    shutil.rmtree(PYTHON, ignore_errors=True)
    source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
    wanted = [f"python={VERSION}[sha256={SHA256}]", "poppler"]
    run("micromamba", "create", "--quiet", "--yes", "--always-copy", "--prefix", PYTHON, *source, *wanted)


def fetch_wheels() -> None:
    shutil.rmtree(PACKAGES)
    target = ["--target", PACKAGES, "--platform", "win_amd64", "--python-version", VERSION]
    wanted = ["--only-binary=:all:", f"{ROOT}[test,postgres,interop]", "pip", *ONLY_ON_WINDOWS]
    run(sys.executable, "-m", "pip", "install", "-qq", "--no-compile", *target, *wanted)
    for package in SOURCE.values():  # the clone's own are to be tested
        shutil.rmtree(PACKAGES / package)


def set_up() -> None:
    """Once for each Python and list of dependencies, so that later runs need no network."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wanted = repr([SHA256, ONLY_ON_WINDOWS, project["dependencies"], project["optional-dependencies"]])
    stamp, digest = HOME / "installed", hashlib.sha256(wanted.encode()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        if missing := [f"{name} ({how})" for name, how in NEEDED.items() if not shutil.which(name)]:
            sys.exit(f"Install {' and '.join(missing)} first.")
        print(f"Setting up Wine and Python {VERSION} in {HOME} ...", flush=True)
        HOME.mkdir(parents=True, exist_ok=True)
        stamp.unlink(missing_ok=True)
        make_prefix()
        fetch_python()
        fetch_wheels()
        stamp.write_text(digest)
    shutil.copy(ROOT / "scripts" / "wine_gaps.py", PACKAGES / "sitecustomize.py")
    for font in (font for name in FONTS for font in Path("/usr/share/fonts").rglob(name)):
        if not (WINDOWS / "Fonts" / font.name).exists():
            shutil.copy(font, WINDOWS / "Fonts")


def start_wine() -> None:
    """Apart from any test's pipes. It may be running already, and ends 30 s after its last program."""
    subprocess.call(["wineserver", "-p30"], env=ENVIRONMENT, **QUIET)
    run("wine", "cmd", "/c", "exit", **QUIET)


def on_windows(arguments: list[str]) -> int:
    """Through a pipe, since under Wine 8 Python cannot start if its output is one of Linux's files."""
    command = ["wine", PYTHON / "python.exe", "-u", "-m", "pytest", *arguments]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    pytest = subprocess.Popen(command, env=ENVIRONMENT | {"PYTHONPATH": SOURCE_PATH}, cwd=ROOT, **pipes)

    def relay() -> None:
        while printed := os.read(pytest.stdout.fileno(), 4096):
            print(printed.decode("cp1252", "replace").replace("\r", ""), end="", flush=True)

    relaying = threading.Thread(target=relay, daemon=True)
    relaying.start()
    status = pytest.wait()
    relaying.join(1)  # Wine's own services may keep the pipe open
    return status


def from_linux(arguments: list[str]) -> int:
    """Chromium and the ptys are Linux's, and each labctl that the tests start is Windows's."""
    python = shlex.join(["env", f"PYTHONPATH={SOURCE_PATH}", "wine", str(PYTHON / "python.exe")])
    source = os.pathsep.join(str(ROOT / folder) for folder in SOURCE)
    environment = ENVIRONMENT | {"LABCTL_WINE_PYTHON": python, "PYTHONPATH": source}
    return subprocess.call([sys.executable, "-m", "pytest", *arguments], env=environment, cwd=ROOT)


def main(arguments: list[str]) -> int:
    sys.path.insert(0, str(ROOT))
    from tests.support import postgres

    set_up()
    start_wine()
    named = [each for each in arguments if (ROOT / each.partition("::")[0]).is_relative_to(ROOT / "tests")]
    options = [each for each in arguments if each not in named]
    if not named or named == ["tests"]:
        named = ["tests", *FROM_LINUX]
    outside = [each for each in named if each.startswith(FROM_LINUX)]
    statuses = []
    with ExitStack() as stack:
        if not postgres.missing():
            ENVIRONMENT[postgres.LENT_PORT] = str(stack.enter_context(postgres.running_postgres()).port)
        if inside := [each for each in named if each not in outside]:
            statuses.append(on_windows([*(f"--ignore={each}" for each in FROM_LINUX), *options, *inside]))
        if outside:
            statuses.append(from_linux([*options, *outside]))
    return max((each for each in statuses if each != NO_TESTS), default=NO_TESTS)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
