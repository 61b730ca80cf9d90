"""What a balance's readings say of the load on its pan. No I/O and no clock."""
