"""The test as a pure state machine.

A *decision* (`answers`, `weights`, `blows`, `actions`) takes the state and one fact, and returns events or
refuses. `fold.apply` takes the state and one event, and returns the next state. Nothing else changes a test.
"""
