"""The HTTP API, and the pages that are its first client."""
