"""Kernels: inner loops in plain Python, which LLVM compiles once and later runs load."""
