"""The checker's count and list of conflicts: crossings on stacks and nestings on queues."""

from bisect import bisect_left, bisect_right, insort
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .errors import InputError
from .graph import Edge, Node, Pair
from .model import Layout, Page
from .pages import QUEUE, STACK

NUMPY_FROM = 5000  # edges on a page from which numpy repays its import


class Conflict(NamedTuple):
    """Two edges that cross on a stack or nest on a queue. ``page`` indexes ``Layout.pages``."""

    page: int
    first: Edge
    second: Edge


def count_conflicts(layout: Layout) -> int:
    """Count crossing pairs on the stacks and nested pairs on the queues, in O(m log m)."""
    position = layout.positions
    total = 0
    for page in layout.pages:
        if page.kind == STACK:
            total += count_crossings(spans_of(page, position))
        elif page.kind == QUEUE:
            total += count_nestings(spans_of(page, position))
    return total


def conflicting_pairs(layout: Layout) -> Iterator[Conflict]:
    """Yield every conflict, page by page and from left to right."""
    position, order = layout.positions, layout.order
    for number, page in enumerate(layout.pages):
        if page.kind not in (STACK, QUEUE):
            continue
        spans = spans_of(page, position)
        earlier: list[Pair] = []  # (right, left) of the edges that start strictly further left
        added = 0
        for left, right in spans:
            while spans[added][0] < left:
                insort(earlier, (spans[added][1], spans[added][0]))
                added += 1
            if page.kind == STACK:
                ends = range(bisect_left(earlier, (left + 1,)), bisect_left(earlier, (right,)))
            else:
                ends = range(bisect_left(earlier, (right + 1,)), len(earlier))
            for end in ends:
                b, a = earlier[end]
                yield Conflict(number, (order[a], order[b]), (order[left], order[right]))


def spans_of(page: Page, position: Mapping[Node, int]) -> list[Pair]:
    """The distinct (left, right) positions of a page's edges, sorted."""
    ends = ((position[u], position[v]) for u, v in page.edges)
    try:
        return sorted(dict.fromkeys((a, b) if a < b else (b, a) for a, b in ends if a != b))
    except KeyError as error:
        raise InputError(f"an edge ends at vertex {error}, which is not in the order") from None


def count_nestings(spans: Sequence[Pair]) -> int:
    """In sorted spans, a pair nests exactly when its right ends are strictly out of order."""
    rights = [right for _, right in spans]
    if len(rights) < NUMPY_FROM:
        return _inversions(rights)
    from .bulk import inversions

    return inversions(rights, max(rights, default=0).bit_length())


def count_crossings(spans: Sequence[Pair]) -> int:
    """An edge that starts strictly under another crosses it, nests in it or ends with it."""
    lefts = [left for left, _ in spans]
    start_under = sum(bisect_left(lefts, b) - bisect_right(lefts, a) for a, b in spans)
    end_together = sum(k * (k - 1) // 2 for k in Counter(right for _, right in spans).values())
    return start_under - end_together - count_nestings(spans)


def _inversions(values: Sequence[int]) -> int:
    """Count pairs that are strictly decreasing, with a Fenwick tree."""
    tree = [0] * (max(values, default=0) + 2)
    total = 0
    for seen, value in enumerate(values):
        total += seen
        node = value + 1
        while node:
            total -= tree[node]
            node &= node - 1
        node = value + 1
        while node < len(tree):
            tree[node] += 1
            node += node & -node
    return total
