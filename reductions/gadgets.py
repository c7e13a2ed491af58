"""The gadgets of de Col, Klute and Nöllenburg (GD 2019), with a name for each role."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Any

from ..layout.graph import Edge, IndexedGraph, Node

if TYPE_CHECKING:
    import networkx as nx

REPAIR_EDGES: tuple[Edge, ...] = (("Lz", "Rw"), ("Lw", "Rz"), ("U", "La0"))


@dataclass(frozen=True)
class Gadget:
    """A graph whose vertices are named after their roles."""

    indexed: IndexedGraph

    @property
    def graph(self) -> nx.Graph[Any]:
        return self.indexed.to_networkx()


@dataclass(frozen=True)
class Cliques(Gadget):
    """Disjoint copies of K8."""

    cliques: tuple[list[Node], ...]


@dataclass(frozen=True)
class DoubleK8(Gadget):
    """Two K8s, on ``w``, ``a``, ``shared`` and on ``shared``, ``b``, ``z``, and the edge ``wz``."""

    w: Node
    a: list[Node]
    shared: list[Node]
    b: list[Node]
    z: Node

    @property
    def vertices(self) -> list[Node]:
        return list(self.indexed.nodes)


@dataclass(frozen=True)
class Positioning(Gadget):
    """Two double-K8s, and the ``anchor`` U, which is meant to be held between their ``w``s."""

    left: DoubleK8
    right: DoubleK8
    anchor: Node


def k8() -> Cliques:
    """K8 on the vertices ``v1`` to ``v8``."""
    return _cliques("v")


def two_k8() -> Cliques:
    """Disjoint K8s on ``g1`` to ``g8`` and on ``h1`` to ``h8``."""
    return _cliques("g", "h")


def double_k8(prefix: str = "") -> DoubleK8:
    """The vertices are ``w``, ``a0`` to ``a4``, ``u``, ``v``, ``b0`` to ``b4`` and ``z``."""
    w, z = f"{prefix}w", f"{prefix}z"
    a: list[Node] = [f"{prefix}a{i}" for i in range(5)]
    b: list[Node] = [f"{prefix}b{i}" for i in range(5)]
    shared: list[Node] = [f"{prefix}u", f"{prefix}v"]
    edges = dict.fromkeys([*_complete([w, *a, *shared]), *_complete([*shared, *b, z]), (w, z)])
    return DoubleK8(IndexedGraph.from_edges(edges, [w, *a, *shared, *b, z]), w, a, shared, b, z)


def positioning_gadget(repair: Iterable[Edge] = REPAIR_EDGES) -> Positioning:
    """The repaired gadget. With ``repair=()`` it is the published one."""
    left, right = double_k8("L"), double_k8("R")
    edges = [*left.indexed.named_edges(), *right.indexed.named_edges()]
    edges += [("La0", "Ra0"), ("La1", "Ra1"), ("Lw", "U"), ("Rw", "U"), *repair]
    graph = IndexedGraph.from_edges(edges, [*left.vertices, "U", *right.vertices])
    return Positioning(graph, left, right, "U")


def with_edges(gadget: Gadget, *edges: Edge) -> IndexedGraph:
    """The gadget's graph with further edges, whose ends may be new vertices."""
    return IndexedGraph.from_edges([*gadget.indexed.named_edges(), *edges], gadget.indexed.nodes)


def _cliques(*letters: str) -> Cliques:
    cliques: list[list[Node]] = [[f"{letter}{i}" for i in range(1, 9)] for letter in letters]
    edges = [edge for clique in cliques for edge in _complete(clique)]
    return Cliques(IndexedGraph.from_edges(edges), tuple(cliques))


def _complete(vertices: Sequence[Node]) -> Iterable[Edge]:
    return combinations(vertices, 2)
