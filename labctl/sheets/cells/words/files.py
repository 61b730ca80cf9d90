"""The files of words: those that come with labctl, under a laboratory's own."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, field_validator

from labctl.errors import InputError
from labctl.sheets.cells.quantities import meaning_of
from labctl.sheets.cells.units import unit_of
from labctl.sheets.cells.words.spelling import entry, fold
from labctl.sheets.cells.words.vocabulary import IDEAS, Words
from labctl.yaml_files import load_model

FOLDER = "headings"  # in labctl_config, and beside a laboratory's records
ENGLISH = "en"
_SHIPPED = files("labctl_config") / FOLDER
_LANGUAGE = re.compile(r"([a-z]{2})(?:[-_]\w+)?")
_NONE = Words({}, {}, {})


def _listed(words: Any) -> Any:
    if not isinstance(words, str):
        return words
    return [word.strip() for word in re.split("[,،，、]", words) if word.strip()]


def _has_letters(word: str) -> str:
    if not re.search(r"[^\W\d_]|[+&]", word):
        raise ValueError(f"{word!r} has no letters. Give a word, or remove it")
    return word


def _is_meaning(text: str) -> str:
    meaning_of(text)
    return text


_Word = Annotated[str, AfterValidator(_has_letters)]
_Spellings = Annotated[list[_Word], BeforeValidator(_listed)]


class WordsFile(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    words: dict[str, _Spellings] = {}
    headings: dict[_Word, Annotated[str, AfterValidator(_is_meaning)]] = {}
    units: dict[str, _Spellings] = {}

    @field_validator("words")
    @classmethod
    def _are_ideas(cls, words: dict[str, list[str]]) -> dict[str, list[str]]:
        for idea in (idea for key in words for idea in key.split() or [key] if idea not in IDEAS):
            close = get_close_matches(idea.lower(), IDEAS, n=1)
            hint = f"did you mean {close[0]}?" if close else f"choose from {', '.join(IDEAS)}."
            raise ValueError(f"there is no idea {idea!r}; {hint}")
        return words

    @field_validator("units")
    @classmethod
    def _are_units(cls, units: dict[str, list[str]]) -> dict[str, list[str]]:
        for unit in (unit for unit in units if not unit_of(unit)):
            raise ValueError(f"there is no unit {unit!r}; write one such as g, kg, cm3, g/cm3 or percent.")
        return units


def _words(content: Mapping[str, Any]) -> Words:
    ideas: dict[str, frozenset[str]] = {}
    for key, listed in content.get("words", {}).items():
        for word in map(entry, _listed(listed)):
            ideas[word] = ideas.get(word, frozenset()).union(key.split())
    headings = {entry(text): meaning for text, meaning in content.get("headings", {}).items()}
    units = content.get("units", {})
    return Words(ideas, headings, {fold(each): fold(unit) for unit in units for each in _listed(units[unit])})


@cache
def shipped(code: str) -> Words:
    """Our own tests check these against `WordsFile`, which would take longer than reading a sheet does."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return _words(yaml.load((_SHIPPED / f"{code}.yaml").read_text("utf-8"), loader))


@cache
def shipped_codes() -> tuple[str, ...]:
    return tuple(sorted(file.name[:-5] for file in _SHIPPED.iterdir() if file.name.endswith(".yaml")))


class Library:
    """Each language's words. A file that is not named for a language adds to English, and so to all."""

    def __init__(self, paths: tuple[Path, ...]) -> None:
        self.own: dict[str, Words] = {}
        for path in paths:
            named = _LANGUAGE.fullmatch(path.stem.lower())
            code = named[1] if named else ENGLISH
            self.own[code] = _words(load_model(path, WordsFile).model_dump()).over(self.own.get(code, _NONE))
        self.codes = sorted({*shipped_codes(), *self.own} - {ENGLISH})
        self._made: dict[str, Words] = {}

    def __getitem__(self, code: str) -> Words:
        if code not in self._made:
            below = shipped(code) if code in shipped_codes() else _NONE
            self._made[code] = self.own[code].over(below) if code in self.own else below
        return self._made[code]


def library(folder: Path | str | None) -> Library:
    """With the files in the folder as they are now."""
    try:
        paths = sorted(Path(folder).iterdir()) if folder else []
        paths = [path for path in paths if path.suffix.lower() in (".yaml", ".yml") and path.name[0] != "."]
        return _library(tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in paths))
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be read ({error.strerror}). Check the name.") from None


@lru_cache(maxsize=4)
def _library(stamps: tuple[tuple[Path, int, int], ...]) -> Library:
    return Library(tuple(path for path, _, _ in stamps))


def own_folder(data_folder: Path) -> Path | None:
    """Where the laboratory keeps its own words, if it has any."""
    return folder if (folder := data_folder / FOLDER).is_dir() else None
