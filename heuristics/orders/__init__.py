"""Vertex orders: by traversal, and by greedy insertion."""
