"""Realistic formats, each recognised or taught from one load as a lesson would, and tried on others."""

from decimal import Decimal

import pytest

from labctl.station.doctor.knowledge import Knowledge
from labctl_drivers.balances.learning.exhibit import Exhibit, Shown
from labctl_drivers.balances.learning.learner import learn, weights
from labctl_drivers.balances.listener import Burst
from labctl_drivers.balances.protocols import describe
from labctl_drivers.balances.reading import Status
from labctl_drivers.balances.survey import Talk
from tests.support.indicator_formats import FORMATS, GRAMS, Display

ZERO_LAMPS = ("cardinal", "sma", "nci")  # only an empty pan shows these
CODED_SIGNS = ("nci",)


def stream(frame, value, *, steady=True, first=7):
    return [frame(Display(value, steady, count)).encode("latin-1") for count in range(first, first + 8)]


def exhibit(frame, value, unit):
    return Exhibit(Shown.typed(f"{value} {unit}"), tuple(stream(frame, value)))


def read(protocol, frames):
    found = weights(protocol, frames, is_whole=False)
    return {each.grams for each in found if each.status is not Status.UNSTABLE}


@pytest.mark.parametrize("name", FORMATS)
def test_one_load_is_enough_to_read_the_others(name):
    shows, capacity, frame = FORMATS[name]
    load, unit = Decimal(shows.split()[0]), shows.split()[1]
    first = exhibit(frame, load, unit)
    known = Knowledge(Talk(9600, "8N1", [Burst(0, first.pieces)]).protocol).after(first)
    protocol = describe(known.protocol, unit=known.unit, frame=known.frame)
    assert known.step_g == pytest.approx(float(first.shown.step_g), rel=0.2)

    for thousandths in (0, 1, 23, 131, 402, 761, 997, -1, -23, -131):
        value = (Decimal(capacity) * thousandths / 997).quantize(load)
        is_unseen = name in (CODED_SIGNS if value < 0 else () if value else ZERO_LAMPS)
        steady, moving = (stream(frame, value, steady=each, first=96) for each in (True, False))
        assert read(protocol, steady) == (set() if is_unseen else {value * GRAMS[unit]})
        assert moving == steady or not read(protocol, moving)


@pytest.mark.parametrize("name", ZERO_LAMPS)
def test_an_empty_pan_teaches_a_zero_lamp(name):
    shows, _, frame = FORMATS[name]
    load, unit = Decimal(shows.split()[0]), shows.split()[1]
    learnt = learn([exhibit(frame, value, unit) for value in (load, 3 * load, 0 * load)])
    assert read(learnt.protocol, stream(frame, 0 * load)) == {0}


def test_an_adventurer_frame_that_has_lost_a_byte_gives_no_other_weight():
    (whole, *_), ohaus = stream(FORMATS["ohaus adventurer"][2], Decimal("171.46")), describe("ohaus")
    damaged = [whole[:at] + whole[at + 1 :] for at in range(len(whole))]
    assert {ohaus.parse(each).grams for each in damaged} == {None, Decimal("171.46")}
