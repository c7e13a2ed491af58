"""Which part of a conclusion a counterexample breaks."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

from ..layout.constraints import Constraint, any_of, before, between
from ..layout.constraints.evaluation import holds
from ..layout.constraints.terms import EdgesAt
from ..layout.graph import Edge, IndexedGraph
from ..layout.model import Layout


def failing_part(
    rule: Constraint, graph: IndexedGraph, layout: Layout, true: bool = True
) -> Constraint:
    """A statement that follows from ``rule``, names little, and is false in ``layout`` too.

    If not ``true``, it is the negation of ``rule`` that fails.
    """
    if rule.rule == "not":
        return failing_part(rule.parts[0], graph, layout, not true)
    if rule.rule in ("and", "or"):
        failing = (
            failing_part(part, graph, layout, true)
            for part in rule.parts
            if holds(part, graph, layout) != true
        )
        if (rule.rule == "and") == true:
            return next(failing)
        alternatives = list(dict.fromkeys(failing))
        return alternatives[0] if len(alternatives) == 1 else any_of(alternatives)
    if not true:
        return ~rule
    return next(part for part in _consequences(rule, graph) if not holds(part, graph, layout))


def named_edges(rule: Constraint) -> tuple[Edge, ...]:
    terms = (term for part in rule.walk() for term in part.edges if isinstance(term, tuple))
    return tuple({frozenset(edge): edge for edge in terms}.values())


def _consequences(rule: Constraint, graph: IndexedGraph) -> Iterator[Constraint]:
    """What it says about single vertices, edges and pairs, and at last the rule itself."""
    groups, edges = rule.groups, _listed_edges(rule, graph)
    match rule.rule:
        case "before" | "in_order":
            for gap in range(1, len(groups)):
                for left, right in zip(groups, groups[gap:], strict=False):
                    yield from (before([u], [v]) for u, v in product(left, right))
        case "between":
            yield from (between([v], groups[1][0], groups[2][0]) for v in groups[0])
        case "first" | "last" if len(groups) > 1:
            pairs = ((groups[0][0], v) for v in groups[1] if v != groups[0][0])
            yield from (before(*(pair if rule.rule == "first" else pair[::-1])) for pair in pairs)
        case "on_pages" | "passes_above" | "passes_below":
            yield from (replace(rule, edges=(edge,)) for edge in edges)
        case "same_page" | "different_pages":
            yield from (replace(rule, edges=pair) for pair in combinations(edges, 2))
        case "forward" | "forward_as_written":
            arcs = graph.arcs if rule.rule == "forward" else graph.edges
            yield from (before([graph.nodes[u]], [graph.nodes[v]]) for u, v in arcs)
    yield rule


def _listed_edges(rule: Constraint, graph: IndexedGraph) -> list[Edge]:
    edges = [term for term in rule.edges if isinstance(term, tuple)]
    for term in rule.edges:
        if isinstance(term, EdgesAt):
            edges += [
                (term.vertex, graph.nodes[v]) for v in graph.neighbours[graph.index[term.vertex]]
            ]
    return edges
