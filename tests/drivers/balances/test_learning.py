"""Frames are taught from their display, and then tried on loads that they were not taught."""

from statistics import fmean

import pytest

from labctl_drivers.balances.learning.exhibit import Exhibit, Shown, Unlearnt
from labctl_drivers.balances.learning.learner import learn, weights
from tests.support.invented import taught


@pytest.mark.parametrize("shown", [1, 3, 4], ids=["one load", "two loads and an empty pan", "and a negative"])
def test_invented_formats_are_learnt_and_none_gives_a_wrong_weight(shown):
    outcomes = {seed: taught(seed, shown) for seed in (*range(150), 100_829, 100_927)}
    assert {seed: (each.picture, each.wrong) for seed, each in outcomes.items() if each.wrong} == {}
    assert fmean(bool(each.picture) for each in outcomes.values()) >= 0.9
    # A sign that is sent as a code cannot be known until a negative weight has been shown.
    assert (
        fmean(each.reads_all for each in outcomes.values() if each.is_text_with_a_minus or shown == 4) >= 0.9
    )


def exhibit(text, frames):
    """A stream, joined in mid-frame."""
    frames = [frames] * 8 if isinstance(frames, bytes) else frames
    return Exhibit(Shown.typed(text), (b"".join(frames)[2:],))


def reads(learnt, frame):
    return {each.grams for each in weights(learnt.protocol, [frame * 4], is_whole=False)}


@pytest.mark.parametrize(
    ("shown", "frame", "others"),
    [
        ("4.17 kg", b"\x02+00041721B\x03", {b"\x02-00150321F\x03": None, b"\x02-001503218\x03": -15030}),
        ("4.17 kg", b"=71.4000", {b"=53.7210": 127350, b"=53.000-": -350, b"=3.7210": None}),
        ("4.17 kg", b"N   4170 g\r\n", {b"N  12345 g\r\n": 12345, b"N   12.3 kg\r\n": None}),
        ("4170 g", b"W  4.17\r\n", {b"W 14.20\r\n": 14200, b"W -0.05\r\n": -50, b"W  0.00\r\n": 0}),
        ("4.17 kg", b"+   9.19 lb;", {b"+   0.00 lb;": 0, b"+   9.19 kg;": None}),
        ("4.17 kg", b"4.17\r\n", {b"104.20\r\n": 104200, b"-0.30\r\n": -300}),
        ("4.172 kg", b"0004172\r", {b"0123456\r": 123456, b"1000250\r": None}),  # the sign is a digit
        ("4.170 kg", b"#004170  KG\r", {b"#005230  KG\r": 5230, b"#021617  KG\r": None}),  # and two flags
        ("4.17 kg", b"#004.170\r", {b"#014.200\r": 14200, b"#014.201\r": None}),  # so is the flag
        ("4.17 kg", b"  4.17   4.17\r", {b" 14.20  14.20\r": 14200, b"  5.00   3.00\r": None}),
        ("4.17 kg", b"G  4.17 T  0.00 N  4.17\r", {b"G  5.00 T  2.00 N  3.00\r": 3000}),
        ("4.17 kg", b"G  4.17\r\nT  0.00\r\nN  4.17\r\n", {b"G  5.00\r\nT  2.00\r\nN  3.00\r\n": 3000}),
        ("4.17 kg", b"  4.17\r\n  0.00\r\n  4.17\r\n", {b"  5.00\r\n  2.00\r\n  3.00\r\n": None}),
        (
            "4.17 kg",
            b"  4.17 kg  \r",
            {b"  5.00 kg ?\r": None, b"999.99 kg  \r": None, b"------ kg  \r": None},
        ),
    ],
)
def test_one_load_reads_others_or_refuses_them(shown, frame, others):
    learnt = learn([exhibit(shown, frame)])
    assert {other: reads(learnt, other) for other in others} == {o: {g} - {None} for o, g in others.items()}


def test_a_counter_and_a_flickering_last_digit_do_not_hide_the_weight():
    learnt = learn([exhibit("4.17 kg", [b"%03d  4.1%d\r\n" % (n, 7 + (n % 3 == 0)) for n in range(12)])])
    assert reads(learnt, b"950 12.00\r\n") == {12000}


def test_a_negative_weight_teaches_a_sign_that_is_a_code():
    shown = [exhibit("4.172 kg", b"#P004172\r"), exhibit("-0.250 kg", b"#N000250\r")]
    assert reads(learn(shown[:1]), b"#N001000\r") == set()
    assert reads(learn(shown), b"#N001000\r") == {-1000}


@pytest.mark.parametrize(
    ("shown", "frames", "message"),
    [
        ("12.21 kg", b"=012210", "more than one way.*digits all differ"),
        ("5.00 kg", b"=0050000", "more than one way"),
        ("4.17 kg", b"W 14.17\r", "another digit just before"),
        ("4.1 kg", b"W  4.17\r", "more decimals"),
        ("41.7 kg", b"W  4.17\r", 'is not in what the balance sends, "W  4.17"'),
        ("4.17 kg", b"W  4.17 lb\r", "is not in what"),
        ("4.17 kg", b"US,  4.17\r", "not steady"),
        ("4.17 kg", [b"=714000%03d\r" % n for n in range(8)], "counter or date"),
        ("0 kg", b"W  0.00\r", "Put a load on"),
    ],
)
def test_what_cannot_be_told_apart_is_refused(shown, frames, message):
    with pytest.raises(Unlearnt, match=message):
        learn([exhibit(shown, frames)])


@pytest.mark.parametrize("text", ["4.17", "4,170 g", "4.17 pcs", "", "1e3 g", "४.17 kg"])
def test_a_display_that_could_be_misread_is_refused(text):
    with pytest.raises(Unlearnt):
        Shown.typed(text)
