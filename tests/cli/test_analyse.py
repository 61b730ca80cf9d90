import json
import re

import pytest

from tests.support.programs import ROOT, labctl

EXAMPLES = ROOT / "examples"
A, B, C, D = (
    EXAMPLES / f"{name}.csv"
    for name in ("a-heavy-site-form", "b-standard-imperial", "c-gravel-points", "d-light-masses")
)
POINTS = [(8, 1.70), (10, 1.78), (12, 1.82), (14, 1.79), (16, 1.72)]


def many(tmp_path, rows):
    path = tmp_path / "many.csv"
    path.write_text(
        "sample,water_content_pct,dry_density_g_cm3\n" + "".join(f"{s},{w},{d}\n" for s, w, d in rows)
    )
    return path


def test_several_files_give_their_published_peaks():
    a, b, c, d = json.loads(labctl("analyze", A, B, C, D, "--json").stdout)
    assert a["reported"] == {"mdd": "1.54", "mdd_unit": "g/cm3", "omc": "13"}
    assert b["mdd_g_cm3"] * 62.428 == pytest.approx(109.5, abs=0.05)
    assert (c["omc_pct"], d["omc_pct"]) == pytest.approx((7.13, 13.09), abs=0.01)


def test_the_table_says_how_it_read_and_rounded_and_points_out_the_slip():
    assert "1590" in labctl("analyse", A, cold=True).stdout
    shown = " ".join(labctl("analyse", D, "--at", "11.8").stdout.split())
    assert all(words in shown for words in ("soil_g", "MDD 1.90", "No method", "At 11.8 % water: 1.80"))


@pytest.mark.parametrize(
    ("heading", "per_g_cm3", "above", "unit", "mdd"),
    [
        ("Dry density (pcf)", 62.428, "", "lbf/ft3", 113.6),
        ("Dry density", 62.428, "IS 2720 Part 7\n", "lbf/ft3", 113.6),
        ("Dry unit weight (kN/m3)", 9.80665, "", "kN/m3", 17.85),
        ("Wet soil (lb)", 2.20462, "Volume (cc),1000\n", "lbf/ft3", 113.6),
        ("Wet soil (g)", 943.9, "Volume (ft3),1/30\n", "lbf/ft3", 113.6),
    ],
)
def test_a_sheet_is_answered_in_its_own_unit_too(tmp_path, heading, per_g_cm3, above, unit, mdd):
    rows = [f"{w},{d * per_g_cm3 * (1 + w / 100 if 'Wet' in heading else 1):.3f}\n" for w, d in POINTS]
    (path := tmp_path / "sheet.csv").write_text(f"{above}Water content (%),{heading}\n{''.join(rows)}")
    (line,) = (line for line in labctl("analyse", path).stdout.splitlines() if line.startswith("MDD "))
    figure = re.search(rf"([\d.]+) {unit[:-1]}", line)
    assert "1.82" in line
    assert float(figure[1]) == pytest.approx(mdd, rel=0.001)


def test_one_bad_test_does_not_sink_the_others(tmp_path):
    rows = [
        (name, w, "x" if (name, w) == ("bad", 12) else d) for name in ("one", "bad", "two") for w, d in POINTS
    ]
    done = labctl("analyse", many(tmp_path, rows), "--json", status=1)
    assert [(r["sample"], r["reported"]["mdd"]) for r in json.loads(done.stdout)] == [
        ("one", "1.82"),
        ("bad", None),
        ("two", "1.82"),
    ]
    assert "many.csv, row 9" in done.stderr


def test_a_missing_file_is_named_and_the_rest_are_analysed(tmp_path):
    done = labctl("analyse", tmp_path / "gone.csv", C, "--json", status=2)
    assert "gone.csv" in done.stderr
    assert len(json.loads(done.stdout)) == 1


def test_many_tests_get_a_line_each_and_no_text_acts_on_the_terminal(tmp_path):
    rows = [(f"[red]S{n}", w, d) for n in range(7) for w, d in POINTS]
    lines = labctl("analyse", many(tmp_path, rows)).stdout.splitlines()
    assert sum(line.startswith("[red]S") and "1.82" in line for line in lines) == 7


def test_a_trial_left_out_is_still_shown_and_a_missing_peak_is_exit_1(tmp_path):
    sheet = many(tmp_path, [("S", w, d) for w, d in POINTS])
    done = labctl("analyse", sheet, "--leave-out", "4=spilt", "--leave-out", "5=cracked", "--json", status=1)
    assert [trial.get("left_out") for trial in json.loads(done.stdout)[0]["trials"]][2:] == [
        None,
        "spilt",
        "cracked",
    ]


def test_field_gives_the_published_water_range_and_fails_by_exit_status():
    verdict = json.loads(labctl("field", D, "--dry-density", "1.82", "--json").stdout)
    assert verdict["water_range_pct"] == pytest.approx([11.9, 15.8], abs=0.05)
    assert (
        "FAIL: relative compaction 95.6"
        in labctl("field", D, "--dry-density", "1.82", "--spec", "subgrade", status=1).stdout
    )


def test_field_takes_raw_masses_and_names_what_is_missing():
    sand = ["--hole-soil-g", 2310, "--sand-poured-g", 2000, "--sand-cone-g", 460, "--water", 12, "--mdd", 1.9]
    assert "--sand-density" in labctl("field", *sand, status=2).stderr
    verdict = json.loads(labctl("field", *sand, "--sand-density", 1.4, "--json").stdout)
    assert verdict["dry_density_g_cm3"] == pytest.approx(1.875)


def test_compare_draws_each_curve_and_the_line_of_optimums(tmp_path):
    labctl("compare", C, D, "-o", tmp_path / "both.svg")
    chart = (tmp_path / "both.svg").read_text("utf-8")
    assert all(words in chart for words in ("c-gravel-points", "d-light-masses", "Line of optimums"))


def test_compare_says_which_tests_were_simulated(tmp_path):
    rehearsal = tmp_path / "rehearsal.csv"
    rehearsal.write_text("SIMULATED\nwater content,dry density\n" + "".join(f"{w},{d}\n" for w, d in POINTS))
    _, real, simulated = labctl("compare", C, rehearsal, "-o", tmp_path / "both.svg").stdout.splitlines()
    assert "simulated" not in real
    assert simulated.startswith("rehearsal (simulated)")


def test_the_uncertainty_is_shown_and_follows_the_repeatability_given(tmp_path):
    sheet = tmp_path / "s.csv"
    sheet.write_text("AASHTO T 99 A/B\nw,dry density\n8,1.70\n10,1.78\n12,1.85\n14,1.83\n16,1.76\n")
    usual = labctl("analyse", sheet).stdout
    assert "Uncertainty at about 95 %: MDD ± " in usual
    assert "Warning" in usual
    options = ("--repeatability", "0.02", "0.5", "--method", "is2720-7")
    [rough] = json.loads(labctl("analyse", sheet, *options, "--json").stdout)
    assert rough["uncertainty"]["mdd_g_cm3"] > 0.025
    assert [finding["code"] for finding in rough["findings"]] == ["gs-assumed"]
    labctl("report", sheet, *options, "--uncertainty", "-o", tmp_path / "r.csv")
    assert f"MDD ± {rough['reported_uncertainty']['mdd']} g/cm³" in (tmp_path / "r.csv").read_text("utf-8")
    assert "repeatability of 8.0" in labctl("analyse", sheet, "--repeatability", "8", "1", status=2).stderr
