"""Leaving a technique out, to measure what it is worth. Child processes inherit the choice."""

import os


def is_left_out(name: str) -> bool:
    """Whether ``LINLAY_WITHOUT``, a list with commas, has this name."""
    return name in os.environ.get("LINLAY_WITHOUT", "").split(",")
