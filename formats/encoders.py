"""A graph as text, in each format that is no table. The vertices all have string names."""

import json
import re
from collections.abc import Iterator

from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from .files.limits import MAX_BYTES
from .graphs import dot, gml, graphml
from .graphs.graph6 import OFFSET

_NOT_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"


def links_of(graph: IndexedGraph) -> Iterator[tuple[int, int, bool]]:
    """Each edge and whether it is directed, followed by its opposite arc if it has one."""
    arcs = set(graph.arcs)
    for u, v in graph.edges:
        yield u, v, (u, v) in arcs
        if (v, u) in arcs:
            yield v, u, True


def dot_graph(graph: IndexedGraph) -> Iterator[str]:
    """Graphviz takes an id that starts with % for one of its own, and replaces it by a number.

    Such a vertex gets another id, and keeps its name as the label and under ``NAME_KEY``.
    """
    names = []
    yield "digraph {" if graph.arcs else "graph {"
    for node in map(str, graph.nodes):
        attributes = {"label": graph.labels[node]} if node in graph.labels else {}
        name = node
        if node.startswith("%"):
            attributes = {"label": node} | attributes | {dot.NAME_KEY: node}
            name = f"_{node}"
            while name in graph.index:
                name = f"_{name}"
        names.append(_dot_name(name))
        listed = ", ".join(f"{key}={_dot_name(value)}" for key, value in attributes.items())
        yield f"  {names[-1]} [{listed}];" if listed else f"  {names[-1]};"
    for u, v, directed in links_of(graph):
        if graph.arcs:
            yield f"  {names[u]} -> {names[v]}{'' if directed else ' [dir=none]'};"
        else:
            yield f"  {names[u]} -- {names[v]};"
    yield "}"


def _dot_name(name: str) -> str:
    """DOT has no escape for a backslash before a quote, so an HTML string stands in for it."""
    if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*|[0-9]+", name) and name.lower() not in dot.KEYWORDS:
        return name
    if re.search(r"[\ud800-\udfff]", name):
        raise InputError(f"DOT cannot hold the name {name!r}, which is not valid Unicode")
    pieces = []
    for place, piece in enumerate(re.split(r'(\\+(?=["\n]|\Z))', name)):
        if place % 2:
            pieces.append(f"<{piece}>")
        else:
            # A reader tidies these pairs away as line ends, so they are cut in two.
            cut = re.split(r"(?<=\r)(?=\n)|(?<=\n)(?=\ufeff)", piece)
            pieces += ['"' + part.replace('"', '\\"') + '"' for part in cut]
    return " + ".join(pieces)


def gml_graph(graph: IndexedGraph) -> Iterator[str]:
    """Other programs demand integer ids, and networkx demands labels that all differ."""
    names = list(map(str, graph.nodes))
    are_distinct = len({graph.labels.get(name, name) for name in names}) == graph.n
    are_numbers = all(re.fullmatch(r"0|[1-9][0-9]{0,8}", name) for name in names)
    ids = names if are_numbers else list(map(str, range(graph.n)))
    yield "graph ["
    yield f"  directed {int(bool(graph.arcs))}"
    for node, name, number in zip(graph.nodes, names, ids, strict=True):
        label = _gml_string(graph.labels.get(node, name))
        if not are_distinct:
            label = f"{_gml_string(name)} {gml.LABEL_KEY} {label}"
        true_name = "" if are_numbers else f" {gml.NAME_KEY} {_gml_string(name)}"
        yield f"  node [ id {number} label {label}{true_name} ]"
    for u, v, directed in links_of(graph):
        exception = " directed 0" if graph.arcs and not directed else ""
        yield f"  edge [ source {ids[u]} target {ids[v]}{exception} ]"
    yield "]"


def _gml_string(text: str) -> str:
    return '"' + re.sub(r'[^ -~]|["&]', _numbered_entity, text) + '"'


def graphml_graph(graph: IndexedGraph) -> Iterator[str]:
    names = list(map(str, graph.nodes))
    can_be_ids = not any(re.search(_NOT_XML, name) for name in names)
    ids = [_xml_text(name) if can_be_ids else f"n{i}" for i, name in enumerate(names)]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    if graph.labels:
        yield '  <key id="label" for="node" attr.name="label" attr.type="string"/>'
    if not can_be_ids:
        yield f'  <key id="name" for="node" attr.name="{graphml.NAME_KEY}" attr.type="string"/>'
    yield f'  <graph edgedefault="{"directed" if graph.arcs else "undirected"}">'
    for name, identifier in zip(names, ids, strict=True):
        data = "" if can_be_ids else f'<data key="name">{_xml_text(json.dumps(name))}</data>'
        if name in graph.labels:
            data += f'<data key="label">{_xml_text(graph.labels[name])}</data>'
        yield f'    <node id="{identifier}"' + (f">{data}</node>" if data else "/>")
    for u, v, directed in links_of(graph):
        exception = ' directed="false"' if graph.arcs and not directed else ""
        yield f'    <edge source="{ids[u]}" target="{ids[v]}"{exception}/>'
    yield "  </graph>"
    yield "</graphml>"


def _xml_text(text: str) -> str:
    return re.sub(r'[<>&"\t\n\r]', _numbered_entity, re.sub(_NOT_XML, "\ufffd", text))


def _numbered_entity(character: re.Match[str]) -> str:
    return f"&#{ord(character[0])};"


def node_link(graph: IndexedGraph) -> Iterator[str]:
    """Directions are kept if every edge has one."""
    links = list(links_of(graph))
    directed = bool(links) and all(points for _, _, points in links)
    pairs = [link[:2] for link in links] if directed else graph.edges
    nodes = [
        {"id": v} | ({"label": graph.labels[v]} if v in graph.labels else {}) for v in graph.nodes
    ]
    edges = [{"source": graph.nodes[u], "target": graph.nodes[v]} for u, v in pairs]
    header = {"directed": directed, "multigraph": False, "graph": {}}
    yield json.dumps(header | {"nodes": nodes, "edges": edges})


def graph6(graph: IndexedGraph) -> Iterator[str]:
    length = (graph.n * (graph.n - 1) // 2 + 5) // 6
    if length > MAX_BYTES:
        raise InputError(f"graph6 would take {length:,} bytes for this graph; use sparse6 (.s6)")
    body = bytearray([OFFSET]) * length
    for u, v in map(sorted, graph.edges):
        place, bit = divmod(v * (v - 1) // 2 + u, 6)
        body[place] += 32 >> bit
    yield _size(graph.n) + body.decode()


def sparse6(graph: IndexedGraph) -> Iterator[str]:
    width = max(1, (graph.n - 1).bit_length())
    items, current = [], 0
    for v, u in sorted((max(edge), min(edge)) for edge in graph.edges):
        if v > current + 1:
            items.append(f"1{v:0{width}b}")
        items.append(f"{v == current + 1:d}{u:0{width}b}")
        current = v
    bits = "".join(items)
    # Padding with ones alone would here spell a loop at the last vertex.
    if graph.n == 1 << width and current == graph.n - 2 and -len(bits) % 6 > width:
        bits += "0"
    yield ":" + _size(graph.n) + _characters(bits + "1" * (-len(bits) % 6))


def _size(n: int) -> str:
    prefix, width = ("", 6) if n < 63 else ("~", 18) if n < 258048 else ("~~", 36)
    return prefix + _characters(f"{n:0{width}b}")


def _characters(bits: str) -> str:
    return "".join(chr(OFFSET + int(bits[i : i + 6], 2)) for i in range(0, len(bits), 6))
