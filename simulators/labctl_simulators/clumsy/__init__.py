"""A technician who slips, a ledger of what really happened, and an audit of the record against it."""
