from decimal import Decimal

import pytest

from labctl.procedure.weighing.doubts import NotZero
from labctl.station.pans.capture import Pan
from labctl_drivers import Reading, Status


class Watched:
    """A pan that is read ten times a second."""

    def __init__(self, settle_s=0.5):
        self.pan, self.at, self.taken, self.tares = Pan(Decimal("0.01"), Decimal(500), settle_s), 0, [], []
        self.pan.expect(Decimal(2))
        self.later = []

    def shows(self, grams, times=10, status=Status.STABLE, wanted=True):
        for _ in range(times):
            self.at += 0.1
            seen = self.pan.feed(Reading(status, Decimal(str(grams)), b"", self.at))
            if seen.load and wanted:
                self.pan.take(seen.load)
                self.taken.append(float(seen.load.grams))
            if isinstance(seen.afterwards, NotZero):
                self.tares.append(seen.afterwards.grams and float(seen.afterwards.grams))
            elif seen.afterwards:
                self.later.append((float(seen.afterwards.load.grams), *seen.afterwards[1:]))
        return self


def test_a_load_is_taken_once_after_the_pan_was_empty():
    watched = Watched().shows(0).shows(30, 3, Status.UNSTABLE).shows(36.2, 50)
    watched.pan.expect(Decimal(2))
    assert watched.shows(36.2, 50).shows(51.17, 50).taken == [36.2]
    assert watched.shows(0).shows(51.17).taken == [36.2, 51.17]


def test_a_load_that_was_there_before_the_step_is_not_taken():
    assert Watched().shows(36.2, 50).taken == []
    watched = Watched().shows(0).shows(80, wanted=False)
    watched.pan.expect(Decimal(2))
    assert (watched.shows(80).taken, watched.pan.state) == ([], "clear")


def test_it_waits_for_both_the_time_and_three_readings():
    assert Watched().shows(0).shows(36.2, 5).taken == []
    assert Watched(0).shows(0).shows(36.2, 2).taken == []
    assert Watched(0).shows(0).shows(36.2, 3).taken == [36.2]


def test_a_moving_or_creeping_load_is_not_taken():
    watched = Watched().shows(0).shows(36.2, 50, Status.UNSTABLE)
    for step in range(30):
        watched.shows(36 + step / 50, 2)
    assert watched.taken == []


def test_one_damaged_frame_does_not_empty_the_pan():
    assert Watched().shows(40).shows(0, 1).shows(40).taken == []


@pytest.mark.parametrize("zero_g", [0.35, -0.05, -36.2])
def test_nothing_is_taken_on_a_pan_that_is_off_zero(zero_g):
    watched = Watched().shows(0).shows(zero_g)
    assert watched.pan.state == "off_zero"
    assert watched.shows(50 + zero_g).taken == []


def test_a_tare_under_the_load_shows_when_the_load_comes_off():
    assert Watched().shows(0).shows(60).shows(-36.2).tares == [-36.2]


def test_more_than_the_capacity_is_an_overload():
    watched = Watched().shows(0).shows(501)
    assert (watched.taken, watched.pan.state) == ([], "overload")


def test_soil_left_on_the_pan_shows_as_well():
    assert Watched().shows(0).shows(60).shows(0.6).tares == [0.6]


@pytest.mark.parametrize("zero_g", [0, 0.02, -0.02])
def test_a_tidy_weighing_leaves_no_doubt(zero_g):
    watched = (
        Watched().shows(0).shows(60).shows(60.01).shows(75, 4).shows(20, 2, Status.UNSTABLE).shows(zero_g)
    )
    assert (watched.taken, watched.later, watched.tares) == ([60], [], [])


def test_each_later_load_is_reported_once_until_the_pan_is_empty():
    watched = Watched().shows(0).shows(15.1).shows(21.37, 50).shows(21.5).shows(0).shows(40, wanted=False)
    assert watched.later == [(21.37, True, False), (21.5, True, False)]


def test_a_load_that_creeps_is_reported_once_it_has_gone_far():
    watched = Watched().shows(0).shows(50)
    for step in range(1, 7):
        watched.shows(round(50 + step / 100, 2), 20)
    assert watched.later == [(50.06, True, True)]


def test_a_load_that_was_lifted_or_out_of_sight_may_be_another():
    assert Watched().shows(0).shows(60).shows(1, 1, Status.UNSTABLE).shows(45).later == [(45, False, False)]
    watched = Watched().shows(0).shows(60)
    watched.pan.lose()
    assert watched.shows(45).later == [(45, False, False)]


def test_after_a_long_time_out_of_sight_the_pan_says_nothing_of_its_last_load():
    watched = Watched().shows(0).shows(60)
    watched.pan.lose()
    watched.at += 60
    assert (watched.shows(45).shows(-3).later, watched.tares) == ([], [])


def test_a_tare_that_sends_the_empty_pan_below_range_shows():
    assert Watched().shows(0).shows(60).shows(-25, 3, Status.UNDERLOAD).tares == [None]


def test_a_slow_display_with_no_flag_may_pause_on_its_way_to_zero():
    watched = Watched().shows(0).shows(60).shows(0.6, 3, Status.UNKNOWN_STABILITY)
    assert watched.shows(0, 3, Status.UNKNOWN_STABILITY).tares == []
