import pytest

from tests.crashes.sweep import LAYERS, OUTAGES, assert_same, whole_test

MOST_RUNS = 12


@pytest.mark.timeout(600)  # several whole tests, each with hundreds of restarts
def test_a_crash_before_or_after_any_commit_or_rammer_write_changes_nothing(tmp_path):
    undisturbed = whole_test(tmp_path / "undisturbed")
    points, trials = set(undisturbed.passed), len(undisturbed.test["trials"])
    assert undisturbed.test["result"]["mdd_g_cm3"]
    assert sum(point.what == "run" for point in points) == 2 * trials * LAYERS
    # No two commits share a name, so none can hide behind another.
    assert len(points) == len(undisturbed.passed)

    # A crash leads round some later points, so each run dies wherever none has died before. That
    # includes the commits and writes of recovery itself.
    crashed = set()
    for number in range(MOST_RUNS):
        outages = OUTAGES[number % 2 :] + OUTAGES[: number % 2]
        run = whole_test(tmp_path / str(number), lambda point: point not in crashed, outages=outages)
        assert_same(run, undisturbed)
        crashed.update(run.crashed)
        if points <= crashed:
            break
    assert points - crashed == set()
    recovery = {"Halted+Paused", "Paused", "Resumed", "Continued", "stop", "clear_fault"}
    assert {(when, what) for when in ("before", "after") for what in recovery} <= {p[:2] for p in crashed}
