"""Vertex orders, page assignments and local search."""
