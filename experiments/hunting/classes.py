"""Classes of graphs, each given by a test of membership."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

import networkx as nx

from ...layout.errors import InputError, one_of, whole_number
from ...layout.graph import Pair
from ...runtime.user_code import UserFunction, names_function, user_function

Graph: TypeAlias = "nx.Graph[int]"


def graph_of(vertices: Iterable[int], edges: Iterable[Pair]) -> Graph:
    """It keeps the order of the vertices."""
    graph: Graph = nx.empty_graph(list(vertices))
    graph.add_edges_from(edges)
    return graph


def is_k_tree(graph: Graph, k: int) -> bool:
    """Whether it is built from a clique of k vertices, by joining each further one to a clique."""
    rest = graph.copy()
    waiting = [vertex for vertex, degree in rest.degree if degree == k]
    while waiting and len(rest) > k:
        around = list(rest[vertex]) if (vertex := waiting.pop()) in rest else []
        if len(around) == k and rest.subgraph(around).size() == k * (k - 1) // 2:
            rest.remove_node(vertex)
            waiting += [other for other in around if rest.degree[other] == k]
    return len(rest) == k and rest.size() == k * (k - 1) // 2


def _is_planar(graph: Graph) -> bool:
    return bool(nx.is_planar(graph))


def _is_planar_bipartite(graph: Graph) -> bool:
    return nx.is_bipartite(graph) and _is_planar(graph)


def _is_planar_3_tree(graph: Graph) -> bool:
    return is_k_tree(graph, 3) and _is_planar(graph)


# By name: the test, what a member is called, and the moves that can stay in the class.
CLASSES: dict[str, tuple[Callable[[Graph], bool], str, tuple[str, ...]]] = {
    "planar": (_is_planar, "planar graph", ("triangle", "subdivision", "edge", "chord")),
    "bipartite": (_is_planar_bipartite, "planar bipartite graph", ("wedge", "long chord")),
    "2tree": (partial(is_k_tree, k=2), "2-tree", ("edge",)),
    "3tree": (_is_planar_3_tree, "planar 3-tree", ("triangle",)),
}
EVERY_SHAPE = ("triangle", "subdivision", "edge", "wedge", "vertex", "chord", "long chord")


@dataclass(frozen=True)
class GraphClass:
    """A user's ``moves`` take the place of the built-in ones, which have these ``shapes``."""

    test: Callable[[Graph], object]
    noun: str
    shapes: tuple[str, ...]
    max_degree: int | None
    moves: UserFunction | None

    @classmethod
    def of(
        cls,
        given: str | Callable[..., object],
        max_degree: int | None,
        moves: str | Callable[..., object] | None,
    ) -> GraphClass:
        own_moves = None if moves is None else user_function(moves)
        bound = None if max_degree is None else whole_number(max_degree, "the largest degree", 1)
        if callable(given) or (isinstance(given, str) and names_function(given)):
            test = user_function(given)
            return cls(test, f"graph of the class {test.name}", EVERY_SHAPE, bound, own_moves)
        one_of(given, CLASSES, "class")
        return cls(*CLASSES[given], bound, own_moves)

    def __str__(self) -> str:
        return self.noun + f" of degree at most {self.max_degree}" * (self.max_degree is not None)

    def __contains__(self, graph: Graph) -> bool:
        if self.max_degree is not None and any(d > self.max_degree for _, d in graph.degree):
            return False
        is_own = isinstance(self.test, UserFunction)  # it might change the graph
        return bool(len(graph) and self.test(graph.copy() if is_own else graph))

    @property
    def identity(self) -> list[object]:
        """What a checkpoint recognises it by."""
        own = [f.digest for f in (self.test, self.moves) if isinstance(f, UserFunction)]
        return [str(self), *own]

    def smallest_member(self) -> Graph:
        small: list[Graph] = [*map(nx.complete_graph, (4, 3)), nx.cycle_graph(4), nx.path_graph(2)]
        for graph in small:
            if graph in self:
                return graph
        raise InputError(f"none of K4, K3, C4 and K2 is a {self}; give a graph to start from")
