"""Does a graph have a layout on the given pages?"""

from __future__ import annotations

import os
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.errors import InputError, one_of, truth_of, whole_number
from ..layout.graph import GraphLike, Node
from ..layout.model import FORMAT, Layout
from ..layout.pages import describe_pages
from ..layout.verification import checking_seconds
from ..runtime.deadline import Deadline, job_count
from .portfolio.checkpoint import checkpointing
from .portfolio.monitor import monitoring
from .portfolio.progress import OnProgress
from .portfolio.settings import Settings
from .problem.breaking import Depth
from .problem.numbered import Answer
from .problem.question import Question, Terms, posed, posing
from .recognition.decide import decide
from .recognition.engines import engine_named

ENGINES = ("auto", "sat", "search", "exhaustive", "learning", "cases")
SEARCH_SECONDS = 60.0  # the search alone cannot say no, so it needs a limit


@dataclass(frozen=True)
class Closest(Pictured):
    """A layout that meets the constraints, with its ``conflicts`` as the checker counted them."""

    conflicts: int
    layout: Layout

    def to_json(self) -> dict[str, Any]:
        return {"conflicts": self.conflicts, "layout": self.layout.to_json()}


@dataclass(frozen=True)
class CheckResult(Pictured):
    """``status`` is ``yes``, with a checked ``layout``; ``no``; or ``unknown``.

    ``reason`` is a phrase for people, and ``engine`` a stable name for what gave the answer.
    A no may have a ``subgraph``: some of the vertices, which have no layout even on their own.
    An unknown may have the ``closest`` layout that was found, and ``estimated_seconds``: a rough
    guess at how much longer the exhaustive search would take to refute the question.
    """

    status: str
    reason: str
    layout: Layout | None
    seconds: float
    closest: Closest | None = None
    estimated_seconds: float | None = None
    engine: str | None = None
    subgraph: tuple[Node, ...] | None = None

    def __bool__(self) -> bool:
        """True for yes and false for no. An unknown raises, so that it is never taken for no."""
        return truth_of(self.status, self.reason)

    def to_json(self) -> dict[str, Any]:
        subgraph = self.subgraph and [str(node) for node in self.subgraph]
        unknown = {
            "closest": self.closest and self.closest.to_json(),
            "estimated_seconds": self.estimated_seconds and float(f"{self.estimated_seconds:.2g}"),
        }
        return {
            "format": FORMAT,
            "status": self.status,
            "reason": self.reason,
            "engine": self.engine,
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
            **({"subgraph": subgraph} if self.status == "no" else {}),
            **(unknown if self.status == "unknown" else {}),
        }


@posing
def check(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    engine: str = "auto",
    symmetry: bool = True,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
    **terms: Unpack[Terms],
) -> CheckResult:
    """Decide whether ``graph`` has a layout on so many stacks and queues.

    A layout orders the vertices on a line and splits the edges into pages, so that no two edges
    of a stack cross and no two edges of a queue nest (Heath and Rosenberg, SIAM J. Comput. 1992).

    ``pages={"stack": 2, "deque": 1}`` gives pages of any kind, and ``constraints`` side conditions.
    ``order`` fixes the vertex order. ``engine="auto"`` tries shortcuts and then races all
    engines. ``sat``, ``search``, ``exhaustive``, ``learning`` and ``cases`` can each run alone,
    without any shortcut. ``symmetry=False`` turns
    symmetry breaking off. ``time_limit`` is in seconds, and running out of it gives ``unknown``.
    With the address of a Dask ``scheduler``, the question is split into cubes for its workers.
    ``checkpoint`` names a file that keeps what is found, from which the same call goes on.
    ``progress`` is called with a ``Progress`` a few times a second.

    >>> import networkx as nx
    >>> check(nx.complete_graph(8), stacks=2, queues=1).status
    'yes'
    >>> check(nx.complete_graph(9), stacks=2, queues=1).reason
    'edge bound: 9 vertices span 36 edges, and at most 34 fit'
    """
    one_of(engine, ENGINES, "engine")
    deadline = Deadline.after(
        SEARCH_SECONDS if engine == "search" and time_limit is None else time_limit
    )
    question = posed(graph, stacks, queues, **terms)
    if engine != "auto" and (obstacle := engine_named(engine).obstacle(question.problem, True)):
        raise InputError(f"the {engine} engine does not handle {obstacle}")
    if scheduler is not None and engine not in ("auto", "sat"):
        raise InputError("a scheduler goes with the engines auto and sat only")
    problem, seed, workers = question.problem, whole_number(seed, "the seed"), job_count(jobs)
    deadline = deadline.sparing(checking_seconds(question.graph))
    asked = f"check on {describe_pages(problem.kinds)}"
    saving = checkpointing(checkpoint, asked, question.graph, problem.order, question.constraints)
    with monitoring(saving, deadline, progress) as monitor, ExitStack() as stack:
        cluster = None
        if scheduler is not None:
            from ..runtime.cluster import connected
            from .recognition.cluster import conquer

            cluster = partial(conquer, stack.enter_context(connected(scheduler, deadline)))
        depth: Depth = "full" if symmetry else "none"
        settings = Settings(engine, depth, monitor.checkpoint.seed(seed), workers, nearest=True)
        answer = decide(problem, settings, deadline, cluster, monitor)
    if answer.status != "unknown":
        return result_of(question, answer, deadline)
    closest = None
    if monitor.closest is not None:
        conflicts, placement = monitor.closest
        if not conflicts:
            found = Answer("yes", "annealing", placement, engine="annealing")
            return result_of(question, found, deadline)
        closest = Closest(conflicts, question.certified(placement, conflicts))
    estimate = monitor.now().seconds_left
    return CheckResult("unknown", answer.reason, None, deadline.elapsed, closest, estimate)


def result_of(question: Question, answer: Answer, deadline: Deadline) -> CheckResult:
    """An engine's answer in the caller's terms, with its layout checked."""
    layout, nodes = answer.placement and question.certified(answer.placement), question.graph.nodes
    is_part = answer.witness and len(answer.witness) < len(nodes)
    subgraph = tuple(nodes[vertex] for vertex in answer.witness or ()) if is_part else None
    outcome = (answer.status, answer.reason, layout, deadline.elapsed)
    return CheckResult(*outcome, engine=answer.engine, subgraph=subgraph)
