"""A simple graph whose vertices are numbered, which is what every engine works on."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias, Union

from .errors import InputError, nearest_match
from .peeling import peeled

if TYPE_CHECKING:
    import networkx as nx

Node: TypeAlias = Hashable
Edge: TypeAlias = tuple[Node, Node]
Pair: TypeAlias = tuple[int, int]
GraphLike: TypeAlias = Union["nx.Graph[Any]", "IndexedGraph"]  # a string would not take `| None`

# What networkx cannot hold stays on the graph object under this name. As an attribute of the graph
# or its edges it would end up in the user's files, and would outlive a relabelling.
ORIGIN = "_linlay_origin"


@dataclass(frozen=True)
class IndexedGraph:
    """A simple undirected graph. Vertex ``i`` stands for the caller's ``nodes[i]``.

    ``edges`` holds each edge once, pointing as it was first written. ``arcs`` holds the pairs
    that the source declared as directed. ``loops`` and ``repeats`` count what was dropped, and
    ``directed_loops`` lists the vertices whose loop was directed, which can never point forward.
    ``as_written`` is false if the source does not know which end of an edge came first.
    """

    nodes: tuple[Node, ...]
    edges: tuple[Pair, ...]
    arcs: tuple[Pair, ...] = ()
    labels: Mapping[Node, str] = field(default_factory=dict, compare=False)
    loops: int = field(default=0, compare=False)
    repeats: int = field(default=0, compare=False)
    directed_loops: tuple[int, ...] = ()
    as_written: bool = field(default=True, compare=False)

    @classmethod
    def numbered(cls, vertex_count: int, edges: Iterable[Pair]) -> IndexedGraph:
        """Wrap edges that are known to be simple; the nodes are 0, 1, 2, …"""
        return cls(tuple(range(vertex_count)), tuple(edges))

    @classmethod
    def from_edges(cls, edges: Iterable[Edge], nodes: Iterable[Node] = ()) -> IndexedGraph:
        """Build a graph from ``nodes`` and from whatever else ``edges`` mention."""
        builder = GraphBuilder()
        for node in nodes:
            builder.add_node(node)
        for u, v in edges:
            builder.add_edge(u, v)
        return builder.build()

    @property
    def n(self) -> int:
        return len(self.nodes)

    @property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def index(self) -> dict[Node, int]:
        """The number of each node."""
        return {node: number for number, node in enumerate(self.nodes)}

    @cached_property
    def edge_index(self) -> dict[Pair, int]:
        """The number of each edge, under both of its directions."""
        numbers = {edge: number for number, edge in enumerate(self.edges)}
        numbers.update({(v, u): number for number, (u, v) in enumerate(self.edges)})
        return numbers

    @cached_property
    def neighbours(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in self.nodes]
        for u, v in self.edges:
            lists[u].append(v)
            lists[v].append(u)
        return lists

    @cached_property
    def peeling(self) -> tuple[int, ...]:
        """The vertices with the densest part first, which bounds and engines all start from."""
        return tuple(peeled(self.neighbours))

    def named_edges(self) -> list[Edge]:
        return [(self.nodes[u], self.nodes[v]) for u, v in self.edges]

    def number_of(self, node: Node) -> int:
        """Look up a node that a user named, and suggest the nearest one if it is missing."""
        try:
            return self.index[node]
        except (KeyError, TypeError):
            hint = nearest_match(node, self.nodes)
            raise InputError(f"the graph has no vertex {node!r}{hint}") from None

    def numbered_order(self, order: Iterable[Node]) -> list[int]:
        """Translate a user's vertex order, which must name every vertex exactly once."""
        numbers = [self.number_of(node) for node in order]
        seen: set[int] = set()
        for number in numbers:
            if number in seen:
                raise InputError(f"the order names vertex {self.nodes[number]!r} twice")
            seen.add(number)
        if len(seen) < self.n:
            missing = [repr(node) for i, node in enumerate(self.nodes) if i not in seen]
            more = ", …" if len(missing) > 5 else ""
            raise InputError(
                f"the order leaves out {len(missing)} of the {self.n} vertices: "
                f"{', '.join(missing[:5])}{more}"
            )
        return numbers

    def induced(self, vertices: Sequence[int]) -> IndexedGraph:
        """The subgraph on ``vertices``. Its nodes are their numbers in this graph."""
        local = {vertex: number for number, vertex in enumerate(vertices)}
        edges = [
            (i, local[v])
            for i, u in enumerate(vertices)
            for v in self.neighbours[u]
            if local.get(v, -1) > i
        ]
        return IndexedGraph(tuple(vertices), tuple(edges))

    def to_networkx(self) -> nx.Graph[Any]:
        """A ``DiGraph`` if every edge has a direction, else a ``Graph``. Labels are kept."""
        import networkx as nx

        directed = bool(self.arcs) and len({frozenset(arc) for arc in self.arcs}) == self.m
        graph: nx.Graph[Any] = nx.DiGraph() if directed else nx.Graph()
        graph.add_nodes_from(self.nodes)
        pairs = self.arcs if directed else self.edges
        graph.add_edges_from((self.nodes[u], self.nodes[v]) for u, v in pairs)
        for node, label in self.labels.items():
            graph.nodes[node]["label"] = label
        if self.as_written:
            vars(graph)[ORIGIN] = (self.nodes, self.edges, self.arcs, self.directed_loops)
        return graph


