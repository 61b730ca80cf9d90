"""The files that describe a bench."""
