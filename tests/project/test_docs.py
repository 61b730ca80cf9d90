"""The manual's links and paths lead somewhere, and its examples work."""

import importlib
import math
import re
import shlex
import shutil
import textwrap
from contextlib import ExitStack
from decimal import Decimal

import pytest
import typer
import yaml
from typer.testing import CliRunner

from labctl.cli import app
from labctl.console import languages
from labctl.methods import load_method
from labctl.procedure.state_machine.transitions import TRANSITIONS
from labctl.sheets.cells.words.files import WordsFile
from labctl.simulation.mishaps import MISHAPS
from labctl.station.settings.register_map import RegisterMap, load_map
from labctl.station.settings.station_file import Settings, load_settings
from labctl.yaml_files import load_model
from labctl_simulators import SimulatedBalance
from tests.support.programs import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PYTHON_PAGE = (ROOT / "docs/integrator/python.md").read_text("utf-8")
BALANCE = {"protocol": "mt-sics", "capacity_g": 500, "resolution_g": 0.01}
STATION = {
    "name": "S",
    "balances": {"mould": {"port": "COM8", **BALANCE}, "tins": {"port": "COM9", **BALANCE}},
}
NEED_ONLY_FILES = {"analyse", "compare", "demo", "field", "report"}


def blocks(*kinds):
    for page in PAGES:
        text = page.read_text("utf-8")
        for found in re.finditer(r"^ *```(\w*)\n(.*?)^ *```$", text, re.MULTILINE | re.DOTALL):
            if found[1] in kinds:
                line = text.count("\n", 0, found.start()) + 1
                yield pytest.param(textwrap.dedent(found[2]), id=f"{page.name}:{line}")


def command_lines():
    """Also those after a variable, `sudo` or a folder."""
    before = r"(?:^(?:\w+=\S+ )*|^(?:sudo .*)?\S*(?:bin/|Scripts\\))labctl "
    seen = []
    for block in blocks("sh", "bat"):
        for number, line in enumerate(re.sub(r"\\\n", " ", block.values[0]).splitlines(), 1):
            if found := re.search(before, line):
                rest = line[found.end() :]
                words = shlex.split(re.split(r" [|>] ", rest)[0].replace("\\", "/"), comments=True)
                if words not in seen:
                    seen.append(words)
                    yield pytest.param(words, id=f"{block.id}+{number}")


def prose(page):
    return re.sub(r"(?ms)^ *```.*?^ *```$", "", page.read_text("utf-8"))


def links(page):
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def source_paths(page):
    """What begins with a folder of the repository or of labctl, ends as source does, or is run with -m."""
    text = page.read_text("utf-8")
    folders = {each.name for home in (ROOT, ROOT / "labctl") for each in home.iterdir() if each.is_dir()}
    words = [word for code in re.findall(r"`([^`]+)`", prose(page)) for word in code.split()]
    for word in words:
        if re.fullmatch(r"[\w.-][\w./-]*", word):
            in_folder = "/" in word and word.partition("/")[0] in folders
            if in_folder or word.endswith(("/", ".py", ".js", ".toml", ".typ", ".jsonl")):
                yield word
    for module in re.findall(r"python -m ((?:benchmarks|tests)\.[a-z_.]+)", text):
        yield f"{module.replace('.', '/')}.py"


def listed(module):
    return re.findall(r"`(\w+)`", re.search(rf"(?m)^\| `{module}` \|(.*)", PYTHON_PAGE)[1])


