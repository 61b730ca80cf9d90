"""Reads a YAML file that a person wrote into a model. Any mistake becomes one plain message.

PyYAML parses and pydantic checks. Alone, they would take a repeated key or 025 in silence, unfold aliases
without limit, and not say on which line a wrong value stands.
"""

import codecs
import difflib
import re
from collections.abc import Iterator, Sequence
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from labctl.errors import InputError

M = TypeVar("M", bound=BaseModel)
_Keys = Sequence[int | str]

_MOST_BYTES = 256 * 1024
_MOST_VALUES = 20_000
_MOST_DEPTH = 32
_MOST_TOLD = 5
_KEYS = "keys with values, such as 'name: value'"
_DATE = "a date as YYYY-MM-DD, such as 2027-02-28"
_EXPECTED = {
    **dict.fromkeys(("model_type", "model_attributes_type", "dict_type"), _KEYS),
    **dict.fromkeys(("float_type", "float_parsing", "decimal_type", "decimal_parsing"), "a number"),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "a whole number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "true or false"),
    **dict.fromkeys(("list_type", "tuple_type"), "a list"),
    **dict.fromkeys(("date_type", "date_parsing", "date_from_datetime_parsing"), _DATE),
    "date_from_datetime_inexact": _DATE,
    "string_type": "text (put it in quotes)",
}


class _Loader(yaml.SafeLoader):
    def construct_object(self, node: yaml.Node, deep: bool = False) -> Any:
        # YAML 1.1 reads 025 as 21 and 1:30 as 90. Left as text, they are read as decimal or refused.
        if node.tag.endswith((":int", ":float")) and re.match(r"[-+]?0\d|.*:", str(node.value)):
            return node.value
        try:
            return super().construct_object(node, deep)
        except (ValueError, KeyError, AttributeError, IndexError):  # such as the date 2026-02-30
            kind = node.tag.rpartition(":")[2].replace("timestamp", "date (write it as YYYY-MM-DD)")
            raise _mistake(node, f"{_shown(node.value)} is not a possible {kind}") from None


def load_model(path: Path | Traversable, model: type[M], context: object = None) -> M:
    """The file's content as `model`, or an InputError with the file, line, key and what was expected."""
    return model_in(read_text(path), path, model, context)


def model_in(text: str, path: Path | Traversable, model: type[M], context: object = None) -> M:
    """As `load_model`, for a file that has been read."""
    root, content = _parse(path, text)
    try:
        return model.model_validate(content, context=context)
    except ValidationError as error:
        lines = [(_line(root, keys), text) for keys, text in _problems(error, model)]
        told = [f"{path}, line {line}: {text}" if line else f"{path}: {text}" for line, text in lines]
        raise InputError("\n".join(_first_few(told))) from None


def content_of(text: str, path: Path) -> Any:
    """The values as they are written, with no defaults."""
    return _parse(path, text)[1]


def first_problem(error: ValidationError, model: type[BaseModel]) -> tuple[str, str]:
    """The key, as in `moulds[1].id`, and what was expected of it."""
    keys, text = _problems(error, model)[0]
    return _dotted(keys), text


def explain(error: ValidationError) -> str:
    """Each wrong key and what was expected of it, on one line."""
    return " ".join(_first_few([text for _, text in _problems(error, None)]))


def read_text(path: Path | Traversable) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}). Check the name.") from None
    if len(data) > _MOST_BYTES:
        raise InputError(f"{path}: larger than {_MOST_BYTES // 1024} kB. Is this the right file?")
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # A lone accent or sign is Western Windows text. Several together may be in any code page.
    legacy = () if re.search(rb"[\x80-\xff]{2}", data) else ("cp1252",)
    for encoding in ("utf-16",) if utf16 else ("utf-8-sig", *legacy):
        try:
            return data.decode(encoding).replace("\N{NO-BREAK SPACE}", " ")
        except UnicodeDecodeError:
            continue
    raise InputError(f"{path}: not a text file, or in an old code page. Save it as UTF-8 text.")


def _parse(path: Path | Traversable, text: str) -> tuple[yaml.Node, object]:
    try:
        loader = _Loader(text)
        root = loader.get_single_node()
        if root is None:
            raise InputError(f"{path}: the file is empty; expected {_KEYS}.")
        # Aliases count each time they are used, so a small file cannot unfold into a huge one.
        for count, node in enumerate(_walk(root)):
            if count > _MOST_VALUES:
                raise InputError(f"{path}: more than {_MOST_VALUES} values. Is this the right file?")
            _refuse_repeated_keys(node)
        return root, loader.construct_object(root, deep=True)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        problem = error.problem or "not YAML"
        if r"'\t'" in problem:
            problem = "found a tab; indent with spaces"
        elif isinstance(error, yaml.scanner.ScannerError | yaml.parser.ParserError):
            problem += ". Check the indentation, colons, brackets and quotes here and just above"
        raise InputError(f"{path}{line}: {problem}.") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: not a text file. Save it as UTF-8 text.") from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Is this the right file?") from None


