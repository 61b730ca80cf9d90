import pytest

import labctl
from labctl import Oversize, Stated


def curve(*densities, waters=(6, 8, 10, 12, 14)):
    return list(zip(waters, densities, strict=True))


SOUND = curve(1.70, 1.78, 1.85, 1.80, 1.72)


def said(points, **options):
    return {finding.code: finding.text for finding in labctl.analyse(points, gs=2.7, **options).findings}


@pytest.mark.parametrize(
    ("points", "options"),
    [
        pytest.param(SOUND, {"stated": Stated(1.86, 11), "oversize": Oversize(30, 2.7)}, id="sound"),
        pytest.param(curve(1.74, 1.70, 1.78, 1.82, 1.76), {}, id="a sand's dip"),
        pytest.param(curve(1.70, 1.80, 1.80, 1.75, 1.70), {}, id="a tie for highest"),
        pytest.param(curve(1.70, 1.80, 1.79, 1.80, 1.70), {}, id="scatter at the top"),
        pytest.param(curve(0.9, 1.0, 1.05, 1.0, 0.9, waters=(32, 39, 46, 53, 60)), {}, id="a very wet soil"),
        pytest.param(SOUND, {"method": "astm-d698-a", "oversize": Oversize(40, 2.7)}, id="fine sieve"),
    ],
)
def test_an_ordinary_test_raises_no_alarm(points, options):
    assert said(points, **options) == {}


@pytest.mark.parametrize(
    ("code", "words", "points", "options"),
    [
        (
            "wide-gap-at-peak",
            "between 8.0 and 15.0 %",
            curve(1.72, 1.76, 1.79, 1.79, 1.76, waters=(4, 6, 8, 15, 17)),
            {},
        ),
        ("peak-near-end", "Add a wetter trial", curve(1.60, 1.66, 1.75, 1.82, 1.82), {}),
        ("flat-curve", "only 0.020", curve(1.70, 1.71, 1.72, 1.71, 1.70), {}),
        ("two-peaks", "8.0 and 12.0 %", curve(1.74, 1.80, 1.78, 1.80, 1.74), {}),
        ("point-above-peak", "Trial 3: 1.850", SOUND, {"fit": "parabola"}),
        ("sheet-disagrees", "MDD of 1.95", SOUND, {"stated": Stated(1.95, 10)}),
        ("sheet-disagrees", "OMC of 14", SOUND, {"stated": Stated(None, 14)}),
        ("gs-assumed", "G = 2.7 was assumed", SOUND, {"gs_assumed": True}),
        ("oversize-not-needed", "5 % stone", SOUND, {"oversize": Oversize(5, 2.7)}),
        ("oversize-beyond-limit", "31 %", SOUND, {"oversize": Oversize(31, 2.7), "method": "astm-d698-c"}),
        ("oversize-beyond-limit", "41 %", SOUND, {"oversize": Oversize(41, 2.7), "method": "astm-d698-a"}),
        ("oversize-not-in-method", "is2720-7", SOUND, {"oversize": Oversize(10, 2.7), "method": "is2720-7"}),
        ("implausible-units", "like kg/m³", curve(1700, 1780, 1850, 1800, 1720), {}),
        ("implausible-units", "like lbf/ft³", curve(106, 111, 115, 112, 107), {}),
        ("implausible-units", "like kN/m³", curve(16.7, 17.5, 18.1, 17.7, 16.9), {}),
        ("implausible-units", "taken for kg/m³", SOUND, {"density_unit": "kg/m3"}),
        ("implausible-units", "Trial 3: No soil", curve(1.70, 1.78, 185, 1.80, 1.72), {}),
        ("implausible-units", "fractions", [(water / 100, density) for water, density in SOUND], {}),
        ("implausible-units", "by 100 again", [(water * 100, density) for water, density in SOUND], {}),
    ],
)
def test_one_fault_gets_one_finding(code, words, points, options):
    findings = said(points, **options)
    assert list(findings) == [code]
    assert words in findings[code]


def test_swapped_columns_are_not_taken_for_another_unit():
    assert "swapped" in said([(density, water) for water, density in SOUND])["implausible-units"]


@pytest.mark.parametrize(
    ("mdd", "options", "is_error"),
    [
        # At 10 % of water, saturated soil has 2.126 g/cm³ if G is 2.7, and 2.593 g/cm³ if G is 3.5.
        (2.12, {"gs": 2.7}, False),
        (2.13, {"gs": 2.7}, True),
        (2.59, {"gs": 2.7, "gs_assumed": True}, False),
        (2.59, {}, False),
        (2.60, {}, True),
        (2.70, {"gs": 4.2}, False),
    ],
)
def test_an_mdd_beyond_saturation_is_an_error(mdd, options, is_error):
    result = labctl.analyse(curve(mdd - 0.3, mdd - 0.1, mdd, mdd - 0.1, mdd - 0.3), **options)
    errors = [finding.code for finding in result.findings if finding.severity == "error"]
    assert errors == ["mdd-impossible"] * is_error


@pytest.mark.parametrize(
    ("wettest", "options", "severity", "words"),
    [
        # At 14 % of water, saturated soil has 1.933 g/cm³ if G is 2.65, and 2.037 g/cm³ if G is 2.85.
        (1.97, {}, "info", "A G of 2.73 or more"),
        (1.97, {"gs": 2.65, "gs_assumed": True}, "info", "assumed G = 2.65"),
        (1.97, {"gs": 2.65}, "warning", "for G = 2.65"),
        (2.04, {}, "warning", "no likely G"),
    ],
)
def test_a_trial_above_an_assumed_line_is_a_warning_only_if_no_likely_g_explains_it(
    wettest, options, severity, words
):
    result = labctl.analyse([(6, 2.0), (8, 2.04), (10, 2.06), (11, 2.045), (14, wettest)], **options)
    [finding] = [finding for finding in result.findings if finding.code == "above-zero-air-voids"]
    assert (finding.severity, finding.text[:8]) == (severity, "Trial 5:")
    assert words in finding.text
