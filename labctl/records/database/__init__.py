"""The tables, and the two databases that can hold them. Nothing here knows what an event means."""
