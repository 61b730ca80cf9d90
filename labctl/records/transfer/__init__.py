"""Records taken elsewhere: `labctl backup`, `restore` and `copy`."""
