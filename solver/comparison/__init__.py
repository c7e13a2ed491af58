"""What ``gap`` is made of: running the heuristics, and keeping the optima."""
