"""Routes behind the set-up and Settings pages. They serve those pages, and are no part of the public API."""
