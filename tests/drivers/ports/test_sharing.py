import os
import struct
import subprocess
import sys
from contextlib import closing

import pytest

from labctl_drivers import DeviceError
from labctl_drivers.ports import sharing
from labctl_drivers.ports.wires import SerialWire

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems do not tell who has a port")
TIOCGEXCL = 0x80045440


@pytest.fixture
def pty():
    far, near = os.openpty()
    yield far, near
    os.close(far)
    os.close(near)


def holding(*descriptors):
    """A program that takes no lock, until its input ends."""
    return subprocess.Popen(["cat"], stdin=subprocess.PIPE, pass_fds=descriptors)


def test_a_program_that_holds_the_port_is_named_and_its_line_left_alone(pty):
    import termios

    _, near = pty
    before = termios.tcgetattr(near)
    with holding(near) as other, pytest.raises(DeviceError, match=rf"program \(cat, process {other.pid}\)"):
        SerialWire(os.ttyname(near), 1200, "8N1")
    assert termios.tcgetattr(near) == before
    SerialWire(os.ttyname(near), 1200, "8N1").close()


def test_the_program_at_the_far_end_of_a_pty_is_no_rival(pty):
    with holding(*pty), closing(SerialWire(os.ttyname(pty[1]), 1200, "8N1")) as wire:
        wire.send(b"P")
        assert os.read(pty[0], 1) == b"P"


@pytest.mark.parametrize("is_real", [True, False])
def test_a_real_port_is_shut_to_programs_that_come_later(pty, monkeypatch, is_real):
    import fcntl

    if is_real:
        monkeypatch.setattr(sharing, "_PTYS", ())
    with closing(SerialWire(os.ttyname(pty[1]), 1200, "8N1")):
        assert struct.unpack("i", fcntl.ioctl(pty[1], TIOCGEXCL, bytes(4))) == (is_real,)
