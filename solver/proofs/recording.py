"""The insertion search as a kernel that writes its tree down, in the auditor's format."""

from typing import NamedTuple

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Longs, lowest_bit
from ..exhaustive.kernel import choose_vertex, insert
from ..exhaustive.tree import DEPTH, STEPS, Tree

OPEN = 255  # a node that is left to SAT; any other has its vertex, and above that its gaps
MAX_DEPTH = 54  # so that the gaps fit into a word
BUFFER = 1 << 16  # nodes

RUNNING, FULL, STUCK, EXHAUSTED = 0, 1, 2, 3


class Recording(NamedTuple):
    tree: Tree
    nodes: Longs
    filled: Longs  # its one entry counts the nodes in the buffer


def record(state: Recording, steps: int) -> int:
    """After ``STUCK`` the last node is open, and depth ``DEPTH + 1`` holds its order."""
    tree = state.tree
    stop = tree.counters[STEPS] + steps
    while tree.counters[STEPS] < stop:
        depth = tree.counters[DEPTH]
        if tree.untried[depth] == 0:
            if depth == 0:
                return EXHAUSTED
            tree.counters[DEPTH] -= 1
            continue
        if state.filled[0] == BUFFER:
            return FULL
        gap = lowest_bit(tree.untried[depth])
        tree.untried[depth] &= tree.untried[depth] - 1
        insert(tree, depth, tree.chosen[depth], gap)  # without a budget, a gap that passed fits
        at = state.filled[0]
        state.filled[0] += 1
        if depth + 1 == min(tree.n, MAX_DEPTH) or not choose_vertex(tree, depth + 1):
            state.nodes[at] = OPEN
            return STUCK
        state.nodes[at] = tree.chosen[depth + 1] | tree.untried[depth + 1] << 8
        tree.counters[DEPTH] += 1
    return RUNNING


KERNEL = Kernel(record)
