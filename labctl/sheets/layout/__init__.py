"""From a grid in anybody's layout to its tables, and the lines around them."""
