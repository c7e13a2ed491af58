"""What a gadget allows at its terminals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint, all_of, any_of, in_order, on_pages, same_page
from ..layout.constraints.terms import validated
from ..layout.errors import InputError, truth_of, whole_number
from ..layout.graph import Edge, GraphLike, IndexedGraph, Node
from ..layout.model import FORMAT, Layout
from ..layout.pages import Kinds, counted, noun_of
from ..runtime.deadline import Deadline
from ..runtime.race import streamed
from ..solver.problem.grounding import ground
from ..solver.problem.question import Terms, posed, posing
from ..solver.sat.encoding import require_memory
from .assuming import Lemmas, Proving, assumed
from .claims import as_text, exported, exporter_for, fixed_order
from .lemmas import Theorem
from .proofs import Folder
from .state_search import COMPLETE, StateSearch


@dataclass(frozen=True)
class State(Pictured):
    """The terminals from left to right, the kind of page of each of the named ``edges``, and a
    checked ``layout`` that shows both."""

    order: tuple[Node, ...]
    edges: tuple[Edge, ...]
    kinds: tuple[str, ...]
    layout: Layout = field(repr=False)

    def __str__(self) -> str:
        """For example ``a b c; a--b on a queue``."""
        pages = (
            f"{u}--{v} on a {noun_of(k)}" for (u, v), k in zip(self.edges, self.kinds, strict=True)
        )
        return "; ".join(filter(None, [" ".join(map(str, self.order)), *pages]))

    @property
    def marked(self) -> tuple[Node, ...]:
        return self.order

    @property
    def marked_edges(self) -> tuple[Edge, ...]:
        return self.edges

    @property
    def constraint(self) -> Constraint:
        """That a layout is in this state."""
        pages = (on_pages(edge, kind) for edge, kind in zip(self.edges, self.kinds, strict=True))
        return all_of(in_order(*([node] for node in self.order)), pages)

    def to_json(self) -> dict[str, Any]:
        order = [str(node) for node in self.order]
        return {"order": order, "kinds": list(self.kinds), "layout": self.layout.to_json()}


@dataclass(frozen=True)
class States(Pictured, Proving):
    """If ``complete``, every layout is in one of the ``states``, or in an image of one if they are
    listed ``up_to_symmetry``. A complete list that is not empty is a lemma, as a claim is."""

    states: tuple[State, ...] = field(repr=False)
    complete: bool
    up_to_symmetry: bool
    terminals: tuple[Node, ...]
    edges: tuple[Edge, ...]
    seconds: float
    graph: IndexedGraph = field(repr=False)
    theorem: Theorem | None = field(default=None, repr=False, compare=False)
    proof: Path | None = None

    def __bool__(self) -> bool:
        """Whether there is a state. It raises if none was found, and the list is incomplete."""
        return truth_of("yes" if self.states else "no" if self.complete else "unknown")

    def __str__(self) -> str:
        """For example ``at least 3 states up to symmetry``."""
        count = counted(self.count, "state") + " up to symmetry" * self.up_to_symmetry
        return count if self.complete else f"at least {count}"

    @property
    def count(self) -> int:
        return len(self.states)

    @property
    def layout(self) -> Layout | None:
        return self.states[0].layout if self.states else None

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "count": self.count,
            "complete": self.complete,
            "up_to_symmetry": self.up_to_symmetry,
            "seconds": round(self.seconds, 4),
            "terminals": [str(node) for node in self.terminals],
            "edges": as_text(self.edges),
            "states": [state.to_json() for state in self.states],
            "proof": self.proof and str(self.proof),
        }


@posing
def terminal_states(
    graph: GraphLike,
    terminals: Iterable[Node],
    stacks: int = 0,
    queues: int = 0,
    *,
    edges: Iterable[Edge] = (),
    up_to_symmetry: bool = False,
    limit: int | None = None,
    lemmas: Lemmas = (),
    proofs: Folder | None = None,
    symmetry: bool = True,
    on_state: Callable[[State], object] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    **terms: Unpack[Terms],
) -> States:
    """List the states that the layouts of ``graph`` have, each with a witness.

    A state is the order of the ``terminals``, and the kind of page of each of the ``edges``.
    ``up_to_symmetry`` keeps one of the states that are turned into each other by reversal, by
    rotation on stacks alone, or by an automorphism that permutes the terminals and those edges.

    ``lemmas`` and ``proofs`` are as for ``check_claim``: the proof shows that the list is complete,
    and it alone uses more than one of the ``jobs``. ``on_state`` gets each state as it is found.

    >>> import networkx as nx
    >>> [state.order for state in terminal_states(nx.cycle_graph(4), [0, 1, 2, 3], 1).states][:2]
    [(0, 1, 2, 3), (0, 3, 2, 1)]
    """
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    indexed, kinds = question.graph, question.problem.kinds
    vertices, named = numbered_terminals(indexed, kinds, terminals, edges)
    limit = None if limit is None else whole_number(limit, "the limit")
    if up_to_symmetry and not symmetry:
        raise InputError("states up to symmetry cannot be listed without symmetry")
    require_memory(question.problem)
    exporter = exporter_for(proofs, symmetry, seed, jobs, deadline)
    used = assumed(lemmas, indexed, kinds, proofs)
    known = ground(all_of(lemma.constraint for lemma in used), indexed, kinds)
    search = StateSearch(question.problem, vertices, list(named), known, symmetry, seed)
    ends, complete = tuple(named.values()), False
    every, listed = dict[Any, State](), dict[Any, State]()
    with closing(streamed([(StateSearch.run, search)], deadline)) as items:
        for item in items:
            if complete := item == COMPLETE:
                break
            is_listed = not (up_to_symmetry and item.is_image)
            if is_listed and len(listed) == limit:
                break
            order = tuple(indexed.nodes[vertex] for vertex in item.key[0])
            every[item.key] = State(order, ends, item.key[1], question.certified(item.placement))
            if is_listed:
                listed[item.key] = every[item.key]
                if on_state is not None:
                    on_state(every[item.key])
    theorem = None
    if complete and every:
        states = _sorted(every, vertices)
        conclusion = any_of(state.constraint for state in states)
        witnesses = tuple(state.layout for state in states)
        premises, fixed = question.constraints, fixed_order(question)
        theorem = Theorem(indexed, kinds, fixed, premises, conclusion, used, witnesses, True)
    proof = exported(theorem, exporter)
    names = tuple(indexed.nodes[vertex] for vertex in vertices)
    found = (_sorted(listed, vertices), complete, up_to_symmetry)
    return States(*found, names, ends, deadline.elapsed, indexed, theorem, proof)


def numbered_terminals(
    graph: IndexedGraph, kinds: Kinds, terminals: Iterable[Node], edges: Iterable[Edge]
) -> tuple[list[int], dict[int, Edge]]:
    """The numbers of the terminals, and the edges by their numbers."""
    named: dict[int, Edge] = {}
    if isinstance(terminals, str) or not isinstance(terminals, Iterable):
        raise InputError(f"expected a list of terminals, not {terminals!r}")
    vertices = [graph.number_of(node) for node in terminals]
    for place, vertex in enumerate(vertices):
        if vertex in vertices[:place]:
            raise InputError(f"the terminal {graph.nodes[vertex]!r} is named twice")
    for edge in edges:
        if not isinstance(edge, tuple | list) or len(edge) != 2:
            raise InputError(f"an edge is a pair of vertices, not {edge!r}")
        u, v = edge
        if (number := graph.edge_index.get((graph.number_of(u), graph.number_of(v)))) is None:
            raise InputError(f"the graph has no edge {u}--{v}")
        if number in named:
            raise InputError(f"the edge {u}--{v} is named twice")
        validated(same_page((u, v)), graph, kinds)  # twist levels are no pages
        named[number] = u, v
    return vertices, named


def _sorted(states: Mapping[Any, State], terminals: list[int]) -> tuple[State, ...]:
    """By their orders, with the terminals ranked as the caller has listed them."""
    keys = sorted(states, key=lambda key: ([terminals.index(v) for v in key[0]], key[1]))
    return tuple(states[key] for key in keys)
