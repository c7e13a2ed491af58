"""What holds in every layout of a graph."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, combinations, permutations
from typing import Any, NamedTuple, Unpack

from ..drawing.notebook import Pictured
from ..layout import constraints as c
from ..layout.constraints.terms import Constraint
from ..layout.errors import InputError, truth_of
from ..layout.graph import GraphLike, IndexedGraph, Node, Pair
from ..layout.model import FORMAT, Layout, Placement, positions_of
from ..layout.pages import TWIST, page_names, pages_called
from ..runtime.deadline import Deadline
from ..runtime.race import streamed
from ..runtime.turns import pausing
from .problem.breaking import Breaking, automorphism_chain, is_mirrorable, is_rotatable
from .problem.formula import negation
from .problem.grounding import ground
from .problem.numbered import Problem
from .problem.question import Terms, posed, posing
from .problem.symmetry import fixed_vertices
from .sat.encoding import require_memory
from .sat.engine import SatEngine


@dataclass(frozen=True)
class Forced(Pictured):
    """Every layout that meets ``assuming`` meets all ``facts``.

    ``assuming`` costs no generality: a symmetry turns any layout into one that meets it.
    ``status`` says whether there is a layout at all. Unless ``complete``, facts may be missing.
    """

    status: str
    assuming: tuple[Constraint, ...]
    facts: tuple[Constraint, ...]
    complete: bool
    layout: Layout | None
    seconds: float

    def __bool__(self) -> bool:
        """As for ``check``: true if there is a layout at all."""
        return truth_of(self.status)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "assuming": [str(rule) for rule in self.assuming],
            "forced": [str(rule) for rule in self.facts],
            "complete": self.complete,
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
        }


class Fact(NamedTuple):
    """``before`` speaks of two vertices, ``on_pages`` of an edge, the other rules of two edges."""

    rule: str
    first: int
    second: int = 0
    pages: str = ""

    def constraint(self, graph: IndexedGraph) -> Constraint:
        if self.rule == "before":
            return c.before(graph.nodes[self.first], graph.nodes[self.second])
        pairs = (sorted(graph.edges[edge]) for edge in (self.first, self.second))
        e, f = ((graph.nodes[u], graph.nodes[v]) for u, v in pairs)
        if self.rule == "on_pages":
            return Constraint(self.rule, edges=(e,), pages=(self.pages,))
        return Constraint(self.rule, edges=(e, f))


@posing
def forced(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    terminals: Iterable[Node] = (),
    symmetry: bool = True,
    time_limit: float | None = None,
    **terms: Unpack[Terms],
) -> Forced:
    """Find the precedences, the pages of edges, and the pairs of edges that always or never share
    a page. Facts that follow plainly from the others are left out.

    In a symmetric graph little is forced by name, so the order is first normalised, unless
    ``symmetry`` is false. That renames neither the ``terminals`` nor a vertex that a constraint
    names, though it may reverse the spine, and on stacks alone rotate it.

    >>> import networkx as nx
    >>> result = forced(nx.complete_graph(4), stacks=2)
    >>> print(*result.assuming, *result.facts, sep="; ")
    in_order(0, 1, 2, 3); different_pages(0--2, 1--3)
    """
    deadline = Deadline.after(time_limit)
    question = posed(graph, stacks, queues, **terms)
    require_memory(question.problem)
    if isinstance(terminals, str):
        raise InputError(f"expected a list of terminals, not {terminals!r}")
    named = {
        *map(question.graph.number_of, chain(terminals, c.all_of(question.constraints).vertices()))
    }
    found: dict[str, Any] = {"assuming": [], "status": "unknown", "layout": None, "complete": False}
    facts: list[Fact] = []
    for item in streamed([(_backbone, question.problem, symmetry, named)], deadline):
        if isinstance(item, Fact):
            facts.append(item)
        else:
            found.update(item)
    indexed, assumed = question.graph, set(found["assuming"])
    proved = {(fact.first, fact.second) for fact in facts if fact.rule == "before"}
    stated = _runs(_covers(assumed | proved) - assumed, indexed)
    stated += [fact.constraint(indexed) for fact in facts if fact.rule != "before"]
    return Forced(
        found["status"],
        tuple(_runs(_covers(assumed), indexed)),
        tuple(stated),
        found["complete"],
        found["layout"] and question.certified(found["layout"]),
        deadline.elapsed,
    )


def _backbone(problem: Problem, symmetry: bool, named: set[int]) -> Iterator[Any]:
    """Try to refute each fact of a first layout. A new layout disposes of many at once."""
    breaking = _normalising(problem, named) if symmetry else Breaking()
    engine = SatEngine(problem, breaking)
    placement = yield from pausing(engine.solve())
    yield {
        "assuming": list(breaking.precedences(problem.graph.n)),
        "status": "yes" if placement else "no",
        "layout": placement,
    }
    waiting = _true_of(placement, problem, _candidates(problem))[::-1] if placement else []
    homes = [set(range(len(problem.kinds))) for _ in problem.graph.edges]
    together = list(range(problem.graph.m))  # the first edge known to share each edge's page
    while waiting:
        fact = waiting.pop()
        if _follows(fact, problem, homes, together):
            continue
        denial = negation(ground(fact.constraint(problem.graph), problem.graph, problem.kinds))
        if other := (yield from pausing(engine.solve([engine.assumption(denial)]))):
            waiting = _true_of(other, problem, waiting)
            yield None
            continue
        if fact.rule == "on_pages":
            homes[fact.first] = set(pages_called([fact.pages], problem.kinds))
        elif fact.rule == "same_page":
            together[fact.second] = fact.first
        yield fact
    yield {"complete": True}


def _normalising(problem: Problem, named: set[int]) -> Breaking:
    """The steps of ``symmetry_breaking`` that move vertices, with automorphisms that fix the
    ``named`` ones. No step says which of two named vertices comes first."""
    if problem.order is not None:
        return Breaking()
    others = [vertex for vertex in problem.graph.peeling if vertex not in named]
    first = others.pop(0) if others and is_rotatable(problem) else None
    group = automorphism_chain(problem, others)
    fixed = fixed_vertices(group, others) + sorted(named)[:1]
    mirrors = len(fixed) >= 2 and is_mirrorable(problem)
    return Breaking(first, (fixed[0], fixed[1]) if mirrors else None, group)


def _candidates(problem: Problem) -> Iterator[Fact]:
    graph, kinds = problem.graph, problem.kinds
    if problem.order is None:
        yield from (Fact("before", u, v) for u, v in permutations(range(graph.n), 2))
    if TWIST in kinds:  # its levels are no pages
        return
    edges = sorted(range(graph.m), key=lambda edge: sorted(graph.edges[edge]))
    for pages in (*dict.fromkeys(kinds), *page_names(kinds)):
        yield from (Fact("on_pages", edge, edge, pages) for edge in edges)
    for rule in ("same_page", "different_pages"):
        yield from (Fact(rule, e, f) for e, f in combinations(edges, 2))


def _true_of(placement: Placement, problem: Problem, facts: Iterable[Fact]) -> list[Fact]:
    position, pages, names = (
        positions_of(placement.order),
        placement.pages,
        page_names(problem.kinds),
    )

    def is_true(fact: Fact) -> bool:
        if fact.rule == "before":
            return position[fact.first] < position[fact.second]
        if fact.rule == "on_pages":
            return fact.pages in (names[pages[fact.first]], problem.kinds[pages[fact.first]])
        return (pages[fact.first] == pages[fact.second]) == (fact.rule == "same_page")

    return list(filter(is_true, facts))


def _follows(fact: Fact, problem: Problem, homes: list[set[int]], together: list[int]) -> bool:
    if fact.rule == "before":
        return False
    e, f = fact.first, fact.second
    if fact.rule == "on_pages":
        return homes[e] <= set(pages_called([fact.pages], problem.kinds))
    if together[e] != e or together[f] != f:
        return True
    return len(homes[e] | homes[f]) == 1 if fact.rule == "same_page" else not homes[e] & homes[f]


def _covers(pairs: set[Pair]) -> set[Pair]:
    """Leave out the precedences that two others imply."""
    vertices = {vertex for pair in pairs for vertex in pair}
    return {
        (u, v) for u, v in pairs if not any((u, w) in pairs and (w, v) in pairs for w in vertices)
    }


def _runs(pairs: set[Pair], graph: IndexedGraph) -> list[Constraint]:
    """Join precedences end to end, into ``in_order`` statements."""
    runs: list[list[int]] = []
    for u, v in sorted(pairs):
        head = next((run for run in runs if run[-1] == u), [u])
        tail = next((run for run in runs if run[0] == v), [v])
        runs = [run for run in runs if run is not head and run is not tail] + [head + tail]
    named = [[graph.nodes[vertex] for vertex in run] for run in runs]
    return [c.before(*run) if len(run) == 2 else c.in_order(*run) for run in named]