def _mistake(node: yaml.Node, problem: str) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)


def _walk(node: yaml.Node, depth: int = 0) -> Iterator[yaml.Node]:
    if depth > _MOST_DEPTH:
        raise _mistake(node, "nested too deeply, or an alias refers to itself")
    yield node
    if isinstance(node, yaml.CollectionNode):
        for item in node.value:
            for child in item if isinstance(node, yaml.MappingNode) else (item,):
                yield from _walk(child, depth + 1)


def _refuse_repeated_keys(node: yaml.Node) -> None:
    seen: dict[str, int] = {}
    for key, _ in node.value if isinstance(node, yaml.MappingNode) else ():
        if not isinstance(key, yaml.ScalarNode):
            raise _mistake(key, "expected a plain word as the key")
        if key.value in seen:
            raise _mistake(key, f"{key.value}: already given on line {seen[key.value]}. Keep one of them")
        seen[key.value] = key.start_mark.line + 1


def _line(node: yaml.Node, keys: _Keys) -> int | None:
    """The line of the deepest of `keys` that is in the file."""
    line = None
    for key in keys:
        if isinstance(node, yaml.MappingNode):
            for name, value in reversed(node.value):  # a key overrides those merged in before it
                if name.value == str(key):
                    line, node = name.start_mark.line + 1, value
                    break
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int) and key < len(node.value):
            node = node.value[key]
            line = node.start_mark.line + 1
    return line


def _problems(error: ValidationError, model: type[BaseModel] | None) -> list[tuple[_Keys, str]]:
    details = error.errors()
    missing = [detail["loc"] for detail in details if detail["type"] == "missing"]
    problems: list[tuple[_Keys, str]] = []
    for detail in details:
        keys = detail["loc"]
        if detail["type"] == "extra_forbidden":
            known = _known_keys(model, keys[:-1])
            likely = known or [str(other[-1]) for other in missing if other[:-1] == keys[:-1]]
            if close := difflib.get_close_matches(str(keys[-1]).lower(), likely, n=1):
                # A misspelt key is one mistake, not an unknown key and a missing one.
                missing = [other for other in missing if other != (*keys[:-1], close[0])]
                problems.append((keys, f"unknown key; did you mean {close[0]}?"))
            else:
                choice = f"expected one of {', '.join(known)}" if known else "remove it"
                problems.append((keys, f"unknown key; {choice}."))
        elif detail["type"] == "too_short" and any(
            other["loc"][: len(keys)] == keys for other in details if other is not detail
        ):
            continue  # the list is short only because its items were refused
        elif detail["type"] != "missing":
            problems.append((keys, _expected(detail)))
    problems += [(keys, "missing; this key is required.") for keys in missing]
    return [(keys, f"{_dotted(keys)}: {text}" if keys else text) for keys, text in problems]


def _known_keys(annotation: object, keys: _Keys) -> list[str]:
    """The keys allowed under `keys`, looking through unions, lists and dictionaries."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
        if not keys:
            return list(fields)
        return _known_keys(fields[str(keys[0])].annotation, keys[1:]) if keys[0] in fields else []
    for inner in get_args(annotation):
        if known := _known_keys(inner, keys) or _known_keys(inner, keys[1:]):
            return known
    return []


def _expected(detail: ErrorDetails) -> str:
    message = detail["msg"]
    if detail["type"] in _EXPECTED:
        message = f"expected {_EXPECTED[detail['type']]}"
    elif message.startswith("Value error, "):  # the model's own words
        message = message.removeprefix("Value error, ")
        return message if message.endswith((".", "?")) else f"{message}."
    message = re.sub(
        r"^\w+ should (be|have) | after validation.*", lambda m: "expected " if m[1] else "", message
    )
    message = message.replace("greater than or equal to", "at least")
    message = message.replace("less than or equal to", "at most")
    return f"{message}, but found {_shown(detail['input'])}."


def _shown(value: object) -> str:
    text = "nothing" if value is None else repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _dotted(keys: _Keys) -> str:
    return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys).removeprefix(".")


def _first_few(told: list[str]) -> list[str]:
    more = len(told) - _MOST_TOLD
    return [*told[:_MOST_TOLD], f"And {more} more."] if more > 0 else told
