"""Reports of every kind, and the check that a file reads back to the report that it was made from."""

from dataclasses import replace
from datetime import date

import pytest

from labctl.analysis import Tin, Trial, analyse
from labctl.letterhead import Letterhead
from labctl.methods import load_method
from labctl.procedure import amending, signing
from labctl.records.store import Store
from labctl.reports.formats import render
from labctl.reports.making import sheet_report, stored_report
from labctl.reports.report import Report, Style
from labctl.sheets import read_bytes, read_sheet
from labctl.sheets.results import Choices, analyse_test
from tests.support.desk import Desk
from tests.support.programs import ROOT

EXAMPLES = sorted((ROOT / "examples").glob("*.csv"))
POINTS = [(8, 1.70), (10, 1.79), (12, 1.85), (14, 1.83), (16, 1.76)]
TEXTS = [
    "=1+1", "+91 5", "-2", "@SUM(A1)", "'quoted'", "a;=1+1;b;c", '4" mould, "wet",|x', ",", "#N/A", "no",
    "मिट्टी नमूना १", "ਮਿੱਟੀ 🧱", r"C:\u0041", "Sample", "Trial", "Findings and deviations", "[a]/b*?:'",
    "not SIMULATED, as IS 2720 Part 8", "long " * 15 + "name", "007",
]  # fmt: skip


def points(method="is2720-7", sample="S1", rows=POINTS, left_out=None, gs=2.7, gs_assumed=False, **more):
    trials = [Trial(n, w, d, left_out=(left_out or {}).get(n)) for n, (w, d) in enumerate(rows, 1)]
    return of_trials(trials, method, sample, gs, gs_assumed, **more)


def of_trials(trials, method="is2720-7", sample="S1", gs=2.7, gs_assumed=False, **more):
    method = method and load_method(method)
    result = analyse(trials, method=method, gs=gs, gs_assumed=gs_assumed, sample=sample)
    return Report(result, method, date(2026, 3, 16), **more)


def tinned(count, tins=2, name="{}-{}"):
    return [
        Trial.from_masses(
            n,
            2100 - 4 * (n - count * 0.7) ** 2,
            1000,
            [Tin(name.format(n, t), 20, 73 + n * 0.6, 70) for t in range(tins)],
            4000,
        )
        for n in range(1, count + 1)
    ]


def worded(text):
    """With the text wherever a user can put some."""
    trials = tinned(6, name=text + "{}{}")
    trials[0] = replace(trials[0], left_out=text)
    heading = dict.fromkeys(("project", "contract", "chainage", "description", "customer", "tested_by"), text)
    letterhead = Letterhead.model_construct(name=text, address=text, signatories=(text, text))
    return of_trials(trials, None, text, heading=heading, letterhead=letterhead)


def example(path):
    (test,) = read_sheet(path).tests
    return sheet_report(analyse_test(str(path), test, Choices()))


def stored(folder):
    """Approved, with trial 2's full mould typed, trial 3's corrected, and trial 1 left out."""
    with Store(folder) as store:
        desk = Desk(store=store, gs=2.7, project="Ring road").until("weigh_specimen", 2)
        desk.weigh(desk.right_grams(), typed="Cable broken")
        while desk.state.status != "complete":
            desk.advance()
        desk.commit(amending.amend(desk.state, "mould_soil_g", "6085", "Engineer 1", "Misread", 3))
        desk.commit(amending.amend(desk.state, "left_out", "yes", "Engineer 1", "Stone in it", 1))
        desk.commit(signing.approve(desk.state, "Engineer 1"))
        return stored_report(store, desk.state.id)


def assorted():
    return [
        *map(example, EXAMPLES),
        points(left_out={2: "Spilt"}, simulated=True),
        points(None, None, gs=None),
        points("astm-d698-a", gs_assumed=True),
        points(rows=POINTS[:3]),
        points(rows=POINTS[:1]),
        points(rows=[]),
        points(rows=[(0, 1.6), *POINTS]),
        of_trials(tinned(10)),
        of_trials(tinned(5, tins=14)),
        of_trials([*tinned(4, tins=1), Trial(7, 14, 1.75), Trial(9, 16, 1.7)]),
    ]


def written(kind, *reports, **style):
    return render(reports, kind, Style(**style))


def reads_back(kind, *reports):
    water, density = (0.0051, 0.00051) if kind == "ags" else (1e-7, 1e-8)
    tests = read_bytes("report", written(kind, *reports)).tests
    for test, report in zip(tests, reports, strict=True):
        found = analyse_test("report", test, Choices())
        was, now = report.result, found.result
        assert found.error is None
        assert (now.sample, now.method, now.gs, now.gs_assumed) == (
            was.sample,
            was.method,
            was.gs,
            was.gs_assumed,
        )
        assert test.simulated == report.simulated
        for old, new in zip(was.trials, now.trials, strict=True):
            assert (new.number, new.left_out) == (old.number, old.left_out)
            assert new.water_content_pct == pytest.approx(old.water_content_pct, abs=water)
            assert new.dry_density_g_cm3 == pytest.approx(old.dry_density_g_cm3, abs=density)
            if kind != "ags":
                assert new.tins == old.tins
                assert (new.masses and vars(new.masses)) == (old.masses and pytest.approx(vars(old.masses)))
        assert now.mdd_g_cm3 == pytest.approx(was.mdd_g_cm3, abs=2 * density)
        assert now.omc_pct == pytest.approx(was.omc_pct, abs=20 * water)
        assert test.findings == ()
        assert {f.code for f in now.findings} <= {f.code for f in was.findings} - {"sheet-disagrees"}
    return tests
