"""eLen, ceilFloor and midpoint, in O(m log m) per page.

Each sorts the edges, then puts one after the other on the page where it has the fewest conflicts
so far, and of equal pages on the first. Equal edges go by their left end, then by their right.

Counting conflicts among arbitrary edges is a range query in two dimensions. But each of these
sortings rules out one way in which an earlier edge (c, d) can lie to the current one (a, b), and
then the conflicts follow from counting left ends and right ends separately.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints
from .fenwick import STEPS_PER_PAGE, Trees, add, before, empty_trees
from .spans import ASSIGNED, CONFLICTS, Array, Spans, as_ints, assigned, unassigned

NONE_INSIDE = 0  # no earlier edge has a ≤ c and d ≤ b
NONE_OUTSIDE = 1  # every earlier edge has an end strictly between a and b
NONE_LEFT = 2  # no earlier edge has c ≤ a and d ≤ b


class Greedy(NamedTuple):
    spans: Spans
    cases: Ints
    lefts: Trees  # for each page
    rights: Trees


def elen(left: Array, right: Array, n: int, stacks: int, queues: int) -> tuple[Array, int]:
    """Longest edge first (Cimikowski, 2002). Returns the page of each edge, and the conflicts."""
    cases = np.full(len(left), NONE_INSIDE, dtype=np.int8)
    return _by_decreasing(right - left, cases, left, right, n, stacks, queues)


def ceilfloor(left: Array, right: Array, n: int, stacks: int, queues: int) -> tuple[Array, int]:
    """Longest edge first, with the spine closed to a circle (Satsangi et al., 2013)."""
    length = right - left
    cases = np.where(2 * length <= n, np.int8(NONE_INSIDE), np.int8(NONE_OUTSIDE))
    return _by_decreasing(np.minimum(length, n - length), cases, left, right, n, stacks, queues)


def midpoint(left: Array, right: Array, n: int, stacks: int, queues: int) -> tuple[Array, int]:
    """Rightmost midpoint first: the key that de Col et al.'s program computes for ceilFloor."""
    cases = np.full(len(left), NONE_LEFT, dtype=np.int8)
    return _by_decreasing(left + right, cases, left, right, n, stacks, queues)


def _by_decreasing(
    key: Array, cases: Array, left: Array, right: Array, n: int, stacks: int, queues: int
) -> tuple[Array, int]:
    # Two edges with the same key and left end are a short and a long one of ceilFloor.
    sequence = np.argsort((left - key.astype(np.int64) * n) * 2 + (cases == NONE_OUTSIDE))
    spans = unassigned(left[sequence], right[sequence], stacks, queues)
    lefts, rights = empty_trees(spans.pages, n), empty_trees(spans.pages, n)
    state = Greedy(spans, as_ints(cases[sequence]), lefts, rights)
    KERNEL.complete(state, spans.edges * spans.pages * STEPS_PER_PAGE)
    return assigned(spans, sequence)


def assign_greedily(state: Greedy, steps: int) -> int:
    spans = state.spans
    while steps > 0 and spans.tally[ASSIGNED] < spans.edges:
        _assign(state, spans.tally[ASSIGNED])
        spans.tally[ASSIGNED] += 1
        steps -= spans.pages * STEPS_PER_PAGE
    return int(spans.tally[ASSIGNED] == spans.edges)


def _assign(state: Greedy, edge: int) -> None:
    spans = state.spans
    a, b = spans.left[edge], spans.right[edge]
    best = fewest = -1
    for page in range(spans.pages):
        if page < spans.stacks:
            count = _crossings(state.lefts, state.rights, page, a, b, state.cases[edge])
        else:
            count = _nestings(state.lefts, state.rights, page, a, b, state.cases[edge])
        if best < 0 or count < fewest:
            best, fewest = page, count
        if fewest == 0:
            break
    spans.page[edge] = best
    spans.tally[CONFLICTS] += fewest
    add(state.lefts, best, a, 1)
    add(state.rights, best, b, 1)


def _crossings(lefts: Trees, rights: Trees, page: int, a: int, b: int, case: int) -> int:
    if case == NONE_OUTSIDE:  # so every end outside belongs to a crossing edge
        end_after = before(rights, page, rights.positions) - before(rights, page, b + 1)
        return before(lefts, page, a) + end_after
    start_under = before(lefts, page, b) - before(lefts, page, a + 1)
    if case == NONE_INSIDE:  # so every end inside does
        return start_under + before(rights, page, b) - before(rights, page, a + 1)
    return start_under - before(rights, page, b + 1)  # whatever ends by b starts under the edge


def _nestings(lefts: Trees, rights: Trees, page: int, a: int, b: int, case: int) -> int:
    if case == NONE_OUTSIDE:  # whatever starts by a also ends before b
        return before(rights, page, b) - before(lefts, page, a + 1)
    if case == NONE_INSIDE:  # whatever ends by b also starts before a
        return before(lefts, page, a) - before(rights, page, b + 1)
    return before(lefts, page, a) + before(rights, page, b)  # the edges around it and inside it


KERNEL = Kernel(assign_greedily)
