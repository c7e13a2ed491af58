"""How a constraint is stored, printed and checked against the graph that it speaks of."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..errors import InputError
from ..graph import Edge, IndexedGraph, Node
from ..pages import TWIST, Kinds, pages_called
from .traits import EDGES, PAGES, TRAITS, RuleTraits

CONNECTIVES = ("and", "or", "not")


@dataclass(frozen=True)
class EdgesAt:
    """The edges at a vertex."""

    vertex: Node


@dataclass(frozen=True)
class EdgesInside:
    """The edges from ``s`` or ``t`` to a vertex that lies between the two."""

    s: Node
    t: Node


EdgeTerm = Edge | EdgesAt | EdgesInside


@dataclass(frozen=True)
class Constraint:
    """A statement about a layout. Combine statements with ``&``, ``|`` and ``~``.

    ``str`` gives the line that a constraint file would hold.
    """

    rule: str
    limit: int | None = None
    groups: tuple[tuple[Node, ...], ...] = ()
    edges: tuple[EdgeTerm, ...] = ()
    pages: tuple[str, ...] = ()
    parts: tuple[Constraint, ...] = ()

    def __and__(self, other: Constraint) -> Constraint:
        return self._joined("and", other)

    def __or__(self, other: Constraint) -> Constraint:
        return self._joined("or", other)

    def __invert__(self) -> Constraint:
        return Constraint("not", parts=(self,))

    def __bool__(self) -> bool:
        raise InputError("combine constraints with &, | and ~, not with and, or and not")

    def __str__(self) -> str:
        if self.rule in CONNECTIVES and self.parts:
            parts = [f"({p})" if p.rule in ("and", "or") else str(p) for p in self.parts]
            return f"not {parts[0]}" if self.rule == "not" else f" {self.rule} ".join(parts)
        arguments = [] if self.limit is None else [str(self.limit)]
        arguments += [_listed([spelled(node) for node in group]) for group in self.groups]
        edges = [_spelled_edges(term) for term in self.edges]
        arguments += [_listed(edges)] if self.rule == "on_pages" else edges
        arguments += [*self.pages, *map(str, self.parts)]
        name = {"and": "all_of", "or": "any_of"}.get(self.rule, self.rule)
        return f"{name}({', '.join(arguments)})"

    @property
    def traits(self) -> RuleTraits:
        if self.rule not in TRAITS:
            raise InputError(f"unknown rule {self.rule!r}")
        return TRAITS[self.rule]

    def speaks_of(self, *subjects: str) -> bool:
        """Whether it, or any rule in it, is about one of these."""
        return any(part.traits.about in subjects for part in self.walk())

    def walk(self) -> Iterator[Constraint]:
        """This constraint and all that it is made of."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def vertices(self) -> Iterator[Node]:
        """The vertices that it names, some perhaps more than once."""
        for part in self.walk():
            yield from (node for group in part.groups for node in group)
            for term in part.edges:
                yield from term if isinstance(term, tuple) else vars(term).values()

    def _joined(self, connective: str, other: Constraint) -> Constraint:
        if not isinstance(other, Constraint):
            raise InputError(f"expected a constraint, not {other!r}")
        sides = [side.parts if side.rule == connective else (side,) for side in (self, other)]
        return Constraint(connective, parts=sides[0] + sides[1])


def one_or_many(given: Constraint | Iterable[Constraint]) -> Iterable[Constraint]:
    """Text counts as one thing, so that a complaint about it quotes all of it."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return given
    return [given]


def validated(
    constraints: Constraint | Iterable[Constraint], graph: IndexedGraph, kinds: Kinds
) -> tuple[Constraint, ...]:
    """Refuse constraints that name a vertex, an edge or a page that does not exist."""
    rules = tuple(one_or_many(constraints))
    for rule in rules:
        if not isinstance(rule, Constraint):
            raise InputError(f"expected constraints from linlay.constraints, not {rule!r}")
        for part in rule.walk():
            try:
                _validate(part, graph, kinds)
            except InputError as error:
                raise InputError(f"in {part}: {error}") from None
    return rules


def _validate(constraint: Constraint, graph: IndexedGraph, kinds: Kinds) -> None:
    if TWIST in kinds and constraint.traits.about in (EDGES, PAGES):
        raise InputError("twist levels are no pages, so only rules about the order apply")
    if constraint.pages:
        pages_called(constraint.pages, kinds)
    for group in constraint.groups:
        for node in group:
            graph.number_of(node)
    for term in constraint.edges:
        if isinstance(term, EdgesAt):
            graph.number_of(term.vertex)
        elif isinstance(term, EdgesInside):
            graph.number_of(term.s)
            graph.number_of(term.t)
        elif (graph.number_of(term[0]), graph.number_of(term[1])) not in graph.edge_index:
            raise InputError(f"the graph has no edge {_spelled_edges(term)}")
    if constraint.rule == "forward" and graph.edges and not graph.arcs + graph.directed_loops:
        raise InputError(
            "the graph has no directed edges; forward_as_written() "
            "takes each edge as pointing from its first vertex to its second"
        )
    if constraint.rule == "forward_as_written" and not graph.as_written:
        raise InputError(
            "networkx has not kept which end of each edge was written first; pass a DiGraph "
            "and use forward(), or pass the graph unchanged as read_graph returned it"
        )


def spelled(node: Node) -> str:
    name = str(node)
    plain = re.fullmatch(r"\w+", name) and name.lower() not in CONNECTIVES
    return name if plain else json.dumps(name, ensure_ascii=False)


def _spelled_edges(term: EdgeTerm) -> str:
    if isinstance(term, EdgesAt):
        return f"edges_at({spelled(term.vertex)})"
    if isinstance(term, EdgesInside):
        return f"edges_inside({spelled(term.s)}, {spelled(term.t)})"
    return f"{spelled(term[0])}--{spelled(term[1])}"


def _listed(words: list[str]) -> str:
    return words[0] if len(words) == 1 else f"[{', '.join(words)}]"
