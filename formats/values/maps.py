"""Plain maps from vertices to their neighbours."""

from dataclasses import replace
from typing import Any

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.documents import vertex_name
from ..files.text import shown
from .faults import Fault, name_at

EXPECTED = 'expected an object with "nodes" and "edges" (or "links"), or a list of pairs'


def is_flat(value: Any) -> bool:
    return isinstance(value, list) and not any(isinstance(x, list | tuple | dict) for x in value)


def is_weighted(item: Any) -> bool:
    return isinstance(item, list) and len(item) == 2 and isinstance(item[1], int | float)


def is_map(value: dict[Any, Any]) -> bool:
    """Other programs' graph objects are maps too, and are told by their keys."""
    if value.keys() & {"nodes", "graph", "graphs"}:
        return False
    return all(isinstance(item, list | dict) for item in value.values())


def from_map(value: dict[Any, Any], directed: bool) -> IndexedGraph:
    if "layout" in value or {"order", "pages"} <= value.keys():
        raise Fault("this is a layout, where a graph was expected", value)
    if not is_map(value):
        odd = [key for key, item in value.items() if not isinstance(item, list | dict)]
        raise Fault(EXPECTED, value, odd[0] if 0 < 2 * len(odd) < len(value) else None)
    heads = {vertex_name(vertex): vertex for vertex in value}
    is_matrix = all(isinstance(row, dict) and row.keys() == value.keys() for row in value.values())
    builder, mentions = GraphBuilder(), 0
    for name in heads:
        builder.add_node(name)
    for name, vertex in heads.items():
        neighbours = _neighbours(value, vertex, heads, is_matrix)
        mentions += len(neighbours)
        for neighbour in neighbours:
            builder.add_edge(name, neighbour, directed)
    graph = builder.build()
    is_square = len(value) > 2 and mentions == len(value) ** 2 > 2 * graph.m + graph.n
    if is_square or mentions > 2 * graph.m + graph.loops + max(3, mentions // 3):
        raise Fault("the lists repeat their members, so they are not neighbours", value)
    return replace(graph, repeats=0)


def _neighbours(
    value: dict[Any, Any], vertex: Any, heads: dict[str, Any], is_matrix: bool
) -> list[str]:
    row = value[vertex]
    if isinstance(row, dict):
        return [vertex_name(key) for key in row if not is_matrix or row[key] not in (0, None)]
    is_plain = set(map(type, row)) <= {int, str}
    names = list(map(str, row)) if is_plain else [name_at(row, i) for i in range(len(row))]
    for place, item in () if is_plain else enumerate(row):
        if isinstance(item, list) and names[place] not in heads and not isinstance(vertex, tuple):
            if not is_weighted(item) or vertex_name(item[0]) not in heads:
                cause = (
                    f"{shown(names[place])} is no vertex of this map from vertices to neighbours"
                )
                raise Fault(cause, row, place)
            names[place] = vertex_name(item[0])
    return sorted(names) if getattr(row, "bracket", "") == "{" else names
