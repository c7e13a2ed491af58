"""Pages without conflicts, as many as it takes, in O(m log m) however many those are.

The edges come from left to right, and each takes the first page on which it fits. For queues that
gives the fewest possible, since an edge's page is the depth to which it is nested.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints, ints
from .spans import ASSIGNED, Array, Spans, as_ints, assigned, unassigned

STEPS_PER_EDGE = 20
ANY = 2**31 - 1  # the bound of an empty page


class FirstFit(NamedTuple):
    """An edge fits on a page if its key is at most the page's bound.

    On a stack, the key is its right end, and the bound that of the innermost open edge. On a
    queue, both are negated, and the bound is that of the last edge.
    """

    spans: Spans
    bounds: Ints  # a binary tree of maxima, whose leaves are the pages
    leaves: int
    covered: Ints  # for each edge, the bound that its page had before
    ending: Ints  # the edges by right end, the innermost first
    ended: Ints  # how many of them have been closed


def first_fit(left: Array, right: Array, n: int, on_stacks: bool) -> Array:
    """The page of each edge, on stacks alone or on queues alone."""
    sequence = np.argsort(left.astype(np.int64) * n + (-right if on_stacks else right))
    left, right = left[sequence], right[sequence]
    spans = unassigned(left, right, int(on_stacks), int(not on_stacks))
    ending = as_ints(np.argsort(right.astype(np.int64) * n - left))
    leaves = 1 << n.bit_length()  # enough: the edges from one vertex open at most one new page
    bounds = as_ints(np.full(2 * leaves, ANY))
    state = FirstFit(spans, bounds, leaves, ints(spans.edges), ending, ints(1))
    KERNEL.complete(state, spans.edges * STEPS_PER_EDGE)
    return assigned(spans, sequence)[0]


def fit_edges(state: FirstFit, steps: int) -> int:
    spans = state.spans
    while steps > 0 and spans.tally[ASSIGNED] < spans.edges:
        edge = spans.tally[ASSIGNED]
        while spans.stacks and spans.right[state.ending[state.ended[0]]] <= spans.left[edge]:
            closed = state.ending[state.ended[0]]
            _set_bound(state, spans.page[closed], state.covered[closed])
            state.ended[0] += 1
        key = spans.right[edge] if spans.stacks else -spans.right[edge]
        page = spans.page[edge] = _first_page(state, key)
        state.covered[edge] = state.bounds[state.leaves + page]
        _set_bound(state, page, key)
        spans.tally[ASSIGNED] += 1
        steps -= STEPS_PER_EDGE
    return int(spans.tally[ASSIGNED] == spans.edges)


def _first_page(state: FirstFit, key: int) -> int:
    node = 1
    while node < state.leaves:
        node = 2 * node + (state.bounds[2 * node] < key)
    return node - state.leaves


def _set_bound(state: FirstFit, page: int, bound: int) -> None:
    node = state.leaves + page
    state.bounds[node] = bound
    while node > 1:
        node //= 2
        state.bounds[node] = max(state.bounds[2 * node], state.bounds[2 * node + 1])


KERNEL = Kernel(fit_edges)
