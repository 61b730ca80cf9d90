"""From a section's tables to its tests."""
