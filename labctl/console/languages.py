"""Message catalogues: English, under the shipped translation, under the laboratory's own file."""

import re
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Request
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from labctl.errors import InputError, NotFoundError
from labctl.procedure.state_machine.messages import ENGLISH
from labctl.station.pans.capture import ADVICE
from labctl.yaml_files import load_model

router = APIRouter(prefix="/api/languages", tags=["languages"])

_SHIPPED = files("labctl_config") / "languages"
_FILE_NAME = re.compile(r"([A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8})*)\.yaml")
_BRACES = re.compile(r"\{\w+\}|[{}]")


class Language(BaseModel):
    code: str
    name: str


class Catalogue(Language):
    messages: dict[str, str]


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("is empty. Give the words, or remove the line")
    return text


class _File(BaseModel):
    """The context of validation is the English catalogue, to check the file against."""

    model_config = ConfigDict(extra="forbid")

    name: str | None = Field(None, min_length=1, max_length=30)
    messages: dict[str, Annotated[str, AfterValidator(_not_blank)]] = {}

    @field_validator("messages")
    @classmethod
    def _match_english(cls, messages: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        if info.context:
            for key, text in messages.items():
                _check(key, text, info.context)
        return messages


def _check(key: str, text: str, english: dict[str, str]) -> None:
    if key not in english:
        close = get_close_matches(key, english, n=1)
        hint = f"did you mean {close[0]}?" if close else "/api/languages/en lists them."
        raise ValueError(f"there is no message {key}; {hint}")
    # A prompt that has lost its {water_g} would leave the operator to guess.
    wanted, found = (sorted(set(_BRACES.findall(words))) for words in (english[key], text))
    if wanted != found:
        wanted_text, found_text = (" ".join(names) or "none" for names in (wanted, found))
        raise ValueError(f"{key} must keep the English placeholders ({wanted_text}), but has {found_text}")


@cache
def _english() -> dict[str, str]:
    advice = {f"pan.{state}": text for state, text in ADVICE.items()}
    screens = (load_model(file, _File).messages for file in _shipped()["en"])
    return ENGLISH | advice | {key: text for messages in screens for key, text in messages.items()}


def _shipped() -> dict[str, list[Traversable]]:
    """A folder for each language, with a file for each part of the console."""
    return {
        folder.name: sorted((file for file in folder.iterdir() if file.name.endswith(".yaml")), key=str)
        for folder in _SHIPPED.iterdir()
        if folder.is_dir()
    }


def _files_by_code(request: Request) -> dict[str, list[Traversable]]:
    own: Path = request.app.state.folder / "languages"
    found = _shipped()
    for file in own.iterdir() if own.is_dir() else ():
        if named := _FILE_NAME.fullmatch(file.name):
            found.setdefault(named[1], []).append(file)
    return found


@router.get("")
def list_languages(request: Request) -> list[Language]:
    """A spoilt file is listed too: choosing it says what is wrong with it."""
    languages = []
    for code, layers in sorted(_files_by_code(request).items()):
        name = code
        for file in layers:
            with suppress(InputError):
                name = load_model(file, _File).name or name
        languages.append(Language(code=code, name=name))
    return languages


@router.get("/{code}")
def read_language(code: str, request: Request) -> Catalogue:
    """Every message, in English where the language has none."""
    found = _files_by_code(request)
    if code not in found:
        raise NotFoundError(f"There is no language {code}. Choose from {', '.join(sorted(found))}.")
    catalogue = Catalogue(code=code, name=code, messages=_english())
    for file in found[code]:
        layer = load_model(file, _File, _english())
        catalogue.name = layer.name or catalogue.name
        catalogue.messages = catalogue.messages | layer.messages
    return catalogue
