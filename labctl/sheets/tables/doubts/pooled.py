"""Whether rows that nothing names as several tests are several all the same."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from labctl.analysis import Finding, Trial
from labctl.sheets.cells.quantities import OF_A_TRIAL
from labctl.sheets.tables.columns import Column
from labctl.sheets.tables.grouping import Part, Table, filled_down
from labctl.sheets.tables.patterns import Point, is_hump, is_monotone, turns

_LEAST_TRIALS = 3
_SURE_TRIALS = 4
_MOST_COLUMNS = 30
_NEVER_PARTS = OF_A_TRIAL | {"trial", "tin", "left_out", "sample", "test", "location", "method", "chainage"}


class Parting(NamedTuple):
    """With no `tests`, the rows stay together, under the warning."""

    tests: list[tuple[str, list[int]]]  # each one's name and records
    why: str
    findings: tuple[Finding, ...] = ()
    column: Column | None = None


class _Verdict(NamedTuple):
    parts: bool
    is_sure: bool


class Pool:
    """Tries each way of parting one table's records."""

    def __init__(self, where: str, table: Table, may_part: bool) -> None:
        self._where, self._table, self._block, self._may_part = where, table, table.block, may_part
        columns = [
            c for c in table.every if c.quantity not in _NEVER_PARTS and not (c.why and not c.quantity)
        ]
        columns = [c for c in columns if 1 < len(set(c.cells)) <= len(c.cells) / _LEAST_TRIALS + 1]
        ignored = [c for c in columns if c.heading.is_told and not c.quantity]
        columns = sorted(
            (c for c in columns if c not in ignored), key=lambda c: (bool(c.values), c.is_numeric)
        )
        self._columns, self._ignored = columns[:_MOST_COLUMNS], ignored[:_MOST_COLUMNS]

    def by_trials(self, parts: list[Part], trials: Sequence[Trial]) -> Parting | None:
        """Where the rows do read as one test: by a column's values, or where the water starts again."""
        if len(trials) < 2 * _LEAST_TRIALS - 1:
            return None
        points = [(trial.water_content_pct, trial.dry_density_g_cm3) for trial in trials]
        doubt = None
        for column in self._columns:
            groups = _groups(_labels(column, parts))
            if verdict := _judge(points, groups, column):
                found = self._parting(verdict, parts, groups, column)
                if found.tests:
                    return found
                doubt = doubt or found
        if doubt or is_monotone([water for water, _ in points]):
            return doubt
        trial = self._table.columns.get("trial")
        if (trial and trial[0].heading.is_told) or any(
            _judge(points, _groups(_labels(c, parts)), c) for c in self._ignored
        ):
            return None
        for runs, is_marked in ((self._between_gaps(parts), True), (_runs(points), False)):
            if verdict := _judge(points, groups := _groups(runs), None):
                verdict = _Verdict(verdict.parts and turns(points) > 2, verdict.is_sure and is_marked)
                return self._parting(verdict, parts, groups, None)
        return None

    def by_conflict(self, records: list[int]) -> Parting | None:
        """Where they do not: the trials' numbers come again, or each group has its own G."""
        trial, density = next(iter(self._table.columns.get("trial", ())), None), self._table.density
        if not (density and self._may_part):
            return None
        numbers = filled_down([trial.cells[at] for at in records]) if trial else list(map(str, records))
        rows = [Part({}, [at], "") for at in records]
        ways = [(_groups(_labels(column, rows)), column) for column in self._columns]
        stated = [list(groups.values()) for groups, column in ways if column.quantity in ("gs", "mdd", "omc")]
        for groups, column in [*ways, (_groups(_restarts(numbers)), None)]:
            cells = [[(numbers[i], density.cells[records[i]]) for i in group] for group in groups.values()]
            readings = [{pair for pair in pairs if pair[1]} for pairs in cells]
            if len(groups) < 2 or not all(_LEAST_TRIALS <= len(each) == len(dict(each)) for each in readings):
                continue
            # Twin tins that are listed apart have the same density.
            differ = all(len(a & b) * 2 < len(a) and dict(a).keys() & dict(b) for a, b in pairwise(readings))
            if differ or (list(groups.values()) in stated and min(map(len, readings)) >= _SURE_TRIALS):
                return self._parting(_Verdict(True, True), rows, groups, column)
        return None

    def _between_gaps(self, parts: list[Part]) -> list[int]:
        places = self._block.places
        steps = [places[b.records[0]] - places[a.records[-1]] for a, b in pairwise(parts)]
        least, count = min(steps), 0
        return [0] + [count := count + (step > least) for step in steps]

    def _parting(
        self, verdict: _Verdict, parts: list[Part], groups: dict[Hashable, list[int]], column: Column | None
    ) -> Parting:
        records = [sorted(at for index in group for at in parts[index].records) for group in groups.values()]
        names = [self._name(label, own, column) for label, own in zip(groups, records, strict=True)]
        tests = list(zip(names, records, strict=True)) if verdict.parts and self._may_part else []
        outcome = "They are read as separate tests" if tests else "They are read as one test"
        if column:
            why = f"{column.name} parts the trials into groups, each with its own run of water contents"
            cure = f"If they are several, give {column.option('test')}; if one, {column.option('ignore')}."
            finding = column.warning("sheet-tests", f"{why.removeprefix(column.name)[1:]}. {outcome}. {cure}")
        else:
            why = f"the trials start again at {self._block.line(records[1][0])}"
            trial = self._table.columns.get("trial")
            one = f"give {trial[0].option('trial')}" if trial else "list them in order of water content"
            cure = f"If they are several, name each in a sample column; if one, {one}."
            text = f"{self._where}, {self._block.line(records[1][0])}: the water contents start again here."
            finding = Finding("sheet-tests", "warning", f"{text} {outcome}. {cure}")
        return Parting(tests, why, () if tests and verdict.is_sure else (finding,), column)

    def _name(self, label: Hashable, records: list[int], column: Column | None) -> str:
        if not column:
            return self._block.titles.get(records[0]) or f"from {self._block.line(records[0])}"
        if column.is_numeric or not label:
            return f"{column.series.text} {label or 'blank'}".strip()
        return str(label)


