"""conGreedy and conGreedy+ (Klawitter, Mchedlidze and Nöllenburg, GD 2017), for mixed layouts.

Both insert one vertex after the other into the gap where its edges to the placed vertices have the
fewest conflicts, and of equal gaps into the leftmost. Gap g lies just left of position g.
"""

from bisect import bisect_left
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from random import Random
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.model import edge_spans, positions_of
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints, Longs, ints, longs
from .traversals import random_order


class Insertion(NamedTuple):
    """Vertices are numbered as they are inserted, and the edges sorted by their later end."""

    earlier: Ints
    later: Ints
    edges_among: Ints  # the first k vertices
    position: Ints
    placed: Ints  # how many vertices are
    changes: Longs  # of a cost from gap to gap: a row of n + 1 for each page, or one for all
    n: int
    stacks: int
    queues: int


class Plain(NamedTuple):
    insertion: Insertion
    neighbours_before: Longs  # each gap


class Paged(NamedTuple):
    insertion: Insertion
    page: Ints
    best_pages: Ints  # for each new edge and each gap
    least: Longs  # conflicts of one new edge in each gap
    total: Longs  # and of all


def congreedy(graph: IndexedGraph, random: Random, stacks: int, queues: int) -> list[int]:
    """Edges have no pages yet: crossings count if there is a stack, nestings if there is a queue.

    This takes O(n + m) for each vertex.
    """
    vertices = list(by_connectivity(graph, random))
    insertion = _empty_spine(graph, vertices, stacks, queues, rows=1)
    PLAIN_KERNEL.complete(Plain(insertion, longs(graph.n + 1)), graph.n * (graph.n + graph.m))
    return [vertices[vertex] for vertex in positions_of(insertion.position)]


def congreedy_plus(graph: IndexedGraph, random: Random, stacks: int, queues: int) -> list[int]:
    """An edge goes on its best page as soon as both ends are placed, and only counts there.

    This takes O(m + n · pages) for each edge.
    """
    vertices = list(by_connectivity(graph, random))
    insertion = _empty_spine(graph, vertices, stacks, queues, rows=stacks + queues)
    among, gaps = insertion.edges_among, graph.n + 1
    choices = max(((among[v + 1] - among[v]) * (v + 1) for v in range(graph.n)), default=0)
    state = Paged(insertion, ints(graph.m), ints(choices), longs(gaps), longs(gaps))
    PAGED_KERNEL.complete(state, (graph.m + graph.n) * (graph.m + graph.n * (stacks + queues)))
    return [vertices[vertex] for vertex in positions_of(insertion.position)]


def by_connectivity(graph: IndexedGraph, random: Random) -> Iterator[int]:
    """Next is the vertex with most placed neighbours, then fewest unplaced, then a random one."""
    neighbours = graph.neighbours
    ranked = sorted(random_order(graph, random), key=lambda v: len(neighbours[v]))
    # A key is the rank less n for each placed neighbour. The newest key of a vertex is its least.
    keys = {vertex: rank for rank, vertex in enumerate(ranked)}
    heap = list(keys.values())
    heapify(heap)
    while keys:
        vertex = ranked[heappop(heap) % len(ranked)]
        if keys.pop(vertex, None) is not None:
            yield vertex
            for neighbour in neighbours[vertex]:
                if neighbour in keys:
                    keys[neighbour] -= len(ranked)
                    heappush(heap, keys[neighbour])


def _empty_spine(
    graph: IndexedGraph, vertices: list[int], stacks: int, queues: int, rows: int
) -> Insertion:
    spans = sorted(edge_spans(graph, vertices), key=lambda span: span[1])
    earlier, later = (ints(span[end] for span in spans) for end in (0, 1))
    among = ints(bisect_left(later, count) for count in range(graph.n + 1))
    changes = longs(rows * (graph.n + 1))
    return Insertion(
        earlier, later, among, ints(graph.n), ints(1), changes, graph.n, stacks, queues
    )


def insert_plain(state: Plain, steps: int) -> int:
    insertion = state.insertion
    while steps > 0 and insertion.placed[0] < insertion.n:
        vertex = insertion.placed[0]
        _count_neighbours(insertion, vertex, state.neighbours_before)
        _charge_edges(insertion, vertex, state.neighbours_before)
        _accumulate(insertion.changes, vertex + 1)
        _open_gap(insertion, vertex, _cheapest(insertion.changes, vertex + 1))
        steps -= 1 + vertex + insertion.edges_among[vertex]
    return int(insertion.placed[0] == insertion.n)