def test_the_state_diagram_is_the_transition_table():
    arrows = [
        f"    {origin} --> {to}: {kind.__name__}"
        for origin, moves in TRANSITIONS.items()
        for kind, places in moves.items()
        for to in places
    ]
    diagram = "\n".join(["stateDiagram-v2", "    [*] --> weigh_mould", *arrows, "```"])
    assert diagram in (ROOT / "docs/contributor/architecture.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    assert [(file, anchor) for file, anchor in links(page) if not file.exists()] == []
    assert [(file, anchor) for file, anchor in links(page) if anchor and anchor not in anchors(file)] == []


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert set(PAGES[1:]) <= {file for file, _ in links(PAGES[0])}
    assert set((ROOT / "docs/images").iterdir()) <= {file for page in PAGES for file, _ in links(page)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_source_path_exists(page):
    homes = [ROOT, ROOT / "labctl"]
    assert [path for path in source_paths(page) if not any((home / path).exists() for home in homes)] == []


def test_the_search_finds_each_kind_of_example():
    assert len(list(blocks("python"))) >= 5
    assert len(list(blocks("yaml"))) >= 5
    assert len(list(command_lines())) >= 20
    assert len([path for page in PAGES for path in source_paths(page)]) >= 30
    assert len([anchor for page in PAGES for _, anchor in links(page) if anchor]) >= 20


@pytest.mark.parametrize("package", ["labctl", "labctl_drivers", "labctl_simulators"])
def test_the_public_names_are_those_listed(package):
    module = importlib.import_module(package)
    assert sorted(listed(package)) == sorted(module.__all__)
    assert all(hasattr(module, name) for name in module.__all__)


@pytest.mark.parametrize("name", ["labctl.analysis", "labctl.analysis.units", "labctl.sheets"])
def test_the_names_listed_from_a_submodule_are_there(name):
    assert listed(name)
    assert set(listed(name)) <= set(dir(importlib.import_module(name)))


def test_every_mishap_is_listed():
    page = (ROOT / "docs/integrator/simulators.md").read_text("utf-8")
    assert [name for name in MISHAPS if f"`{name}`" not in page] == []


@pytest.mark.parametrize("code", list(blocks("python")))
def test_python_examples_run(code, simulated_station, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    balance, rammer = r'\bBalance\("[^"]+", "([\w-]+)"', r'\bRammer\("[^"]+"'
    unsimulated = re.search(r"""["'](COM\d|/dev/|usb:|\w+://\w)""", re.sub(f"{balance}|{rammer}", "", code))
    assert not unsimulated, "this example names an address that no simulator stands in for"
    with ExitStack() as stack:

        def simulated_balance(found):
            device = stack.enter_context(SimulatedBalance(found[1], speed=math.inf))
            device.model.place(Decimal("187.4"))
            return f"Balance({device.port!r}, {found[1]!r}"

        def simulated_rammer(_):
            return f"Rammer({simulated_station.open_bench().devices['rammer'].port!r}"

        names = {}
        exec(re.sub(rammer, simulated_rammer, re.sub(balance, simulated_balance, code)), names)
        for name, example in names.items():
            if name.startswith("test_"):
                example(simulated_station)


@pytest.mark.parametrize("text", list(blocks("yaml")))
def test_yaml_examples_are_valid(text, tmp_path):
    """An example that shows part of a file is laid over a whole one."""
    content, path = yaml.safe_load(text), tmp_path / "example.yaml"
    path.write_text(text, "utf-8")
    if content.keys() <= RegisterMap.model_fields.keys():
        load_map(path.name, tmp_path)
    elif content.keys() <= WordsFile.model_fields.keys():
        load_model(path, WordsFile)
    elif "messages" in content:
        load_model(path, languages._File, languages._english())
    elif content.keys() <= Settings.model_fields.keys():
        shutil.copy(ROOT / "config/labctl_config/maps/example-plc.yaml", tmp_path / "our-machine.yaml")
        shutil.copy(ROOT / "docs/images/bench.png", tmp_path / "logo.png")
        balances = STATION["balances"] | content.get("balances", {})
        path.write_text(yaml.safe_dump(STATION | content | {"balances": balances}), "utf-8")
        load_settings(path)
    else:
        path.write_text(
            yaml.safe_dump({"id": "own", "title": "Own", "based_on": "is2720-7"} | content), "utf-8"
        )
        load_method(str(path))


@pytest.mark.parametrize("words", list(command_lines()))
def test_command_lines_are_understood_and_those_on_examples_run(words, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    command, rest = typer.main.get_command(app), words
    while hasattr(command, "commands"):
        command, rest = command.commands[rest[0]], rest[1:]
    given = command.make_context("labctl", list(rest)).params
    inputs = [given[each.name] or () for each in command.params if each.param_type_name == "argument"]
    files = [file for each in inputs for file in (each if isinstance(each, list | tuple) else [each])]
    if words[0] in NEED_ONLY_FILES and all(str(file).startswith("examples") for file in files):
        done = CliRunner().invoke(app, words, catch_exceptions=False)
        assert done.exit_code == (1 if done.output.startswith("FAIL: relative compaction") else 0), (
            done.output
        )
