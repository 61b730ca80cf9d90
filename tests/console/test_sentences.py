"""Holds the Hindi `sentences` to the English in the source, in both directions."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest
import yaml

from labctl.console.languages import quoted_english

ROOT = Path(__file__).parents[2]
HINDI = ROOT / "config/labctl_config/languages/hi"

# Where the words are made that a technician's page can show. A new file in one of these is held too.
SOURCES = """
    drivers/labctl_drivers labctl/station labctl/procedure labctl/records labctl/console
    labctl/analysis/findings labctl/analysis/oversize.py labctl/analysis/core.py labctl/analysis/rounding.py
    labctl/methods.py
"""
# Those of them whose words reach only an installer, a terminal or a program.
ELSEWHERE = """
    drivers/labctl_drivers/__init__.py
    drivers/labctl_drivers/balances/learning drivers/labctl_drivers/balances/protocols
    drivers/labctl_drivers/balances/probe.py drivers/labctl_drivers/balances/survey.py
    drivers/labctl_drivers/balances/traffic.py drivers/labctl_drivers/modbus/conformance.py
    drivers/labctl_drivers/ports/names.py
    labctl/station/doctor labctl/station/settings labctl/station/pans/loads.py
    labctl/procedure/state_machine/messages.py labctl/procedure/state_machine/fold.py
    labctl/procedure/equipment/history.py labctl/procedure/equipment/job.py
    labctl/records/database/losses.py labctl/records/database/places.py labctl/records/kinds
    labctl/records/migrations.py labctl/records/opening.py
    labctl/records/transfer/backups.py labctl/records/transfer/copying.py
    labctl/records/transfer/daily/own_files.py labctl/records/transfer/daily/restoring.py
    labctl/console/access/reach.py labctl/console/app.py labctl/console/jobs/analysis.py
    labctl/console/languages.py labctl/console/routes/layouts.py labctl/console/routes/settings
    labctl/console/routes/uploads.py labctl/console/server.py labctl/console/settings/drafts.py
    labctl/console/settings/lessons.py labctl/console/workers/program.py labctl/methods.py
