"""The journal: every test as an append-only, hash-chained list of events."""
