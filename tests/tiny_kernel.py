"""A kernel that compiles quickly, for tests of the cache."""

from typing import NamedTuple

from linlay.runtime.kernels.kernel import INTERPRETED_STEPS, Kernel
from linlay.runtime.kernels.primitives import Ints, ints


class Row(NamedTuple):
    cells: Ints
    length: int


def fill(row: Row, steps: int) -> int:
    """On macOS, LLVM may make a call of memset_pattern16 of this loop."""
    for cell in range(row.length):
        row.cells[cell] = 7
    return row.length


def filled(kernel=None):
    """The cells, and whether compiled code filled them."""
    kernel, row = kernel or Kernel(fill), Row(ints(3), 3)
    kernel.bind(row)(INTERPRETED_STEPS + 1)
    return list(row.cells), kernel._native is not None


def filling():
    yield filled()
