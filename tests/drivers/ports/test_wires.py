import socket
import sys
from contextlib import closing

from labctl_drivers.ports.wires import SocketWire


def test_a_connection_on_which_nothing_is_sent_is_probed_within_seconds():
    with socket.create_server(("127.0.0.1", 0)) as server, closing(SocketWire(server.getsockname())) as wire:
        assert wire._socket.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
        if sys.platform == "linux":  # Wine 8 has no such option, and macOS calls it otherwise
            assert 0 < wire._socket.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE) <= 10
