"""The parts of the technician's work, each with its own slips."""
