"""Serial ports and sockets, whatever is on them."""
