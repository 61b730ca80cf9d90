"""AGS3 and AGS4 files, tidy and as laboratories really send them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labctl.analysis import Stated
from labctl.errors import InputError
from labctl.methods import load_method, method_ids
from labctl.sheets.ags.reader import is_ags, read_ags

AGS4 = """\
"GROUP","PROJ"
"HEADING","PROJ_ID","PROJ_NAME"
"DATA","P1","Ring road"

"GROUP","SAMP"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_DESC"
"DATA","TP2","2.00","7","Grey sand"

"GROUP","CMPG"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","CMPG_TESN","SPEC_DESC","CMPG_PDEN","CMPG_MAXD","CMPG_MCOP","CMPG_REM"
"UNIT","","m","","","","Mg/m3","Mg/m3","%",""
"TYPE","ID","2DP","X","X","X","XN","2DP","2SF","X"
"DATA","TP2","2.00","7","","","2.70","1.91","11","Dried"
"DATA","TP1","0.50","3","","Red clay","#2.65","1.75","16",""

"GROUP","CMPT"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","CMPG_TESN","CMPT_TESN","CMPT_DDEN","CMPT_MC","CMPT_REM"
"UNIT","","m","","","","Mg/m3","%",""
"TYPE","ID","2DP","X","X","X","3DP","1DP","X"
"DATA","TP1","0.50","3","","1","1.680","12.0",""
"DATA","TP2","2.00","7","","1","1.850","8.0",""
"DATA","TP1","0.5","3","","3","1.700","19.0",""
"DATA","TP2","2.00","7","","2","1.910","11.0",""
"DATA","TP1","0.50","3","","2","1.750","16.0",""
"""
AGS3 = """\
"**PROJ"
"*PROJ_ID","*PROJ_NAME"
"P1","Ring "
"<CONT>","road"

"**DICT"
"*DICT_TYPE","*DICT_GRP"
"GROUP","CMPT"
"HEADING","CMPT"

"**CMPT"
"*HOLE_ID","*SAMP_TOP","*CMPT_TESN",
"*CMPT_MC","*CMPT_DDEN"
"<UNITS>","m","",
"%","kg/m3"
"BH1","1.0","1","9.5","1800"
"BH1","1.0","2","12.5","1875"

