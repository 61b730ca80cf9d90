"""Message catalogues: English, under the shipped translation, under the laboratory's own file.

`messages` are found by key. `sentences` are found by their English, for what reaches a page as text:
`static/common/sentences.js` says how.
"""

import re
from contextlib import suppress
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Request
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from labctl.errors import InputError, NotFoundError
from labctl.procedure.state_machine.messages import ENGLISH
from labctl.station.pans.capture import ADVICE
from labctl.yaml_files import load_model, model_in, read_text

router = APIRouter(tags=["languages"])

_SHIPPED = files("labctl_config") / "languages"
_FILE_NAME = re.compile(r"([A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8})*)\.yaml")
_BRACES = re.compile(r"\{\w+\}|[{}]")
_KIND = re.compile(r"(?<=\{)[#*]")
_NESTED = re.compile(r"\{(why|cause)\}")
_FIGURE = re.compile(r"\{(before|after|count|\w+_mm)\}")
_SPOKEN = ENGLISH | {f"pan.{state}": text for state, text in ADVICE.items()}


class Language(BaseModel):
    code: str
    name: str


class Catalogue(Language):
    messages: dict[str, str]
    sentences: dict[str, str] = {}


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("is empty. Give the words, or remove the line")
    return text


class _File(BaseModel):
    """The context of validation is the English catalogue, to check the file against."""

    model_config = ConfigDict(extra="forbid")

    name: str | None = Field(None, min_length=1, max_length=30)
    messages: dict[str, Annotated[str, AfterValidator(_not_blank)]] = {}
    sentences: dict[str, Annotated[str, AfterValidator(_not_blank)]] = {}

    @field_validator("messages")
    @classmethod
    def _match_english(cls, messages: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        if info.context:
            for key, text in messages.items():
                _check(key, text, info.context)
        return messages

    @field_validator("sentences")
    @classmethod
    def _keep_placeholders(cls, sentences: dict[str, str]) -> dict[str, str]:
        """A sentence that labctl does not know is no mistake: it may be the operating system's."""
        for english, text in sentences.items():
            plain = _KIND.sub("", english)
            if "}{" in plain or not _BRACES.sub("", plain).strip():
                raise ValueError(f"'{english}' needs words between its placeholders")
            _check_placeholders(f"'{english}'", text, plain)
        return sentences


def _check(key: str, text: str, english: dict[str, str]) -> None:
    if key not in english:
        close = get_close_matches(key, english, n=1)
        hint = f"did you mean {close[0]}?" if close else "/api/languages/en lists them."
        raise ValueError(f"there is no message {key}; {hint}")
    _check_placeholders(key, text, english[key])


def _check_placeholders(key: str, text: str, english: str) -> None:
    """A prompt that has lost its {water_g} would leave the operator to guess."""
    wanted, found = (sorted(set(_BRACES.findall(words))) for words in (english, text))
    if wanted != found:
        wanted_text, found_text = (" ".join(names) or "none" for names in (wanted, found))
        raise ValueError(f"{key} must keep the English placeholders ({wanted_text}), but has {found_text}")


@cache
def _english() -> dict[str, str]:
    screens = (load_model(file, _File).messages for file in _shipped()["en"])
    return _SPOKEN | {key: text for messages in screens for key, text in messages.items()}


@cache
def quoted_english() -> dict[str, str]:
    """The procedure's messages as templates, by key: refusals, findings and the history quote them."""
    return {key: _NESTED.sub(r"{*\1}", _FIGURE.sub(r"{#\1}", text)) for key, text in _SPOKEN.items()}


def _shipped() -> dict[str, list[Traversable]]:
    """A folder for each language, with a file for each part of the console."""
    return {
        folder.name: sorted((file for file in folder.iterdir() if file.name.endswith(".yaml")), key=str)
        for folder in _SHIPPED.iterdir()
        if folder.is_dir()
    }


@cache
def _shipped_layers(code: str) -> list[_File]:
    return [load_model(file, _File, _english()) for file in _shipped()[code]]


@cache
def _shipped_name(code: str) -> str:
    common = load_model(_SHIPPED / code / "common.yaml", _File)
    return common.name or code


def _own_files(request: Request) -> dict[str, Path]:
    own: Path = request.app.state.folder / "languages"
    named = ((_FILE_NAME.fullmatch(file.name), file) for file in (own.iterdir() if own.is_dir() else ()))
    return {name[1]: file for name, file in named if name}


# The login page has routes of its own, so that the whole API still needs a login.
@router.get("/login/languages", include_in_schema=False)
@router.get("/api/languages")
def list_languages(request: Request) -> list[Language]:
    """A spoilt file is listed too: choosing it says what is wrong with it."""
    own, shipped = _own_files(request), _shipped()
    languages = []
    for code in sorted({*shipped, *own}):
        name = _shipped_name(code) if code in shipped else code
        with suppress(InputError, KeyError):
            name = _own_layer(own[code]).name or name
        languages.append(Language(code=code, name=name))
    return languages


@router.get("/login/languages/{code}", include_in_schema=False)
@router.get("/api/languages/{code}")
def read_language(code: str, request: Request) -> Catalogue:
    """Every message, in English where the language has none; and the sentences that it can translate."""
    own, shipped = _own_files(request), _shipped()
    if code not in (known := {*shipped, *own}):
        raise NotFoundError(f"There is no language {code}. Choose from {', '.join(sorted(known))}.")
    layers = [*_shipped_layers(code)] if code in shipped else []
    if code in own:
        layers.append(_own_layer(own[code]))
    name, messages = code, dict(_english())
    sentences: dict[str, str] = {}
    for layer in layers:
        name = layer.name or name
        messages |= layer.messages
        sentences |= layer.sentences
    quoted = {text: messages[key] for key, text in quoted_english().items() if messages[key] != _SPOKEN[key]}
    return Catalogue(code=code, name=name, messages=messages, sentences=quoted | sentences)


@lru_cache(16)
def _parsed(text: str, file: Path) -> _File:
    """Every page asks, and a whole language takes long to parse."""
    return model_in(text, file, _File, _english())


def _own_layer(file: Path) -> _File:
    try:
        return _parsed(read_text(file), file)
    except InputError as error:  # the login page asks too, and a stranger is not told where the records are
        raise InputError(str(error).replace(str(file), f"languages/{file.name}")) from None
