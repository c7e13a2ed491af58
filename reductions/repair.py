"""The fewest new edges that make a false claim true."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import comb
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint
from ..layout.errors import truth_of, whole_number
from ..layout.graph import Edge, GraphLike, IndexedGraph, Node
from ..layout.model import Layout
from ..layout.pages import counted
from ..runtime.deadline import Deadline
from ..solver.portfolio.progress import OnProgress
from ..solver.problem.question import Terms, posed, posing
from .assuming import Lemmas
from .claims import ClaimResult, as_text
from .proofs import Folder
from .repair_search import RepairSearch, Undecided
from .variations import Variations


@dataclass(frozen=True)
class Repair(Pictured):
    """``status`` is ``yes`` if the claim holds with the ``added`` edges, and no fewer would do;
    ``no`` if the edges that were allowed do not suffice; or ``unknown``.

    ``claim`` is the result for the repaired graph, or without a repair for the original one.
    Fewer edges than ``lower_bound`` are known not to suffice.
    """

    status: str
    added: tuple[Edge, ...] | None
    lower_bound: int
    reason: str
    seconds: float
    claim: ClaimResult = field(repr=False)

    def __bool__(self) -> bool:
        """True for yes and false for no. An unknown raises."""
        return truth_of(self.status, self.reason)

    @property
    def verdict(self) -> str:
        return "unknown" if self.status == "unknown" else self.claim.verdict

    @property
    def graph(self) -> IndexedGraph:
        return self.claim.graph

    @property
    def layout(self) -> Layout | None:
        return self.claim.layout

    def to_json(self) -> dict[str, Any]:
        return {
            **self.claim.to_json(),
            "status": self.status,
            "verdict": self.verdict,
            "added": None if self.added is None else as_text(self.added),
            "lower_bound": self.lower_bound,
            "reason": self.reason,
            "seconds": round(self.seconds, 4),
        }


@posing
def repair_claim(
    graph: GraphLike,
    conclusion: Constraint,
    stacks: int = 0,
    queues: int = 0,
    *,
    most: int,
    keep: Iterable[Node] | None = None,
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
) -> Repair:
    """Find the fewest new edges, at ``most`` so many, with which a claim holds and is not vacuous.

    The vertex order ``keep`` must still have a layout with them. The other arguments are those of
    ``check_claim``; ``proofs`` is for the repaired claim, and ``checkpoint`` is a folder.

    >>> import networkx as nx
    >>> from linlay.constraints import between, first
    >>> repair_claim(nx.path_graph(4), between(2, 1, 3), 1, given=first(0), most=2).added
    ((0, 3),)
    """
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    indexed, most = question.graph, whole_number(most, "the number of new edges")
    kept = None if keep is None else [indexed.nodes[v] for v in indexed.numbered_order(keep)]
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
    original, size = claim.decide(indexed), 0
    search = RepairSearch(claim, original, kept)
    try:
        if not search.fits(frozenset()):
            reason = "the order to keep has no layout, even without new edges"
            return Repair("no", None, most + 1, reason, deadline.elapsed, original)
        for size in range(min(most, comb(indexed.n, 2) - indexed.m) + 1):
            if (repaired := search.repair(size)) is not None:
                break
    except Undecided as error:
        return Repair("unknown", None, size, str(error), deadline.elapsed, original)
    reason = f"{counted(len(search.results), 'claim')} checked"
    if repaired is None:
        return Repair("no", None, most + 1, reason, deadline.elapsed, original)
    added, repaired = tuple(repaired.graph.named_edges()[indexed.m :]), claim.with_proof(repaired)
    return Repair("yes", added, size, reason, deadline.elapsed, repaired)
