"""Clause learning that knows layouts: transitivity, crossings and nestings are never stored."""
