"""Gives each test of an AGS file (a row of CMPG) its points (rows of CMPT), and a name of its own."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from labctl.analysis import Finding
from labctl.sheets.ags.syntax import Group, Row

SAMPLE_KEY = ("LOCA_ID", "HOLE_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
_KEY = (*SAMPLE_KEY, "SPEC_REF", "SPEC_DPTH", "CMPG_TESN")
_PLACE = _KEY[:3]
_DEPTHS = ("SAMP_TOP", "SPEC_DPTH")
_TELLING_APART = {"SAMP_ID": "id", "SPEC_REF": "specimen", "SPEC_DPTH": "at", "CMPG_TESN": "test"}

_Key = tuple[str, ...]


@dataclass
class Joined:
    """`rivals` are the lines of tests whose points cannot be told from this one's."""

    general: Row | None
    points: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    rivals: Sequence[int] = ()

    @property
    def first(self) -> Row:
        return self.general or self.points[0]


def key_of(row: Row, headings: Sequence[str]) -> _Key:
    return tuple([_depth(row[heading]) if heading in _DEPTHS else row[heading] for heading in headings])


def _depth(text: str) -> str:
    """1, 1.0 and 1.00 are one depth."""
    try:
        return str(float(text.replace(",", ".")))
    except ValueError:
        return text


def join(cmpg: Group, cmpt: Group) -> list[Joined]:
    """The tests in the order of CMPG, then any points that have no row there."""
    headings = [heading for heading in _KEY if heading in cmpg.units or heading in cmpt.units]
    points: dict[_Key, list[Row]] = defaultdict(list)
    keys: dict[_Key, _Key] = {}  # a test's points spell their key alike, so it is worked out once
    for row in cmpt.rows:
        spelt = tuple([row.cells.get(heading, "") for heading in headings])
        if spelt not in keys:
            keys[spelt] = key_of(row, headings)
        points[keys[spelt]].append(row)

    generals: dict[_Key, dict[_Key, Joined]] = defaultdict(dict)
    tests: list[Joined] = []
    for row in cmpg.rows:
        alike, cells = generals[key_of(row, headings)], (row.fault or "", *row.cells.values())
        if cells in alike:
            text = f"Line {row.line} repeats this test's CMPG row, which is read once."
            alike[cells].findings.append(Finding("row-repeated", "info", text))
        else:
            alike[cells] = Joined(row)
            tests.append(alike[cells])
    for key, alike in generals.items():
        own = points.pop(key, [])
        lines = [test.first.line for test in alike.values()] if own and len(alike) > 1 else []
        for test in alike.values():
            test.points, test.rivals = own, lines
    return tests + _adopt(tests, [Joined(None, rows) for rows in points.values()], headings)


def _adopt(tests: list[Joined], strays: list[Joined], headings: Sequence[str]) -> list[Joined]:
    """Join what differs only by a key cell left blank, where there is just one way to. Return the rest."""
    if not strays:
        return []
    places: dict[_Key, list[Joined]] = defaultdict(list)
    for test in tests:
        places[key_of(test.first, _PLACE)].append(test)
    crowd = Counter(key_of(stray.first, _PLACE) for stray in strays)
    left = []
    warned: set[_Key] = set()
    for stray in strays:
        place, key = key_of(stray.first, _PLACE), key_of(stray.first, headings)
        fitting = [
            test
            for test in (places[place] if crowd[place] == 1 else ())
            if all(a == b or not a or not b for a, b in zip(key_of(test.first, headings), key, strict=True))
        ]
        if len(fitting) == 1 and not fitting[0].points:
            fitting[0].points = stray.points
            text = f"The points from line {stray.first.line} match this test but for a blank cell of the key."
            fitting[0].findings.append(Finding("key-incomplete", "info", text))
            continue
        left.append(stray)
        if place not in warned:
            warned.add(place)
            text = (
                f"The point in line {stray.first.line} is from the same place and depth, but its key matches "
                "no test. It is shown apart: check whether it belongs here."
            )
            for test in places[place]:
                test.findings.append(Finding("stray-points", "warning", text))
    return left


def sample_names(tests: Sequence[Joined]) -> list[str]:
    """Place, depth and sample, as on a borehole log; more only where two tests would share a name."""
    names = [_name(test.first) for test in tests]
    for heading, word in _TELLING_APART.items():
        values: dict[str, set[str]] = defaultdict(set)
        for name, test in zip(names, tests, strict=True):
            values[name].add(test.first[heading])
        names = [
            f"{name} {word} {test.first[heading]}" if len(values[name]) > 1 and test.first[heading] else name
            for name, test in zip(names, tests, strict=True)
        ]
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name} (line {test.first.line})"
        for name, test in zip(names, tests, strict=True)
    ]


def _name(row: Row) -> str:
    depth = row["SAMP_TOP"] and f"{row['SAMP_TOP']} {row.units.get('SAMP_TOP') or 'm'}"
    parts = (row["LOCA_ID"] or row["HOLE_ID"], depth, row["SAMP_TYPE"], row["SAMP_REF"] or row["SAMP_ID"])
    return " ".join(" ".join(parts).split()) or f"Line {row.line}"
