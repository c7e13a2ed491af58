"""The layout with the fewest conflicts, and how far from that we might still be."""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..heuristics.search.incumbent import NO_LAYOUT, Incumbent
from ..layout.errors import EngineError, one_of, truth_of, whole_number
from ..layout.graph import GraphLike
from ..layout.model import FORMAT, Layout, Placement
from ..layout.pages import describe_pages, require_countable
from ..layout.verification import checking_seconds
from ..runtime.deadline import Deadline, job_count
from ..runtime.kernels.cache import warn_if_uncompiled
from ..runtime.race import first_result, streamed
from .bounds.known import Bounds
from .optimize.decomposition import Decomposition, splitting
from .optimize.start import given_layout, heuristic_layouts
from .optimize.totals import Totals
from .optimize.worker import worker
from .portfolio.checkpoint import Checkpoint
from .portfolio.monitor import Monitor
from .portfolio.progress import OnProgress, Report
from .portfolio.settings import Settings
from .portfolio.sharing import exchange_file
from .problem.feasibility import contradiction
from .problem.numbered import Problem
from .problem.question import Terms, posed, posing
from .recognition.decide import PLANNED_HERE

ENGINES = ("auto", "cp-sat", "search")
DEFAULT_SECONDS = 60.0
SHORT_SECONDS = 3.0  # a run up to so long may end before its engines have overtaken a heuristic


@dataclass(frozen=True)
class MinimizeResult(Pictured):
    """The optimum lies from ``lower_bound`` to ``conflicts``; ``reason`` is the bound's source.

    ``status`` is ``optimal`` or ``feasible``. Under constraints there may be no layout, and no
    count: then it is ``infeasible`` if none meets them, or ``unknown`` if none was found.
    """

    status: str
    conflicts: int | None
    lower_bound: int
    reason: str
    layout: Layout | None
    interrupted: bool
    seconds: float

    @property
    def optimal(self) -> bool:
        return self.status == "optimal"

    def __bool__(self) -> bool:
        """True if there is a layout, optimal or not. An unknown raises."""
        return truth_of(self.status)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "status": self.status,
            "conflicts": self.conflicts,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "reason": self.reason,
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
        }


@posing
def minimize(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    start: Layout | None = None,
    engine: str = "auto",
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
    **terms: Unpack[Terms],
) -> MinimizeResult:
    """Minimise the crossing pairs on the stacks plus the nested pairs on the queues.

    It ends when the best layout meets the best bound, at the time limit, which is 60 seconds
    unless given, or on Ctrl-C, which sets ``interrupted``. In each case it returns both.
    However short the limit, a constructive heuristic gets its turn, which can take a second more.
    ``start`` is a layout to improve on; the result is never worse. ``checkpoint`` and
    ``progress`` are as for ``check``.

    >>> import networkx as nx
    >>> result = minimize(nx.complete_graph(8), stacks=1, queues=1)
    >>> result.conflicts, result.optimal
    (5, True)
    """
    one_of(engine, ENGINES, "engine")
    deadline = Deadline.after(DEFAULT_SECONDS if time_limit is None else time_limit)
    question = posed(graph, stacks, queues, **terms)
    problem = question.problem
    require_countable(problem.kinds)
    given = None if start is None else given_layout(question, start)[1]
    if reason := contradiction(problem):
        return MinimizeResult("infeasible", None, 0, reason, None, False, deadline.elapsed)
    seed, workers = whole_number(seed, "the seed"), job_count(jobs)
    deadline = deadline.sparing(2 * checking_seconds(question.graph))  # and a first layout
    asked = f"minimize on {describe_pages(problem.kinds)}"
    with Checkpoint.opened(
        checkpoint, asked, question.graph, problem.order, question.constraints
    ) as kept:
        settings, monitor = (
            Settings(engine, seed=kept.seed(seed), workers=workers),
            Monitor(deadline, progress, kept),
        )
        parts, all_bounds, interrupted = _run(problem, given, settings, deadline, monitor)
    warn_if_uncompiled()
    if any(bounds.conflicts < bounds.lower_bound for bounds in all_bounds):
        raise EngineError("a lower bound exceeds the conflicts of a layout")
    lower = sum(bounds.lower_bound for bounds in all_bounds)
    reasons = dict.fromkeys(bounds.reason for bounds in all_bounds if bounds.lower_bound)
    reason = "; ".join(reasons) or "no layout has fewer than none"
    if not problem.plain and all_bounds[0].placement is None:
        status, lower = ("infeasible", 0) if lower >= NO_LAYOUT else ("unknown", lower)
        return MinimizeResult(status, None, lower, reason, None, interrupted, deadline.elapsed)
    best = Incumbent()
    placements = [bounds.placement for bounds in all_bounds if bounds.placement is not None]
    if len(placements) == len(all_bounds):
        best.offer(sum(bounds.conflicts for bounds in all_bounds), parts.assembled(placements))
    is_short = deadline.elapsed < SHORT_SECONDS and not interrupted and problem.plain
    if best.placement is None or (is_short and best.conflicts > lower):
        for found in heuristic_layouts(problem, settings.seed, quick=True):
            best.offer(*found)
    assert best.placement is not None
    conflicts, placement = best.conflicts, best.placement
    if conflicts < lower:
        raise EngineError("a lower bound exceeds the conflicts of a layout")
    layout = question.certified(placement, conflicts)
    status = "optimal" if conflicts == lower else "feasible"
    return MinimizeResult(status, conflicts, lower, reason, layout, interrupted, deadline.elapsed)


def _run(
    problem: Problem,
    start: Placement | None,
    settings: Settings,
    deadline: Deadline,
    monitor: Monitor,
) -> tuple[Decomposition, list[Bounds], bool]:
    totals = Totals(Decomposition(problem, [problem], [None]), start, monitor)
    try:
        if not totals.closed and (settings.engine != "cp-sat" or not problem.graph.m):
            here = problem.graph.m <= PLANNED_HERE
            if found := first_result([(splitting, problem)], deadline, here):
                totals = Totals(found, start, monitor)
        workers = range(0 if totals.closed else settings.workers if problem.graph.m else 1)
        with exchange_file(settings.workers) as exchange_path:
            shared = replace(monitor.briefed(settings), exchange_path=exchange_path)
            calls = [(worker, totals.parts.parts, totals.all_bounds, shared, n) for n in workers]
            with closing(streamed(calls, deadline)) as reports:
                for report in reports:
                    if isinstance(report, Report):
                        monitor.take(report)
                        continue
                    totals.enter(*report)
                    if totals.closed:
                        break
    except KeyboardInterrupt:
        return totals.parts, totals.all_bounds, True
    return totals.parts, totals.all_bounds, False
