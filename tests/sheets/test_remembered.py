"""What was corrected in one sheet does not spoil the next in silence."""

import pytest

from labctl.sheets import Hints, read_bytes
from labctl.sheets.remembered import path_of, worth_remembering

POINTS = [(9.3, 1.712), (11.4, 1.789), (13.2, 1.838), (15.3, 1.806), (17.1, 1.741)]
HEAD = "Water content (%),Dry density (g/cc)"
GREEK = {"Kappa": "water_content", "Zeta": "dry_density"}


def csv(head, rows=POINTS):
    return "\n".join([head, *(",".join(map(str, row)) for row in rows), "", ""]).encode()


@pytest.fixture
def after(tmp_path):
    def read(first, columns, later=None):
        understood = read_bytes("first", first, Hints(columns)).understanding
        layout = worth_remembering(understood, columns).model_dump_json()
        path_of(tmp_path, understood.fingerprint).write_text(layout, "utf-8")
        return read_bytes("later", later or first, Hints(layouts=tmp_path)).tests[-1]

    return read


def said(test):
    return " ".join(f"{each.code}: {each.text}" for each in test.findings)


def test_a_correction_that_overrules_a_plain_heading_is_applied_and_questioned(after):
    test = after(csv("Water content (%),Wet density"), {"Wet density": "dry_density"})
    assert test.trials[0].dry_density_g_cm3 == 1.712
    assert 'sheet-remembered: As remembered, "Wet density" is dry_density' in said(test)


def test_a_g_that_was_ignored_once_is_not_lost_in_silence(after):
    first, later = (csv(f"Specific gravity,{gs}\n{HEAD}") for gs in (2.1, 2.68))
    assert "sheet-remembered" in said(after(first, {"Specific gravity": "ignore"}, later))


def test_a_table_with_no_headings_is_questioned(after):
    assert "no headings" in said(after(csv(""), {"column A": "water_content", "column B": "dry_density"}))


def test_a_rejected_trial_is_noticed_among_remarks_that_were_ignored(after):
    first, later = (
        csv(f"{HEAD},Remarks", [(*point, remark if at == 2 else "") for at, point in enumerate(POINTS)])
        for remark in ("ok", "rejected")
    )
    assert "rejected" in said(after(first, {"Remarks": "ignore"}, later))


def test_every_table_must_look_like_the_one_that_was_corrected(after):
    head, told = "Water content (%),Zeta,Dry density", {"Zeta": "water_content"}
    first = csv(f"Sample: A\n{head}", [(water + 1, water, dry) for water, dry in POINTS])
    aimed_at = csv(f"Sample: B\n{head}", [(water, 9 + 2 * at, dry) for at, (water, dry) in enumerate(POINTS)])
    assert "not applied" in said(after(first, told, first + aimed_at))


@pytest.mark.parametrize(
    ("sheet", "columns"),
    [
        (csv("Kappa,Zeta"), GREEK),
        (csv(f"{HEAD},Moisture (%)", [(w + d, d, w) for w, d in POINTS]), {"Moisture (%)": "water_content"}),
        (csv(f"{HEAD},Zeta", [(*point, 2.68) for point in POINTS]), {"Zeta": "gs"}),
    ],
    ids=["unknown words", "rivals", "something more"],
)
def test_a_correction_that_settles_a_doubt_raises_none(after, sheet, columns):
    test = after(sheet, columns)
    assert [(each.water_content_pct, each.dry_density_g_cm3) for each in test.trials] == POINTS
    assert said(test) == ""


def test_a_note_on_a_later_sheet_is_not_silenced(after):
    later = csv(HEAD) + b"Water contents are on a wet basis\n"
    assert "sheet-note" in said(after(csv(HEAD), {"Water content (%)": "water_content"}, later))
