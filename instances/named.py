"""Graphs that have a name, such as ``K8``, ``K5,5``, ``Q4``, ``grid3x4`` or ``goldner-harary``.

Vertices are strings. They are declared in the natural order of each construction, and called
1, 2, 3, … unless they have roles. Only ``named_graph`` imports networkx.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import accumulate, combinations, pairwise, product
from typing import TYPE_CHECKING, Any

from ..layout.errors import InputError, nearest_match
from ..layout.graph import IndexedGraph, Pair

if TYPE_CHECKING:
    import networkx as nx

MAX_SIZE = 5_000_000  # vertices, and edges, of a graph that is built on request


def named_graph(name: str) -> nx.Graph[Any]:
    """The built-in graph called ``name``, as a networkx graph.

    >>> named_graph("K3,3").number_of_edges()
    9
    """
    graph = named_indexed(name) if isinstance(name, str) else None
    if graph is None:
        raise InputError(f"there is no built-in graph {name!r}{nearest_match(name, NAMES)}")
    return graph.to_networkx()


def named_indexed(name: str) -> IndexedGraph | None:
    """The built-in graph called ``name`` in any letter case, or ``None`` if there is none."""
    key = name.lower()
    if key in _FIXED:
        return _FIXED[key]()
    for pattern, family in _FAMILIES.items():
        if re.fullmatch(pattern, key, re.ASCII):
            numbers = re.findall(r"\d+", key)
            try:
                if any(len(number) > 18 for number in numbers):
                    check_size(MAX_SIZE + 1, 0)
                return family(*map(int, numbers))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
    return None


def check_size(vertices: int, edges: int) -> None:
    if max(vertices, edges) > MAX_SIZE:
        raise InputError(f"the graph is too large: the limit is {MAX_SIZE:,} vertices or edges")


def complete(n: int) -> IndexedGraph:
    check_size(n, n * (n - 1) // 2)
    return _counting(n, combinations(range(n), 2))


def multipartite(*sizes: int) -> IndexedGraph:
    """Every two vertices of different parts are adjacent. The parts follow one another."""
    n = sum(sizes)
    check_size(n, (n * n - sum(size * size for size in sizes)) // 2)
    bounds = pairwise(accumulate(sizes, initial=0))
    edges = ((u, v) for start, end in bounds for u in range(start, end) for v in range(end, n))
    return _counting(n, edges)


def path(n: int) -> IndexedGraph:
    check_size(n, n)
    return _counting(n, pairwise(range(n)))


def cycle(n: int) -> IndexedGraph:
    if n < 3:
        raise InputError("a cycle has at least 3 vertices")
    check_size(n, n)
    return _counting(n, [*pairwise(range(n)), (0, n - 1)])


def hypercube(dimension: int) -> IndexedGraph:
    """Vertices ``i + 1`` and ``j + 1`` are adjacent if ``i`` and ``j`` differ in one bit."""
    n = 1 << min(dimension, 64)
    check_size(n, dimension * n // 2)
    bits = [1 << place for place in range(dimension)]
    return _counting(n, ((u, u | bit) for u in range(n) for bit in bits if not u & bit))


def grid(rows: int, columns: int) -> IndexedGraph:
    """Numbered row by row."""
    n = rows * columns
    check_size(n, 2 * n - rows - columns)
    across = ((u, u + 1) for u in range(n) if (u + 1) % columns)
    down = ((u, u + columns) for u in range(n - columns))
    return _counting(n, [*across, *down])


def pupyrev(copies: int, common: int) -> IndexedGraph:
    """Copies of an edge ``st`` with ``common`` neighbours, each ``s`` and ``t`` joined to two hubs.

    These graphs are planar, and the large ones have no layout on 1 stack and 1 queue. After
    Pupyrev, *Mixed Linear Layouts of Planar Graphs* (GD 2017).
    """
    check_size(2 + copies * (2 + common), copies * (5 + 2 * common))
    edges = []
    for copy in range(1, copies + 1):
        ends = (f"s{copy}", f"t{copy}")
        others = ["A", "B", *(f"x{copy}_{number}" for number in range(1, common + 1))]
        edges += [ends, *((end, other) for other in others for end in ends)]
    return IndexedGraph.from_edges(edges, ("A", "B"))


def double_k8() -> IndexedGraph:
    """Two copies of K8 that share ``u`` and ``v``, and the edge ``wz`` between them."""
    first = ["w", "a0", "a1", "a2", "a3", "a4", "u", "v"]
    second = ["u", "v", "b0", "b1", "b2", "b3", "b4", "z"]
    edges = dict.fromkeys([*combinations(first, 2), *combinations(second, 2), ("w", "z")])
    return IndexedGraph.from_edges(edges)


def petersen() -> IndexedGraph:
    """The 2-subsets of a 5-set, adjacent when they are disjoint."""
    return _related(combinations(range(5), 2), lambda a, b: not set(a) & set(b))


def goldner_harary() -> IndexedGraph:
    """A triangular bipyramid with a new vertex in each of its six faces."""
    equator = list(combinations(range(3), 2))
    poles = list(product(range(3), (3, 4)))
    faces = [(*side, pole) for side in equator for pole in (3, 4)]
    spokes = [(corner, centre) for centre, face in enumerate(faces, 5) for corner in face]
    return _counting(11, [*equator, *poles, *spokes])


def pappus() -> IndexedGraph:
    """The nine points of the affine plane of order 3, and its nine non-vertical lines."""
    incidences = (
        (3 * x + (slope * x + offset) % 3, 9 + 3 * slope + offset)
        for x, slope, offset in product(range(3), repeat=3)
    )
    return _counting(18, incidences)


def folkman() -> IndexedGraph:
    """K5 with each edge subdivided, and then each of its own five vertices doubled."""
    middles = enumerate(combinations(range(5), 2), 10)
    edges = ((end + twin, middle) for middle, ends in middles for end in ends for twin in (0, 5))
    return _counting(20, edges)


def shrikhande() -> IndexedGraph:
    """The Cayley graph of Z4 × Z4 with the steps ±(1, 0), ±(0, 1) and ±(1, 1)."""
    steps = {(1, 0), (3, 0), (0, 1), (0, 3), (1, 1), (3, 3)}
    points = product(range(4), repeat=2)
    return _related(points, lambda a, b: ((a[0] - b[0]) % 4, (a[1] - b[1]) % 4) in steps)


def _related(items: Iterable[Any], adjacent: Callable[[Any, Any], bool]) -> IndexedGraph:
    listed = list(items)
    pairs = combinations(range(len(listed)), 2)
    return _counting(len(listed), ((u, v) for u, v in pairs if adjacent(listed[u], listed[v])))


def _counting(n: int, edges: Iterable[Pair]) -> IndexedGraph:
    return IndexedGraph(tuple(map(str, range(1, n + 1))), tuple(edges))


_FIXED: dict[str, Callable[[], IndexedGraph]] = {
    "double-k8": double_k8,
    "folkman": folkman,
    "goldner-harary": goldner_harary,
    "pappus": pappus,
    "petersen": petersen,
    "pupyrev-37": lambda: pupyrev(7, 3),
    "pupyrev-173": lambda: pupyrev(19, 7),
    "shrikhande": shrikhande,
}

_FAMILIES: dict[str, Callable[..., IndexedGraph]] = {
    r"k\d+": complete,
    r"k\d+(,\d+)+": multipartite,
    r"q\d+": hypercube,
    r"c\d+": cycle,
    r"p\d+": path,
    r"grid-?\d+[x,]\d+": grid,
    r"pupyrev-?\d+,\d+": pupyrev,
}

# One example of each family, then the graphs without parameters.
NAMES = ("K8", "K5,5", "K2,2,2", "Q4", "C5", "P5", "grid3x4", "pupyrev-5,7", *_FIXED)