"""
# Single sentences of that sort, and texts that are not words at all, by how they begin. \0 is a value.
NOT_SHOWN = (
    *("SET ", "SELECT ", "SHOW ", "PRAGMA ", "INSERT ", "BEGIN ", "READ COMMITTED", "REPEATABLE READ"),
    *("default-src ", "import sys", "event: ", "attachment; ", "Value error, ", "labctl station "),
    *("the daily backup", "labctl keeps its daily backups", "reports of sheets", "single tests"),
    *("all the records", "expected a", "expected \0", "expected either", "expected up_to", "there is no \0"),
    *("only a balance with on_print", "\0 needs the PostgreSQL driver", "\0 does not hold labctl's"),
    *("\0 is in \0, which", "The records in \0 cannot be \0 while", "The records (\0) cannot be \0 while"),
    *("This server has no file", "Give a name with letters", "Someone else has just changed the settings"),
    *("share of stone", "stone's ", "Give \0 to \0 for the", "A specific gravity of"),
    *(
        "Annotated[",
        "The hash \0",
        " If it is typed rightly",
        "Give the hash",
        "these records",
        "a method comes with its mould",
    ),
)
# Calls whose arguments are for a log or for the API's document.
UNHEARD = {"Field", "Query", "exception", "warning", "info", "Thread", "compile"}

HOLE = "\0"
_SENTENCE_END = re.compile(r"(?<=[.?!:])\s+")  # or that of a heading, such as "Trial 3:"
_PROSE = re.compile(rf"[A-Za-z]{{2}}[,:;]? [a-zA-Z{HOLE}]|{HOLE} [a-z]{{2}}")


def texts_in(node):
    """Each string as written, with a hole for each value. Docstrings are not told to anyone."""
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assert():
            return
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in UNHEARD:
            return
        case ast.Constant(value=str(text)):
            yield node.lineno, re.sub(r"\{[^{}]*\}", HOLE, text)
        case ast.JoinedStr(values=parts):
            text = "".join(part.value if isinstance(part, ast.Constant) else HOLE for part in parts)
            yield node.lineno, re.sub(r"\{[^{}]*\}", HOLE, text)
            for part in parts:
                if isinstance(part, ast.FormattedValue):
                    yield from texts_in(part.value)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from texts_in(child)


@cache
def written():
    """(where, text, whether a technician can meet it), sentence by sentence."""
    found = []
    for source in map(ROOT.joinpath, SOURCES.split()):
        for file in sorted(source.rglob("*.py")) if source.is_dir() else [source]:
            name = file.relative_to(ROOT).as_posix()
            is_shown = not name.startswith(tuple(ELSEWHERE.split()))
            for line, text in texts_in(ast.parse(file.read_text(encoding="utf-8"))):
                shown = is_shown and not text.startswith(NOT_SHOWN)
                found += [(f"{name}:{line}", each, shown) for each in _SENTENCE_END.split(text.strip())]
    return found


@cache
def catalogue():
    """By file."""
    parts = {file.name: yaml.safe_load(file.read_text(encoding="utf-8")) for file in HINDI.iterdir()}
    return {name: part["sentences"] for name, part in parts.items() if "sentences" in part}


def plain(template):
    return re.sub(r"\{[#*]?\w+\}", HOLE, template)


def pattern(text):
    """A whole sentence must be a whole sentence of an entry. A fragment may be anywhere in one."""
    body = ".*".join(map(re.escape, re.sub(rf"{HOLE}\s*$|^\s*{HOLE}", "", text).strip().split(HOLE)))
    ends = text.endswith((".", "?"))
    start = "^" if text[0].isupper() and ends else r"\b" * text[0].isalpha()
    return re.compile(start + body + ("$" if ends else r"\b" * text[-1].isalpha()), re.I | re.M)


def lines_of(templates):
    return "\n".join(each for template in templates for each in _SENTENCE_END.split(plain(template)))


def untranslated(texts, templates):
    known = lines_of(templates)
    return [(where, text) for where, text in texts if _PROSE.search(text) and not pattern(text).search(known)]


def stale(texts, templates):
    """Those with a word that comes from no text which fits them."""
    lone = {text.lower().strip(" ,.:") for text in texts if not _PROSE.search(text)}
    anywhere = {word for text in lone for word in words_of(text)}
    prose = [(words_of(text), text) for text in set(texts) if _PROSE.search(text)]
    for template in templates:
        words, lines = words_of(plain(template)), lines_of([template])
        fitting = (its for its, text in prose if its <= words and pattern(text).search(lines))
        if words - anywhere.union(*fitting):
            yield template


def words_of(text):
    return set(re.findall("[a-z]+", text.lower()))


def test_every_sentence_that_a_technician_can_meet_has_its_hindi():
    templates = [*quoted_english().values(), *(each for part in catalogue().values() for each in part)]
    missing = untranslated([(where, text) for where, text, shown in written() if shown], templates)
    if missing:
        listed = "\n".join(f"{where}: {text.replace(HOLE, '{...}')}" for where, text in missing)
        pytest.fail(
            f"These have no Hindi:\n{listed}\n\n"
            f"Add each, as the whole sentence that a page receives, under `sentences:` in {HINDI}:\n"
            "  'Tin {tin} weighs {#grams} g: {*why}': 'डिब्बी {tin} का वज़न {grams} ग्राम है: {why}'\n"
            "{name} is copied, {#name} is a number, and {*name} is translated in turn.\n"
            f"If no technician's page can show it, add it to ELSEWHERE or NOT_SHOWN in {__file__}.",
            pytrace=False,
        )


def test_no_entry_outlives_its_sentence():
    ours = [each for name, part in catalogue().items() if name != "sentences-others.yaml" for each in part]
    gone = list(stale([text for _, text, _ in written()], ours))
    if gone:
        listed = "\n".join(gone)
        pytest.fail(f"The source no longer says these. Reword or remove them in {HINDI}:\n{listed}", False)


def test_no_sentence_is_given_twice():
    given = [plain(each).lower() for part in catalogue().values() for each in part]
    twice = {each for each in given if given.count(each) > 1}
    assert twice == {f"could not connect ({HOLE})."}  # with a cause that is known, and with any other


def test_a_new_sentence_and_a_reworded_one_are_both_noticed():
    source = 'raise InputError(f"Tin {tin} is bent. Take another tin.")'
    [(_, text)] = texts_in(ast.parse(source))
    texts = _SENTENCE_END.split(text)
    entries = ["Take another tin.", "Tin {tin} is badly bent.", "Tin {tin} is dented."]
    assert untranslated(enumerate(texts), entries) == [(0, f"Tin {HOLE} is bent.")]
    assert list(stale(texts, entries)) == entries[1:]
