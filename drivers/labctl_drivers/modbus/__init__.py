"""Rammers, counters and sensors."""
