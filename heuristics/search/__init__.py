"""Local search: repairing conflicts until none is left, and annealing for few conflicts."""
