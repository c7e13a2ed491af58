"""Checking a lower bound on the conflicts, in whole numbers only; start reading at ``parts``."""
