"""A large move for annealing tree-like graphs: cut a branch off, and let it grow somewhere else.

The vertices of a branch hold each other in place, so single moves never carry one past a conflict.
"""

from math import log
from typing import NamedTuple

from ...runtime.kernels.primitives import Ints, below, ints, lowest_bit, uniform
from .branches import TRUNK, Branches, is_held
from .moves import conflicts_in, move
from .spine import ABSENT, ADMITTED, AFTER, CHUNK, EDGES, PLACED, STEPS, SearchLayout, enter, leave
from .tuning import BRANCH_SETTLING, UPWARDS


class Regrowth(NamedTuple):
    branches: Branches
    members: Ints  # of the branch that is cut off
    saved: Ints  # the layout before the cut


def regrowth_for(layout: SearchLayout, branches: Branches) -> Regrowth:
    return Regrowth(branches, ints(layout.n), ints(2 * layout.n + 3 * layout.m))


def copy(values: Ints, count: int, saved: Ints, start: int, back: int) -> None:
    for i in range(count if back else 0):
        values[i] = saved[start + i]
    for i in range(0 if back else count):
        saved[start + i] = values[i]


def copy_layout(layout: SearchLayout, saved: Ints, back: int) -> None:
    n, m = layout.n, layout.m
    copy(layout.position, n, saved, 0, back)
    copy(layout.degree, n, saved, n, back)
    copy(layout.left, m, saved, 2 * n, back)
    copy(layout.right, m, saved, 2 * n + m, back)
    copy(layout.page, m, saved, 2 * n + 2 * m, back)
    layout.counters[STEPS] += m // 2


def conflicts_at(layout: SearchLayout, vertex: int) -> int:
    total = 0
    for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
        edge = layout.slot_edge[slot]
        for chunk in range(0, 0 if layout.left[edge] == ABSENT else layout.counters[EDGES], CHUNK):
            found = conflicts_in(layout, edge, chunk)
            while found:
                total += int(layout.page[chunk + lowest_bit(found)] == layout.page[edge])
                found &= found - 1
            layout.counters[STEPS] += CHUNK // 4
    return total


def regrow(layout: SearchLayout, regrowth: Regrowth, vertex: int, temperature: float) -> int:
    """Try it for a branch around ``vertex``. Return by how much the conflicts have grown."""
    parent, size, change = regrowth.branches.parent, 0, 0
    while parent[parent[vertex]] != TRUNK and uniform(layout.random) < UPWARDS:
        vertex = parent[vertex]
    copy_layout(layout, regrowth.saved, 0)
    for later in range(vertex, layout.counters[ADMITTED]):
        hangs = later == vertex or not is_held(layout, regrowth.branches, later)
        if hangs and layout.position[later] != ABSENT:
            change -= conflicts_at(layout, later)
            leave(layout, later)
            regrowth.members[size] = later
            size += 1
    allowed = -temperature * log(1 - uniform(layout.random))
    for i in range(size):
        enter(layout, regrowth.members[i])
        move(layout, regrowth.members[i])
        change += layout.counters[AFTER]
        for _ in range(BRANCH_SETTLING if layout.counters[AFTER] else 0):
            change += move(layout, regrowth.members[below(layout.random, i + 1)])
        if change > allowed:
            copy_layout(layout, regrowth.saved, 1)
            layout.counters[PLACED] += size - i - 1
            return 0
    return change
