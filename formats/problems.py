"""The file that the workbench saves: a whole question, with a layout that may have conflicts.

It is a node-link graph, and an object with a ``layout``, so it serves wherever one of those does.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from ..layout.constraints import Constraint, at_most, before, first, in_order, last, on_pages
from ..layout.constraints.terms import validated
from ..layout.errors import InputError, nearest_match
from ..layout.graph import Edge, GraphBuilder, IndexedGraph, Node
from ..layout.model import FORMAT, Layout
from ..layout.pages import Kinds, page_kinds, page_names
from .files.documents import vertex_name
from .files.names import VertexNames
from .files.text import shown
from .layouts import decoded_layout, layout_object
from .rule_grammar import parse_rule

RARE_KEYS = ("pinned_places", "terminals", "terminal_edges", "claims", "answer")
KEYS = (
    *("linlay", "format", "name", "nodes", "edges", "arcs", "pages", "order", "rules", "claim"),
    *("pinned_vertices", "pinned_edges", "layout", *RARE_KEYS),
)

Point = tuple[float, float]


class KeptClaim(NamedTuple):
    """The claim of ``problem``, or without one the states of its terminals, and its verdict."""

    verdict: str
    problem: SavedProblem


class SavedAnswer(NamedTuple):
    """What was on the screen, in words. ``question`` is a digest of what had been asked."""

    job: str
    status: str
    headline: str
    question: str


@dataclass(frozen=True)
class SavedProblem:
    """What the workbench saved. ``check(saved.graph, **saved.terms)`` asks its question.

    ``order`` is the fixed order, if there is one. ``rules`` and ``claim`` are as they were typed.
    Pinned vertices keep the order that they have in ``layout``, those in ``pinned_places`` their
    place on the spine, and pinned edges their page.
    """

    graph: IndexedGraph
    kinds: Kinds = ()
    order: tuple[Node, ...] | None = None
    rules: tuple[str, ...] = ()
    claim: str = ""
    pinned_vertices: tuple[Node, ...] = ()
    pinned_edges: tuple[Edge, ...] = ()
    layout: Layout | None = None
    points: Mapping[Node, Point] = field(default_factory=dict)
    name: str = ""
    pinned_places: tuple[Node, ...] = ()
    terminals: tuple[Node, ...] = ()
    terminal_edges: tuple[Edge, ...] = ()
    claims: tuple[KeptClaim, ...] = ()
    answer: SavedAnswer | None = None

    @property
    def terms(self) -> dict[str, Any]:
        """The keywords ``pages``, ``order`` and ``constraints``, which has rules and pins."""
        return {"pages": self.kinds, "order": self.order, "constraints": self.constraints()}

    @property
    def has_conditions(self) -> bool:
        pins = self.pinned_vertices or self.pinned_places or self.pinned_edges
        return bool(self.rules or pins or self.order is not None)

    def constraints(self) -> tuple[Constraint, ...]:
        return (*self.numbered_rules().values(), *self.pins())

    def numbered_rules(self) -> dict[int, Constraint]:
        """By their numbers from 1. Comments are left out."""
        names, parsed = VertexNames(self.graph), []
        for number, line in enumerate(self.rules, 1):
            try:
                parsed.append(parse_rule(line, names.vertex))
            except InputError as error:
                raise InputError(f"rule {number}: {error}") from None
        return {number: rule for number, rule in enumerate(parsed, 1) if rule is not None}

    def statement(self, line: str, names: VertexNames | None = None) -> Constraint | None:
        """A rule or claim about this graph and these pages, or ``None`` if it is a comment."""
        rule = parse_rule(line, (names or VertexNames(self.graph)).vertex)
        return None if rule is None else validated(rule, self.graph, self.kinds)[0]

    def pins(self) -> list[Constraint]:
        layout = self.layout or Layout((), ())
        vertices, edges = set(self.pinned_vertices), set(map(frozenset, self.pinned_edges))
        row = [vertex for vertex in layout.order if vertex in vertices]
        kept = [[edge for edge in page.edges if frozenset(edge) in edges] for page in layout.pages]
        has_places = all(layout.order.count(vertex) == 1 for vertex in self.pinned_places)
        if len(row) != len(vertices) or sum(map(len, kept)) != len(edges) or not has_places:
            raise InputError("whatever is pinned must have exactly one place in the layout")
        pages = zip(kept, page_names(layout.kinds), strict=True)
        return [
            *([in_order(*row)] * (len(row) > 1)),
            *(keeping_place(vertex, layout.order) for vertex in self.pinned_places),
            *(on_pages(*page) for page in pages if page[0]),
        ]

    def to_json(self) -> dict[str, Any]:
        graph, names = self.graph, [str(node) for node in self.graph.nodes]
        arcs = [*graph.arcs, *((vertex, vertex) for vertex in graph.directed_loops)]
        return {
            "linlay": "problem",
            "format": FORMAT,
            "name": self.name,
            "nodes": [self._node_json(node) for node in graph.nodes],
            "edges": [[names[u], names[v]] for u, v in graph.edges],
            "arcs": [[names[u], names[v]] for u, v in arcs],
            "pages": {kind: self.kinds.count(kind) for kind in dict.fromkeys(self.kinds)},
            "order": None if self.order is None else [str(node) for node in self.order],
            "rules": list(self.rules),
            "claim": self.claim,
            "pinned_vertices": [str(node) for node in self.pinned_vertices],
            "pinned_edges": [[str(u), str(v)] for u, v in self.pinned_edges],
            "layout": self.layout and self.layout.to_json(),
            "pinned_places": [str(node) for node in self.pinned_places],
            "terminals": [str(node) for node in self.terminals],
            "terminal_edges": [[str(u), str(v)] for u, v in self.terminal_edges],
            "claims": [{"verdict": v, "problem": kept.to_json()} for v, kept in self.claims],
            "answer": self.answer and self.answer._asdict(),
        }

    def to_text(self) -> str:
        """One key a line, so that two versions can be compared."""
        used = ((k, value) for k, value in self.to_json().items() if value or k not in RARE_KEYS)
        lines = (f' "{key}": {json.dumps(value)}' for key, value in used)
        return "{\n" + ",\n".join(lines) + "\n}\n"

    def _node_json(self, node: Node) -> dict[str, Any]:
        label = {"label": self.graph.labels[node]} if node in self.graph.labels else {}
        return {
            "id": str(node),
            **label,
            **dict(zip("xy", self.points.get(node, ()), strict=False)),
        }


def keeping_place(vertex: Node, order: tuple[Node, ...]) -> Constraint:
    """That as many vertices stand on each side of ``vertex`` as do in ``order``."""
    place, others = order.index(vertex), [other for other in order if other != vertex]
    if place in (0, len(others)):
        return last(vertex) if place else first(vertex)
    left = at_most(place, *(before([other], [vertex]) for other in others))
    return left & at_most(len(others) - place, *(before([vertex], [other]) for other in others))


@dataclass(frozen=True)
class SavedGraph(IndexedGraph):
    """A graph as the readers return it, with the rest of its file, since a pipe is read once."""

    saved: SavedProblem | None = field(default=None, compare=False, repr=False)


def is_problem(document: dict[Any, Any]) -> bool:
    """Also if its mark is damaged or gone: read as a graph alone, it would lose its conditions."""
    marks = [_folded(value) for key, value in document.items() if _folded(key) == "linlay"]
    has_rules = "rules" in document and (bool(marks) or "pinned_vertices" in document)
    return "problem" in marks or has_rules


def _folded(word: object) -> str | None:
    return word.strip().lower() if isinstance(word, str) else None


def saved_graph(document: dict[str, Any]) -> SavedGraph:
    saved = decoded_problem(document)
    parts = {part.name: getattr(saved.graph, part.name) for part in fields(IndexedGraph)}
    return SavedGraph(**parts, saved=saved)


def decoded_problem(document: object) -> SavedProblem:
    """Rules stay text, so that a file with a faulty one can be opened and mended."""
    if not isinstance(document, dict) or _folded(document.get("linlay")) != "problem":
        raise InputError('expected an object with "linlay": "problem"')
    _check_keys(document)
    graph, points = _graph(document)
    order = None if document.get("order") is None else _vertices(document, "order", graph)
    if order is not None:
        graph.numbered_order(order)
    has_layout = document.get("layout") is not None
    return SavedProblem(
        graph,
        page_kinds(pages=document.get("pages")),
        order,
        tuple(_line(rule, "a rule") for rule in _list(document, "rules")),
        _line(document.get("claim", ""), "the claim"),
        _vertices(document, "pinned_vertices", graph),
        tuple(_pairs(document, "pinned_edges", graph.index)),
        decoded_layout(layout_object(document), {}) if has_layout else None,
        points,
        _line(document.get("name", ""), "the name"),
        _vertices(document, "pinned_places", graph),
        _vertices(document, "terminals", graph),
        tuple(_pairs(document, "terminal_edges", graph.index)),
        tuple(map(_kept_claim, _list(document, "claims"))),
        None if document.get("answer") is None else _saved_answer(document["answer"]),
    )


def _kept_claim(entry: object) -> KeptClaim:
    verdict, problem = _values(entry, KeptClaim._fields, 'an entry of "claims"')
    if isinstance(problem, dict) and problem.get("claims"):
        raise InputError('an entry of "claims" cannot have "claims" of its own')
    return KeptClaim(_line(verdict, "a verdict"), decoded_problem(problem))


def _saved_answer(entry: object) -> SavedAnswer:
    values = _values(entry, SavedAnswer._fields, '"answer"')
    return SavedAnswer(*(_line(value, 'each part of "answer"') for value in values))


def _values(entry: object, keys: tuple[str, ...], noun: str) -> list[Any]:
    if not isinstance(entry, dict) or entry.keys() != set(keys):
        raise InputError(f"{noun} must be an object with the keys {', '.join(keys)}")
    return [entry[key] for key in keys]


def _check_keys(document: dict[str, Any]) -> None:
    """A misspelt key must not pass for an absent one: the question would lose a condition."""
    version = document.get("format")
    if type(version) is not int or version < 1:
        raise InputError(f'"format" must be a version such as {FORMAT}')
    if version > FORMAT:
        raise InputError(f"it has format {version}, and this linlay reads {FORMAT}; upgrade linlay")
    for key in document:
        if key not in KEYS:
            raise InputError(f"a problem has no key {shown(str(key))}{nearest_match(key, KEYS)}")
    for key in ("nodes", "edges"):
        if key not in document:
            raise InputError(f'"{key}" is missing')


def _graph(document: dict[str, Any]) -> tuple[IndexedGraph, dict[Node, Point]]:
    builder = GraphBuilder()
    points: dict[Node, Point] = {}
    for entry in _list(document, "nodes"):
        node = entry if isinstance(entry, dict) else {"id": entry}
        name, label = vertex_name(node.get("id")), node.get("label")
        if name in builder.index:
            raise InputError(f"two nodes have the id {shown(name)}")
        builder.add_node(name, label if isinstance(label, str) else None)
        if _is_coordinate(node.get("x")) and _is_coordinate(node.get("y")):
            points[name] = (node["x"], node["y"])
    edges = _pairs(document, "edges", builder.index)
    for source, target in edges:
        builder.add_edge(source, target)
    plain, joined = builder.build(), set(map(frozenset, edges))
    for source, target in _pairs(document, "arcs", builder.index):
        if source != target and frozenset((source, target)) not in joined:
            raise InputError(f'the arc from {source!r} to {target!r} is not among the "edges"')
        builder.add_edge(source, target, directed=True)
    return replace(builder.build(), loops=plain.loops, repeats=plain.repeats), points


def _is_coordinate(value: Any) -> bool:
    return isinstance(value, int | float) and abs(value) < 1e9


def _vertices(document: dict[str, Any], key: str, graph: IndexedGraph) -> tuple[Node, ...]:
    return tuple(_declared(item, key, graph.index) for item in _list(document, key))


def _pairs(document: dict[str, Any], key: str, nodes: Mapping[Node, int]) -> list[Edge]:
    pairs: list[Edge] = []
    for pair in _list(document, key):
        if not isinstance(pair, list) or len(pair) != 2:
            raise InputError(f'in "{key}", {shown(str(pair))} is not a pair of vertices')
        pairs.append((_declared(pair[0], key, nodes), _declared(pair[1], key, nodes)))
    return pairs


def _declared(value: object, key: str, nodes: Mapping[Node, int]) -> str:
    if (name := vertex_name(value)) not in nodes:
        raise InputError(f'"{key}" names {shown(name)}, which is not among the "nodes"')
    return name


def _line(value: object, noun: str) -> str:
    if not isinstance(value, str) or "\n" in value:
        raise InputError(f"{noun} must be one line of text, not {shown(str(value))}")
    return value


def _list(document: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := document.get(key, []), list):
        raise InputError(f'"{key}" must be a list')
    return value
