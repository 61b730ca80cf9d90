"""The ideas that a language's words stand for."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from labctl.sheets.cells.words.spelling import MARK, is_unspaced, spans

# The shipped English file says what each is for.
IDEAS = (
    *("mass", "density", "volume", "diameter", "height", "water", "content", "gs", "factor", "basis"),
    *("mould", "tin", "tare", "base", "collar", "lid", "soil", "sample"),
    *("wet", "compacted", "dry", "empty", "full", "net", "plus", "without", "inside"),
    *("max", "optimum", "mean", "measured", "assumed", "initial", "position"),
    *("number", "trial", "test", "location", "method", "part", "rammer", "left_out", "simulated"),
    *("project", "contract", "customer", "chainage", "description", "type", "date", "tested", "by"),
    *("operator", "summary", "result", "repeat", "other", "saturation", "unrelated", "qualifier", "filler"),
)
_WITHIN_A_PHRASE = frozenset(" ./-'")


@dataclass(frozen=True, eq=False)
class Words:
    """The keys are folded: see `spelling`."""

    ideas: Mapping[str, frozenset[str]]  # of a word or a phrase
    headings: Mapping[str, str]  # the quantity[:unit] of a whole heading
    units: Mapping[str, str]  # the usual spelling of another

    def over(self, other: "Words") -> "Words":
        """Both, with these first."""
        return Words(
            {**other.ideas, **self.ideas}, {**other.headings, **self.headings}, {**other.units, **self.units}
        )

    def ideas_of(self, token: str) -> frozenset[str]:
        if token[0] == MARK:
            return frozenset(token[1:].split(MARK))
        return self.ideas.get(token, frozenset())

    def saying(self, idea: str) -> frozenset[str]:
        return self._by_idea.get(idea, frozenset())

    def marked(self, folded: str) -> str:
        """With units as they are usually spelt, and each phrase as one token that names its ideas."""
        if self._units:
            folded = self._units.sub(lambda found: f" {self.units[found[0]]} ", folded)
        if self._unspaced:
            folded = self._unspaced.sub(lambda found: self._mark(found[0]), folded)
        places = spans(folded)
        words = [folded[start:end] for start, end in places]
        pieces, at, done = [], 0, 0
        while at < len(words):
            for count in range(min(self._longest.get(words[at], 0), len(words) - at), 1, -1):
                phrase, end = " ".join(words[at : at + count]), places[at + count - 1][1]
                if (
                    phrase in self.ideas
                    and set(folded[places[at][0] : end]) - set(phrase) <= _WITHIN_A_PHRASE
                ):
                    pieces += [folded[done : places[at][0]], self._mark(phrase)]
                    at, done = at + count - 1, end
                    break
            at += 1
        return "".join(pieces) + folded[done:]

    def known_among(self, words: set[str]) -> set[str]:
        """Those that are entries, or parts of one."""
        within = {word for word in words if self._unspaced and self._unspaced.search(word)}
        return words & self._every_word | within

    def _mark(self, phrase: str) -> str:
        phrase = phrase if phrase in self.ideas else self._joined[phrase.replace(" ", "")]
        return f" {'% ' * ('%' in phrase)}{''.join(MARK + idea for idea in sorted(self.ideas[phrase]))} "

    @cached_property
    def _by_idea(self) -> dict[str, frozenset[str]]:
        found: dict[str, set[str]] = {}
        for word, ideas in self.ideas.items():
            for idea in ideas:
                found.setdefault(idea, set()).add(word)
        return {idea: frozenset(words) for idea, words in found.items()}

    @cached_property
    def _every_word(self) -> set[str]:
        return {word for phrase in self.ideas for word in phrase.split()}

    @cached_property
    def _longest(self) -> dict[str, int]:
        """How many words the longest phrase has that begins with each."""
        phrases = sorted((phrase.split() for phrase in self.ideas if " " in phrase), key=len)
        return {words[0]: len(words) for words in phrases}

    @cached_property
    def _joined(self) -> dict[str, str]:
        return {phrase.replace(" ", ""): phrase for phrase in self.ideas if is_unspaced(phrase)}

    @cached_property
    def _unspaced(self) -> re.Pattern[str] | None:
        return _any_of(self._joined)

    @cached_property
    def _units(self) -> re.Pattern[str] | None:
        return _any_of(self.units)


def _any_of(spellings: Iterable[str]) -> re.Pattern[str] | None:
    choices = [
        re.escape(each) if is_unspaced(each) else rf"(?<![^\W\d]){re.escape(each)}(?!\w)"
        for each in sorted(spellings, key=len, reverse=True)
    ]
    return re.compile("|".join(choices)) if choices else None
