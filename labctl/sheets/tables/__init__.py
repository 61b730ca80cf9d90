"""From a grid in anybody's layout to its tests."""
