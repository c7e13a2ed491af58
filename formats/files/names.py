"""Finding the vertices that a file names. Files have strings, whatever the graph's nodes are."""

from collections.abc import Mapping
from dataclasses import replace
from unicodedata import normalize

from ...layout.errors import InputError, nearest_match
from ...layout.graph import GraphLike, IndexedGraph, Node, as_indexed
from .text import shown


class VertexNames:
    def __init__(self, graph: GraphLike) -> None:
        self.graph = as_indexed(graph)
        self.nodes = {str(node): node for node in self.graph.nodes}
        if len(self.nodes) < self.graph.n:
            raise InputError("two vertices have the same name as text, so no file can tell them")
        self.labelled = {label: node for node, label in self.graph.labels.items()}

    def vertex(self, name: str) -> Node:
        if name in self.nodes:
            return self.nodes[name]
        if (twin := self.spelt(name)) in self.nodes:
            return self.nodes[twin]
        if name in self.labelled:
            hint = f" (it is the label of {str(self.labelled[name])!r}; vertices go by their ids)"
        else:
            hint = nearest_match(name[:100], self.nodes)
        raise InputError(f"the graph has no vertex {shown(name)}{hint}")

    def spelt(self, name: str) -> str:
        """``name`` with its accents stored as the graph stores them: composed, or apart."""
        if name in self.nodes or name.isascii():
            return name
        forms = (normalize("NFC", name), normalize("NFD", name))
        return next((form for form in forms if form in self.nodes), name)

    def in_any_spelling(self) -> dict[str, Node]:
        """The vertices by name, also with the accents stored in the other way."""
        accented = [(name, node) for name, node in self.nodes.items() if not name.isascii()]
        twins = {normalize(form, name): node for name, node in accented for form in ("NFC", "NFD")}
        return twins | self.nodes

    def confusion(self, name: str) -> str | None:
        """A warning, if ``name`` is the id of one vertex and the label of another."""
        other = str(self.labelled.get(name, name))
        if other == name or self.graph.labels.get(self.nodes.get(name)) == name:
            return None
        return f"{name!r} is taken as an id, though it is also the label of vertex {other!r}"


def with_true_names(graph: IndexedGraph, names: Mapping[str, str]) -> IndexedGraph:
    """``names`` holds the name of each vertex whose id, in some format, could not spell it."""
    if not names:
        return graph
    renamed = {node: names.get(str(node), node) for node in graph.nodes}
    if len(set(renamed.values())) < graph.n:  # a node was copied in an editor
        return graph
    labels = {renamed[node]: text for node, text in graph.labels.items()}
    labels = {node: label for node, label in labels.items() if label != node}
    return replace(graph, nodes=tuple(renamed.values()), labels=labels)
