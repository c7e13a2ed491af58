"""Dropping the edges of a gadget that its claim does not need."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.terms import validated
from ..layout.errors import InputError
from ..layout.graph import Edge, GraphLike, IndexedGraph, Pair
from ..layout.model import Layout
from ..runtime.deadline import Deadline
from ..solver.portfolio.progress import OnProgress
from ..solver.problem.question import Terms, posed, posing
from .assuming import Lemmas
from .claims import ClaimResult, as_text
from .proofs import Folder
from .variations import Variations, is_blind_to_other_edges


@dataclass(frozen=True)
class Trimming(Pictured):
    """``claim`` is the result for the graph without the ``removed`` edges. If that is ``minimal``,
    the claim holds, and needs each edge that is left. Other choices may remove more."""

    removed: tuple[Edge, ...]
    minimal: bool
    seconds: float
    claim: ClaimResult = field(repr=False)

    def __bool__(self) -> bool:
        """Whether the claim holds. An unknown raises."""
        return bool(self.claim)

    @property
    def verdict(self) -> str:
        return self.claim.verdict

    @property
    def graph(self) -> IndexedGraph:
        return self.claim.graph

    @property
    def layout(self) -> Layout | None:
        return self.claim.layout

    def to_json(self) -> dict[str, Any]:
        own = {"removed": as_text(self.removed), "minimal": self.minimal}
        return {**self.claim.to_json(), **own, "seconds": round(self.seconds, 4)}


@posing
def trim_claim(
    graph: GraphLike,
    conclusion: Constraint,
    stacks: int = 0,
    queues: int = 0,
    *,
    given: Constraint | Iterable[Constraint] = (),
    lemmas: Lemmas = (),
    proofs: Folder | None = None,
    symmetry: bool = True,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Folder | None = None,
    progress: OnProgress | None = None,
    **terms: Unpack[Terms],
) -> Trimming:
    """Drop one edge after the other, wherever the claim still holds and is not vacuous.

    The vertices stay, as do the edges that the rules name. The arguments are those of
    ``check_claim``; ``proofs`` is for the trimmed graph, and ``checkpoint`` is a folder.

    >>> import networkx as nx
    >>> from linlay.constraints import between, first
    >>> trim_claim(nx.diamond_graph(), between(3, 1, 2), 1, given=first(0)).removed
    ((1, 2),)
    """
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    solving = {
        "symmetry": symmetry,
        "seed": seed,
        "jobs": jobs,
        "scheduler": scheduler,
        "progress": progress,
    }
    claim = Variations.of(
        question, given, conclusion, lemmas, proofs, checkpoint, deadline, **solving
    )
    result, removed = claim.decide(question.graph), list[Pair]()
    minimal = result.verdict == "holds"
    waiting, needed = list(question.graph.edges) if minimal else [], list[Pair]()
    # A counterexample stays one as further edges go, unless the rules speak of those.
    speaks_of_arcs = any(part.rule == "forward" for part in all_of(claim.denial).walk())
    stays_needed = is_blind_to_other_edges(claim.denial) and not speaks_of_arcs
    while waiting and minimal:
        edge = waiting.pop(0)
        smaller = _without(result.graph, edge)
        attempt = claim.decide(smaller) if _can_be_stated(claim, smaller) else None
        if attempt is not None and attempt.verdict == "holds":
            result, removed = attempt, [*removed, edge]
            waiting, needed = (waiting, needed) if stays_needed else (waiting + needed, [])
        else:
            needed.append(edge)
            minimal = attempt is None or attempt.verdict != "unknown"
    edges = tuple((question.graph.nodes[u], question.graph.nodes[v]) for u, v in removed)
    result = claim.with_proof(result)
    return Trimming(edges, minimal, deadline.elapsed, result)


def _without(graph: IndexedGraph, edge: Pair) -> IndexedGraph:
    edges = tuple(other for other in graph.edges if other != edge)
    return replace(graph, edges=edges, arcs=tuple(a for a in graph.arcs if {*a} != {*edge}))


def _can_be_stated(claim: Variations, graph: IndexedGraph) -> bool:
    try:
        validated(claim.denial, graph, claim.kinds)
    except InputError:
        return False
    return True
