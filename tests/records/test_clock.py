from types import SimpleNamespace

import pytest

from labctl.records import clock


@pytest.mark.parametrize("platform", ["linux", "darwin"])
def test_a_night_asleep_counts_as_time_in_the_oven(monkeypatch, platform):
    """The system is a stand-in: by its manual, only one of its timers runs on during sleep."""
    wakeful, timers = {"linux": "boot", "darwin": "raw"}[platform], {"boot": 60, "raw": 60}
    system = SimpleNamespace(
        CLOCK_BOOTTIME="boot", CLOCK_MONOTONIC_RAW="raw", clock_gettime=timers.get, monotonic=lambda: 60
    )
    monkeypatch.setattr(clock, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(clock, "time", system)
    evening = clock.Clock().now()
    timers[wakeful] += 16 * 3600
    assert clock.Clock().now().uptime_s - evening.uptime_s == 16 * 3600
