"""GML: nested lists of keys and values. A vertex is named by its ``id``."""

import re
from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.limits import check_nesting
from ..files.text import Text, shown
from .declared import Declarations

NAME_KEY = "linlayName"  # ids are integers, so any other name is written under this key
LABEL_KEY = "linlayLabel"  # for labels that repeat, which networkx refuses under "label"

_GAP = r"(?:\s++|#.*+)*+"
_ENTRY = re.compile(
    rf'{_GAP}(?:(?P<key>[A-Za-z_][\w.-]*+){_GAP}(?P<value>\[|"[^"]*+"|[^\s\[\]"]++)'
    r"|(?P<close>\])|(?P<end>\Z)|(?P<fault>\S++))"
)
_KEPT = {"id", "label", "name", "source", "target", "directed", NAME_KEY.lower(), LABEL_KEY.lower()}
_TRUE = ("1", "true")


def read(text: Text) -> Iterator[IndexedGraph]:
    path: list[str] = []  # the keys of the open lists
    graph, directed = Declarations(), False
    fields: dict[str, str] = {}
    line, counted, start = 1, 0, 0
    try:
        for entry in _ENTRY.finditer(text.content):
            kind = str(entry.lastgroup)
            start = entry.start(kind)
            if kind == "value":
                key, value = entry["key"].lower(), entry["value"]
                if value == "[":
                    path.append(key)
                    if key in ("node", "edge", "graph"):
                        _check_place(path)
                    if len(path) == 2:
                        line += text.content.count("\n", counted, start)
                        counted, fields = start, {}
                    check_nesting(len(path))
                elif len(path) == 2 and key in _KEPT and path[1] in ("node", "edge"):
                    if key in fields and key in ("id", "source", "target"):
                        raise InputError(f"this {path[1]} has more than one {key}")
                    fields[key] = value
                elif key == "directed" and path == ["graph"]:
                    directed = _string(value).lower() in _TRUE
                elif key in ("node", "edge") and path == ["graph"]:
                    raise InputError(f"expected '[' after {key}, not {shown(value)}")
            elif kind == "close":
                if not path:
                    raise InputError("this ']' closes nothing")
                if len(path) == 2 and path[0] == "graph":
                    _declare(graph, path[1], fields, line)
                if path.pop() == "graph" and not path:
                    start = -1
                    yield graph.build(text, directed)
                    graph, directed = Declarations(), False
            elif kind == "fault" and (not path or text.content[entry.end() :].strip()):
                raise InputError(f"expected a GML key and its value, not {shown(entry[kind])}")
            elif path:
                raise InputError(f"the file is truncated: '{path[-1]} [' is never closed")
    except InputError as error:
        if start < 0:  # the error has its line already
            raise
        raise text.error(min(text.line_at(start), text.last_line), error) from None


def _check_place(path: list[str]) -> None:
    """A misplaced bracket would otherwise hide nodes and edges without a sign."""
    if path != ["graph"] and path not in (["graph", "node"], ["graph", "edge"]):
        where = f"inside '{path[-2]}'" if len(path) > 1 else "outside the graph"
        raise InputError(f"'{path[-1]} [' stands {where}; is a bracket misplaced?")


def _declare(graph: Declarations, kind: str, fields: dict[str, str], line: int) -> None:
    for key in {"node": ("id",), "edge": ("source", "target")}.get(kind, ()):
        if key not in fields:
            raise InputError(f"the {kind} that ends here has no {key}")
    if kind == "edge":
        directed = _string(fields["directed"]).lower() in _TRUE if "directed" in fields else None
        ends = _identifier(fields["source"]), _identifier(fields["target"])
        graph.edges.append((*ends, directed, line))
    elif kind == "node":
        node = _identifier(fields["id"])
        written = fields.get(LABEL_KEY.lower(), fields.get("label", fields.get("name")))
        label = None if written is None or _string(written) == node else _string(written)
        if node in graph.builder.index and graph.builder.labels.get(node) != label:
            raise InputError(f"two nodes with different labels have the id {shown(node)}")
        graph.builder.add_node(node, label)
        if NAME_KEY.lower() in fields:
            graph.names[node] = _string(fields[NAME_KEY.lower()])


def _identifier(value: str) -> str:
    """An unquoted id is a number, so that 07, +7 and 7.0 are all 7."""
    if value.isdigit() and value[0] != "0":
        return value
    number = re.fullmatch(r"(?:\+|(-))?0*([0-9]+)(?:\.0*)?", value)
    return (number[1] or "") + number[2] if number else _string(value)


def _string(value: str) -> str:
    value = value[1:-1] if value[0] == '"' else value
    if "&" in value:
        return re.sub(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));", _character, value)
    return value


def _character(entity: re.Match[str]) -> str:
    """``html.unescape`` would change control characters, and entities without a semicolon."""
    if entity[3]:
        from html.entities import html5

        return html5.get(f"{entity[3]};", entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code < 0x110000 else entity[0]
