"""Greedy assignment in the order in which the graph lists its edges, in O(m²).

The program of de Col, Klute and Nöllenburg does this under the name ceilFloor: it gives every edge
the same sort key. The rule is here so that their figures can be reproduced. An arbitrary sequence
allows none of the short cuts in ``greedy``.
"""

import numpy as np

from ...runtime.kernels.kernel import Kernel
from .spans import ASSIGNED, CONFLICTS, Array, Spans, assigned, unassigned


def unsorted(left: Array, right: Array, n: int, stacks: int, queues: int) -> tuple[Array, int]:
    """The page of each edge, and the conflicts."""
    spans = unassigned(left, right, stacks, queues)
    KERNEL.complete(spans, spans.edges**2 * spans.pages // 2)
    return assigned(spans, np.arange(spans.edges))


def assign_as_listed(spans: Spans, steps: int) -> int:
    while steps > 0 and spans.tally[ASSIGNED] < spans.edges:
        edge = spans.tally[ASSIGNED]
        best = fewest = -1
        for page in range(spans.pages):
            count = _conflicts_on(spans, page, edge)
            if best < 0 or count < fewest:
                best, fewest = page, count
            if fewest == 0:
                break
        spans.page[edge] = best
        spans.tally[CONFLICTS] += fewest
        spans.tally[ASSIGNED] += 1
        steps -= edge * spans.pages
    return int(spans.tally[ASSIGNED] == spans.edges)


def _conflicts_on(spans: Spans, page: int, edge: int) -> int:
    """The loop has no branches, so that it runs on vectors."""
    a, b, on_stack = spans.left[edge], spans.right[edge], page < spans.stacks
    count = 0
    for other in range(edge):
        c, d = spans.left[other], spans.right[other]
        crosses = (a < c) & (c < b) & (b < d) | (c < a) & (a < d) & (d < b)
        nests = (a < c) & (d < b) | (c < a) & (b < d)
        count += (spans.page[other] == page) & (crosses if on_stack else nests)
    return count


KERNEL = Kernel(assign_as_listed)
