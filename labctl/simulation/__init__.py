"""Joins the simulators to a real station. The station itself cannot tell."""
