"""Exact answers: recognition, minimisation, bounds and proofs."""
