"""A station file's text, and the same with some sections changed."""

import hashlib
import io
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import yaml
from pydantic import JsonValue, ValidationError
from pydantic_core import to_jsonable_python

from labctl.console.fields import FieldError
from labctl.errors import InputError
from labctl.station.settings.station_file import Settings
from labctl.yaml_files import content_of, first_problem, model_in, read_text

Content = dict[str, JsonValue]  # a file's values as they are written, with no defaults

_HEADING = "# A labctl station. The console's Settings page changes this file, and so may you.\n"


@dataclass(frozen=True)
class Draft:
    """A text that is known to be a sound station file."""

    path: Path
    text: str
    settings: Settings
    content: Content

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls.of(path, read_text(path))

    @classmethod
    def of(cls, path: Path, text: str) -> Self:
        settings = model_in(text, path, Settings, path.parent)
        return cls(path, text, settings, content_in(text, path))

    @property
    def version(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:16]


def content_in(text: str, path: Path) -> Content:
    content: Content = to_jsonable_python(content_of(text, path))
    return content


def changed(path: Path, before: Draft | None, sections: Mapping[str, JsonValue]) -> Draft:
    """A section that is None is removed. Comments and layout are kept, wherever that leaves the meaning."""
    old = before.content if before else {}
    content: Content = {key: value for key, value in {**old, **sections}.items() if value is not None}
    try:
        wanted = Settings.model_validate(content, context=path.parent)
    except ValidationError as error:
        raise FieldError(*first_problem(error, Settings)) from None
    with suppress(InputError):
        if before and (draft := Draft.of(path, _edited(before, content))).settings == wanted:
            return draft
    plain = yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=1000)
    return Draft.of(path, _HEADING + plain)


def _edited(before: Draft, content: Content) -> str:
    """PyYAML cannot keep comments. What the other library writes is read back before it is trusted."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    editor, text = YAML(), io.StringIO()
    editor.preserve_quotes, editor.width = True, 1000
    try:
        document = editor.load(before.text)
        _lay_over(document, before.content, content)
        editor.dump(document, text)
    except (YAMLError, KeyError):  # such as a key that is merged in from another section
        return ""
    return text.getvalue()


def _lay_over(document: Any, old: Content, new: Content) -> None:
    for key in old.keys() - new.keys():
        del document[key]
    for key, value in new.items():
        was = old.get(key)
        if value == was:
            continue
        if isinstance(value, dict) and isinstance(was, dict) and not document[key].anchor.value:
            _lay_over(document[key], was, value)
        else:
            document[key] = _quoted(value)


def _quoted(value: JsonValue) -> object:
    """Wherever PyYAML would read text as something else: to it, a mould named `No` is false."""
    from ruamel.yaml.scalarstring import DoubleQuotedScalarString

    if isinstance(value, dict):
        return {key: _quoted(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_quoted(each) for each in value]
    is_misread = isinstance(value, str) and yaml.safe_dump(value, allow_unicode=True)[0] in "'\""
    return DoubleQuotedScalarString(str(value)) if is_misread else value


def differences(before: Content, after: Content) -> tuple[str, ...]:
    old, new = dict(_values("", before)), dict(_values("", after))
    return tuple(
        f"{key}: {old.get(key, 'nothing')} → {new.get(key, 'nothing')}" if before else f"{key}: {new[key]}"
        for key in new | old
        if old.get(key) != new.get(key)
    )


def _values(key: str, value: JsonValue) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, each in value.items():
            yield from _values(f"{key}.{name}".removeprefix("."), each)
    elif isinstance(value, list):
        for number, each in enumerate(value, 1):
            yield from _values(f"{key}[{number}]", each)
    elif value is not None:
        yield key, str(int(value) if isinstance(value, float) and value.is_integer() else value)
