"""The engines that minimise: what each handles, and its share of each core.

Every worker looks for layouts, and worker 1 gives nearly all its time to the lower bounds.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import chain

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.incumbent import NO_LAYOUT
from ...layout.model import Placement
from ...layout.pages import FREE
from ...runtime.turns import within
from ...runtime.work import SECOND, Work
from ..bounds.edge_count import counting_bound
from ..bounds.known import Bounds
from ..exhaustive.tree import MAX_PAGES
from ..portfolio.settings import Settings
from ..portfolio.table import (
    ALONE,
    BOUND,
    FIXED,
    FREE_ORDER,
    WORKER_0,
    WORKER_1,
    YES,
    Engine,
    TimeShare,
)
from ..portfolio.worker import Worker
from ..problem.numbered import Problem
from ..problem.rules import ALL_RULES
from ..sat.encoding import clause_estimate, memory_shortage
from .decomposition import MAX_LISTED_EDGES

WARM_START = SECOND // 10  # of local search, before an exact method begins
BOUND_SHARE = 10.0  # of worker 1, against 1 for the search
HEURISTICS_FROM = 1500  # edges from which annealing is slow to deliver a first layout
MAX_MODEL_CLAUSES = 600_000  # the CP-SAT model is built clause by clause, in Python
MAX_RELAXED_PAGES = 64  # up to which the coefficients of all cuts are exact in single precision
FEW_CONFLICTS = 25  # up to which CP-SAT may close an instance before the semidefinite bound does
EXHAUSTIVE_VERTICES = 30  # beyond this, disjoint obstructions give the better bound


@dataclass
class Minimising(Worker):
    """One part. With a free order its problem is ``renumbered``."""

    bounds: Bounds = field(default_factory=Bounds)

    @property
    def is_small(self) -> bool:
        return self.problem.graph.n <= EXHAUSTIVE_VERTICES

    @property
    def relaxation_fits(self) -> bool:
        """The semidefinite bound holds up to three square matrices with a row for each edge."""
        stacks, queues, m = self.problem.stacks, self.problem.queues, self.problem.graph.m
        matrices = (stacks > 1) + (queues > 1) + (stacks * queues > 0)
        fits = m > 1 and matrices * m * m <= MAX_LISTED_EDGES**2
        return fits and 1 < stacks + queues <= MAX_RELAXED_PAGES

    @property
    def relaxes(self) -> bool:
        """Whether the semidefinite bound is about the problem itself."""
        return self.problem.plain and self.problem.order is not None and self.relaxation_fits

    @property
    def has_both(self) -> bool:
        """That bound, and CP-SAT."""
        return self.relaxes and model_fits(self.problem)

    @property
    def is_searchable(self) -> bool:
        return self.problem.order is None and len(self.problem.kinds) <= MAX_PAGES

    @property
    def needs_cp_sat(self) -> bool:
        """Whether no other engine could prove the optimum."""
        return not (self.relaxes or (self.problem.plain and self.is_searchable))


def model_fits(problem: Problem, factor: int = 1) -> bool:
    return clause_estimate(problem) <= factor * MAX_MODEL_CLAUSES


def heuristics(worker: Minimising) -> Work[None]:
    from .start import heuristic_layouts

    for conflicts, placement in heuristic_layouts(worker.problem, worker.seed):
        worker.bounds.offer(conflicts, placement)
        yield 0  # so that all of them come before the search


def search(worker: Minimising) -> Work[None]:
    problem, bounds = worker.problem, worker.bounds
    if problem.plain and problem.order is not None and len(problem.kinds) == 1:
        only = Placement(problem.order, [0] * problem.graph.m)
        bounds.offer(placement_conflicts(problem.graph, problem.kinds, only), only)
        bounds.prove(bounds.conflicts, "one page and one order leave no choice")
    elif problem.plain and problem.order is not None and problem.graph.m <= MAX_LISTED_EDGES:
        from ..bounds.page_annealing import PageAnnealer
        from ..problem.conflict_graph import ConflictGraph

        yield from PageAnnealer(ConflictGraph.of(problem), worker.seed).keep_cooling(bounds)
    else:
        from ...heuristics.search.annealing import keep_annealing
        from ..problem.programs import rule_lists_of

        yield from keep_annealing(
            problem.graph,
            problem.stacks,
            problem.queues,
            problem.order,
            bounds,
            worker.seed,
            rule_lists_of(problem),
        )


def edge_count(worker: Minimising) -> Work[None]:
    problem = worker.problem
    worker.bounds.prove(counting_bound(problem.graph, problem.stacks, problem.queues), "edge count")
    yield problem.graph.m


def refutation(worker: Minimising) -> Work[None]:
    """No layout means at least one conflict."""
    from ..recognition.engines import sat

    work = sat(Worker(worker.problem, Settings()))
    while not worker.bounds.lower_bound:
        if answer := (yield from within(1, work)):
            if answer.placement is None:
                worker.bounds.prove(1, answer.reason)
            else:
                worker.bounds.offer(0, answer.placement)
            return


def feasibility(worker: Minimising) -> Work[None]:
    """Whether the rules can be met at all. On free pages, conflicts are no obstacle."""
    from ..recognition.engines import sat

    problem, bounds = worker.problem, worker.bounds
    work = sat(Worker(replace(problem, kinds=(FREE,) * len(problem.kinds)), Settings()))
    while bounds.placement is None:
        if answer := (yield from within(1, work)):
            if (found := answer.placement) is None:
                bounds.prove(NO_LAYOUT, answer.reason)
                return
            bounds.offer(placement_conflicts(problem.graph, problem.kinds, found), found)


def without_rules(start: Callable[[Minimising], Work[None]]) -> Callable[[Minimising], Work[None]]:
    """Rules only remove layouts, so a bound that ignores them stands. Its layouts do not."""

    def relaxed(worker: Minimising) -> Work[None]:
        own = replace(worker, problem=worker.problem.relaxed(), bounds=Bounds())
        own.shared = worker.shared
        with closing(start(own)) as work:
            for done in chain(work, [0]):
                own.bounds.offer(worker.bounds.conflicts, worker.bounds.placement)
                worker.bounds.prove(own.bounds.lower_bound, own.bounds.reason)
                if own.bounds.closed:
                    return
                yield done

    return lambda worker: start(worker) if worker.problem.plain else relaxed(worker)


def semidefinite(worker: Minimising) -> Work[None]:
    from ..bounds.semidefinite import relax
    from ..problem.conflict_graph import ConflictGraph

    yield from relax(ConflictGraph.of(worker.problem), worker.bounds, worker.seed)


def cp_sat(worker: Minimising) -> Work[None]:
    """Beside the semidefinite bound, it has a chance only to prove a few conflicts."""
    is_alone, bounds = worker.settings.engine == "cp-sat", worker.bounds
    if is_alone:  # for a hint
        yield from within(WARM_START, search(worker))
    while not is_alone and worker.relaxes and bounds.conflicts > FEW_CONFLICTS:
        yield -SECOND // 10
    from ..bounds import cp_search

    yield from cp_search.cp_sat(worker.problem, bounds, worker.seed, worker.settings.threads)


def disjoint_obstructions(worker: Minimising) -> Work[None]:
    from ..bounds.free_order import pack_obstructions

    yield from pack_obstructions(worker.problem, worker.bounds, worker.seed)


def exhaust(worker: Minimising) -> Work[None]:
    from ..bounds.free_order import raise_budget

    yield from raise_budget(worker.problem, worker.bounds, worker.shared)


def _bounding(
    weight: float, delay: int = 0, when: Callable[[Minimising], bool] = lambda worker: True
) -> tuple[TimeShare, ...]:
    """The usual shares of a lower bound: beside the search, or nearly all of worker 1."""
    sooner = WARM_START + int(delay / BOUND_SHARE)
    return (
        TimeShare(workers=(ALONE,), weight=weight, delay=WARM_START + delay, when=when),
        TimeShare(workers=(WORKER_1,), weight=BOUND_SHARE * weight, delay=sooner, when=when),
    )


ENGINES: tuple[Engine[Minimising], ...] = (
    Engine(
        name="heuristics",
        start=heuristics,
        says=(YES,),
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_1), when=lambda it: it.problem.graph.m >= HEURISTICS_FROM
            ),
        ),
    ),
    Engine(name="search", start=search, says=(YES,), rules=ALL_RULES, shares=(TimeShare(),)),
    Engine(name="edge-count", start=edge_count, says=(BOUND,), shares=(TimeShare(),)),
    Engine(
        name="feasibility",
        start=feasibility,
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_1),
                weight=BOUND_SHARE,
                delay=WARM_START,
                when=lambda it: not (it.problem.plain or memory_shortage(it.problem)),
            ),
        ),
    ),
    Engine(
        name="refutation",
        start=refutation,
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=_bounding(0.25, SECOND // 5, lambda it: model_fits(it.problem, 10)),
    ),
    Engine(
        name="semidefinite",
        start=without_rules(semidefinite),
        says=(YES, BOUND),
        orders=(FIXED,),
        shares=(
            # Annealing pages is soon done, and the bound's roundings are annealed too.
            TimeShare(workers=(ALONE,), weight=5.0, delay=WARM_START, when=lambda it: it.relaxes),
            *_bounding(1.0, when=lambda it: it.relaxation_fits),
        ),
    ),
    Engine(
        name="disjoint-obstructions",
        start=without_rules(disjoint_obstructions),
        says=(BOUND,),
        orders=(FREE_ORDER,),
        shares=(
            *_bounding(0.05, SECOND // 50, lambda it: it.is_small),
            *_bounding(0.75, SECOND // 50),
        ),
    ),
    Engine(
        name="exhaustive",
        start=without_rules(exhaust),
        says=(YES, BOUND),
        orders=(FREE_ORDER,),
        shares=(
            *_bounding(1.0, when=lambda it: it.is_searchable and it.is_small),
            *_bounding(0.25, when=lambda it: it.is_searchable),
            # Annealing is soon done with a small graph, and then every worker joins the bound.
            TimeShare(
                weight=BOUND_SHARE / 2,
                delay=2 * SECOND,
                when=lambda it: it.is_searchable and it.is_small and it.settings.exchange_path,
            ),
        ),
    ),
    Engine(
        name="cp-sat",
        start=cp_sat,
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=(
            TimeShare(
                workers=(WORKER_0,), weight=3.0, delay=SECOND // 2, when=lambda it: it.has_both
            ),
            TimeShare(workers=(ALONE,), weight=0.5, delay=SECOND, when=lambda it: it.has_both),
            *_bounding(1.0, when=lambda it: it.needs_cp_sat and model_fits(it.problem)),
        ),
    ),
)


def engine_named(name: str) -> Engine[Minimising]:
    return next(engine for engine in ENGINES if engine.name == name)
