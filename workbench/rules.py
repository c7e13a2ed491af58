"""The vocabulary as the page offers it, read off the table of the grammar."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from inspect import getdoc, signature
from itertools import product
from typing import Any

from ..drawing.labels import printable
from ..formats.files.names import VertexNames
from ..formats.problems import SavedProblem
from ..formats.rule_grammar import EDGE_SETS, SIGNATURES, parse_rule
from ..layout import constraints as vocabulary
from ..layout.constraints.terms import validated
from ..layout.errors import InputError
from ..layout.graph import Edge, Node
from ..layout.model import Layout, Page
from ..layout.pages import BIARC, page_names

COMPARING = ("same_page", "different_pages", "in_order", "contiguous")  # they say nothing of one
ROUTING = ("passes_above", "passes_below")


def summary(function: object) -> str:
    """The first paragraph of a docstring, as plain text."""
    return " ".join((getdoc(function) or "").split("\n\n")[0].replace("``", "").split())


def glossary() -> list[dict[str, str]]:
    return [
        {
            "name": name,
            "usage": f"{name}({', '.join(_parameters(name))})",
            "meaning": summary(getattr(vocabulary, name)),
        }
        for name in SIGNATURES | EDGE_SETS
    ]


def _parameters(name: str) -> Iterator[str]:
    """By the names that the meaning uses."""
    for word, slot in signature(getattr(vocabulary, name)).parameters.items():
        yield word + "…" * (slot.kind is slot.VAR_POSITIONAL) + "?" * (slot.default is None)


def suggestions(
    problem: SavedProblem, vertices: Sequence[Node], edges: Sequence[Edge]
) -> list[dict[str, str]]:
    """The rules that speak of exactly this selection, in the order in which it was made."""
    found: dict[str, dict[str, str]] = {}
    for name, slots in SIGNATURES.items():
        if name in COMPARING and len(edges if "edges" in slots else vertices) == 1:
            continue
        if name in ROUTING and BIARC not in problem.kinds:
            continue
        function = getattr(vocabulary, name)
        for arguments in _fillings(slots.split(), vertices, edges, page_names(problem.kinds)):
            try:
                (rule,) = validated(function(*arguments), problem.graph, problem.kinds)
            except InputError:
                continue
            if all(page in problem.kinds or page[-1].isdigit() for page in rule.pages):
                found.setdefault(str(rule), {"rule": str(rule), "meaning": summary(function)})
    return list(found.values())


def _fillings(
    slots: list[str], vertices: Sequence[Node], edges: Sequence[Edge], pages: list[str]
) -> Iterator[Sequence[Any]]:
    kinds = {slot.rstrip("?*") for slot in slots}
    if "edges" in kinds and (edges or len(vertices) == 1):
        chosen: list[Any] = [*edges] or [vocabulary.edges_at(vertices[0])]
        choices: dict[str, Sequence[Any]] = {"edges": [chosen], "edges*": [chosen], "page": pages}
        yield from product(*(choices.get(slot, ()) for slot in slots if slot != "page*"))
    elif not edges and vertices and kinds & {"vertex", "vertices"}:
        yield from _with_vertices(slots, list(vertices))
    elif not edges and not vertices and slots in ([], ["page*"]):
        yield ()


def _with_vertices(slots: list[str], left: list[Node]) -> Iterator[Sequence[Any]]:
    """Each slot takes one vertex, and the first that can takes those that are to spare."""
    spare = len(left) - slots.count("vertex") - slots.count("vertices")
    arguments: list[Any] = []
    for slot in slots if spare >= 0 else ():
        if slot == "number":
            arguments.append(1)
        elif slot == "vertex":
            arguments.append(left.pop(0))
        elif slot.startswith("vertices"):
            count, spare = spare + (slot == "vertices"), 0
            group, left = left[:count], left[count:]
            arguments += group if slot == "vertices*" else [group] * bool(group)
        else:
            return
    if not left:
        yield arguments


def mentioned(problem: SavedProblem) -> set[str]:
    """The names in the rules and the claim, also those of vertices that are gone."""
    names: set[str] = set()

    def noted(name: str) -> str:
        names.add(name)
        return name

    for line in (*problem.rules, problem.claim):
        with suppress(InputError):
            parse_rule(line, noted)
    return names


def renamed(problem: SavedProblem, old: str, new: str) -> SavedProblem:
    """Change the name on the screen: the label if there is one, or else the id. Rules follow."""
    graph, new = problem.graph, printable(new)
    VertexNames(graph).vertex(old)
    others = {str(n) for v in graph.nodes if v != old for n in (v, graph.labels.get(v, v))}
    if not new or new in map(printable, others):
        raise InputError(f"there is a vertex {new!r} already" if new else "give a name")
    if old in graph.labels:
        labels = {node: text for node, text in graph.labels.items() if node != old}
        return replace(
            problem, graph=replace(graph, labels=labels | {old: new} if new != old else labels)
        )
    if new != old and new in mentioned(problem):
        raise InputError(f"a rule still names another vertex {new!r}; change or remove it first")

    def name(node: Node) -> Node:
        return new if node == old else node

    def row(nodes: Sequence[Node]) -> tuple[Node, ...]:
        return tuple(map(name, nodes))

    def pairs(edges: Sequence[Edge]) -> tuple[Edge, ...]:
        return tuple((name(u), name(v)) for u, v in edges)

    def moved(page: Page) -> Page:
        routes = tuple(route._replace(turn=name(route.turn)) for route in page.routes)
        return Page(page.kind, pairs(page.edges), routes)

    def reworded(line: str) -> str:
        try:
            rule = parse_rule(line, str)
        except InputError:
            return line
        return str(parse_rule(line, name)) if rule is not None and old in rule.vertices() else line

    layout = problem.layout or Layout((), ())
    tracks = layout.tracks and tuple(map(row, layout.tracks))
    return replace(
        problem,
        graph=replace(graph, nodes=row(graph.nodes)),
        order=problem.order and row(problem.order),
        rules=tuple(map(reworded, problem.rules)),
        claim=reworded(problem.claim),
        pinned_vertices=row(problem.pinned_vertices),
        pinned_places=row(problem.pinned_places),
        terminals=row(problem.terminals),
        terminal_edges=pairs(problem.terminal_edges),
        pinned_edges=pairs(problem.pinned_edges),
        layout=Layout(row(layout.order), tuple(map(moved, layout.pages)), tracks),
        points={name(node): point for node, point in problem.points.items()},
    )
