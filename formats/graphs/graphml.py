"""GraphML, including yEd's. A vertex is named by its ``id``, and nested graphs are flattened."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.limits import check_nesting
from ..files.markup import feed, local_name, xml_parser
from ..files.quoting import unquoted
from ..files.streams import STANDARD_INPUT
from ..files.text import Text, shown
from .declared import Declarations

NAME_KEY = "linlay.name"  # holds, as a JSON string, a name with characters that XML forbids

_PARENTS = {"graph": ("graphml", "node", "edge"), "node": ("graph",), "edge": ("graph",)}
_UNSUPPORTED = {
    "hyperedge": "hyperedges are not supported",
    "locator": "a <locator> keeps part of the graph in another file, which is not read",
}
_DIRECTED = {
    **dict.fromkeys(("directed", "true", "1"), True),
    **dict.fromkeys(("undirected", "false", "0"), False),
}


def read(text: Text) -> Iterator[IndexedGraph]:
    reader = _Reader(text)
    for _ in feed(reader.parser, text):
        yield from (graph.build(text) for graph in reader.finished)
        reader.finished.clear()


@dataclass
class _Level:
    """An open ``<graph>``."""

    directed: bool
    attributes: dict[str, str]
    children: Counter[str] = field(default_factory=Counter)
    is_flat: bool = True


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.parser = xml_parser()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.finished: list[Declarations] = []
        self.graph = Declarations()
        self.path: list[str] = []  # the open elements; all within <data> count as "data"
        self.levels: list[_Level] = []
        self.nodes: list[str] = []
        self.keys: dict[str, str] = {}
        self.noted: set[str] = set()
        self.capture: tuple[int, str, list[str]] | None = None  # depth, meaning, text so far

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, path = local_name(tag), self.path
        parent = path[-1] if path else None
        if parent == "data":
            if name in ("nodelabel", "label.text") or (name == "label" and "Text" in attributes):
                self._begin_capture("label", attributes.get("Text", ""))
            name = "data"
        elif parent is None and name != "graphml":
            raise InputError(f"this is XML but not GraphML: it starts with <{tag}>")
        elif name in _PARENTS:
            if parent not in _PARENTS[name]:
                raise InputError(f"<{tag}> cannot stand inside <{parent}>")
            self._open(name, attributes)
        elif name == "data" and parent == "node":
            key = attributes.get("key", "")
            meaning = self.keys.get(key, key.lower())
            if meaning in ("label", "name", NAME_KEY):
                self._begin_capture(meaning, "")
        elif name == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif name in _UNSUPPORTED:
            raise InputError(_UNSUPPORTED[name])
        elif name in ("pages", "constraints") and self.text.name == STANDARD_INPUT:
            # For a file the caller can find this out, and knows whether they are in use.
            self._note("ignored the editor's pages and constraints; --constraints needs a file")
        elif parent == "graph" and name not in ("data", "desc"):
            self._note(f"ignored <{tag}>, which is not part of GraphML")
        path.append(name)
        check_nesting(len(path))

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        if name == "graph":
            inherited = self.levels[-1].directed if self.levels else True
            if self.levels:
                self.levels[-1].is_flat = False
                self._note("nested graphs are flattened, and each group counts as a vertex")
            self.levels.append(_Level(_direction(attributes, "edgedefault", inherited), attributes))
            return
        level = self.levels[-1]
        level.children[name] += 1
        try:
            if name == "node":
                self.nodes.append(attributes["id"])
                self.graph.builder.add_node(self.nodes[-1])
            else:
                directed = _direction(attributes, "directed", level.directed)
                line = self.parser.CurrentLineNumber
                self.graph.edges.append(
                    (attributes["source"], attributes["target"], directed, line)
                )
        except KeyError as missing:
            raise InputError(f"this <{name}> has no {missing.args[0]}") from None

    def _end(self, tag: str) -> None:
        name = self.path.pop()
        if self.capture and self.capture[0] == len(self.path):
            self._end_capture(*self.capture[1:])
        elif name == "node":
            self.nodes.pop()
        elif name == "graph":
            _check_announced_counts(self.levels.pop())
            if not self.levels:
                self.finished.append(self.graph)
                self.graph = Declarations()

    def _begin_capture(self, meaning: str, initial: str) -> None:
        owner = next(name for name in reversed(self.path) if name != "data")
        if owner == "node" and self.capture is None:
            self.capture = (len(self.path), meaning, [initial])
            self.parser.CharacterDataHandler = self.capture[2].append

    def _end_capture(self, meaning: str, pieces: list[str]) -> None:
        self.capture = self.parser.CharacterDataHandler = None
        node, value, labels = self.nodes[-1], "".join(pieces).strip(), self.graph.builder.labels
        if meaning == NAME_KEY:
            self.graph.names[node] = unquoted(value)
        elif value and (meaning == "label" or node not in labels):
            labels[node] = value

    def _note(self, remark: str) -> None:
        if remark not in self.noted and len(self.noted) < 10:
            self.noted.add(remark)
            self.text.note(self.parser.CurrentLineNumber, remark)


def _direction(attributes: dict[str, str], key: str, default: bool) -> bool:
    if key not in attributes:
        return default
    value = attributes[key].strip().lower()
    if value not in _DIRECTED:
        raise InputError(f"{key}={shown(value)} does not say whether edges are directed")
    return _DIRECTED[value]


def _check_announced_counts(level: _Level) -> None:
    for name in ("node", "edge"):
        announced, found = level.attributes.get(f"parse.{name}s", ""), level.children[name]
        if level.is_flat and announced.isdigit() and announced != str(found):
            raise InputError(f"the graph announces {announced} {name}s but has {found}")
