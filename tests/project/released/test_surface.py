"""A program that was written against a release keeps working."""

from pathlib import Path

from tests.project.released.surface import surface

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))


def broken(released, now):
    """What is no longer offered, and what is newly demanded of something that was released."""
    subjects = {line.split()[1] for line in released}
    gone = {line for line in released - now if not line.startswith("needs")}
    demanded = {line for line in now - released if line.startswith("needs") and line.split()[1] in subjects}
    return sorted(gone | demanded)


def test_every_released_name_flag_route_and_key_is_still_offered(tmp_path):
    now = surface(tmp_path / "data")
    released = {path.stem: set(path.read_text("utf-8").splitlines()) for path in RELEASES}
    assert {commit: len(lines) for commit, lines in released.items()} == {"977fab2": 3867}  # never made again
    assert [line for lines in released.values() for line in broken(lines, now)] == []


def test_a_lost_offer_and_a_new_demand_are_breaks_and_an_addition_is_not():
    released = {"name f", "argument f a", "argument f b", "needs f a"}
    now = {"name f", "argument f a", "argument f c", "needs f c", "name g", "needs g a"}
    assert broken(released, now) == ["argument f b", "needs f c"]
