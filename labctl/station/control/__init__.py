"""The logic of a station's loop. It has no thread, port or clock."""
