"""JSON: networkx's node-link and adjacency forms, a list of pairs, or a map to neighbours.

The last two may be Python literals, which is how Sage and networkx print them.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.documents import json_values, vertex_name
from ..files.text import Text, shown

MAX_LITERAL = 2**22  # characters; Python's parser takes some hundred bytes for each


def read(text: Text) -> Iterator[IndexedGraph]:
    if re.fullmatch(r"\s*+\[\s*+\[\s*+[-\d][-+\d\s.e\[\]]*+", text.content):
        from ..tables.adjacency import read_matrix  # as numpy prints it, without commas

        yield from read_matrix(text)
        return
    for line, value in _values(text):
        is_collection = isinstance(value, list) and value and all(map(_is_node_link, value))
        try:
            yield from map(_graph_of, value if is_collection else [value])
        except InputError as error:
            raise text.error(line, error) from None


def _values(text: Text) -> Iterator[tuple[int, Any]]:
    values = json_values(text)
    try:
        yield next(values)
    except InputError as error:
        yield 1, _literal(text, error)
    else:
        yield from values


def _literal(text: Text, failure: InputError) -> Any:
    import ast
    import warnings

    if len(text.content) > MAX_LITERAL:
        raise failure
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.content.strip(), mode="eval")
        value = ast.literal_eval(tree)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise failure from None
    for node in ast.walk(tree):
        keys = [ast.literal_eval(key) for key in getattr(node, "keys", ())]
        if len(set(keys)) < len(keys):
            raise text.error(getattr(node, "lineno", 1), "an object has the same key twice")
    return value


def _is_node_link(value: object) -> bool:
    return isinstance(value, dict) and any(key in value for key in ("links", "edges", "adjacency"))


def _is_neighbour_map(value: object) -> bool:
    """Other programs' graph objects are maps too, and are told by their keys."""
    if not isinstance(value, dict) or value.keys() & {"nodes", "elements", "graph", "graphs"}:
        return False
    return all(isinstance(item, list | tuple | dict | set) for item in value.values())


def _graph_of(value: Any) -> IndexedGraph:
    builder = GraphBuilder()
    if _is_node_link(value):
        return _from_node_link(value)
    if isinstance(value, dict) and ("layout" in value or {"order", "pages"} <= value.keys()):
        raise InputError("this is a layout, where a graph was expected")
    if _is_neighbour_map(value):
        return _from_neighbours(value)
    if not isinstance(value, list | tuple):
        raise InputError('expected an object with "nodes" and "edges" (or "links")')
    if len(value) > 2 and all(isinstance(r, list) and len(r) == len(value) for r in value):
        return _from_square(list(value))
    for source, target in map(_ends, value):
        builder.add_edge(vertex_name(source), vertex_name(target))
    return builder.build()


def _from_node_link(document: dict[str, Any]) -> IndexedGraph:
    builder = GraphBuilder()
    nodes = _list(document, "nodes") or _list(document, "vertices")
    has_ids = all(not isinstance(node, dict) or "id" in node or "key" in node for node in nodes)
    names = []
    for place, node in enumerate(nodes):
        fields = node if isinstance(node, dict) else {"id": node}
        names.append(vertex_name(fields.get("id", fields.get("key")) if has_ids else place))
        label = fields.get("label", fields.get("name"))
        builder.add_node(names[-1], label if isinstance(label, str) else None)
    pairs = [_ends(edge) for edge in (*_list(document, "links"), *_list(document, "edges"))]
    ends = [(vertex_name(source), vertex_name(target)) for source, target in pairs]
    if lists := _list(document, "adjacency"):
        if len(lists) != len(names) or not all(isinstance(row, list) for row in lists):
            raise InputError('"adjacency" must hold one list for each node')
        for name, row in zip(names, lists, strict=True):
            ends += [(name, vertex_name(v.get("id") if isinstance(v, dict) else v)) for v in row]
    if names and (strangers := {end for pair in ends for end in pair} - set(names)):
        ends = _resolved(ends, names, builder, min(strangers))
    for source, target in ends:
        builder.add_edge(source, target, document.get("directed") is True)
    return replace(builder.build(), repeats=0) if lists else builder.build()


def _resolved(
    ends: list[tuple[str, str]], names: list[str], builder: GraphBuilder, stranger: str
) -> list[tuple[str, str]]:
    """D3 and networkx 1 refer to a node by its position, or by its name, and not by an id."""
    used = {end for pair in ends for end in pair}
    by_label = {label: str(node) for node, label in builder.labels.items()}
    by_place = {str(place): name for place, name in enumerate(names)}
    for meaning in (by_label, by_place):
        if len(meaning) == len(names) and used <= meaning.keys() and used.isdisjoint(names):
            return [(meaning[source], meaning[target]) for source, target in ends]
    raise InputError(f"an edge ends at {shown(stranger)}, no node's id")


def _list(document: dict[str, Any], key: str) -> list[Any]:
    value = document.get(key, [])
    if not isinstance(value, list):
        raise InputError(f'"{key}" must be a list')
    return value


def _ends(edge: Any) -> tuple[Any, Any]:
    if isinstance(edge, dict):
        for source, target in (("source", "target"), ("from", "to")):
            if source in edge and target in edge:
                return edge[source], edge[target]
    elif isinstance(edge, list | tuple) and len(edge) in (2, 3):
        return edge[0], edge[1]
    raise InputError(f'an edge is a pair, or has "source" and "target": {shown(str(edge))}')


def _from_neighbours(lists: dict[Any, Any]) -> IndexedGraph:
    builder = GraphBuilder()
    for vertex in lists:
        builder.add_node(vertex_name(vertex))
    for vertex, neighbours in lists.items():
        for neighbour in sorted(neighbours, key=str) if isinstance(neighbours, set) else neighbours:
            builder.add_edge(vertex_name(vertex), vertex_name(neighbour))
    return replace(builder.build(), repeats=0)


def _from_square(rows: list[list[Any]]) -> IndexedGraph:
    from ..files.numbering import Numbering

    if not all(isinstance(entry, int | float) for row in rows for entry in row):
        if len(rows) == 3:
            return _graph_of([row[:2] for row in rows])
        raise InputError("a matrix must hold numbers")
    is_binary = all(entry in (0, 1) for row in rows for entry in row)
    if len(rows) == 3 and not is_binary and any(row[i] for i, row in enumerate(rows)):
        return _graph_of([row[:2] for row in rows])  # three weighted edges
    graph = Numbering(len(rows), first=0)
    for u, row in enumerate(rows):
        for v in (v for v, entry in enumerate(row) if entry):
            graph.connect(str(u), str(v), directed=True)
    return graph.build(mirrored=True)
