"""The SAT engine: the encoding, its symmetry breaking, and the solvers that run it."""
