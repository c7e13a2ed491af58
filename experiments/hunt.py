"""Is there a graph of this class without a layout on these pages?"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from itertools import count
from queue import SimpleQueue
from typing import Any

import networkx as nx

from ..formats.writing import output_format, write_graph
from ..layout.constraints import Constraint, all_of
from ..layout.errors import EngineError, InputError, truth_of, whole_number
from ..layout.graph import GraphLike, as_indexed
from ..layout.model import FORMAT
from ..layout.pages import PagesByKind, counted, describe_pages, page_kinds
from ..layout.saving import check_writable
from ..runtime.deadline import Deadline, job_count
from ..solver.check import check
from ..solver.portfolio.checkpoint import Checkpoint, checkpointing
from ..solver.problem.question import Question
from ..solver.proofs.folder import drafting
from ..solver.prove import prove
from .hunting.attempt import Attempt, Target
from .hunting.campaign import Campaign, Turn
from .hunting.classes import Graph, GraphClass, graph_of
from .runner.dispatch import dispatch
from .runner.job import Item, Pool
from .runner.run import Tally, pool_for

CONFIRMING_SECONDS = 5.0  # of the time limit, kept for checking the result once more
HUNT = "hunt"  # the table of a checkpoint


@dataclass(frozen=True)
class HuntResult:
    """If ``status`` is ``found``, ``graph`` is the smallest counterexample that the hunt has met.
    Smaller ones may exist.

    If it is ``unknown``, ``graph`` is no counterexample as far as is known, but only the graph that
    was hardest to decide. That says nothing about whether the class has a counterexample.
    """

    status: str
    graph: nx.Graph[int]
    reason: str
    attempts: int
    decided: int
    undecided: int
    seconds: float
    interrupted: bool = False

    def __bool__(self) -> bool:
        """True if a counterexample was found. Otherwise it raises, since nothing is proved."""
        return truth_of(self.status, "no counterexample was found")

    def to_json(self) -> dict[str, Any]:
        counts = {name: getattr(self, name) for name in ("attempts", "decided", "undecided")}
        return {
            "format": FORMAT,
            "status": self.status,
            "reason": self.reason,
            "vertices": len(self.graph),
            "edges": self.graph.size(),
            **counts,
            "seconds": round(self.seconds, 4),
        }


def hunt(
    graph_class: str | Callable[[nx.Graph[int]], object],
    stacks: int = 0,
    queues: int = 0,
    *,
    pages: PagesByKind | None = None,
    constraints: Constraint | Iterable[Constraint] = (),
    max_degree: int | None = None,
    moves: str | Callable[[nx.Graph[int]], Iterable[nx.Graph[Any]]] | None = None,
    start: GraphLike | None = None,
    goal: int = 0,
    patience: int = 60,
    output: str | os.PathLike[str] | None = None,
    proofs: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[Tally], None] | None = None,
    on_found: Callable[[nx.Graph[int]], object] | None = None,
) -> HuntResult:
    """Search a class of graphs for a small *counterexample*: a member without a layout.

    ``graph_class`` is ``planar``, ``bipartite`` (planar), ``2tree`` or ``3tree`` (planar); or a
    function that tells whether a networkx graph is a member. ``moves`` may be a function that gives
    some larger and smaller members for a member. Either may be given as ``FILE.py:FUNCTION``.
    ``constraints`` must name no vertex.

    An *attempt* grows a graph, from ``start`` if that is given, until it has no layout, and then
    shrinks it. The hunt ends at the time limit, on Ctrl-C, at a counterexample with at most
    ``goal`` vertices, or after ``patience`` attempts in a row that have found no smaller one. The
    file ``output`` always holds the smallest so far, and the folder ``proofs`` gets its proof.

    >>> result = hunt("3tree", stacks=2, goal=11, jobs=1)
    >>> result.status, len(result.graph)
    ('found', 11)
    """
    deadline = Deadline.after(time_limit)
    members, rules = GraphClass.of(graph_class, max_degree, moves), all_of(constraints).parts
    target = Target(members, page_kinds(stacks, queues, pages=pages), rules)
    question = _first_question(target, start)
    first = question.graph.to_networkx()
    goal, patience = whole_number(goal, "the goal"), whole_number(patience, "the patience", 1)
    if scheduler is not None and jobs is not None:
        raise InputError("give a scheduler or a number of jobs: a cluster uses all its workers")
    _check_destinations(output, proofs)

    def announce(graph: Graph) -> None:
        if output is not None:
            write_graph(_numbered(graph), output)
        if on_found is not None:
            on_found(_numbered(graph))

    asked = f"hunt among {members.identity} on {describe_pages(target.kinds)}"
    searching, interrupted = deadline.sparing(CONFIRMING_SECONDS), True
    with ExitStack() as stack:
        kept = stack.enter_context(checkpointing(checkpoint, asked, question.graph, None, rules))
        campaign = Campaign(target, first, start is None, kept.seed(whole_number(seed, "the seed")))
        if state := kept.table(HUNT).get("state"):
            campaign.resume(state)

        def is_over() -> bool:
            is_enough = campaign.record <= goal or campaign.fruitless >= patience
            return searching.expired or (is_enough and campaign.smallest is not None)

        with suppress(KeyboardInterrupt), pool_for(Turn(), job_count(jobs), scheduler) as pool:
            _run(campaign, pool, kept, is_over, announce, progress)
            interrupted = False
    result = _result(campaign, deadline, jobs, interrupted)
    if output is not None:
        write_graph(result.graph, output)
    if proofs is not None and result.status == "found" and not interrupted:
        terms: dict[str, Any] = {"pages": target.kinds, "constraints": rules, "jobs": jobs}
        if (proved := prove(result.graph, folder=proofs, method="any", **terms)).status != "no":
            raise EngineError(f"the counterexample got no proof: {proved.reason}")
    return result


def _first_question(target: Target, start: GraphLike | None) -> Question:
    if named := list(all_of(target.rules).vertices()):
        raise InputError(f"the graphs of a hunt change, so no rule may name the vertex {named[0]}")
    graph = as_indexed(target.members.smallest_member() if start is None else start)
    numbered = graph_of(range(graph.n), graph.edges)
    if numbered not in target.members:
        raise InputError(f"the graph to start from is no {target.members}")
    return Question.of(numbered, target.kinds, None, target.rules)


def _check_destinations(
    output: str | os.PathLike[str] | None, proofs: str | os.PathLike[str] | None
) -> None:
    if output is not None:
        check_writable(output)
        output_format(output)
    if proofs is not None:
        with drafting(proofs):
            pass


def _run(
    campaign: Campaign,
    pool: Pool,
    kept: Checkpoint,
    is_over: Callable[[], bool],
    announce: Callable[[Graph], None],
    progress: Callable[[Tally], None] | None,
) -> None:
    """One attempt more than there are workers goes round, so that none waits for the next."""
    waiting: SimpleQueue[Item | None] = SimpleQueue()
    numbers, circulating, announced = count(), 0, None
    clock, resumed = Deadline.after(None), campaign.counts.total()

    def send(attempt: Attempt) -> None:
        waiting.put(Item(next(numbers), (attempt, campaign.record), 0, 0))

    with (
        closing(dispatch(Turn(), iter(waiting.get, None), pool)) as deliveries,
        ExitStack() as stack,
    ):
        stack.callback(waiting.put, None)
        while True:
            if campaign.smallest is not announced and campaign.smallest is not None:
                announce(announced := campaign.smallest)
            kept.put(HUNT, "state", campaign.state())
            kept.save_if_due()
            if progress is not None:
                progress(Tally(dict(campaign.counts), resumed, clock.elapsed, False, pool.workers))
            if is_over():
                return
            while circulating <= pool.workers:
                send(campaign.next_attempt())
                circulating += 1
            for _, outcome in next(deliveries):
                if not is_over() or campaign.smallest is None:
                    send(campaign.take(outcome))


def _result(
    campaign: Campaign, deadline: Deadline, jobs: int | None, interrupted: bool
) -> HuntResult:
    target, counts = campaign.target, campaign.counts
    graph, pages = (
        _numbered(campaign.smallest or campaign.tightest[1]),
        describe_pages(target.kinds),
    )
    pages += f", under {counted(len(target.rules), 'constraint')}" * bool(target.rules)
    size = f"{counted(len(graph), 'vertex')} and {counted(graph.size(), 'edge')}"
    if campaign.smallest is None:
        status = "unknown"
        reason = f"no counterexample was found on {pages}; the tightest graph has {size}"
    else:
        status, reason = "found", f"a {target.members} with {size} has no layout on {pages}"
        # A worker has refuted it as `check` does. This run has another numbering and seed.
        limit = 0 if interrupted else min(deadline.remaining, 10 * CONFIRMING_SECONDS)
        again = check(
            graph, pages=target.kinds, constraints=target.rules, time_limit=limit, jobs=jobs
        )
        if again.status == "yes" or graph not in target.members:
            raise EngineError("the graph that was found is no counterexample after all")
    tried = (campaign.attempts, counts["yes"] + counts["no"], counts["unknown"])
    return HuntResult(status, graph, reason, *tried, deadline.elapsed, interrupted)


def _numbered(graph: Graph) -> Graph:
    """From 0, by falling degree."""
    number = {v: i for i, v in enumerate(sorted(graph, key=lambda v: -graph.degree[v]))}
    return graph_of(range(len(graph)), ((number[u], number[v]) for u, v in graph.edges))
