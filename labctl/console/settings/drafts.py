"""A station file's text, and the same with some sections changed."""

import hashlib
import io
import os
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, cast

import yaml
from pydantic import JsonValue, ValidationError
from pydantic_core import to_jsonable_python

from labctl.console.fields import FieldError
from labctl.errors import InputError
from labctl.reports.files import write_whole
from labctl.station.settings.station_file import Settings
from labctl.yaml_files import content_of, first_problem, model_in, read_text

Content = dict[str, JsonValue]  # a file's values as they are written, with no defaults

_HEADING = "# A labctl station. The console's Settings page changes this file, and so may you.\n"
_NO_BREAK = "\N{NO-BREAK SPACE}"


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

    def write(self) -> None:
        """Through a link, and keeping the file's permissions and owner."""
        path = self.path.resolve()
        was = path.stat() if path.exists() else None
        if was and not (was.st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):
            raise InputError(f"{path} is read-only, so nothing was changed. Ask whoever looks after it.")
        write_whole(path, self.text.encode())
        if was and sys.platform != "win32":
            with suppress(OSError):  # FAT has neither, and only root may give a file away
                path.chmod(stat.S_IMODE(was.st_mode))
                os.chown(path, was.st_uid, was.st_gid)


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
        if before and (draft := Draft.of(path, _edited(before.text, old, content))).settings == wanted:
            return draft
    return Draft.of(path, _HEADING + _edited("", {}, content))


def _edited(text: str, old: Content, new: Content) -> str:
    """PyYAML cannot keep comments. What the other library writes is read back before it is trusted."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    editor, written = YAML(), io.StringIO()
    editor.preserve_quotes, editor.width = True, 1000
    try:
        editor.dump(_laid_over(editor.load(text.replace("\r\n", "\n")), old, new), written)
    except (YAMLError, KeyError):  # such as a key that is merged in from another section
        return ""
    escaped = written.getvalue().replace(_NO_BREAK, "\\_")  # or it would be read as a plain space
    return escaped.replace("\n", "\r\n") if "\r\n" in text else escaped


def _laid_over(node: Any, old: JsonValue, new: JsonValue) -> object:
    """What an alias may share is replaced, never changed."""
    if new == old:
        return node
    if not isinstance(node, dict | list) or cast(Any, node).anchor.value:
        return _quoted(new)
    if isinstance(node, dict) and isinstance(old, dict) and isinstance(new, dict):
        for key in old.keys() - new.keys():
            del node[key]
        for key, value in new.items():
            if value != old.get(key):
                node[key] = _laid_over(node.get(key), old.get(key), value)
        return node
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (was, value) in enumerate(zip(old, new, strict=True)):
            node[index] = _laid_over(node[index], was, value)
        return node
    return _quoted(new)


def _quoted(value: JsonValue) -> object:
    """Wherever PyYAML would read text as something else: to it, a mould named `No` is false."""
    from ruamel.yaml.scalarstring import DoubleQuotedScalarString

    if isinstance(value, dict):
        return {key: _quoted(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_quoted(each) for each in value]
    if isinstance(value, str) and (
        _NO_BREAK in value or yaml.safe_dump(value, allow_unicode=True)[0] in "'\""
    ):
        return DoubleQuotedScalarString(value)
    return value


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
