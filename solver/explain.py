"""Why a graph has no layout: a smallest part of it that has none."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Unpack

from ..layout.constraints.terms import Constraint
from ..layout.errors import truth_of, whole_number
from ..layout.graph import Edge, GraphLike, IndexedGraph
from ..layout.model import FORMAT, Layout
from ..layout.pages import counted
from ..runtime.deadline import Deadline, job_count
from .portfolio.settings import Settings
from .problem.question import Terms, posed, posing
from .recognition.decide import decide
from .recognition.shrinking import Shrinker

if TYPE_CHECKING:
    import networkx as nx

OUT_OF_TIME = "time ran out before minimality was reached"


@dataclass(frozen=True)
class Explanation:
    """For the status ``no``: a subgraph and constraints that have no layout together.

    If ``minimal``, there is a layout without any one constraint, and without any one edge that no
    constraint names. Otherwise ``reason`` says why that is not known.
    """

    status: str
    reason: str
    minimal: bool
    subgraph: IndexedGraph | None = field(repr=False)
    constraints: tuple[Constraint, ...]
    layout: Layout | None
    seconds: float
    out_of_time: bool = False

    @property
    def edges(self) -> list[Edge]:
        return self.subgraph.named_edges() if self.subgraph else []

    @property
    def graph(self) -> nx.Graph[Any] | None:
        return self.subgraph.to_networkx() if self.subgraph else None

    def __bool__(self) -> bool:
        """As for ``check``: true if there is a layout, and so nothing to explain."""
        return truth_of(self.status, self.reason)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "reason": self.reason,
            "minimal": self.minimal,
            "vertices": [str(node) for node in self.subgraph.nodes] if self.subgraph else [],
            "edges": [[str(u), str(v)] for u, v in self.edges],
            "constraints": [str(rule) for rule in self.constraints],
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
        }


@posing
def explain(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    **terms: Unpack[Terms],
) -> Explanation:
    """Shrink a no to an obstruction, by deleting whatever leaves it a no.

    >>> import networkx as nx
    >>> sorted(explain(nx.lollipop_graph(4, 3), stacks=1).edges)
    [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
    """
    deadline = Deadline.after(time_limit)
    question = posed(graph, stacks, queues, **terms)
    settings = Settings(seed=whole_number(seed, "the seed"), workers=job_count(jobs))
    status, reason, placement, witness, _ = decide(question.problem, settings, deadline)
    if status != "no":
        layout = placement and question.certified(placement)
        return Explanation(status, reason, False, None, (), layout, deadline.elapsed)
    shrinker = Shrinker(question, settings, deadline)
    shrinker.narrow(witness)
    finished, hereditary = shrinker.run(), shrinker.may_delete_edges
    if not finished:
        reason = OUT_OF_TIME
    elif not hereditary:
        reason = "no edge was deleted, because deleting edges can break these constraints"
    else:
        reason = "every part is needed" + _exceptions(shrinker)
    part = shrinker.question()
    return Explanation(
        "no",
        reason,
        finished and hereditary,
        part.graph,
        tuple(shrinker.rules),
        None,
        deadline.elapsed,
        not finished,
    )


def _exceptions(shrinker: Shrinker) -> str:
    untried = [
        (len(shrinker.named_edges()), "edge", "that the constraints name"),
        (len(shrinker.isolated()) * (not shrinker.may_delete_vertices), "vertex", "without edges"),
    ]
    listed = [f"{counted(count, noun)} {which}" for count, noun, which in untried if count]
    return f", except perhaps {' and '.join(listed)}" if listed else ""