class GraphBuilder:
    """Collects nodes and edges in the order of their first mention, dropping loops and repeats."""

    def __init__(self) -> None:
        self.index: dict[Node, int] = {}
        self.labels: dict[Node, str] = {}
        self._edges: dict[Pair, None] = {}
        self._arcs: dict[Pair, None] = {}
        self._directed_loops: dict[int, None] = {}
        self._loops = 0
        self._repeats = 0

    def add_node(self, node: Node, label: str | None = None) -> int:
        if label is not None:
            self.labels[node] = label
        return self.index.setdefault(node, len(self.index))

    def add_edge(self, source: Node, target: Node, directed: bool = False) -> None:
        index = self.index
        u = index.setdefault(source, len(index))
        v = index.setdefault(target, len(index))
        if u == v:
            self._loops += 1
            if directed:
                self._directed_loops[u] = None
            return
        pair = (u, v)
        if directed:
            self._arcs[pair] = None
        if pair in self._edges or (v, u) in self._edges:
            self._repeats += 1
        else:
            self._edges[pair] = None

    def build(self) -> IndexedGraph:
        return IndexedGraph(
            tuple(self.index),
            tuple(self._edges),
            tuple(self._arcs),
            self.labels,
            self._loops,
            self._repeats,
            tuple(self._directed_loops),
        )


def as_indexed(graph: GraphLike) -> IndexedGraph:
    """Accept whatever ``from_library`` does, and leave it unchanged."""
    if isinstance(graph, IndexedGraph):
        return graph
    indexed = from_library(graph)
    nodes, edges, arcs, directed_loops = getattr(graph, ORIGIN, (None, (), (), ()))
    if nodes != indexed.nodes or indexed.loops:
        return indexed
    written = set(edges)
    turned = tuple((u, v) if (u, v) in written else (v, u) for u, v in indexed.edges)
    if written != set(turned) or (indexed.arcs and set(arcs) != set(indexed.arcs)):
        return indexed  # it has been changed since it was read
    arcs = indexed.arcs or arcs
    return replace(indexed, edges=turned, arcs=arcs, directed_loops=directed_loops, as_written=True)


def from_library(graph: Any) -> IndexedGraph:
    """A graph of networkx, igraph or Sage, or a list of edges. Loops and repeats are dropped."""
    if hasattr(graph, "is_directed") and hasattr(graph, "nodes"):
        return _from_networkx(graph)
    if hasattr(graph, "networkx_graph"):  # Sage
        return _from_networkx(graph.networkx_graph())
    if hasattr(graph, "get_edgelist"):
        return _from_igraph(graph)
    if isinstance(graph, list | tuple | Set):
        return IndexedGraph.from_edges(map(_as_edge, graph))
    raise InputError(
        "expected a graph of networkx, igraph or Sage, or a list of edges, "
        f"not {type(graph).__name__}; linlay.read_graph(path) reads one from a file"
    )


def _as_edge(item: Any) -> Edge:
    with suppress(TypeError):  # an end that cannot be hashed
        if isinstance(item, list | tuple | Set) and len(item) == 2:
            u, v = item
            hash((u, v))
            return u, v
    raise InputError(f"an edge must be a pair of vertices, not {repr(item)[:60]}")


def _from_igraph(graph: Any) -> IndexedGraph:
    """The vertices go by their attribute ``name`` if they have one, and else by their numbers."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    builder, directed = GraphBuilder(), graph.is_directed()
    for name in names:
        builder.add_node(name)
    if len(builder.index) < len(names):
        raise InputError("two vertices of this igraph graph have the same name")
    for u, v in graph.get_edgelist():
        builder.add_edge(names[u], names[v], directed)
    built = builder.build()
    return replace(built, as_written=len(built.arcs) == built.m)


def _from_networkx(graph: nx.Graph[Any]) -> IndexedGraph:
    builder = GraphBuilder()
    for node, attributes in graph.nodes(data=True):
        label = attributes.get("label")
        builder.add_node(node, None if label is None else str(label))
    directed = graph.is_directed()
    for u, v in graph.edges():
        builder.add_edge(u, v, directed)
    built = builder.build()
    return replace(built, as_written=len(built.arcs) == built.m)
