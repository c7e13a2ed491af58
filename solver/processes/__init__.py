"""Child processes, which make time limits hard and let engines race."""
