"""Gephi's GEXF. A vertex is named by its ``id``.

networkx expands XML entities, refuses mixed directions, and forgets which end was written first.
"""

from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.limits import check_nesting
from ..files.markup import feed, local_name, xml_parser
from ..files.text import Text, shown
from .declared import Declarations

_DIRECTED = {"directed": True, "undirected": False, "mutual": False}
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
_PARENTS = {"graph": "gexf", "node": "nodes", "edge": "edges"}


def read(text: Text) -> Iterator[IndexedGraph]:
    reader = _Reader(text)
    for _ in feed(reader.parser, text):
        pass
    if not reader.graphs:
        raise text.error(text.last_line, "this GEXF file has no <graph>")
    yield from (graph.build(text) for graph in reader.graphs)


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.parser = xml_parser()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _: self.path.pop()
        self.graphs: list[Declarations] = []
        self.path: list[str] = []
        self.directed = False
        self.noted: set[str] = set()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = local_name(tag)
        if not self.path and name != "gexf":
            raise InputError(f"this is XML but not GEXF: it starts with <{tag}>")
        if name in _PARENTS:
            if self.path[-1] != _PARENTS[name] or (name != "graph" and "graph" not in self.path):
                raise InputError(f"<{tag}> cannot stand inside <{self.path[-1]}>")
            try:
                self._open(name, attributes)
            except KeyError as missing:
                raise InputError(f"this <{name}> has no {missing.args[0]}") from None
        if name in ("spell", "slice") or (name in ("node", "edge") and attributes.keys() & _TIMES):
            self._note("the graph changes over time; all its nodes and edges are read")
        self.path.append(name)
        check_nesting(len(self.path))

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if name == "graph":
            self.graphs.append(Declarations())
            self.directed = _direction(attributes, "defaultedgetype", False)
        elif name == "node":
            node, label = attributes["id"], attributes.get("label")
            self.graphs[-1].builder.add_node(node, None if label == node else label)
            if "node" in self.path:
                self._note("nested nodes are flattened, and each group counts as a vertex")
        else:
            directed = _direction(attributes, "type", self.directed)
            ends = attributes["source"], attributes["target"]
            self.graphs[-1].edges.append((*ends, directed, self.parser.CurrentLineNumber))

    def _note(self, remark: str) -> None:
        if remark not in self.noted:
            self.noted.add(remark)
            self.text.note(self.parser.CurrentLineNumber, remark)


def _direction(attributes: dict[str, str], key: str, default: bool) -> bool:
    value = attributes.get(key, "").strip().lower()
    if value and value not in _DIRECTED:
        raise InputError(f"{key}={shown(value)} does not say whether edges are directed")
    return _DIRECTED.get(value, default)
