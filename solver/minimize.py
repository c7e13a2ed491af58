"""The layout with the fewest conflicts, and how far from that we might still be."""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..heuristics.search.incumbent import NO_LAYOUT, Incumbent
from ..layout.errors import EngineError, InputError, one_of, truth_of, whole_number
from ..layout.graph import GraphLike
from ..layout.model import FORMAT, Layout, Placement
from ..layout.pages import describe_pages, require_countable
from ..layout.verification import checking_seconds
from ..runtime.deadline import Deadline, job_count
from ..runtime.race import first_result
from .optimize.decomposition import Decomposition, splitting
from .optimize.engines import MAX_MODEL_CLAUSES, model_fits
from .optimize.start import given_layout, heuristic_layouts
from .optimize.totals import Totals
from .optimize.worker import minimising
from .portfolio.checkpoint import checkpointing
from .portfolio.monitor import Monitor, monitoring
from .portfolio.progress import OnProgress
from .portfolio.run import race
from .portfolio.settings import Settings
from .problem.feasibility import contradiction
from .problem.numbered import Problem
from .problem.question import Question, Terms, posed, posing
from .recognition.tuning import PLANNED_HERE
from .sat.encoding import clause_estimate

ENGINES = ("auto", "cp-sat", "search")
DEFAULT_SECONDS = 60.0
SHORT_SECONDS = 3.0  # a run up to so long may end before its engines have overtaken a heuristic


@dataclass(frozen=True)
class MinimizeResult(Pictured):
    """The optimum lies from ``lower_bound`` to ``conflicts``; ``reason`` is the bound's source.

    ``status`` is ``optimal`` or ``feasible``. Under constraints there may be no layout, and no
    count: then it is ``infeasible`` if none meets them, or ``unknown`` if none was found.
    ``engine`` names the engine that last improved the layout, and ``bound_engine`` the bound.
    ``certified_bound`` is what the proof shows, if one was written.
    """

    status: str
    conflicts: int | None
    lower_bound: int
    reason: str
    layout: Layout | None
    interrupted: bool
    seconds: float
    engine: str | None = None
    bound_engine: str | None = None
    certified_bound: int | None = None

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
            "engine": self.engine,
            "bound_engine": self.bound_engine,
            **({} if self.certified_bound is None else {"certified_bound": self.certified_bound}),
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
    proofs: str | os.PathLike[str] | None = None,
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
    ``progress`` are as for ``check``. ``engine="cp-sat"`` runs OR-Tools' CP-SAT alone, from the
    layout of a moment's annealing, and refuses a graph that is too large for it.
    ``engine="search"`` runs the local search alone, which proves no bound.
    The folder ``proofs`` gets a proof of a lower bound, for ``audit``. That takes half of the time.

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
    if engine == "cp-sat" and not model_fits(problem):
        raise InputError(
            f"the model for CP-SAT would have about {clause_estimate(problem):,} clauses, and the "
            f"limit is {MAX_MODEL_CLAUSES:,}; the engine auto has no such limit"
        )
    seed, cores = whole_number(seed, "the seed"), job_count(jobs)
    workers, threads = (1, cores) if engine == "cp-sat" else (cores, 1)
    whole = deadline
    if proofs is not None:
        from .proofs.bounds.export import SOLVING_SHARE, check_destination

        check_destination(question, proofs)
        deadline = whole.within(SOLVING_SHARE * whole.remaining)
    deadline = deadline.sparing(2 * checking_seconds(question.graph))  # and a first layout
    asked = f"minimize on {describe_pages(problem.kinds)}"
    saving = checkpointing(checkpoint, asked, question.graph, problem.order, question.constraints)
    with monitoring(saving, deadline, progress) as monitor:
        seed = monitor.checkpoint.seed(seed)
        settings = Settings(engine, seed=seed, workers=workers, threads=threads)
        totals, interrupted = _run(problem, given, settings, deadline, monitor)
    result = _result(question, totals, seed, interrupted, deadline)
    return result if proofs is None else _with_proof(result, question, proofs, seed, whole)


def _with_proof(
    result: MinimizeResult,
    question: Question,
    folder: str | os.PathLike[str],
    seed: int,
    deadline: Deadline,
) -> MinimizeResult:
    from .proofs.bounds.export import export_bound

    if result.layout is None or result.interrupted:
        return result
    proof = export_bound(question, result.layout, result.lower_bound, folder, seed, deadline)
    if proof.bound > result.lower_bound:
        status = "optimal" if proof.bound == result.conflicts else "feasible"
        result = replace(
            result,
            status=status,
            lower_bound=proof.bound,
            reason=proof.reason,
            bound_engine="proof",
        )
    return replace(
        result, certified_bound=proof.bound, interrupted=proof.interrupted, seconds=deadline.elapsed
    )


def _result(
    question: Question, totals: Totals, seed: int, interrupted: bool, deadline: Deadline
) -> MinimizeResult:
    problem, known, engine = question.problem, totals.bounds, totals.layout_engine
    if any(bounds.conflicts < bounds.lower_bound for bounds in known):
        raise EngineError("a lower bound exceeds the conflicts of a layout")
    lower = sum(bounds.lower_bound for bounds in known)
    reasons = dict.fromkeys(bounds.reason for bounds in known if bounds.lower_bound)
    reason = "; ".join(reasons) or "no layout has fewer than none"
    if not problem.plain and known[0].placement is None:
        status, lower = ("infeasible", 0) if lower >= NO_LAYOUT else ("unknown", lower)
        return MinimizeResult(status, None, lower, reason, None, interrupted, deadline.elapsed)
    best = Incumbent()
    placements = [bounds.placement for bounds in known if bounds.placement is not None]
    if len(placements) == len(known):
        best.offer(sum(bounds.conflicts for bounds in known), totals.parts.assembled(placements))
    is_short = deadline.elapsed < SHORT_SECONDS and not interrupted and problem.plain
    if best.placement is None or (is_short and best.conflicts > lower):
        for found in heuristic_layouts(problem, seed, quick=True):
            engine = "heuristics" if found[0] < best.conflicts else engine
            best.offer(*found)
    assert best.placement is not None
    conflicts, placement = best.conflicts, best.placement
    if conflicts < lower:
        raise EngineError("a lower bound exceeds the conflicts of a layout")
    layout = question.certified(placement, conflicts)
    status = "optimal" if conflicts == lower else "feasible"
    rest = (layout, interrupted, deadline.elapsed, engine, totals.bound_engine)
    return MinimizeResult(status, conflicts, lower, reason, *rest)


def _run(
    problem: Problem,
    start: Placement | None,
    settings: Settings,
    deadline: Deadline,
    monitor: Monitor,
) -> tuple[Totals, bool]:
    """What is known at the end, and whether Ctrl-C brought that about."""
    totals = Totals(Decomposition(problem, [problem], [None]), start, monitor)
    try:
        if not totals.closed and (settings.engine != "cp-sat" or not problem.graph.m):
            here = problem.graph.m <= PLANNED_HERE
            if found := first_result([(splitting, problem)], deadline, here):
                totals = Totals(found, start, monitor)
        if not totals.closed:
            call = (minimising, totals.parts.parts, totals.bounds)
            with closing(race(call, settings, deadline, monitor)) as improvements:
                for improvement in improvements:
                    totals.enter(*improvement)
                    if totals.closed:
                        break
    except KeyboardInterrupt:
        return totals, True
    return totals, False
