import pytest

from labctl.errors import DeviceTrouble
from labctl.station.port_claims import port_claimed


@pytest.mark.parametrize("other_name", ["com112", r"\\.\COM112"])
def test_a_port_is_one_port_however_it_is_written(other_name):
    with port_claimed("COM112"), port_claimed("COM11"):  # noqa: SIM117
        with pytest.raises(DeviceTrouble, match="Another labctl"), port_claimed(other_name):
            pass
