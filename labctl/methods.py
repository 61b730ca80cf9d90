"""Finds a method: one that comes with labctl, by its id, or a laboratory's own, by its file."""

import difflib
from functools import cache
from importlib.resources import files
from pathlib import Path

from labctl.analysis import Method
from labctl.errors import NotFoundError
from labctl.yaml_files import load_model

__all__ = ["load_method", "method_ids"]

_FOLDER = files("labctl_config") / "methods"


def method_ids() -> list[str]:
    """The ids of the methods that come with labctl."""
    return sorted(
        file.name.removesuffix(".yaml") for file in _FOLDER.iterdir() if file.name.endswith(".yaml")
    )


def load_method(name_or_path: str) -> Method:
    """The method with this id, or the one in this file. A file's name ends in .yaml or .yml."""
    name, ids = name_or_path.strip().lower(), method_ids()
    if name in ids:
        return _shipped(name)
    if name.endswith((".yaml", ".yml")):
        return load_model(Path(name_or_path), Method)
    close = difflib.get_close_matches(name, ids, n=1)
    hint = f" Did you mean {close[0]}?" if close else ""
    raise NotFoundError(
        f"There is no method {name_or_path!r}.{hint} "
        f"Choose from {', '.join(ids)}, or name a .yaml method file."
    )


@cache
def _shipped(method_id: str) -> Method:
    return load_model(_FOLDER / f"{method_id}.yaml", Method)
