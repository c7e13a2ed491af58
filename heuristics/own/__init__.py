"""Users' own heuristics: Python functions and programs."""
