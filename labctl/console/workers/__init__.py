"""Other processes, for all work that could keep this one from polling or stopping a rammer."""
