"""A thread for each port, and what the station's loop sees of it."""
