"""What a test's state says to its readers."""
