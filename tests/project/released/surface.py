"""All that other programs rely on, a line for each thing, as the labctl on the path offers it.

A release's list is made once, with that release's code:

    git archive COMMIT labctl drivers simulators config | tar -x -C OLD
    cd OLD; PYTHONPATH=drivers:simulators:config:CHECKOUT python -m tests.project.released.surface

A line that begins with `needs` is a demand on the caller. Any other is an offer.
"""

import dataclasses
import inspect
import json
import re
import sys
import tempfile
from collections.abc import Mapping
from enum import Enum
from importlib import import_module
from pathlib import Path

import typer.main

from labctl.cli import app
from labctl.methods import load_method, method_ids
from labctl.simulation import fixture
from labctl.station.station import Settings
from labctl_simulators import SimulatedBalance
from tests.support.programs import ROOT, labctl
from tests.support.servers import serving

# None stands for all of the module's `__all__`.
MODULES = {
    "labctl": None,
    "labctl_drivers": None,
    "labctl_simulators": None,
    "labctl.sheets": None,
    "labctl.analysis": ["air_voids_line", "saturation_line"],
    "labctl.analysis.units": ["PER_G_CM3", "energy_ft_lbf_ft3"],
}
SHEET = ROOT / "examples" / "a-heavy-tins.csv"
_PLAIN = (bool, int, float, str, type(None))


def names():
    for module_name, offered in MODULES.items():
        module = import_module(module_name)
        for name in offered or module.__all__:
            yield from _thing(f"{module_name}.{name}", getattr(module, name))
    yield from _members("simulated_station", fixture.SimulatedStation)
    yield from _members("simulated_station.test", fixture.SimulatedTest)


def _thing(name, thing):
    yield f"name {name}"
    if isinstance(thing, type):
        yield from _members(name, thing)
        if issubclass(thing, Exception):
            yield from (f"base {name} {base.__name__}" for base in thing.__mro__[1:-3])
    if isinstance(thing, Mapping | tuple | list):
        yield from (f"item {name} {item}" for item in thing)
    elif isinstance(thing, type) and issubclass(thing, Enum):
        yield from (f"item {name} {item.name}={item.value}" for item in thing)
    elif callable(thing) and not (isinstance(thing, type) and issubclass(thing, Exception)):
        yield from _arguments(name, thing)


