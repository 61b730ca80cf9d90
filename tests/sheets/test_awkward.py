"""Ordinary sheets that are easy to misread. Their right answers are model-labelled."""

import json
from pathlib import Path

import pytest

from labctl.sheets import Hints, read_sheet
from labctl.sheets.results import Choices, analyse_test
from tests.sheets.made import MOULD, cures, outcome
from tests.sheets.twins import FAMILIES, POINTS

SAMPLES = Path(__file__).parent / "samples"
EXPECTED = [json.loads(line) for line in (SAMPLES / "expected.jsonl").read_text("utf-8").splitlines()]
LAYOUTS = ("down", "across", "backwards", "european")
ORDER_MATTERS = ("helpers", "side by side")


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_each_sample_gives_its_right_answer(case):
    tests = read_sheet(SAMPLES / case["file"], Hints(case.get("columns", {}))).tests
    assert len(tests) == len(case["tests"])
    for test, right in zip(tests, case["tests"], strict=True):
        result = analyse_test("", test, Choices()).result
        assert result.mdd_g_cm3 == pytest.approx(right["mdd_g_cm3"], abs=0.005)
        assert result.omc_pct == pytest.approx(right["omc_pct"], abs=0.2)
        assert (len(test.trials), test.method) == (right["trials"], case.get("method"))
        has_rival = case["file"].startswith(("01", "02"))
        assert [finding.code for finding in test.findings] == ["sheet-rival"] * has_rival


def texts_of(family, twin):
    if isinstance(twin.sheet, str):
        return {"as it stands": twin.sheet}
    layouts = [each for each in LAYOUTS if each != "backwards" or family not in ORDER_MATTERS]
    return {layout: getattr(twin.sheet, layout)() for layout in layouts}


def faults(twin, text):
    found = outcome(text)
    if twin.tests and not found.gives(*twin.tests):
        yield f"wrong: {found.points} {found.said}"
    if twin.warns is None and found.said:
        yield f"not quiet: {found.said}"
    if twin.warns is not None and not any(twin.warns in message for message in found.said):
        yield f"silent on {twin.warns!r}: {found.said}"
    for message in found.said:
        for columns in cures(message):
            if message in outcome(text, columns=columns).said:
                yield f"{columns} does not cure {message}"


@pytest.mark.parametrize("family", FAMILIES)
def test_a_twin_is_read_rightly_or_questioned_and_the_advice_works(family):
    found = [
        f"{twin.name}, {layout}: {fault}"
        for twin in FAMILIES[family]
        for layout, text in texts_of(family, twin).items()
        for fault in faults(twin, text)
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("lines", "method", "doubt"),
    [
        ("ASTM D1557\nMethod: C", "astm-d1557-c", None),
        ("Procedure B\nASTM D698-12", "astm-d698-b", None),
        ("Method,D\nStandard,AASHTO T-99", "aashto-t99-d", None),
        ("T180C", "aashto-t180-c", None),
        ("AASHTO T 180-19 (B)", "aashto-t180-b", None),
        ("AASHTO T 180,,Procedure used,D (6 in mould)", "aashto-t180-d", None),
        ("ASTM D698\nMould size,6 in", "astm-d698-c", None),
        ("ASTM D698\nMould diameter (mm),152.4", "astm-d698-c", None),
        ("IS 2720\nPart,8\nMould,large", "is2720-8-large", None),
        ("IS 2720 Part 7", "is2720-7", None),
        ("BS 1377-4\nRammer (kg),4.5", "bs1377-4.5kg", None),
        ("AASHTO classification: A-4", None, None),
        ("Moisture by IS 2720 Part 2", None, None),
        ("AASHTO T 180", "aashto-t180-a", None),
        ("AASHTO T 180\nVariant,D", "aashto-t180-d", "Variant"),
        ("ASTM D698 Method A / B / C", "astm-d698-a", "letter"),
        ("ASTM D698 Method D", "astm-d698-a", "letter D"),
        (f"ASTM D698 Method C\n{MOULD}", "astm-d698-c", "small"),
        ("IS 2720 Part 7 / Part 8", None, "is2720-7 or is2720-8"),
        ("BS 1377", None, "2.5kg"),
    ],
)
def test_a_method_is_pieced_together_and_a_guess_is_said(lines, method, doubt):
    found = outcome(f"{lines}\n{POINTS}")
    assert [test.method for test in found.tests] == [method]
    assert [doubt in message for message in found.said] == [True] if doubt else not found.said


@pytest.mark.parametrize(("line", "method"), [("ASTM D698", "astm-d698-a"), ("AASHTO T 99", "aashto-t99-a")])
def test_a_missing_letter_is_noted_without_a_warning(line, method):
    (test,) = outcome(f"{line}\n{POINTS}").tests
    (finding,) = test.findings
    assert (test.method, finding.code, finding.severity) == (method, "method-unclear", "info")
    assert "no letter" in finding.text


def test_tests_side_by_side_keep_their_own_titles_and_methods():
    text = (SAMPLES / "18-side-by-side.csv").read_text("utf-8")
    assert [test.sample for test in outcome(text).tests] == ["Light", "Heavy"]
    tests = outcome(
        "Sample: P,,,Sample: Q\nIS 2720 Part 7,,,IS 2720 Part 8\n" + text.partition("\n")[2]
    ).tests
    assert [(test.sample, test.method) for test in tests] == [("P", "is2720-7"), ("Q", "is2720-8")]


def test_a_doubt_falls_only_on_the_test_that_it_concerns():
    rows = [f"{name},{line}" for name in "PQ" for line in POINTS.splitlines()[1:]]
    rows[7] += ",rejected"
    p, q = outcome("\n".join(["Sample,w,Dry density,Remarks", *rows])).tests
    assert (len(p.findings), len(q.findings)) == (0, 1)
