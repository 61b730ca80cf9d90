"""What is kept beside a test's events: its tins, its turns at a rammer, and its logos."""