def _labels(column: Column, parts: list[Part]) -> list[str]:
    """One that is written only on the first trial of a run holds for the run."""
    labels = [next(filter(None, (column.cells[at] for at in part.records)), "") for part in parts]
    is_sparse = labels[0] and not any(a and b for a, b in pairwise(labels))
    return filled_down(labels) if is_sparse else labels


def _groups(labels: Sequence[Hashable]) -> dict[Hashable, list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for index, label in enumerate(labels):
        groups.setdefault(label, []).append(index)
    return groups


def _restarts(numbers: list[str]) -> list[int]:
    found, seen, count = [], set[str](), 0
    for number, same in groupby(numbers):
        if number in seen:
            count, seen = count + 1, set()
        seen.add(number)
        found += [count] * len(list(same))
    return found


def _runs(points: list[Point]) -> list[int]:
    """Each trial's run of rising water contents, or of falling ones if that is the sheet's way."""
    steps = [b[0] - a[0] for a, b in pairwise(points)]
    way = 1 if sum(step > 0 for step in steps) * 2 >= len(steps) else -1
    count = 0
    return [0] + [count := count + (step * way < -1) for step in steps]


def _overlap(curves: list[list[Point]]) -> Iterator[bool]:
    ranges = sorted((min(curve)[0], max(curve)[0]) for curve in curves)
    return (b[0] < a[1] for a, b in pairwise(ranges))


def _judge(points: list[Point], groups: dict[Hashable, list[int]], column: Column | None) -> _Verdict | None:
    """None if the groups are no more than parts of one test."""
    if len(groups) < 2:
        return None
    curves = [[points[index] for index in group] for group in groups.values()]
    whole = [curve for curve in curves if len(curve) >= _LEAST_TRIALS]
    if not whole:
        return None
    are_apart = all(group[-1] - group[0] == len(group) - 1 for group in groups.values())
    is_rough = turns(points) > max(2, *map(turns, whole))
    if len(whole) < 2 or sum(map(len, whole)) < 0.8 * len(points):
        # A test, and a trial or two of something else.
        is_odd = column and not column.heading.is_of_something_else and len(groups) == 2 and are_apart
        is_odd = is_odd and is_rough and any(_overlap(curves)) and len(whole[0]) >= _SURE_TRIALS
        return _Verdict(False, False) if is_odd else None
    is_full = min(map(len, whole)) >= _SURE_TRIALS
    have_peaks = all(is_hump([density for _, density in sorted(curve)]) for curve in whole)
    do_overlap = any(_overlap(whole))
    if is_rough and (do_overlap or have_peaks):
        return _Verdict(are_apart or is_full, is_full and len(whole) == len(curves))
    if are_apart and is_full and do_overlap and have_peaks:
        return _Verdict(True, False)
    return None
