"""The library's constructions, applied so that old vertices keep their places, rules and pins."""

import re
from collections.abc import Mapping
from dataclasses import replace
from inspect import Parameter, signature
from itertools import chain, count
from typing import Any

from ..formats.problems import SavedProblem
from ..instances.building import OPERATIONS, build, operation_called
from ..layout.errors import InputError
from ..layout.graph import Edge, IndexedGraph, Node
from ..layout.model import Layout, Page
from .arranging import extended
from .drafts import completed, layout_of
from .limits import require_editable
from .rules import mentioned, summary
from .sources import Opened, Reading, built_in, uploaded


def constructions() -> list[dict[str, Any]]:
    """Each operation with what it takes, as the library's ``build`` declares it."""
    listed = []
    for name in OPERATIONS:
        method = getattr(build, name.replace("-", "_"))
        slots = signature(method).parameters
        options = {k: p.default for k, p in slots.items() if p.kind is Parameter.KEYWORD_ONLY}
        place = str(slots["at"].annotation) if "at" in slots else ""
        listed.append(
            {
                "name": name,
                "meaning": summary(method),
                "binary": len(slots) - len(options) == 2,
                "options": options,
                "at": "edges" if "Edge" in place else "face" if "Sequence" in place else "vertices",
            }
        )
    return listed


def built(problem: SavedProblem, operation: str, other: str, options: dict[str, Any]) -> Opened:
    """``other`` is the name of a built-in graph, or a graph as text."""
    second, remarks = _other_graph(other)
    function = operation_called(operation, 1 + len(second), options)
    if operation == "stellate" and isinstance(options.get("at"), list):
        options = options | {"at": [_around(problem.graph, face) for face in options["at"]]}
    graph = function(problem.graph, *second, **options)
    require_editable(graph)

    # A name in the result does not say where its vertex comes from: 1_2 may be an old vertex, or
    # a copy of 1. So the operation runs once more, on names that nothing else can have.
    tags: dict[Node, Node] = {node: f"\0{v}\0" for v, node in enumerate(problem.graph.nodes)}
    tagged = replace(problem.graph, nodes=tuple(tags.values()), labels={})
    origins = function(tagged, *second, **_tagged_options(options, tags)).nodes
    graph, heirs = _with_old_names(problem, graph, origins)
    if problem.order is not None:
        remarks.append("The order is still fixed, and has the new vertices at its end.")
    name = f"{problem.name or 'graph'}-{operation}"
    return completed(replace(_inherited(problem, graph, heirs), name=name)), remarks


def _other_graph(text: str) -> tuple[list[IndexedGraph], list[str]]:
    if not text.strip():
        return [], []
    if re.fullmatch(r"\s*[^\s;{]+\s*", text) and "--" not in text and "[[" not in text:
        return [built_in(text)], []
    opened, remarks = uploaded(text.encode(), "", Reading(), ())
    return [opened.graph], remarks


def _around(graph: IndexedGraph, corners: list[Node]) -> list[Node]:
    """The corners of a face in cyclic order. If it has a chord, their given order must tell."""
    import networkx as nx

    for corner in corners:
        graph.number_of(corner)
    face = nx.Graph(edge for edge in graph.named_edges() if set(edge) <= set(corners))
    if len(face) == len(corners) and {degree for _, degree in face.degree} == {2}:
        corners = cycle if len(cycle := nx.cycle_basis(face)[0]) == len(corners) else corners
    if not nx.is_path(face, [*corners, *corners[:1]]):
        raise InputError("select all corners of one face, in their order around it")
    return corners


def _tagged_options(options: dict[str, Any], tags: Mapping[Node, Node]) -> dict[str, Any]:
    def tagged(place: Any) -> Any:
        return list(map(tagged, place)) if isinstance(place, list) else tags[place]

    changed = dict(options)
    if options.get("at"):
        changed["at"] = tagged(options["at"])
    if options.get("identify"):
        changed["identify"] = [(tags[ours], theirs) for ours, theirs in options["identify"]]
    return changed


def _with_old_names(
    problem: SavedProblem, graph: IndexedGraph, origins: tuple[Node, ...]
) -> tuple[IndexedGraph, dict[Node, Node]]:
    """Whatever stays keeps its name, and no other vertex gets a name that is or was in use.

    The heir of an old vertex is that vertex, or else the first of its copies."""
    old, names, heirs = problem.graph, list[Node](), dict[Node, Node]()
    used, labels = {*old.nodes, *old.labels.values(), *mentioned(problem)}, dict[Node, str]()
    for node, origin in zip(graph.nodes, origins, strict=True):
        found = re.fullmatch("\0([0-9]+)\0([^\0]*)", str(origin))
        if found and not found[2]:
            name = old.nodes[int(found[1])]
            heirs[name], label = name, old.labels.get(name)
        else:
            spellings = chain([node], (f"{node}+{number}" for number in count(1)))
            name, label = next(s for s in spellings if s not in used), graph.labels.get(node)
            if found:
                heirs.setdefault(old.nodes[int(found[1])], name)
        used.add(name)
        names.append(name)
        labels |= {name: label} if label else {}
    return replace(graph, nodes=tuple(names), labels=labels), heirs


def _inherited(problem: SavedProblem, graph: IndexedGraph, heirs: dict[Node, Node]) -> SavedProblem:
    """Heirs take over places and pages. Pins and terminals stay only with their own vertices."""
    layout, present = layout_of(problem), set(map(frozenset, graph.named_edges()))

    def vertices(old: tuple[Node, ...]) -> tuple[Node, ...]:
        return tuple(vertex for vertex in old if vertex in graph.index)

    def edges(old: tuple[Edge, ...]) -> tuple[Edge, ...]:
        return tuple(edge for edge in old if frozenset(edge) in present)

    def page(old: Page) -> Page:
        ends = tuple((heirs.get(u, u), heirs.get(v, v)) for u, v in old.edges)
        return Page(old.kind, ends, old.routes)

    order = tuple(dict.fromkeys([*(heirs[v] for v in layout.order if v in heirs), *graph.nodes]))
    points = {heirs[vertex]: point for vertex, point in problem.points.items() if vertex in heirs}
    return replace(
        problem,
        graph=graph,
        order=None if problem.order is None else order,
        layout=Layout(order, tuple(map(page, layout.pages))),
        points=extended(graph, points),
        pinned_vertices=vertices(problem.pinned_vertices),
        pinned_places=vertices(problem.pinned_places),
        pinned_edges=edges(problem.pinned_edges),
        terminals=vertices(problem.terminals),
        terminal_edges=edges(problem.terminal_edges),
    )
