"""``linlay.build``: new graphs from old ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from inspect import signature
from typing import TYPE_CHECKING, Any

from ..layout.errors import InputError, one_of
from ..layout.graph import Edge, GraphLike, IndexedGraph, Node, as_indexed
from .operations import attaching, edges, faces, products, vertices

if TYPE_CHECKING:
    import networkx as nx

OPERATIONS: dict[str, Callable[..., IndexedGraph]] = {
    "stellate": faces.stellate,
    "stellate-edges": edges.stellate_edges,
    "subdivide": edges.subdivide,
    "glue": edges.glue,
    "attach": attaching.attach,
    "copies": vertices.copies,
    "twins": vertices.twins,
    "join": products.join,
    "cartesian": products.cartesian,
    "strong": products.strong,
}


def operation_called(name: str, graphs: int, options: Iterable[str]) -> Callable[..., IndexedGraph]:
    """The operation, once it is known to take so many graphs and these options."""
    key = str(name).lower().replace("_", "-")
    one_of(key, OPERATIONS, "operation")
    parameters = signature(OPERATIONS[key]).parameters
    known = [word for word, slot in parameters.items() if slot.kind == slot.KEYWORD_ONLY]
    if graphs != len(parameters) - len(known):
        raise InputError(f"{key} takes {'one graph' if graphs > 1 else 'two graphs'}")
    for option in options:
        if option not in known:
            only = f", only {' and '.join(map(repr, known))}" if known else ""
            raise InputError(f"{key} takes no option {option!r}{only}")
    return OPERATIONS[key]


class Build:
    """Build a graph from one or two others, which are left unchanged.

    ``build("stellate", graph, times=2)`` and ``build.stellate(graph, times=2)`` are the same.
    Old nodes stay as they are. New ones are strings such as ``a_b``, which get ``+1``, ``+2``, …
    appended if the name is taken. The result is a ``DiGraph`` if all its edges have a direction.
    ``at`` confines an operation to some faces, edges or vertices.

    >>> from linlay import named_graph
    >>> list(build("subdivide", named_graph("P3")))
    ['1', '2', '3', '1_2', '2_3']
    """

    def __call__(
        self, operation: str, graph: GraphLike, other: GraphLike | None = None, **options: Any
    ) -> nx.Graph[Any]:
        graphs = [graph] if other is None else [graph, other]
        function = operation_called(operation, len(graphs), options)
        indexed = [as_indexed(each) for each in graphs]
        as_written = all(each.as_written for each in indexed)
        return replace(function(*indexed, **options), as_written=as_written).to_networkx()

    def stellate(
        self, graph: GraphLike, *, times: int = 1, at: Iterable[Sequence[Node]] | None = None
    ) -> nx.Graph[Any]:
        """Put a vertex ``f1``, ``f2``, … into each face, and join it to the corners.

        The outer face counts too. ``times`` rounds stellate the new faces again. ``at`` lists
        faces by their corners, in cyclic order.
        """
        return self("stellate", graph, times=times, at=at)

    def stellate_edges(
        self, graph: GraphLike, *, times: int = 1, at: Iterable[Edge] | None = None
    ) -> nx.Graph[Any]:
        """Give the ends of each edge ``times`` new common neighbours: ``a_b``, or ``a_b_1``, …"""
        return self("stellate-edges", graph, times=times, at=at)

    def subdivide(
        self, graph: GraphLike, *, times: int = 1, at: Iterable[Edge] | None = None
    ) -> nx.Graph[Any]:
        """Put ``times`` new vertices on each edge: ``a_b``, or ``a_b_1``, … from ``a`` to ``b``."""
        return self("subdivide", graph, times=times, at=at)

    def glue(
        self,
        graph: GraphLike,
        gadget: GraphLike,
        *,
        poles: Iterable[Node] | None = None,
        times: int = 1,
        at: Iterable[Edge] | None = None,
        replace: bool = False,
    ) -> nx.Graph[Any]:
        """Attach ``times`` copies of ``gadget`` to each edge, whose ends become its ``poles``.

        The poles default to ``s`` and ``t``, or else to the first two nodes. On the edge from
        ``a`` to ``b``, the gadget's ``x`` is called ``a_b_x``, or ``a_b_1_x``, … With ``replace``,
        the edge itself goes, unless the gadget has it too.
        """
        return self("glue", graph, gadget, poles=poles, times=times, at=at, replace=replace)

    def attach(
        self, graph: GraphLike, other: GraphLike, *, identify: attaching.Identified = ()
    ) -> nx.Graph[Any]:
        """Both graphs, where ``identify`` maps nodes of the first to nodes of the second.

        Such a pair becomes one node, with the name in the first. If any other name is in both, the
        second graph's nodes get ``_2``.
        """
        return self("attach", graph, other, identify=identify)

    def copies(
        self, graph: GraphLike, *, times: int = 2, at: Iterable[Node] | None = None
    ) -> nx.Graph[Any]:
        """``times`` copies, in which ``a`` is ``a_1``, ``a_2``, … They share the nodes ``at``."""
        return self("copies", graph, times=times, at=at)

    def twins(
        self,
        graph: GraphLike,
        *,
        times: int = 2,
        at: Iterable[Node] | None = None,
        adjacent: bool = False,
    ) -> nx.Graph[Any]:
        """Blow up each vertex ``a`` into ``times`` twins ``a_1``, …, a clique if ``adjacent``."""
        return self("twins", graph, times=times, at=at, adjacent=adjacent)

    def join(
        self, graph: GraphLike, other: GraphLike, *, at: Iterable[Node] | None = None
    ) -> nx.Graph[Any]:
        """Both graphs, and an edge from each vertex of the first to each of the second.

        If they have a name in common, all names get ``_1`` in the first and ``_2`` in the second.
        """
        return self("join", graph, other, at=at)

    def cartesian(self, graph: GraphLike, other: GraphLike) -> nx.Graph[Any]:
        """The pairs ``a_x``, adjacent if they are equal in one factor and adjacent in the other."""
        return self("cartesian", graph, other)

    def strong(self, graph: GraphLike, other: GraphLike) -> nx.Graph[Any]:
        """The pairs ``a_x``, adjacent if they are equal or adjacent in both factors."""
        return self("strong", graph, other)


build = Build()
