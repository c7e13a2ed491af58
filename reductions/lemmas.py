"""A claim that holds, as a lemma about its copies in a larger graph."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from ..audit.formula import mapped, renamed
from ..layout.constraints import Constraint, all_of, implies
from ..layout.constraints.terms import EdgesAt, EdgeTerm, validated
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, Node
from ..layout.model import Layout
from ..layout.pages import Kinds
from ..solver.problem import formula as f
from ..solver.problem.breaking import automorphism_chain
from ..solver.problem.grounding import ground
from ..solver.problem.numbered import Problem
from ..solver.problem.question import Question
from ..solver.problem.symmetry import precedences
from .copies import copies_of

MAX_COPIES = 64  # of one lemma; more of them slow the solver down rather than guide it


@dataclass(frozen=True, eq=False)
class Theorem:
    """``conclusion`` holds in every layout that meets the ``premises``, such as the ``witnesses``.

    If it ``lists_states``, each alternative of the conclusion has a witness of its own. A theorem
    that was read from a proof has that folder as its ``source``.
    """

    graph: IndexedGraph
    kinds: Kinds
    order: list[Node] | None
    premises: tuple[Constraint, ...]
    conclusion: Constraint
    lemmas: tuple[Lemma, ...]
    witnesses: tuple[Layout, ...]
    lists_states: bool = False
    source: Path | None = None

    def denial(self) -> Question:
        """The question whose answer is no."""
        assumed = [lemma.constraint for lemma in self.lemmas]
        rules = (*self.premises, *assumed, ~self.conclusion)
        return Question.of(self.graph, self.kinds, self.order, rules)

    @cached_property
    def ruled_out(self) -> f.Formula:
        """What no layout of its graph meets."""
        return ground(all_of(self.premises, ~self.conclusion), self.graph, self.kinds)

    def on(self, copy: Mapping[Node, Node] | None = None) -> Lemma:
        for node in copy or ():
            self.graph.number_of(node)
        return Lemma(self, {v: (copy or {}).get(v, v) for v in self.graph.nodes})

    def copies_in(self, host: IndexedGraph, most: int) -> list[Lemma]:
        """Up to so many, among which no two differ by a symmetry of the statement."""
        graph = self.graph
        problem = Problem(graph, self.kinds, None, self.ruled_out)
        ascending = precedences(automorphism_chain(problem, list(range(graph.n))))
        return [
            Lemma(self, {v: host.nodes[w] for v, w in zip(graph.nodes, images, strict=True)})
            for images in islice(copies_of(graph, host, ascending), most)
        ]


@dataclass(frozen=True)
class Lemma:
    """A claim that holds, about the copy of its graph on the vertices that ``copy`` maps to."""

    theorem: Theorem
    copy: Mapping[Node, Node]

    @cached_property
    def constraint(self) -> Constraint:
        """What it says about the larger graph."""
        premises, claim = self.theorem.premises, self.theorem.conclusion
        said = implies(all_of(premises), claim) if premises else claim
        return renamed_rule(said, self.copy.__getitem__, self.theorem.graph)

    def validate(self, graph: IndexedGraph, kinds: Kinds) -> f.Formula:
        """What it rules out in ``graph``, once that is known to follow from the theorem.

        A layout of ``graph`` contains one of the copy, with the same relative order and pages.
        So the lemma holds there if these are all that it speaks of.
        """
        small = self.theorem
        if small.kinds != kinds or small.order is not None:
            raise InputError("a lemma must be about the same pages, and about a free order")
        images = [graph.number_of(self.copy[node]) for node in small.graph.nodes]
        edges = [graph.edge_index.get((images[u], images[v]), -1) for u, v in small.graph.edges]
        if len(set(images)) < len(images) or -1 in edges:
            raise InputError("the vertices given for a lemma do not hold a copy of its graph")
        new_vertices, new_edges = dict(enumerate(images)), dict(enumerate(edges))

        def copied(atom: f.Formula) -> f.Formula:
            is_local = atom[0] in (f.BEFORE, f.ON, f.OFF)
            return renamed(atom, new_vertices, new_edges) if is_local else ("",)

        (rule,) = validated(self.constraint, graph, kinds)
        ruled_out = ground(rule, graph, kinds, true=False)
        if mapped(small.ruled_out, copied) != ruled_out:
            raise InputError(
                "a lemma may speak only of the relative order of its own vertices and of the pages "
                f"of its own edges, but this says more in the larger graph: {rule}"
            )
        return ruled_out


def applicable(lemmas: Iterable[Lemma], graph: IndexedGraph, kinds: Kinds) -> list[Lemma]:
    """Those that carry over to ``graph``, less each that says the same as an earlier one."""
    found: dict[f.Formula, Lemma] = {}
    for lemma in lemmas:
        with suppress(InputError):
            found.setdefault(lemma.validate(graph, kinds), lemma)
    return list(found.values())


def renamed_rule(rule: Constraint, name: Callable[[Node], Node], own: IndexedGraph) -> Constraint:
    """A rule about the graph ``own``, with new names for the vertices. ``first``, ``last`` and
    ``edges_at`` are confined to that graph."""

    def edges(term: EdgeTerm) -> list[EdgeTerm]:
        if isinstance(term, EdgesAt):
            return [(name(u), name(v)) for u, v in own.named_edges() if term.vertex in (u, v)]
        if isinstance(term, tuple):
            return [(name(term[0]), name(term[1]))]
        return [type(term)(*map(name, vars(term).values()))]

    groups = tuple(tuple(map(name, group)) for group in rule.groups)
    if rule.rule in ("first", "last") and len(groups) == 1:
        groups += (tuple(map(name, own.nodes)),)
    parts = tuple(renamed_rule(part, name, own) for part in rule.parts)
    terms = tuple(new for term in rule.edges for new in edges(term))
    return replace(rule, groups=groups, edges=terms, parts=parts)
