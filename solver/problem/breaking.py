"""Symmetry breaking for a whole problem: which rules may be used together, and why.

Any layout that meets the constraints can be brought into the demanded form in four steps, none of
which undoes an earlier one. None changes the number of conflicts either.

1. Rotate the spine until a chosen vertex is first. Only if every page is rotatable, and without
   constraints, or on request with those that speak of pages only, since every edge keeps its page.
2. Mirror the spine, keeping that vertex first, until x precedes y. Only if every page is
   reversible, and the mirror image of the formula is the same formula.
3. Apply an automorphism that preserves the formula, and fixes the first vertex, x and y.
4. Permute pages of one kind that the formula treats alike. That moves no vertex.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...layout.graph import Pair
from . import formula as f
from .formula import Formula
from .numbered import TRACK, Problem
from .symmetry import Chain, fixed_vertices, full_chain, precedences, twin_chain

Depth = Literal["none", "twins", "full"]

LEADING_ITEMS = 24  # edges that take part in ordering the pages


@dataclass(frozen=True)
class Breaking:
    first: int | None = None
    unmirrored: Pair | None = None
    chain: Chain = field(default_factory=list)
    page_classes: list[list[int]] = field(default_factory=list)
    leaders: list[int] = field(default_factory=list)  # pages of a class are first used in turn

    def precedences(self, n: int) -> Iterator[Pair]:
        if self.first is not None:
            yield from ((self.first, v) for v in range(n) if v != self.first)
        if self.unmirrored is not None:
            yield self.unmirrored
        yield from precedences(self.chain)


def symmetry_breaking(
    problem: Problem,
    depth: Depth = "full",
    spine_rules: bool = True,
    leading: Sequence[int] = (),
    rotate_rules: bool = False,
) -> Breaking:
    """``twins`` finds fewer automorphisms, without igraph. Steps 1 and 2 are spine rules.

    The rules speak of the ``leading`` vertices where they can, and then of those of the dense core.
    ``rotate_rules`` allows step 1 under constraints; exported formulas do without it.
    """
    if depth == "none":
        return Breaking()
    vertices = list(problem.order or dict.fromkeys([*leading, *problem.graph.peeling]))
    classes, leaders = page_classes(problem), _leaders(problem, vertices)
    if problem.order is not None:
        return Breaking(page_classes=classes, leaders=leaders)
    rotatable = spine_rules and is_rotatable(problem, rotate_rules)
    first = vertices.pop(0) if rotatable and vertices else None
    chain = automorphism_chain(problem, vertices, depth)
    fixed = fixed_vertices(chain, vertices)
    unmirrored = (
        (fixed[0], fixed[1]) if spine_rules and len(fixed) >= 2 and is_mirrorable(problem) else None
    )
    return Breaking(first, unmirrored, chain, classes, leaders)


def spine_breaking(problem: Problem) -> Breaking:
    """Steps 1 and 2 alone, which leave every edge on its page. They speak of vertex 0 and of its
    neighbours, where they can."""
    graph = problem.graph
    near = [0, *graph.neighbours[0], *range(graph.n)] if graph.n else []
    vertices = list(dict.fromkeys(near))
    first = vertices.pop(0) if vertices and is_rotatable(problem, under_rules=True) else None
    mirrorable = len(vertices) >= 2 and is_mirrorable(problem)
    return Breaking(first, (vertices[0], vertices[1]) if mirrorable else None)


def is_rotatable(problem: Problem, under_rules: bool = False) -> bool:
    if not problem.circular:
        return False
    return problem.formula == f.TRUE or (under_rules and not _speaks_of_order(problem.formula))


def _speaks_of_order(formula: Formula) -> bool:
    return formula[0] in (f.BEFORE, f.ADJACENT) or any(map(_speaks_of_order, f.parts_of(formula)))


def is_mirrorable(problem: Problem) -> bool:
    return problem.reversible and f.reversed_spine(problem.formula) == problem.formula


def page_classes(problem: Problem) -> list[list[int]]:
    """Groups of two or more pages that can be permuted at will."""
    classes: list[list[int]] = []
    for page, kind in enumerate(problem.kinds):
        for members in classes:
            if problem.kinds[members[0]] == kind and (
                f.swapped_pages(problem.formula, members[0], page) == problem.formula
            ):
                members.append(page)
                break
        else:
            classes.append([page])
    return [members for members in classes if len(members) > 1]


def automorphism_chain(problem: Problem, bases: list[int], depth: Depth = "full") -> Chain:
    """Automorphisms that preserve the formula and move only ``bases``."""
    if depth == "twins":
        return twin_chain(problem.graph, bases) if problem.formula == f.TRUE else []
    colours, edges = _with_formula(problem)
    return full_chain(colours, edges, bases, problem.graph.n)


def _with_formula(problem: Problem) -> tuple[list[int], list[Pair]]:
    """The graph with the formula's syntax tree attached, coloured so that an automorphism of the
    whole maps each subformula to the one that says the same about the images of its vertices."""
    palette: dict[Hashable, int] = {"vertex": 0}
    colours, edges = [0] * problem.graph.n, list(problem.graph.edges)
    known: dict[Formula, tuple[int, int]] = {}

    def add(colour: Hashable, *neighbours: int) -> int:
        edges.extend((len(colours), neighbour) for neighbour in neighbours)
        colours.append(palette.setdefault(colour, len(palette)))
        return len(colours) - 1

    def visit(formula: Formula) -> tuple[int, int]:
        """The node of a subformula and its height, which tells parents from children."""
        if formula not in known:
            tag, parts = formula[0], [visit(part) for part in f.parts_of(formula)]
            height = 1 + max((below for _, below in parts), default=0)
            children = [node for node, _ in parts]
            if tag == f.BEFORE:
                node = add(tag, add("left", formula[1]), formula[2])
            elif tag == f.ADJACENT:
                node = add(tag, *formula[1:3])
            elif tag in (f.ON, f.OFF):
                node = add(formula[:2], *problem.graph.edges[formula[2]])
            elif tag in (f.ABOVE, f.BELOW):
                node = add(tag, add("passed", formula[1]), *problem.graph.edges[formula[2]])
            elif tag == f.AT_LEAST:  # a part may be repeated, so each gets a link of its own
                links = [add(("link", height), child) for child in children]
                node = add((*formula[:2], height), *links)
            else:
                node = add((tag, height) if parts else formula, *children)
            known[formula] = (node, height)
        return known[formula]

    visit(problem.formula)
    return colours, edges


def _leaders(problem: Problem, vertices: list[int]) -> list[int]:
    """Any edges would be sound. These are likely to cross, which makes their pages matter."""
    if TRACK in problem.kinds:
        return vertices[:LEADING_ITEMS]
    core = vertices if problem.order else vertices[: 4 * len(problem.kinds)]
    rank = {vertex: place for place, vertex in enumerate(core)}
    lengths = {
        edge: abs(rank[u] - rank[v])
        for edge, (u, v) in enumerate(problem.graph.edges)
        if u in rank and v in rank
    }
    return sorted(lengths, key=lambda edge: abs(2 * lengths[edge] - len(core)))[:LEADING_ITEMS]
