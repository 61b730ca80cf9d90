"""Changes a station while it is served. Its file stays the one source."""
