"""Reading a balance of any make."""
