"""Physical models. They know nothing of bytes, and are handed their clock and their randomness."""
