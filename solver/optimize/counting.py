"""Lower bounds from counting edges."""

from ...layout.graph import IndexedGraph
from ...layout.growth import peeled_sizes
from ..recognition.bounds import most_edges

MAX_SAMPLE = 64  # vertices; the best sample is small in dense graphs, where the bound matters


def counting_bound(graph: IndexedGraph, stacks: int, queues: int) -> int:
    """The best ``sampling_bound`` of the dense subgraphs that peeling leaves."""
    sizes = peeled_sizes(graph)
    return max((sampling_bound(n, m, stacks, queues) for n, m in sizes.items()), default=0)


def sampling_bound(n: int, m: int, stacks: int, queues: int) -> int:
    """Deleting one edge of each conflict leaves a layout, so each edge beyond ``most_edges`` costs
    a conflict. That holds for every set of k vertices, and so on average: such a set contains a
    given edge with chance k(k−1)/n(n−1), and the four ends of a given conflict with a smaller one.
    This is the argument of the crossing lemma.
    """
    best = m - most_edges(n, stacks, queues)
    if best <= 0:
        return 0
    for k in {*range(4, min(n, MAX_SAMPLE)), *range(max(4, n // 20), n, max(1, n // 20))}:
        surplus = m * k * (k - 1) - most_edges(k, stacks, queues) * n * (n - 1)
        best = max(best, -(-surplus * (n - 2) * (n - 3) // (k * (k - 1) * (k - 2) * (k - 3))))
    return best
