"""What `labctl doctor` finds out."""
