"""Objects with nodes and edges: networkx's node-link and adjacency forms, D3's and Cytoscape's."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.text import shown
from ..problems import is_problem, saved_graph
from .faults import Fault, end_keys, ends_at, name_at

Mention = tuple[Any, Any]  # a holder, and the key of a vertex in it


def is_node_link(value: object) -> bool:
    keys = ("links", "edges", "adjacency", "elements")
    return isinstance(value, dict) and (any(key in value for key in keys) or is_problem(value))


def from_node_link(document: dict[str, Any], directed: bool = False) -> IndexedGraph:
    if is_problem(document):
        return saved_graph(document)
    directed = directed or document.get("directed") is True
    if "elements" in document and not document.keys() & {"links", "edges", "adjacency"}:
        document = _elements(document)
    builder = GraphBuilder()
    names = _declare(builder, _list(document, "nodes") or _list(document, "vertices"))
    ends = [ends_at(edges, i) for edges in _edge_lists(document) for i in range(len(edges))]
    if lists := _list(document, "adjacency"):
        if len(lists) != len(names) or not all(isinstance(row, list) for row in lists):
            raise Fault('"adjacency" must hold one list for each node', document, "adjacency")
        for name, row in zip(names, lists, strict=True):
            ends += [(name, name_at(*mention)) for mention in _neighbours(row)]
    if names and not {end for pair in ends for end in pair} <= set(names):
        if (resolved := _resolved(ends, names, builder)) is None:
            raise _stranger(document, set(names))
        ends = resolved
    for source, target in ends:
        builder.add_edge(source, target, directed)
    return replace(builder.build(), repeats=0) if lists else builder.build()


def _elements(document: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape has its nodes and edges in two lists, or mixed in one."""
    elements = document["elements"]
    if isinstance(elements, dict) and elements.keys() <= {"nodes", "edges"}:
        return elements
    if not are_elements(elements):
        raise Fault('"elements" must hold nodes and edges with "data"', document, "elements")
    parts: dict[str, Any] = {"nodes": [], "edges": []}
    for element in elements:
        is_edge = element.get("group") == "edges" or element["data"].keys() & {"source", "target"}
        parts["edges" if is_edge else "nodes"].append(element)
    return parts


def are_elements(value: object) -> bool:
    return isinstance(value, list) and all(
        isinstance(item, dict) and isinstance(item.get("data"), dict) and "source" not in item
        for item in value
    )


def _declare(builder: GraphBuilder, nodes: list[Any]) -> list[str]:
    """The name of each node: its id, or its position if any node lacks one."""
    mentions = [_identity(nodes, place) for place in range(len(nodes))]
    has_ids = all(key is not None for _, key in mentions)
    names = []
    for place, (holder, key) in enumerate(mentions):
        names.append(name_at(holder, key) if has_ids else str(place))
        label = holder.get("label", holder.get("name")) if isinstance(holder, dict) else None
        builder.add_node(names[-1], label if isinstance(label, str) else None)
    return names


def _identity(nodes: list[Any], place: int) -> Mention:
    node = nodes[place]
    if not isinstance(node, dict):
        return nodes, place
    if "id" in node or "key" in node:
        return node, "id" if "id" in node else "key"
    data = node.get("data")
    return (data, "id") if isinstance(data, dict) and "id" in data else (node, None)


def _edge_lists(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    return _list(document, "links"), _list(document, "edges")


def _neighbours(row: list[Any]) -> Iterator[Mention]:
    for place, item in enumerate(row):
        yield (item, "id") if isinstance(item, dict) and "id" in item else (row, place)


def _resolved(
    ends: list[tuple[str, str]], names: list[str], builder: GraphBuilder
) -> list[tuple[str, str]] | None:
    """D3 and networkx 1 refer to a node by its position, or by its name, and not by an id."""
    used = {end for pair in ends for end in pair}
    by_label = {label: str(node) for node, label in builder.labels.items()}
    by_place = {str(place): name for place, name in enumerate(names)}
    for meaning in (by_label, by_place):
        if len(meaning) == len(names) and used <= meaning.keys() and used.isdisjoint(names):
            return [(meaning[source], meaning[target]) for source, target in ends]
    return None


def _stranger(document: dict[str, Any], names: set[str]) -> Fault:
    """The first mention of a vertex that is not declared."""
    found = (end_keys(edges, i) for edges in _edge_lists(document) for i in range(len(edges)))
    mentions = [(holder, key) for holder, *keys in found for key in keys]
    mentions += [mention for row in _list(document, "adjacency") for mention in _neighbours(row)]
    mention = next(mention for mention in mentions if name_at(*mention) not in names)
    return Fault(f"an edge ends at {shown(name_at(*mention))}, no node's id", *mention)


def _list(document: dict[str, Any], key: str) -> list[Any]:
    value = document.get(key, [])
    if not isinstance(value, list):
        raise Fault(f'"{key}" must be a list', document, key)
    return value
