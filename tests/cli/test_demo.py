import json

import pytest

from tests.support.programs import ROOT, labctl

SHEET = ROOT / "examples" / "a-heavy-tins.csv"


def test_the_published_test_comes_through_the_wires_to_its_published_figures(tmp_path):
    out = tmp_path / "out"
    test = json.loads(labctl("demo", "--method", "is2720-8", "--sheet", SHEET, "--out", out, "--json").stdout)
    result = test["result"]
    places = {"water_content_pct": 2, "bulk_density_g_cm3": 3, "dry_density_g_cm3": 3, "void_ratio": 3}
    assert [
        [round(t[key], n) for key, n in (places | {"saturation_pct": 1}).items()] for t in result["trials"]
    ] == [
        [5.00, 1.347, 1.283, 0.949, 13.2],
        [7.40, 1.479, 1.377, 0.815, 22.7],
        [10.00, 1.587, 1.443, 0.733, 34.1],
        [13.11, 1.742, 1.540, 0.623, 52.6],
        [16.20, 1.701, 1.464, 0.708, 57.2],
    ]
    assert result["reported"] == {"mdd": "1.54", "mdd_unit": "g/cm3", "omc": "13"}
    assert sum(len(layer["drops_mm"]) for trial in test["trials"] for layer in trial["layers"]) == 625
    assert (test["status"], test["simulated"]) == ("complete", True)
    assert (out / f"{test['id']}.png").read_bytes().startswith(b"\x89PNG")

    assert json.loads(labctl("list", "--json").stdout) == []  # the real records know nothing of it
    assert test["id"] in labctl("list", "--data", out).stdout
    assert json.loads(labctl("show", "A", "--json", "--data", out).stdout) == test
    assert "MDD 1.54 g/cm³    OMC 13 %" in labctl("show", test["id"], "--data", out).stdout


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["--soil", "cheese"], "Choose from gravel"),
        (["--method", "is2720-9"], "Did you mean"),
        (["--sheet", "absent.csv"], "absent.csv"),
        (["--sheet", SHEET, "--method", "is2720-8-large"], "mould is not that of"),
    ],
)
def test_bad_options_get_one_plain_message(tmp_path, arguments, told):
    done = labctl("demo", *arguments, status=2, cwd=tmp_path)
    assert told in done.stderr
    assert done.stdout == ""
