"""Files made from a result. Import the module for the format wanted: each loads a heavy library."""
