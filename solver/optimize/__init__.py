"""Layouts with the fewest conflicts, and lower bounds on their number."""
