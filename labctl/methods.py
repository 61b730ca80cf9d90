"""Finds a method: one that comes with labctl, by its id, or a laboratory's own, by its file."""

import difflib
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationInfo, field_validator, model_validator

from labctl.analysis import Method
from labctl.errors import NotFoundError
from labctl.yaml_files import load_model

_FOLDER = files("labctl_config") / "methods"


class _Head(BaseModel):
    """A file's `based_on`, read first, since the rest cannot be judged without the method it names."""

    based_on: str | None = None

    @field_validator("based_on")
    @classmethod
    def _can_be_found(cls, name: str | None, info: ValidationInfo) -> str | None:
        chain: tuple[Path, ...] = info.context or ()
        if name is None or _shipped_id(name):
            return name
        if not _is_file_name(name):
            raise ValueError(_unknown(name))
        path = chain[-1].parent / name
        if not path.is_file():
            raise ValueError(f"there is no file {path}")
        if any(path.samefile(other) for other in chain):
            raise ValueError(f"{name} leads back to this file; base one of them on another method")
        return name


class _File(Method):
    """A method file, laid over the figures of its base."""

    based_on: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _over_its_base(cls, own: Any, info: ValidationInfo) -> Any:
        return _merged(info.context, own)


def load_method(name_or_path: str) -> Method:
    """The method with this id, or the one in this file. A file's name ends in .yaml or .yml."""
    if method_id := _shipped_id(name_or_path):
        return _shipped(method_id)
    if _is_file_name(name_or_path):
        return _load(Path(name_or_path), (Path(name_or_path),))
    raise NotFoundError(_unknown(name_or_path))


@cache
def method_ids() -> tuple[str, ...]:
    """The ids of the methods that come with labctl."""
    names = [file.name for file in _FOLDER.iterdir()]
    return tuple(sorted(name.removesuffix(".yaml") for name in names if name.endswith(".yaml")))


def _shipped_id(name: str) -> str | None:
    return method_id if (method_id := name.strip().lower()) in method_ids() else None


def _is_file_name(name: str) -> bool:
    return name.strip().lower().endswith((".yaml", ".yml")) and "\0" not in name


def _unknown(name: str) -> str:
    close = difflib.get_close_matches(name.strip().lower(), method_ids(), n=1)
    hint = f" Did you mean {close[0]}?" if close else ""
    known = ", ".join(method_ids())
    return f"There is no method {name!r}.{hint} Choose from {known}, or name a .yaml method file."


@cache
def _shipped(method_id: str) -> Method:
    return _load(_FOLDER / f"{method_id}.yaml", ())


def _load(file: Path | Traversable, chain: tuple[Path, ...]) -> Method:
    """`chain` is the laboratory's own files that led here, ending with this one."""
    inherited = {}
    if name := load_model(file, _Head, chain).based_on:
        if method_id := _shipped_id(name):
            base = _shipped(method_id)
        else:
            path = chain[-1].parent / name
            base = _load(path, (*chain, path))
        # A changed method must not pass under its base's name.
        inherited = base.model_dump(exclude={"id", "title"})
    return Method.model_validate(load_model(file, _File, inherited).model_dump(exclude={"based_on"}))


def _merged(base: Any, own: Any) -> Any:
    """Keys are laid over one by one, at any depth; a list is replaced whole."""
    if isinstance(base, dict) and isinstance(own, dict):
        return {**base, **{key: _merged(base.get(key), value) for key, value in own.items()}}
    return own


def laboratory_methods(folder: Path) -> dict[str, Method]:
    """Those that come with labctl, IS first, and those in the laboratory's `methods` folder."""
    shipped = sorted(method_ids(), key=lambda name: not name.startswith("is"))
    own = sorted(map(str, (folder / "methods").glob("*.yaml")))
    return {method.id: method for method in map(load_method, [*shipped, *own])}


def laboratory_method(method_id: str, folder: Path) -> Method:
    """By id alone: a request from the network never names a file."""
    methods = laboratory_methods(folder)
    if method := methods.get(method_id) or methods.get(method_id.lower()):
        return method
    raise NotFoundError(f"There is no method {method_id!r}. Choose from {', '.join(methods)}.")
