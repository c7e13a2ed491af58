"""Leaving a technique out, to measure what it is worth. Child processes inherit the choice."""

import os
from typing import TypeVar

from .work import Work

T = TypeVar("T")

LEFT_OUT = os.environ.get("LINLAY_WITHOUT", "").split(",")


def is_left_out(name: str) -> bool:
    return name in LEFT_OUT


def unless_left_out(name: str, work: Work[T]) -> Work[T | None]:
    return None if is_left_out(name) else (yield from work)
