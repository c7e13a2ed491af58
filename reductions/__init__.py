"""Gadgets, claims about them, and reductions."""
