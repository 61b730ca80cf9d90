"""Which letters this computer can print."""
