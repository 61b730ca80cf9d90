"""Starting with the computer: what `labctl autostart` installs on each system, and what then runs."""
