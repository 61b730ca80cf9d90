"""The events of a test, the state that they fold into, and the moves that are legal."""
