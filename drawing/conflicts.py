"""Which conflicts a picture points out. Their number may be quadratic, so few are listed."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from heapq import nlargest
from itertools import groupby

from ..layout.graph import Pair

MAX_MARKS = 30  # conflicts that can each have a mark of their own
MAX_HIGHLIGHTED = 40  # edges that can all be highlighted before the highlights merge
WORST_EDGES = 10  # edges that are highlighted beyond that


def crossings_per_edge(spans: Sequence[Pair]) -> list[int]:
    """How many edges each edge crosses.

    >>> crossings_per_edge([(0, 2), (1, 4), (3, 5)])
    [1, 2, 1]
    """
    from_left, _ = _open_at_start(spans)
    from_right, _ = _open_at_start([(-right, -left) for left, right in spans])
    return [a + b for a, b in zip(from_left, from_right, strict=True)]


def nestings_per_edge(spans: Sequence[Pair]) -> list[int]:
    """How many edges lie strictly inside or strictly around each edge.

    >>> nestings_per_edge([(0, 5), (1, 2), (3, 4), (3, 5)])
    [2, 1, 1, 0]
    """
    _, around = _open_at_start(spans)
    _, inside = _open_at_start([(-left, -right) for left, right in spans])
    return [a + b for a, b in zip(around, inside, strict=True)]


def edges_to_highlight(counts: Sequence[Sequence[int]]) -> set[tuple[int, int]]:
    """The (page, edge) numbers of all edges in conflict, or else of each page's worst."""
    involved = [(p, e) for p, page in enumerate(counts) for e, count in enumerate(page) if count]
    if sum(map(sum, counts)) // 2 <= MAX_MARKS or len(involved) <= MAX_HIGHLIGHTED:
        return set(involved)
    share = max(1, WORST_EDGES // sum(map(any, counts)))  # so that no page seems free of conflicts
    return {
        (p, e)
        for p, page in enumerate(counts)
        for e in nlargest(share, range(len(page)), key=page.__getitem__)
        if page[e]
    }


def _open_at_start(spans: Sequence[Pair]) -> tuple[list[int], list[int]]:
    """Among the spans that start before each span: how many end within it, and how many after."""
    within, after = [0] * len(spans), [0] * len(spans)
    ends: list[int] = []
    by_start = sorted(range(len(spans)), key=spans.__getitem__)
    for start, group in groupby(by_start, key=lambda edge: spans[edge][0]):
        edges = list(group)
        for edge in edges:
            within[edge] = bisect_left(ends, spans[edge][1]) - bisect_right(ends, start)
            after[edge] = len(ends) - bisect_right(ends, spans[edge][1])
        for edge in edges:
            insort(ends, spans[edge][1])
    return within, after
