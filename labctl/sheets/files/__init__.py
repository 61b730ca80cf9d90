"""From a file's bytes to a grid of cells, a module for each kind of file."""
