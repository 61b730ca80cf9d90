"""Whether what was left unused, or was taken as one test, could change the answer."""
