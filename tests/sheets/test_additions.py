"""Whatever is added to a sound sheet, its answer stays, or the reader questions it by name.

For a longer run: python -m tests.sheets.test_additions FIRST_SEED COUNT
"""

import random
import sys

from tests.sheets.made import Made, outcome, plus, times

WORDS = ("zorb", "quill", "hatch", "marlin", "vesk", "ondra", "плошка", "ढेला")
# Unknown as headings go, though they mean something elsewhere on a sheet.
CELLS = ("Standard", "Sample", "Test 1", "Dry", "Method A", "Station", "ok", "Mould", "12/03/2026")


class Case:
    """A sound test in some layout, and the names of what has been added to it."""

    def __init__(self, seed):
        self.random = pick = random.Random(seed)
        self.count = count = pick.randint(4, 7)
        optimum, peak, step = pick.uniform(10, 22), pick.uniform(1.55, 2.05), pick.uniform(1.6, 2.6)
        offsets = [(n - (count - 1) / 2) * step + pick.uniform(-0.4, 0.4) for n in range(count)]
        self.water = [round(optimum + off, 1) for off in offsets]
        self.dry = [round(peak - 0.004 * off**2 + pick.uniform(-0.005, 0.005), 3) for off in offsets]
        self.points = list(zip(self.water, self.dry, strict=True))
        self.columns, self.above, self.below, self.added = [], [], [], []
        self.words = pick.sample(WORDS, len(WORDS))
        self._density()
        self._water()
        if pick.random() < 0.3:
            pick.shuffle(self.columns)
        self.is_numbered = pick.random() < 0.7
        if self.is_numbered:
            self.columns.insert(0, ["Trial", list(range(1, count + 1))])

    def _density(self):
        bulk = [dry * (1 + water / 100) for water, dry in self.points]
        volume, mould = self.random.choice([(1000, 4265), (944, 2010), (2250, 5480)])
        soil = times(volume, bulk, 1)
        self.columns.append(
            self.random.choice(
                [
                    ["Dry density (g/cc)", self.dry],
                    ["Wet density (kg/m3)", times(1000, bulk, 1)],
                    ["Wet soil (g)", soil],
                    ["Mould + wet soil (g)", plus(mould, soil)],
                ]
            )
        )
        self.above += [["Mould volume (cc)", volume], ["Mould mass (g)", mould]]

    def _water(self):
        dry = [round(self.random.uniform(70, 95), 2) for _ in self.water]
        wet = [round(grams * (1 + water / 100), 3) for grams, water in zip(dry, self.water, strict=True)]
        tare = round(self.random.uniform(15, 35), 2)
        self.columns += self.random.choice(
            [
                [["Water content (%)", self.water]],
                [["Water content (%)", self.water]],
                [["Wet sample (g)", wet], ["Dry sample (g)", dry]],
                [
                    ["Tin (g)", [tare] * self.count],
                    ["Tin + wet soil (g)", plus(tare, wet)],
                    ["Tin + dry soil (g)", plus(tare, dry)],
                ],
            ]
        )

    def _word(self):
        self.added.append(self.words.pop())
        return self.added[-1]

    def _figures(self):
        pick, count = self.random, self.count
        like = [cell for cell in pick.choice(self.columns)[1][:count] if isinstance(cell, int | float)]
        return pick.choice(
            [
                [round(pick.uniform(0, 10 ** pick.randint(0, 4)), 2) for _ in range(count)],
                [pick.randint(1, 900)] * count,
                [pick.randint(1, 2) for _ in range(count)],
                [6 + 2 * n for n in range(count)],
                times(pick.uniform(0.8, 1.2), like),
                plus(pick.uniform(0.3, 3), self.water),
            ]
        )

    def _insert(self, column):
        self.columns.insert(self.random.randint(0, len(self.columns)), column)

    def add_column(self):
        unit = self.random.choice(["", "", " (g)", " (%)", " (g/cc)"])
        self._insert([self._word() + unit, self._figures()])

    def add_text(self):
        values = self.random.sample([*CELLS, ""], self.random.randint(1, 3))
        self._insert([self._word(), [self.random.choice(values) for _ in range(self.count)]])

    def add_rival(self):
        heading, cells = self.random.choice([each for each in self.columns if each[0] != "Trial"])
        if all(isinstance(cell, int | float) for cell in cells):
            self._insert([f"{self._word()} {heading}", times(self.random.uniform(0.85, 1.15), cells)])

    def add_word(self):
        column = self.random.choice(self.columns + self.above)
        word = self._word()
        column[0] = self.random.choice([f"{word} {column[0]}", f"{column[0]} {word}"])

    def add_line(self):
        figure = self.random.choice(
            [self.random.randint(1, 900), round(self.random.uniform(1, 20), 2), "seen"]
        )
        line = [self._word() + self.random.choice(["", " (g)", ":"]), figure]
        self.random.choice([self.above, self.below]).append(line)

    def add_record(self):
        """Under the trials, with a label that is not like theirs."""
        if not self.is_numbered:
            self.columns.insert(0, ["", [""] * self.count])
        label, like = self._word(), self.random.randrange(self.count - 1)
        for column in self.columns:
            cells = (list(column[1]) + [""] * self.count)[: self.count]
            is_label = "Trial" in column[0] or not column[0]
            column[1] = [*cells, label if is_label else cells[like]]

    def text(self):
        pick = self.random
        for add in pick.choices(
            [self.add_column, self.add_text, self.add_rival, self.add_word, self.add_line],
            k=pick.randint(0, 3),
        ):
            add()
        if not self.added or pick.random() < 0.15:
            self.add_record()
        lines = ("".join(f"{label},{value}\n" for label, value in each) for each in (self.above, self.below))
        return pick.choice([Made.down, Made.across, Made.european])(Made(self.columns, *lines))


def misread(seeds):
    for seed in seeds:
        case = Case(seed)
        text = case.text()
        found = outcome(text)
        is_named = any(word in message for word in case.added for message in found.said)
        is_refused = not any(test.trials for test in found.tests)
        if not (found.gives(case.points) or is_named or is_refused):
            yield f"Seed {seed}:\n{text}{found.points}\n{found.said}\n"


def test_the_answer_stays_or_is_questioned():
    assert not "\n".join(misread([*range(400), 5853, 21077, 24547]))


def test_the_answer_mostly_stays():
    """Or refusing every sheet would pass."""
    cases = list(map(Case, range(1000, 1100)))
    assert sum(outcome(case.text()).gives(case.points) for case in cases) >= 90


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    failures = list(misread(range(first, first + count)))
    print(*failures[:8], f"{len(failures)} of {count} misread", sep="\n")
