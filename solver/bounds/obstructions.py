"""Cheap reasons why a graph has no layout. Constraints and a fixed order only remove layouts."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.growth import peeled_sizes
from ...layout.model import positions_of
from ...layout.pages import (
    BIARC,
    DEQUE,
    KINDS,
    QUEUE,
    RIQUE,
    STACK,
    STRICT,
    TWIST,
    Kinds,
    counted,
    noun_of,
)
from ...runtime.switches import is_left_out
from ...runtime.turns import finish
from ..constructions.outerplanar import one_stack_layout
from ..constructions.planarity import is_planar
from ..problem.numbered import TRACK
from .edge_count import most_edges_on, most_track_edges

EDGE_BOUND, TRIANGLE_FREE_BOUND = "edge bound", "triangle-free edge bound"
NOT_PLANAR, NOT_OUTERPLANAR = "not planar", "not outerplanar"
SPIDER, EARED_CLIQUE, DEGREE = "spider", "clique with three ears", "degree"

# Two stacks are the half-planes of a plane drawing. A deque, and so a rique or a queue, can be
# drawn on a cylinder, and three tracks on the edges of a prism.
PLANAR_ONLY: dict[Kinds, str] = {
    (STACK, STACK): "two stacks require",
    (QUEUE,): "one queue requires",
    (DEQUE,): "one deque requires",
    (RIQUE,): "one rique requires",
    (BIARC,): "one biarc page requires",
    (TRACK,) * 3: "three tracks require",
}

CLIQUE_SETBACKS = 4  # vertices that may prove unfit for one clique

Bound = Callable[[int], int]  # the most edges that so many vertices can span

_most_edges_on = lru_cache(maxsize=1024)(most_edges_on)  # a batch asks the same again and again


class Obstruction(NamedTuple):
    """The subgraph that ``vertices`` induce has no layout, by the argument that ``sort`` names.

    Under an edge bound, it has more than ``most_edges`` edges.
    """

    sort: str
    reason: str
    vertices: Sequence[int]
    most_edges: int | None = None


def obstruction(graph: IndexedGraph, kinds: Kinds) -> str | None:
    """Why there is no layout on these pages, or ``None`` if no cheap argument tells.

    >>> from linlay.instances.named import complete
    >>> obstruction(complete(5), ("rique",))
    'edge bound: 5 vertices span 10 edges, and at most 9 fit'
    """
    found = find_obstruction(graph, kinds)
    return None if found is None else found.reason


def find_obstruction(graph: IndexedGraph, kinds: Kinds) -> Obstruction | None:
    """``obstruction`` with its evidence."""
    if not graph.m or any(kind != TRACK and not KINDS[kind].no_denser_than for kind in kinds):
        return None
    found = filter(None, _attempts(graph, tuple(kinds)))
    return next((it for it in found if not is_left_out(it.sort.replace(" ", "-"))), None)


def _attempts(graph: IndexedGraph, kinds: Kinds) -> Iterator[Obstruction | None]:
    tracks, sizes = kinds.count(TRACK), peeled_sizes(graph)
    bound = (
        partial(most_track_edges, tracks=tracks) if tracks else partial(_most_edges_on, kinds=kinds)
    )
    yield _densest(graph, sizes, bound, EDGE_BOUND)
    if set(kinds) == {STRICT}:
        yield _crowded_vertex(graph, len(kinds))
    if kinds in ((STACK,), (TWIST,)) and one_stack_layout(graph) is None:
        reason = f"not outerplanar, which one {noun_of(kinds[0])} requires"
        yield Obstruction(NOT_OUTERPLANAR, reason, range(graph.n))
    if tracks == 2:
        yield _spider(graph)
    if tracks > 2:
        yield _eared_clique(graph, tracks)
    if kinds in PLANAR_ONLY and not finish(is_planar(graph)):
        yield Obstruction(NOT_PLANAR, f"not planar, which {PLANAR_ONLY[kinds]}", range(graph.n))
    if not tracks:
        yield _triangle_free(graph, sizes, partial(_most_edges_on, kinds=kinds, triangle_free=True))
    yield _large_clique(graph, bound)


def _densest(
    graph: IndexedGraph, sizes: dict[int, int], bound: Bound, sort: str
) -> Obstruction | None:
    """A layout contains one of every subgraph, so one subgraph with too many edges rules it out."""
    surplus, n, m = max(((m - bound(n), n, m) for n, m in sizes.items()), default=(0, 0, 0))
    return _too_many(sort, graph.peeling[:n], m, m - surplus) if surplus > 0 else None


def _too_many(sort: str, vertices: Sequence[int], edges: int, most: int) -> Obstruction:
    spanned = counted(edges, "edge") + (" but no triangle" if sort == TRIANGLE_FREE_BOUND else "")
    reason = f"edge bound: {len(vertices):,} vertices span {spanned}, and at most {most:,} fit"
    return Obstruction(sort, reason, vertices, most)


def _triangle_free(graph: IndexedGraph, sizes: dict[int, int], bound: Bound) -> Obstruction | None:
    """Among the dense subgraphs that peeling leaves, those before the first triangle."""
    earlier: dict[int, set[int]] = {}
    for vertex in graph.peeling:
        before = {other for other in graph.neighbours[vertex] if other in earlier}
        if not all(before.isdisjoint(earlier[other]) for other in before):
            break
        earlier[vertex] = before
    sizes = {n: m for n, m in sizes.items() if n <= len(earlier)}
    return _densest(graph, sizes, bound, TRIANGLE_FREE_BOUND)


def _large_clique(graph: IndexedGraph, bound: Bound) -> Obstruction | None:
    """Peeling misses a clique among vertices of higher degree."""
    size = next((k for k in range(2, graph.n + 1) if k * (k - 1) // 2 > bound(k)), None)
    if size is None or sum(len(row) >= size - 1 for row in graph.neighbours) < size:
        return None
    if (clique := next(_cliques(graph, size), None)) is None:
        return None
    return _too_many(EDGE_BOUND, clique, size * (size - 1) // 2, bound(size))


def _cliques(graph: IndexedGraph, size: int) -> Iterator[list[int]]:
    """Some cliques of this size: from each vertex, one is grown greedily towards the dense core."""
    rank = positions_of(graph.peeling)
    earlier = [[u for u in row if rank[u] < rank[v]] for v, row in enumerate(graph.neighbours)]
    for vertex in graph.peeling:
        clique, common, setbacks = [vertex], set(earlier[vertex]), 0
        while len(clique) < size <= len(clique) + len(common) and setbacks < CLIQUE_SETBACKS:
            newcomer = max(common, key=rank.__getitem__)
            common.remove(newcomer)
            if len(clique) + 1 + len(shared := common.intersection(earlier[newcomer])) >= size:
                clique.append(newcomer)
                common = shared
            else:
                setbacks += 1
        if len(clique) == size:
            yield clique


def _crowded_vertex(graph: IndexedGraph, queues: int) -> Obstruction | None:
    """On a strict queue a vertex has at most one edge to each side."""
    for vertex, row in enumerate(graph.neighbours):
        if len(row) > 2 * queues:
            reason = f"a vertex has {len(row):,} edges, and a strict queue takes two of them"
            return Obstruction(DEGREE, reason, [vertex, *row[: 2 * queues + 1]])
    return None


def _spider(graph: IndexedGraph) -> Obstruction | None:
    """The graph is a forest, as it met the edge bound. If a vertex has three neighbours that are
    no leaves, the further edge of the middle one crosses the edge to one of the other two."""
    neighbours = graph.neighbours
    for vertex, row in enumerate(neighbours):
        knees = list(islice((other for other in row if len(neighbours[other]) > 1), 3))
        if len(knees) == 3:
            feet = [next(foot for foot in neighbours[knee] if foot != vertex) for knee in knees]
            reason = "not a forest of caterpillars, which two tracks require"
            return Obstruction(SPIDER, reason, [vertex, *knees, *feet])
    return None


def _eared_clique(graph: IndexedGraph, tracks: int) -> Obstruction | None:
    """Take a clique with a vertex on each track. An ear x' is adjacent to all of it but x, so it
    shares the track of x. Of three ears, two lie on the same side of the clique: say x' before x
    and y' before y. Then x'y crosses xy'. An ear that is adjacent to x too has no track at all."""
    rows, index = graph.neighbours, graph.edge_index
    for clique in _cliques(graph, tracks):
        ears: list[int] = []
        for left_out in reversed(clique):
            first, *rest = sorted((v for v in clique if v != left_out), key=lambda v: len(rows[v]))
            common = (v for v in rows[first] if all((v, other) in index for other in rest))
            ears += islice((ear for ear in common if ear != left_out), 1)
        if len(ears) >= 3:
            reason = f"a clique of {tracks} vertices with three ears needs {tracks + 1} tracks"
            return Obstruction(EARED_CLIQUE, reason, [*clique, *dict.fromkeys(ears[:3])])
    return None
