"""The degeneracy order of a graph that is given by its lists of neighbours."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from random import Random


def peeled(neighbours: Sequence[Sequence[int]], random: Random | None = None) -> list[int]:
    """Remove a vertex of least degree again and again; list the last one removed first."""
    degree = [len(row) for row in neighbours]
    tie = [(d, random.random() if random else -v) for v, d in enumerate(degree)]
    heap = [(degree[vertex], tie[vertex], vertex) for vertex in range(len(degree))]
    heapify(heap)
    removed: dict[int, None] = {}
    while heap:
        vertex = heappop(heap)[2]
        if vertex not in removed:
            removed[vertex] = None
            for other in neighbours[vertex]:
                if other not in removed:
                    degree[other] -= 1
                    heappush(heap, (degree[other], tie[other], other))
    return list(reversed(removed))
