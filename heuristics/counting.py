"""The engines' own count of conflicts. The checker counts again, with none of this code.

An edge is taken to be open from its left end to its right end. Of the edges that open earlier, one
that closes later nests around it, and one that closes while it is open crosses it.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from typing import Any

from ..layout.graph import IndexedGraph, Pair
from ..layout.model import LARGE, Placement, edge_span_arrays, edge_spans
from ..layout.pages import QUEUE, STACK, Kinds


def placement_conflicts(graph: IndexedGraph, kinds: Kinds, placement: Placement) -> int:
    """Crossing pairs on the stacks, and nested pairs on the queues."""
    counted = [page for page, kind in enumerate(kinds) if kind in (STACK, QUEUE)]
    if graph.m < LARGE:
        spans: list[list[Pair]] = [[] for _ in kinds]
        for span, page in zip(edge_spans(graph, placement.order), placement.pages, strict=True):
            spans[page].append(span)
        return sum(conflicts_among(spans[page], kinds[page]) for page in counted)
    import numpy as np

    (left, right), pages = edge_span_arrays(graph, placement.order), np.array(placement.pages)
    on = (np.flatnonzero(pages == page) for page in counted)
    return sum(_in_bulk(left[e], right[e], kinds[p]) for p, e in zip(counted, on, strict=True))


def conflicts_among(spans: Sequence[Pair], kind: str) -> int:
    """If these edges, given by the positions of their ends, shared a stack or a queue.

    >>> [conflicts_among([(0, 2), (0, 4), (1, 3), (1, 4)], kind) for kind in (STACK, QUEUE)]
    [2, 1]
    """
    if len(spans) >= LARGE:
        import numpy as np

        ends = np.array(spans)
        return _in_bulk(ends[:, 0], ends[:, 1], kind)
    # Edges with a common left end come in the order in which they count as no conflict.
    total, rights = 0, list[int]()
    for left, right in sorted(spans, key=lambda s: (s[0], -s[1] if kind == STACK else s[1])):
        if kind == STACK:
            total += bisect_left(rights, right) - bisect_right(rights, left)
        else:
            total += len(rights) - bisect_right(rights, right)
        insort(rights, right)
    return total


def _in_bulk(left: Any, right: Any, kind: str) -> int:
    """The same for numpy arrays of ends, in O(m log m)."""
    import numpy as np

    keys = (-right if kind == STACK else right).astype(np.int64)
    keys = keys[np.argsort((left.astype(np.int64) << 32) + keys)]
    if kind == QUEUE:
        return _descents(keys)
    return _descents(keys) - int(np.sort(right).searchsorted(np.sort(left), "right").sum())


def _descents(values: Any) -> int:
    """The pairs that stand in strictly decreasing order. Merge sort moves an entry past just those
    that it forms such a pair with, so they are half of all the distance that entries travel."""
    import numpy as np

    places, travelled = np.arange(len(values)), 0
    for level in range(1, len(values).bit_length() + 1):
        merged = np.argsort((places >> level << 33) + values, kind="stable")
        travelled += int(np.abs(merged - places).sum())
        values = values[merged]
    return travelled // 2