"**CMPG"
"*HOLE_ID","*SAMP_TOP","*CMPG_TYPE","*CMPG_MAXD","*CMPG_MCOP","*?CMPG_METH"
"<UNITS>","m","","Mg/m3","%",""
"BH1","1.00","4.5KG","1.88","13","BS 13"
"<CONT>","","","","","77"
"""
SAND = [(1, 8.0, 1.85), (2, 11.0, 1.91)]
CLAY = [(1, 12.0, 1.68), (3, 19.0, 1.70), (2, 16.0, 1.75)]


def read(text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return read_ags("site.ags", text).tests


def points(test):
    return [(trial.number, trial.water_content_pct, trial.dry_density_g_cm3) for trial in test.trials]


def codes(test):
    return [finding.code for finding in test.findings]


def test_interleaved_points_go_to_their_own_tests_in_the_files_order():
    sand, clay = read(AGS4)
    assert (sand.sample, points(sand), sand.gs, sand.gs_assumed) == ("TP2 2.00 m 7", SAND, 2.7, False)
    assert (clay.sample, points(clay), clay.gs, clay.gs_assumed) == ("TP1 0.50 m 3", CLAY, 2.65, True)
    assert (sand.stated, clay.stated) == (Stated(1.91, 11), Stated(1.75, 16))
    assert sand.heading == {"project": "Ring road", "description": "Grey sand"}
    assert clay.heading["description"] == "Red clay"
    assert (clay.method, clay.simulated, clay.findings, clay.error) == (None, False, (), None)


def test_ags3_is_read_through_wrapped_headings_continued_rows_and_the_word_group():
    (test,) = read(AGS3)
    assert points(test) == [(1, 9.5, 1.8), (2, 12.5, 1.875)]
    assert (test.stated, test.method, test.findings) == (Stated(1.88, 13), "bs1377-4.5kg", ())
    assert test.heading == {"project": "Ring road"}


@pytest.mark.parametrize("text", [AGS3, AGS4], ids=["AGS3", "AGS4"])
@pytest.mark.parametrize(
    "resave",
    [
        lambda text: "\ufeff" + text.replace("\n", "\r\n") + "\x1a",
        lambda text: text.replace("\n", "\r"),
        lambda text: "Results, second issue\n\n" + text.replace("\n", " \n\n"),
        lambda text: text.replace('","', '", "'),
        lambda text: text.replace(",", ";"),
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",\n", ",").replace('"', "").replace("\n", ",,\n"),
    ],
)
def test_a_resaved_file_gives_the_same_tests(text, resave):
    assert is_ags(resave(text))
    assert read(resave(text)) == read(text)


@pytest.mark.parametrize("text", ["", "Group,A\n1,2\n", "w,dry density\n8,1.8\n", "**Notes\nnone\n"])
def test_other_text_is_not_ags(text):
    assert not is_ags(text)
    with pytest.raises(InputError, match=r"site\.ags is not an AGS file"):
        read(text)


def test_a_file_without_compaction_tests_says_so():
    with pytest.raises(InputError, match="no compaction test"):
        read(AGS4.split('"GROUP","CMPG"')[0])


def test_a_fault_in_another_group_does_not_matter():
    broken = '"GROUP","GEOL"\n"HEADING","A","A"\n"DATA","never closed\n"GROUP","CMPG"'
    assert read(AGS4, ('"GROUP","CMPG"', broken)) == read(AGS4)


@pytest.mark.parametrize(
    ("cell", "meant"),
    [
        ("Red\n\nclay, firm", "Red\n\nclay, firm"),
        ('""Red"",""wet""', '"Red","wet"'),
        ('2" stones', '2" stones'),
    ],
)
def test_line_breaks_and_quotes_stay_in_their_cell(cell, meant):
    _, clay = read(AGS4, ("Red clay", cell))
    assert (clay.heading["description"], clay.stated, points(clay)) == (meant, Stated(1.75, 16), CLAY)


@pytest.mark.parametrize(
    ("unit", "cell", "g_cm3"),
    [
        ("kg/m³", "1,850", 1.85),
        ("lbf/ft3", "115.5", 1.8501),
        ("kN/m3", "18.14", 1.8498),
        ("Mg/m3", "1,850", 1.85),
        ("Mgm-3", "1.85", 1.85),
        ("", "1.85", 1.85),
    ],
)
def test_the_unit_row_is_honoured(unit, cell, g_cm3):
    sand, _ = read(AGS4, ('"m","","","","Mg/m3","%"', f'"m","","","","{unit}","%"'), ("1.850", cell))
    assert sand.trials[0].dry_density_g_cm3 == pytest.approx(g_cm3, abs=1e-4)


def test_an_unknown_unit_is_not_guessed():
    sand, _ = read(AGS4, ('"m","","","","Mg/m3","%"', '"m","","","","kPa","%"'))
    assert sand.error.startswith("site.ags, line 21: CMPT_DDEN is in 'kPa'")


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ('"1.85O","8.0",""', "not a number"),
        ('"nan","8.0",""', "not a number"),
        ('"1.850","-8",""', "impossible"),
        ('"8.0",""', "7 cells for 8 headings"),
        ('"1","850","8.0","x"', "9 cells for 8 headings"),
        ('"1.850","8.0","open', "quotation mark"),
    ],
)
def test_a_bad_point_names_its_line_and_spares_the_other_tests(cells, cause):
    sand, clay = read(AGS4, ('"1.850","8.0",""', cells))
    assert sand.error.startswith("site.ags, line 21: ")
    assert cause in sand.error
    assert (sand.trials, points(clay), clay.error) == ((), CLAY, None)


def test_zero_means_missing():
    sand, clay = read(AGS4, ('"2.70","1.91","11"', '"#0","0.00","0"'), ("1.850", "0"), ("12.0", "0"))
    assert (sand.gs, sand.gs_assumed, sand.stated) == (None, False, Stated())
    assert (points(sand), codes(sand)) == (SAND[1:], ["point-missing"])
    assert "zero" in clay.trials[0].left_out


def test_a_bad_stated_figure_costs_only_itself():
    sand, _ = read(AGS4, ('"2.70","1.91","11"', '"27","1.91",">11"'))
    assert (points(sand), sand.gs, sand.stated) == (SAND, None, Stated(1.91, None))
    assert codes(sand) == ["figure-unreadable"] * 2


def test_a_test_without_points_and_points_without_a_test_both_come_out():
    empty, _, stray = read(AGS4, ('"TP2","2.00","7","","",', '"TP2","2.00","8","","",'))
    assert (empty.trials, empty.stated, codes(empty)) == ((), Stated(1.91, 11), ["stray-points"])
    assert (points(stray), stray.stated, codes(stray)) == (SAND, Stated(), ["no-cmpg-row"])


def test_a_test_number_given_in_one_group_only_still_joins():
    sand, _ = read(AGS4, ('"7","","",', '"7","1","",'))
    assert (points(sand), codes(sand)) == (SAND, ["key-incomplete"])


def test_two_tests_of_one_sample_have_different_names():
    first, second = read(AGS4, ('"TP2","2.00","7",""', '"TP1","0.50","3","2"'))
    assert (first.sample, points(first)) == ("TP1 0.50 m 3 test 2", SAND)
    assert (second.sample, points(second)) == ("TP1 0.50 m 3", CLAY)


def test_two_tests_under_one_key_are_not_mixed():
    first, second = read(AGS4, ('"TP2","2.00","7"', '"TP1","0.50","3"'))
    assert first.sample != second.sample
    assert all("lines 13 and 14 have the same key" in test.error for test in (first, second))


def test_a_repeated_row_or_point_number_is_pointed_out():
    row = AGS4.splitlines(keepends=True)[12]
    sand, clay = read(AGS4, (row, row * 2), ('"3","1.700"', '"1","1.700"'))
    assert (points(sand), codes(sand)) == (SAND, ["row-repeated"])
    assert ([trial.number for trial in clay.trials], codes(clay)) == ([1, 2, 3], ["point-repeated"])


def test_labctls_own_marks_are_read():
    sand, clay = read(AGS4, ("Dried", "Dried. SIMULATED"), ('"8.0",""', '"8.0","Left out: tin spilt"'))
    assert (sand.simulated, clay.simulated) == (True, False)
    assert [trial.left_out for trial in sand.trials] == ["tin spilt", None]


def with_method(method, rammer="", mould="", remarks=""):
    (test,) = read(
        '"GROUP","CMPG"\n"HEADING","LOCA_ID","CMPG_METH","CMPG_TYPE","CMPG_MOLD","CMPG_REM"\n'
        f'"DATA","A","{method}","{rammer}","{mould}","{remarks}"\n'
    )
    return test


@pytest.mark.parametrize(
    ("cells", "method"),
    [
        (("", "2.5KG"), None),
        (("BS 1377", "2.5KG"), "bs1377-2.5kg"),
        (("", "4.5", "", "Tested to BS1377"), "bs1377-4.5kg"),
        (("BS1377-4:1990 cl. 3.5",), "bs1377-4.5kg"),
        (("BS1377 Part 4 clauses 3.3 and 3.5", "4.5KG"), "bs1377-4.5kg"),
        (("BS1377 Part 4 clause 3.7",), None),
        (("BS 1377", "VIBRO"), None),
        (("BS 1377",), None),
        (("IS:2720 (Part VIII)",), "is2720-8"),
        (("IS 2720 Part 7", "", "2250 cc"), "is2720-7-large"),
        (("ASTM D1557-12 Method C",), "astm-d1557-c"),
        (("ASTM D698",), None),
        (("AASHTO T 180 D",), "aashto-t180-d"),
        (("is2720-7", "", "", "Compare with IS 2720 Part 8"), "is2720-7"),
        (("is2720-7-ours",), None),
        (("AS 1289.5.1.1", "2.7KG"), None),
    ],
)
def test_a_method_is_given_only_where_the_file_says_which(cells, method):
    assert with_method(*cells).method == method


def test_doubts_about_the_method_are_said():
    torn = with_method("BS 1377 clause 3.3", "4.5KG")
    assert (torn.method, codes(torn)) == (None, ["method-unclear"])
    assert codes(with_method("BS 1377", "2.5KG", "CBR")) == ["other-mould"]


@pytest.mark.parametrize("method_id", method_ids())
def test_every_method_is_known_by_its_id_and_by_its_title(method_id):
    assert with_method(f"{method_id}: as written").method == method_id
    assert with_method(load_method(method_id).title).method == method_id


PIECES = st.text(max_size=4) | st.sampled_from(
    [
        '"',
        ",",
        "\n",
        '","',
        "1e99",
        "-",
        "²",
        '\n"<CONT>",',
        '\n"**CMPT"\n',
        '\n"GROUP","CMPG"\n',
        '\n"HEADING"\n',
    ]
)


@settings(max_examples=400)
@given(
    st.sampled_from([AGS3, AGS4, ""]),
    st.lists(st.tuples(st.integers(0, len(AGS4)), st.integers(0, 30), PIECES), max_size=8),
)
def test_no_text_raises_anything_but_an_input_error(text, edits):
    for at, cut, piece in edits:
        text = text[:at] + piece + text[at + cut :]
    try:
        tests = read(text)
    except InputError:
        return
    assert all(test.sample and not (test.error and test.trials) for test in tests)
