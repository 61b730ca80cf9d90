"""The journal: every record as an append-only, hash-chained list of events."""
