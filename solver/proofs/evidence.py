"""A refuted part of a problem, and the evidence against it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...audit.formula import inherited
from ...layout.graph import IndexedGraph
from ..problem.breaking import Breaking
from ..problem.formula import TRUE
from ..problem.numbered import Problem


class Part(NamedTuple):
    """``vertices`` has the old number of each vertex, or is ``None`` for the problem itself."""

    problem: Problem
    vertices: Sequence[int] | None = None
    without_rules: bool = False


@dataclass
class Evidence:
    """``kind`` and ``details`` are the auditor's. ``files`` says where each name's draft is."""

    kind: str
    reason: str
    part: Part
    details: dict[str, Any] = field(default_factory=dict)
    breaking: Breaking = field(default_factory=Breaking)
    files: dict[str, Path] = field(default_factory=dict)
    engine: str = "obstruction"


def part_of(whole: Problem, subgraph: IndexedGraph, without_rules: bool = False) -> Part:
    """The nodes of ``subgraph`` are vertices of the whole. It keeps the rules that the auditor
    lets it keep, in the very form in which the auditor will encode them."""
    old: tuple[int, ...] = subgraph.nodes  # type: ignore[assignment]
    graph = IndexedGraph.numbered(subgraph.n, subgraph.edges)
    if without_rules or (whole.formula == TRUE and whole.order is None):
        return Part(Problem(graph, whole.kinds), old, without_rules=True)
    new = {vertex: number for number, vertex in enumerate(old)}
    edges = {whole.graph.edge_index[old[u], old[v]]: e for e, (u, v) in enumerate(graph.edges)}
    order = None if whole.order is None else [new[v] for v in whole.order if v in new]
    formula = inherited(whole.formula, new, edges)
    return Part(replace(whole, graph=graph, order=order, formula=formula), old)


def dense_first(subgraph: IndexedGraph, most: int | None = None) -> IndexedGraph:
    """The subgraph with its dense core first, and with at most so many vertices."""
    core = subgraph.induced(subgraph.peeling[:most])
    edges = sorted(core.edges, key=lambda edge: edge[::-1])
    return IndexedGraph(tuple(subgraph.nodes[v] for v in subgraph.peeling[:most]), tuple(edges))
