"""Whether a weight can be believed."""
