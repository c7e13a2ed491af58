"""The stack-queue heuristic of de Col, Klute and Nöllenburg (GD 2019), in O(m log m) per page.

A sweep from left to right decides each edge e at its right end. A page costs the conflicts that e
has there already, plus ``weight`` times the open edges that would conflict with e if they followed
it there. The cheapest page wins, and of equals the first, so stacks go before queues.

The paper walks along a stack and a queue to find these four numbers. Each of them counts edges by
the position of one end, so here they are prefix sums.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints, Longs, longs
from .fenwick import STEPS_PER_PAGE, Trees, add, before, empty_trees
from .spans import ASSIGNED, CONFLICTS, Array, Spans, as_ints, assigned, unassigned

VERTEX, OPEN = range(2)


class Sweep(NamedTuple):
    spans: Spans  # sorted by right end
    starting: Ints  # how many edges start at each vertex
    open_lefts: Trees
    closed: Trees  # a stack's prefix sums count the edges over a position; a queue's, left ends
    sizes: Longs  # of the pages
    counters: Longs
    present: int  # the cost of a conflict
    future: int  # and of a possible one


def stack_queue(
    left: Array, right: Array, n: int, stacks: int, queues: int, weight: Fraction
) -> tuple[Array, int]:
    """The page of each edge, and the conflicts. Costs are whole numbers, so ties are exact."""
    sequence = np.argsort(right.astype(np.int64) * n + left)
    spans = unassigned(left[sequence], right[sequence], stacks, queues)
    state = Sweep(
        spans,
        as_ints(np.bincount(left, minlength=n)),
        empty_trees(1, n),
        empty_trees(spans.pages, n),
        longs(spans.pages),
        longs(2),
        weight.denominator,
        weight.numerator,
    )
    KERNEL.complete(state, (n + spans.edges * spans.pages) * STEPS_PER_PAGE)
    return assigned(spans, sequence)


def sweep(state: Sweep, steps: int) -> int:
    """Edges that end together never see each other."""
    spans, counters = state.spans, state.counters
    while steps > 0 and spans.tally[ASSIGNED] < spans.edges:
        vertex = counters[VERTEX]
        start = end = spans.tally[ASSIGNED]
        while end < spans.edges and spans.right[end] == vertex:
            add(state.open_lefts, 0, spans.left[end], -1)
            end += 1
        counters[OPEN] -= end - start
        for edge in range(start, end):
            _choose_page(state, edge)
        for edge in range(start, end):
            _close(state, spans.page[edge], spans.left[edge], vertex)
        add(state.open_lefts, 0, vertex, state.starting[vertex])
        counters[OPEN] += state.starting[vertex]
        counters[VERTEX], spans.tally[ASSIGNED] = vertex + 1, end
        steps -= (1 + (end - start) * spans.pages) * STEPS_PER_PAGE
    return int(spans.tally[ASSIGNED] == spans.edges)


def _choose_page(state: Sweep, edge: int) -> None:
    """For an edge that ends after all closed ones."""
    spans, left = state.spans, state.spans.left[edge]
    above = state.future * (state.counters[OPEN] - before(state.open_lefts, 0, left + 1))
    ahead = state.future * before(state.open_lefts, 0, left)
    best = best_cost = best_conflicts = -1
    for page in range(spans.pages):
        prefix = before(state.closed, page, left + 1)
        conflicts = prefix if page < spans.stacks else state.sizes[page] - prefix
        cost = state.present * conflicts + (above if page < spans.stacks else ahead)
        if best < 0 or cost < best_cost:
            best, best_cost, best_conflicts = page, cost, conflicts
    spans.page[edge] = best
    spans.tally[CONFLICTS] += best_conflicts


def _close(state: Sweep, page: int, left: int, right: int) -> None:
    if page < state.spans.stacks:
        add(state.closed, page, left + 1, 1)
        add(state.closed, page, right, -1)
    else:
        add(state.closed, page, left, 1)
    state.sizes[page] += 1


KERNEL = Kernel(sweep)
