"""Every pytest on the computer loads this module, so the rest of labctl waits until the fixture is used."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from labctl.simulation.fixture import SimulatedStation


@pytest.fixture
def simulated_station(tmp_path_factory: pytest.TempPathFactory) -> Iterator["SimulatedStation"]:
    """A labctl station on simulated devices: `run_test()`, `start_test()` and `open_bench()`."""
    from labctl.simulation.fixture import SimulatedStation

    with SimulatedStation(tmp_path_factory.mktemp("labctl")) as station:
        yield station
