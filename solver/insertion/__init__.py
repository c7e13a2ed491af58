"""Exhaustive search over vertex orders, for layouts on two pages."""