def _count_neighbours(insertion: Insertion, vertex: int, neighbours_before: Longs) -> None:
    _clear(neighbours_before, 0, vertex + 1)
    for edge in range(insertion.edges_among[vertex], insertion.edges_among[vertex + 1]):
        neighbours_before[insertion.position[insertion.earlier[edge]] + 1] = 1
    _accumulate(neighbours_before, vertex + 1)


def _charge_edges(insertion: Insertion, vertex: int, neighbours_before: Longs) -> None:
    _clear(insertion.changes, 0, vertex + 1)
    for edge in range(insertion.edges_among[vertex]):
        x, y = _span(insertion, edge)
        left = neighbours_before[x]
        under = neighbours_before[y] - neighbours_before[x + 1]
        right = neighbours_before[vertex] - neighbours_before[y + 1]
        if insertion.stacks:
            _charge(insertion.changes, 0, x, y, under, left + right, under)
        if insertion.queues:
            _charge(insertion.changes, 0, x, y, right, under, left)


def insert_paged(state: Paged, steps: int) -> int:
    insertion = state.insertion
    while steps > 0 and insertion.placed[0] < insertion.n:
        vertex = insertion.placed[0]
        first, end, gaps = (
            insertion.edges_among[vertex],
            insertion.edges_among[vertex + 1],
            vertex + 1,
        )
        _clear(state.total, 0, gaps)
        for edge in range(first, end):
            _charge_pages(state, vertex, insertion.position[insertion.earlier[edge]])
            _add_best_pages(state, (edge - first) * gaps, gaps)
        chosen = _cheapest(state.total, gaps)
        for edge in range(first, end):
            state.page[edge] = state.best_pages[(edge - first) * gaps + chosen]
        _open_gap(insertion, vertex, chosen)
        steps -= (1 + end - first) * (first + gaps * (insertion.stacks + insertion.queues))
    return int(insertion.placed[0] == insertion.n)


def _charge_pages(state: Paged, vertex: int, neighbour: int) -> None:
    """For each page, how the conflicts of an edge to ``neighbour`` change from gap to gap."""
    insertion = state.insertion
    for page in range(insertion.stacks + insertion.queues):
        _clear(insertion.changes, page * (insertion.n + 1), vertex + 1)
    for edge in range(insertion.edges_among[vertex]):
        x, y = _span(insertion, edge)
        left, under, right = int(neighbour < x), int(x < neighbour < y), int(y < neighbour)
        row = state.page[edge] * (insertion.n + 1)
        if state.page[edge] < insertion.stacks:
            _charge(insertion.changes, row, x, y, under, left + right, under)
        else:
            _charge(insertion.changes, row, x, y, right, under, left)


def _add_best_pages(state: Paged, row: int, gaps: int) -> None:
    insertion = state.insertion
    for page in range(insertion.stacks + insertion.queues):
        cost = 0
        for gap in range(gaps):
            cost += insertion.changes[page * (insertion.n + 1) + gap]
            if page == 0 or cost < state.least[gap]:
                state.least[gap], state.best_pages[row + gap] = cost, page
    for gap in range(gaps):
        state.total[gap] += state.least[gap]


def _span(insertion: Insertion, edge: int) -> tuple[int, int]:
    x, y = insertion.position[insertion.earlier[edge]], insertion.position[insertion.later[edge]]
    return min(x, y), max(x, y)


def _charge(changes: Longs, row: int, x: int, y: int, left: int, under: int, right: int) -> None:
    """Add costs to the gaps left of, under and right of the edge xy, as differences."""
    changes[row] += left
    changes[row + x + 1] += under - left
    changes[row + y + 1] += right - under


def _open_gap(insertion: Insertion, vertex: int, gap: int) -> None:
    for other in range(vertex):
        insertion.position[other] += insertion.position[other] >= gap
    insertion.position[vertex] = gap
    insertion.placed[0] += 1


def _clear(values: Longs, start: int, count: int) -> None:
    for index in range(start, start + count):
        values[index] = 0


def _accumulate(values: Longs, count: int) -> None:
    for index in range(1, count):
        values[index] += values[index - 1]


def _cheapest(costs: Longs, gaps: int) -> int:
    best, least = 0, costs[0]
    for gap in range(1, gaps):
        if costs[gap] < least:
            best, least = gap, costs[gap]
    return best


PLAIN_KERNEL = Kernel(insert_plain)
PAGED_KERNEL = Kernel(insert_paged)
