"""Two tests' readings, and sheets of them in any words and layout."""

import csv
import io
import re
from typing import NamedTuple

from labctl.errors import InputError
from labctl.sheets import Hints, read_bytes

TRIAL = [1, 2, 3, 4, 5]
W = [9.3, 11.4, 13.2, 15.3, 17.1]
DRY = [1.712, 1.789, 1.838, 1.806, 1.741]
BULK = [1.871, 1.993, 2.081, 2.082, 2.039]
SOIL = [1871, 1993, 2081, 2082, 2039]  # in 1000 cm³
FULL = [6136, 6258, 6346, 6347, 6304]  # in a mould of 4265 g
TARE = [24.5, 23.8, 23.1, 22.4, 24.5]
WET_TIN = [108.99, 114.7, 120.34, 126.4, 135.16]
DRY_TIN = [101.8, 105.4, 109.0, 112.6, 119.0]
AIMED = [7, 9, 11, 13, 15]
ZAV = [2.145, 2.053, 1.98, 1.901, 1.838]  # at W, with G = 2.68
W2 = [6.9, 8.8, 10.7, 12.6, 14.4]
DRY2 = [1.868, 1.944, 1.981, 1.932, 1.861]
FULL2 = [6262, 6380, 6458, 6440, 6394]
LIGHT, HEAVY = list(zip(W, DRY, strict=True)), list(zip(W2, DRY2, strict=True))
MOULD = "Mould volume (cc),1000\nMould mass (g),4265\n"


def times(factor, values, digits=3):
    return [round(value * factor, digits) for value in values]


def plus(more, values):
    return [round(value + more, 3) for value in values]


def text_of(rows, delimiter=","):
    csv.writer(out := io.StringIO(), delimiter=delimiter, lineterminator="\n").writerows(rows)
    return out.getvalue()


class Made(NamedTuple):
    columns: list  # each a heading and its cells
    above: str = ""
    below: str = ""

    def _lines(self):
        count = max(len(cells) for _, cells in self.columns)
        return [[heading, *cells, *[""] * (count - len(cells))] for heading, cells in self.columns]

    def down(self):
        return self.above + text_of(zip(*self._lines(), strict=True)) + self.below

    def across(self):
        return self.above + text_of(self._lines()) + self.below

    def backwards(self):
        """With the columns after the first in the other order."""
        return self._replace(columns=self.columns[:1] + self.columns[:0:-1]).down()

    def european(self):
        rows = csv.reader(io.StringIO(self.down()))
        return text_of(([re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows), ";")


def made(*pairs, above="", below=""):
    """Of headings and cells in turn."""
    return Made(list(zip(pairs[::2], pairs[1::2], strict=True)), above, below)


class Outcome(NamedTuple):
    tests: list
    points: list  # of each test that was read
    said: list  # the warnings and refusals

    def gives(self, *tests):
        return [len(each) for each in self.points] == [len(each) for each in tests] and all(
            abs(water - w) < 0.06 and abs(dry - d) < 0.003
            for ours, theirs in zip(self.points, tests, strict=True)
            for (water, dry), (w, d) in zip(sorted(ours), sorted(theirs), strict=True)
        )


def outcome(text, **hints):
    try:
        tests = read_bytes("sheet.csv", text.encode(), Hints(**hints)).tests
    except InputError as error:
        return Outcome([], [], [str(error)])
    points = [
        [(t.water_content_pct, t.dry_density_g_cm3) for t in each.trials if not t.left_out] for each in tests
    ]
    said = [each.error for each in tests if each.error]
    said += [finding.text for each in tests for finding in each.findings if finding.severity != "info"]
    return Outcome(tests, points, list(dict.fromkeys(said)))


def cures(message):
    """Each run of --column options that a message advises."""
    runs = re.findall(r'(?:--column "[^"]+" ?)+', message)
    found = [dict(option.rsplit("=", 1) for option in re.findall(r'"([^"]+)"', run)) for run in runs]
    return [each for each in found if "HEADING" not in each]
