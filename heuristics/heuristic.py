"""Constructive heuristics: choose a vertex order, then assign the edges to pages."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real
from time import monotonic
from typing import Any, TypeAlias

from ..drawing.notebook import Pictured
from ..instances.generators import seeded
from ..layout.errors import InputError, one_of
from ..layout.graph import GraphLike, IndexedGraph, Node, Pair, as_indexed
from ..layout.model import FORMAT, Layout, Placement, edge_span_arrays, edge_spans
from ..layout.pages import Kinds, page_kinds, require_a_page
from ..layout.verification import certified
from .counting import placement_conflicts
from .table import ASSIGNMENTS, DEFAULT_ASSIGNMENT, ORDERS

CONGREEDY_UP_TO = 10**9  # n · (n + m), a few seconds; the default order of larger graphs is rbfs
MAX_WEIGHT = 1000
WEIGHT_DENOMINATOR = 10**6  # with MAX_WEIGHT, this keeps every cost within 64 bits

OrderFunction: TypeAlias = Callable[[Any], Iterable[Node]]
AssignFunction: TypeAlias = Callable[[list[Pair], int, Kinds], Iterable[int]]


@dataclass(frozen=True)
class HeuristicResult(Pictured):
    """A layout and its conflicts, as recounted by the checker. Fewer may be possible.

    ``order`` and ``assign`` name the two methods; ``custom`` stands for one of the caller's.
    """

    conflicts: int
    layout: Layout
    order: str
    assign: str
    seconds: float

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "conflicts": self.conflicts,
            "order": self.order,
            "assign": self.assign,
            "seconds": round(self.seconds, 3),
            "layout": self.layout.to_json(),
        }


def heuristic(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    order: str | Iterable[Node] | OrderFunction | None = None,
    assign: str | AssignFunction = DEFAULT_ASSIGNMENT,
    seed: int = 0,
    weight: float | None = None,
) -> HeuristicResult:
    """Lay out ``graph`` quickly, with few crossings on the stacks and nestings on the queues.

    ``order`` is one of ``ORDERS``, the nodes from left to right, or a function from ``graph`` to
    them. The default is ``congreedy``, or ``rbfs`` where that would take more than seconds.

    ``assign`` is one of ``ASSIGNMENTS``, or a function ``assign(spans, n, kinds)``. It gets the
    (left, right) positions of each edge, the number of vertices and the kind of each page, and
    returns an index into ``kinds`` for each edge.

    ``weight`` is what a possible future conflict costs in ``stack-queue``. The default is the
    chance that an edge lands on a given page, 1 / (stacks + queues); the paper has 0.5 for two.

    After de Col, Klute and Nöllenburg, *Mixed Linear Layouts: Complexity, Heuristics, and
    Experiments* (GD 2019).

    >>> import networkx as nx
    >>> heuristic(nx.complete_graph(10), stacks=1, queues=1).conflicts
    30
    """
    started = monotonic()
    indexed, kinds = as_indexed(graph), page_kinds(stacks, queues)
    require_a_page(len(kinds))
    assign_name = (
        "custom" if callable(assign) else known_method(assign, ASSIGNMENTS, "page assignment")
    )
    exact_weight = _exact_weight(weight, assign_name)
    if order is None:
        order = "congreedy" if affords_congreedy(indexed, CONGREEDY_UP_TO) else "rbfs"
    if isinstance(order, str):
        order_name = known_method(order, ORDERS, "vertex order")
        spine = numbered_order(indexed, order_name, stacks, queues, seed)
    else:
        nodes = order(graph) if callable(order) else order
        if not isinstance(nodes, Iterable):
            raise InputError(f"an order must list the vertices, not be {type(nodes).__name__}")
        order_name, spine = "custom", indexed.numbered_order(nodes)
    if callable(assign):
        pages = _own_pages(assign, indexed, spine, kinds)
        conflicts = placement_conflicts(indexed, kinds, Placement(spine, pages))
    else:
        pages, conflicts = assign_pages(indexed, spine, assign_name, stacks, queues, exact_weight)
    layout = Placement(spine, pages).to_layout(indexed, kinds)
    certified(indexed, layout, conflicts=conflicts)
    return HeuristicResult(conflicts, layout, order_name, assign_name, monotonic() - started)


def vertex_order(
    graph: GraphLike, method: str, *, stacks: int = 0, queues: int = 0, seed: int = 0
) -> list[Node]:
    """The nodes from left to right, by one of ``ORDERS``.

    Only the two conGreedy orders depend on the pages. Given none, they assume one of each kind.

    >>> import networkx as nx
    >>> vertex_order(nx.path_graph("abcd"), "avsdf") in (list("abcd"), list("dcba"))
    True
    """
    indexed = as_indexed(graph)
    if not page_kinds(stacks, queues):
        stacks = queues = 1
    return [indexed.nodes[v] for v in numbered_order(indexed, method, stacks, queues, seed)]


def affords_congreedy(graph: IndexedGraph, most_steps: int) -> bool:
    """Without a compiler, only small graphs do."""
    from .orders.insertion import PLAIN_KERNEL

    steps = graph.n * (graph.n + graph.m)
    return steps <= most_steps and PLAIN_KERNEL.can_do(steps)


def numbered_order(
    graph: IndexedGraph, method: str, stacks: int, queues: int, seed: int = 0
) -> list[int]:
    """``vertex_order`` for engines: vertex numbers, for at least one page."""
    function = ORDERS[known_method(method, ORDERS, "vertex order")]
    order: list[int] = function(
        graph, seeded(seed, "order"), stacks=int(stacks), queues=int(queues)
    )
    return order


def assign_pages(
    graph: IndexedGraph,
    order: Sequence[int],
    method: str,
    stacks: int,
    queues: int,
    weight: Fraction | None = None,
) -> tuple[list[int], int]:
    """For engines: the page of each edge and the conflicts, not yet seen by the checker."""
    function = ASSIGNMENTS[known_method(method, ASSIGNMENTS, "page assignment")]
    require_a_page(stacks + queues)
    pages, conflicts = function(
        *edge_span_arrays(graph, order),
        graph.n,
        stacks=int(stacks),
        queues=int(queues),
        weight=Fraction(1, int(stacks + queues)) if weight is None else weight,
    )
    return pages.tolist(), conflicts


def known_method(name: object, names: Collection[str], noun: str) -> str:
    word = name.lower() if isinstance(name, str) else name
    one_of(word, names, noun)
    return str(word)


def _exact_weight(weight: float | None, assign: str) -> Fraction | None:
    if weight is None:
        return None
    if assign not in ASSIGNMENTS or "weight" not in ASSIGNMENTS[assign].takes:
        raise InputError(f"only stack-queue has a weight, and the page assignment is {assign}")
    if not isinstance(weight, Real) or not 0 <= float(weight) <= MAX_WEIGHT:
        raise InputError(f"the weight must be a number from 0 to {MAX_WEIGHT}, not {weight!r}")
    return Fraction(float(weight)).limit_denominator(WEIGHT_DENOMINATOR)


def _own_pages(
    assign: AssignFunction, graph: IndexedGraph, order: Sequence[int], kinds: Kinds
) -> list[int]:
    answer = assign(edge_spans(graph, order), graph.n, kinds)
    if not isinstance(answer, Iterable) or len(pages := list(answer)) != graph.m:
        raise InputError(f"the page assignment must return a page for each of the {graph.m} edges")
    for page in pages:
        if not isinstance(page, Integral) or int(page) not in range(len(kinds)):
            raise InputError(
                f"the page assignment returned {page!r}, and the pages are 0 to {len(kinds) - 1}"
            )
    return pages
