"""A claim that holds, as a lemma about its copies in a larger graph, and as an exported proof."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..audit.formula import mapped, renamed
from ..layout.constraints import Constraint, all_of, implies
from ..layout.constraints.terms import EdgeTerm, validated
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, Node
from ..layout.model import Layout
from ..layout.pages import Kinds, page_names
from ..runtime.deadline import Deadline
from ..solver.portfolio.settings import Settings
from ..solver.problem import formula as f
from ..solver.problem.grounding import ground
from ..solver.problem.question import Question

EXAMPLE_EDGES = 2000  # up to which a proof shows a layout; the auditor compares all their pairs


@dataclass(frozen=True, eq=False)
class Theorem:
    """``conclusion`` holds in every layout that meets the ``premises``, such as ``example``."""

    graph: IndexedGraph
    kinds: Kinds
    order: list[Node] | None
    premises: tuple[Constraint, ...]
    conclusion: Constraint
    lemmas: tuple[Lemma, ...]
    example: Layout

    def denial(self) -> Question:
        """The question whose answer is no."""
        assumed = [lemma.constraint for lemma in self.lemmas]
        rules = (*self.premises, *assumed, ~self.conclusion)
        return Question.of(self.graph, self.kinds, self.order, rules)


@dataclass(frozen=True)
class Lemma:
    """A claim that holds, about the copy of its graph on the vertices that ``copy`` maps to."""

    theorem: Theorem
    copy: Mapping[Node, Node]

    @property
    def constraint(self) -> Constraint:
        """What it says about the larger graph."""
        premises, claim = self.theorem.premises, self.theorem.conclusion
        said = implies(all_of(premises), claim) if premises else claim
        return renamed_rule(said, self.copy.__getitem__, tuple(self.copy.values()))

    def validate(self, graph: IndexedGraph, kinds: Kinds) -> None:
        """A layout of ``graph`` contains one of the copy, with the same relative order and pages.
        So the lemma holds there if these are all that it speaks of."""
        small = self.theorem
        if small.kinds != kinds or small.order is not None:
            raise InputError("a lemma must be about the same pages, and about a free order")
        images = [graph.number_of(self.copy[node]) for node in small.graph.nodes]
        edges = [graph.edge_index.get((images[u], images[v]), -1) for u, v in small.graph.edges]
        if len(set(images)) < len(images) or -1 in edges:
            raise InputError("the vertices given for a lemma do not hold a copy of its graph")

        def copied(atom: f.Formula) -> f.Formula:
            is_local = atom[0] in (f.BEFORE, f.ON, f.OFF)
            return (
                renamed(atom, dict(enumerate(images)), dict(enumerate(edges)))
                if is_local
                else ("",)
            )

        denied = ground(all_of(small.premises, ~small.conclusion), small.graph, kinds)
        (rule,) = validated(self.constraint, graph, kinds)
        if mapped(denied, copied) != ground(rule, graph, kinds, true=False):
            raise InputError(
                "a lemma may speak only of the relative order of its own vertices and of the pages "
                f"of its own edges, but this says more in the larger graph: {rule}"
            )


def renamed_rule(
    rule: Constraint, name: Callable[[Node], Node], among: tuple[Node, ...] | None = None
) -> Constraint:
    """With new names for the vertices. ``first`` and ``last`` are confined to ``among``."""

    def edges(term: EdgeTerm) -> EdgeTerm:
        if isinstance(term, tuple):
            return name(term[0]), name(term[1])
        return type(term)(*map(name, vars(term).values()))

    groups = tuple(tuple(map(name, group)) for group in rule.groups)
    if among is not None and rule.rule in ("first", "last") and len(groups) == 1:
        groups += (among,)
    parts = tuple(renamed_rule(part, name, among) for part in rule.parts)
    return replace(rule, groups=groups, edges=tuple(map(edges, rule.edges)), parts=parts)


class Exporter:
    """Writes proofs side by side into one folder, each lemma once and before its use."""

    def __init__(
        self, folder: str | os.PathLike[str], method: str, settings: Settings, deadline: Deadline
    ) -> None:
        self.folder, self.method, self.settings, self.deadline = folder, method, settings, deadline
        self._names: dict[Theorem, str] = {}

    def export(self, theorem: Theorem, name: str | None = None) -> Path | None:
        """The folder of the proof, or ``None`` if there was no time for it."""
        from ..layout.saving import make_folder
        from ..solver.proofs.export import export

        if theorem not in self._names:
            if not all(self.export(lemma.theorem) for lemma in theorem.lemmas):
                return None
            make_folder(self.folder)
            name = name or f"lemma-{len(self._names) + 1}"
            more = {"lemmas": self._uses(theorem), **_example(theorem)}
            where = Path(self.folder, name)
            answer = export(
                theorem.denial(), where, self.method, self.settings, self.deadline, more
            )
            if answer.status != "no":
                return None
            self._names[theorem] = name
        return Path(self.folder, self._names[theorem])

    def _uses(self, theorem: Theorem) -> list[dict[str, Any]]:
        return [
            {
                "constraint": number,
                "proof": self._names[lemma.theorem],
                "embedding": {str(old): str(new) for old, new in lemma.copy.items()},
            }
            for number, lemma in enumerate(theorem.lemmas, len(theorem.premises))
        ]


def _example(theorem: Theorem) -> dict[str, Any]:
    layout, graph = theorem.example, theorem.graph
    if graph.m > EXAMPLE_EDGES or not {"stack", "queue"}.issuperset(theorem.kinds):
        return {}
    named = zip(page_names(layout.kinds), layout.pages, strict=True)
    page_of = {frozenset(edge): name for name, page in named for edge in page.edges}
    pages = [page_of[frozenset(edge)] for edge in graph.named_edges()]
    return {"example": {"order": [str(node) for node in layout.order], "pages": pages}}