def _members(name, cls):
    fields = [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    own = [each for base in cls.__mro__ if base.__module__.startswith("labctl") for each in vars(base)]
    own += ["__enter__"] * hasattr(cls, "__enter__")  # it may come from contextlib
    for member in {*fields, *own}:
        if not member.startswith("_") or member in ("__enter__", "__call__"):
            yield f"name {name}.{member}"
            if inspect.isroutine(function := getattr(cls, member, None)):
                yield from _arguments(f"{name}.{member}", function)


def _arguments(name, function):
    arguments = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    for place, each in enumerate(arguments):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"argument {name} {'*' if each.kind is each.VAR_POSITIONAL else '**'}"
            continue
        yield f"argument {name} {each.name}"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"place {name} {each.name}={place}"
        if each.default is each.empty:
            yield f"needs {name} {each.name}"
        elif type(each.default) in _PLAIN:
            yield f"default {name} {each.default!r} for {each.name}"


def flags(command=None, name="labctl"):
    command = command or typer.main.get_command(app)
    yield f"command {name}"
    for place, each in enumerate(command.params):
        is_argument = each.param_type_name == "argument"
        spellings = [f"argument-{place}"] if is_argument else [*each.opts, *each.secondary_opts]
        yield from (f"flag {name} {spelling}" for spelling in spellings)
        if each.envvar:
            yield f"variable {name} {each.envvar}"
        if each.required:
            yield f"needs {name} {spellings[0]}"
    for word, below in getattr(command, "commands", {}).items():
        yield from flags(below, f"{name}-{word}")


def files():
    register_map = sys.modules[Settings.__module__].RegisterMap
    models = {
        "station-file": Settings,
        "map-file": register_map,
        "method-file": type(load_method("is2720-7")),
    }
    for name, model in models.items():
        schema = model.model_json_schema()
        yield from _fields(name, schema, schema)
    yield from (f"item methods {method}" for method in method_ids())


def _fields(name, schema, document):
    """What a JSON schema accepts, and what it demands."""
    if "$ref" in schema:
        target = document
        for step in schema["$ref"].split("/")[1:]:
            target = target[step]
        yield from _fields(name, target, document)
    for choice in schema.get("anyOf", []) + schema.get("allOf", []):
        yield from _fields(name, choice, document)
    if isinstance(schema.get("items"), dict):
        yield from _fields(name, schema["items"], document)
    yield from (f"item {name} {value}" for value in schema.get("enum", []))
    yield from (f"needs {name} {key}" for key in schema.get("required", []))
    for key, inner in schema.get("properties", {}).items():
        yield f"field {name}.{key}"
        yield from _fields(f"{name}.{key}", inner, document)


def routes(api):
    document = api.json("/openapi.json")
    for path, methods in document["paths"].items():
        for method, route in methods.items():
            name = _route(method, path)
            yield f"route {name}"
            for each in route.get("parameters", []):
                if each["in"] != "path":
                    yield f"{each['in']} {name} {each['name']}"
                    yield from [f"needs {name} {each['name']}"] * each.get("required", False)
            for content in route.get("requestBody", {}).get("content", {}).values():
                yield from _fields(name, content.get("schema", {}), document)


def _route(method, path):
    return f"{method.upper()}:{re.sub(r'{[^}]*}', '{}', path)}"


def _keys(name, value, depth=9):
    """Each key with the type of its value. A null shows only that the key is there."""
    if isinstance(value, list):
        for item in value:
            yield from _keys(f"{name}[]", item, depth)
    elif isinstance(value, dict) and depth:
        for key, inner in value.items():
            yield f"key {name}.{key}"
            yield from _keys(f"{name}.{key}", inner, depth - 1)
    elif value is not None:
        yield f"type {name} {'number' if type(value) in (int, float) else type(value).__name__}"


def answers(api, data):
    """Takes one test through every route, and then through every command that prints JSON."""
    lines = set()

    def ask(path, body=None, *, status=200, depth=9):
        answer = api.json(path.replace("{test}", test_id).replace("{station}", "simulated"), body, status)
        lines.update(_keys(_route("get" if body is None else "post", path.split("?")[0]), answer, depth))
        return answer

    def tell(action, **body):
        return ask(f"/api/tests/{{test}}/{action}", body, depth=1)

    def work(to=None):
        api.work({"id": test_id}, to)
        ask("/api/stations/{station}", depth=3)
        return ask("/api/tests/{test}")

    def run(*words, depth=9):
        printed = labctl(*words, "--json").stdout
        lines.update(_keys(f"labctl-{words[0]}", json.loads(printed), depth))

    test_id, plan = "", {"method": "is2720-7", "sample": "S", "operator": "O", "tins_per_trial": 1}
    ask("/api/tests", {}, status=422)
    assert not ask("/api/stations/{station}/simulator", {"action": "auto"})["automatic"]
    test_id = api.start()["id"]
    tell("abandon", reason="Not wanted")
    test_id = ask("/api/tests", plan | {"plastic_limit_pct": 20, "gs": 2.7}, status=201, depth=1)["id"]
    step = work("weigh_mould")["step"]
    ask("/api/stations/{station}/zero", {"balance": "mould"}, depth=1)
    step = tell("type-weight", step=step["id"], grams="4200", reason="A trial of the keypad")["step"]
    tell("weigh-again", step=step["id"])
    ask("/api/stations/{station}/simulator", {"action": "auto"})
    step = work("add_water")["step"]
    tell("answer", step=step["id"], value=step["default"])
    tell("discard", reason="Spilt")
    tell("pause")
    tell("resume")
    ask("/api/stations/{station}/stop", {}, depth=1)
    work("next_trial")
    work()
    tin = ask("/api/oven")["tins"][0]["tin"]
    ask("/api/stations/{station}/simulator", {"action": "night"})
    ask("/api/oven/weigh", {"tin": tin}, depth=1)
    work()
    tell("reject", by="E", reason="Look again")
    tell("amend", by="E", reason="Misread", field="gs", value="2.72")
    tell("approve", by="E", remark="Sound")
    for path in ("tests", "tests/{test}", "tests/{test}/history", "verify", "methods", "session"):
        ask(f"/api/{path}")
    ask("/api/tests/{test}/report.json", depth=2)
    ask("/api/stations/{station}/simulator")
    ask("/api/stations", depth=1)
    ask("/api/languages", depth=1)
    ask("/api/analyse", {"points": [[8, 1.7], [11, 1.8], [14, 1.86], [17, 1.79]], "gs": 2.7})
    read = api.post("/api/sheets", params={"name": SHEET.name}, content=SHEET.read_bytes())
    lines.update(_keys("POST:/api/sheets", read.json(), 2))
    with api.stream("GET", "/api/events") as stream:
        event = next(line for line in stream.iter_lines() if line.startswith("data: "))
        lines.update(_keys("GET:/api/events", json.loads(event.removeprefix("data: ")), 1))

    run("list", "--data", data)
    run("show", test_id, "--data", data, depth=1)
    run("verify", "--data", data)
    run("field", test_id, "--dry-density", 1.84, "--water", 12, "--spec", 80, "--data", data)
    run("compare", test_id, SHEET, "--out", data / "both.svg", "--data", data, depth=1)
    run("analyse", SHEET, "--gs", 2.7, "--at", 12, "--stone", 10, "--stone-gs", 2.6)
    with SimulatedBalance("mt-sics", speed=100) as balance:
        balance.model.place(412)
        run("weigh", "--port", balance.port, "--protocol", "mt-sics", "--settle", 0)
        run("doctor", "--port", balance.port)
        station = {"name": "one", "balances": dict.fromkeys(("mould", "tins"), _balance(balance.port))}
        (data / "one.yaml").write_text(json.dumps(station))
        run("doctor", "--station", data / "one.yaml")
    return lines


def _balance(port):
    return {"port": port, "protocol": "mt-sics", "capacity_g": 15000, "resolution_g": 0.01}


def surface(data):
    with serving("--simulate", "--speed", 1000, "--data", data) as api:
        return {*names(), *flags(), *files(), *routes(api), *answers(api, data)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(*sorted(surface(Path(folder)), key=lambda line: (line.split()[1], line)), sep="\n")
