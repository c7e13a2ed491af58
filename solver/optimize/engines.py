"""The engines that minimise: what each handles, and its share of each core.

Every worker looks for layouts, and worker 1 gives nearly all its time to the lower bounds.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cached_property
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
from ..portfolio.sharing import SharedSearch
from ..portfolio.table import (
    ALONE,
    BOUND,
    EVERY_WORKER,
    FIXED,
    FREE_ORDER,
    WORKER_0,
    WORKER_1,
    YES,
    Engine,
    TimeShare,
    Worker,
)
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

    @cached_property
    def shared(self) -> SharedSearch:
        return SharedSearch(
            self.number, self.settings.workers, self.settings.exchange_path, self.settings.earlier
        )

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

    def model_fits(self, factor: int = 1) -> bool:
        return clause_estimate(self.problem) <= factor * MAX_MODEL_CLAUSES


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


def cp_sat_if_close(worker: Minimising) -> Work[None]:
    """Beside the semidefinite bound, CP-SAT has a chance only to prove a few conflicts."""
    while worker.relaxation_fits and worker.bounds.conflicts > FEW_CONFLICTS:
        yield -SECOND // 10
    yield from cp_sat(worker)


def cp_sat(worker: Minimising, threads: int = 1) -> Work[None]:
    from ..bounds import cp_search

    yield from cp_search.cp_sat(worker.problem, worker.bounds, worker.seed, threads)


def packing(worker: Minimising) -> Work[None]:
    from ..bounds.free_order import pack_obstructions

    yield from pack_obstructions(worker.problem, worker.bounds, worker.seed)


def exhaust(worker: Minimising) -> Work[None]:
    from ..bounds.free_order import raise_budget

    yield from raise_budget(worker.problem, worker.bounds, worker.shared)


def _bounding(
    share: float, delay: int = 0, when: Callable[[Minimising], bool] = lambda worker: True
) -> tuple[TimeShare, ...]:
    """The shares of a bound that only ``--engine auto`` uses."""

    def applies(worker: Minimising) -> bool:
        return worker.settings.engine == "auto" and when(worker)

    return (
        TimeShare((ALONE,), share, WARM_START + delay, applies),
        TimeShare((WORKER_1,), BOUND_SHARE * share, WARM_START + int(delay / BOUND_SHARE), applies),
    )


def _joins_exhaustion(worker: Minimising) -> bool:
    """Annealing is soon done with a small graph, and then every worker works on the bound."""
    fits = worker.is_small and len(worker.problem.kinds) <= MAX_PAGES
    return fits and worker.settings.engine == "auto" and worker.settings.exchange_path is not None


def _needs_feasibility(worker: Minimising) -> bool:
    return (
        worker.settings.engine != "search"
        and not worker.problem.plain
        and not memory_shortage(worker.problem)
    )


def _relaxes_plainly(worker: Minimising) -> bool:
    return worker.settings.engine == "auto" and worker.problem.plain and worker.relaxation_fits


def _joins_relaxation(worker: Minimising) -> bool:
    return _relaxes_plainly(worker) and worker.model_fits()


ENGINES: tuple[Engine[Minimising], ...] = (
    Engine(
        "heuristics",
        heuristics,
        says=(YES,),
        shares=(
            TimeShare((ALONE, WORKER_1), when=lambda it: it.problem.graph.m >= HEURISTICS_FROM),
        ),
    ),
    Engine("search", search, says=(YES,), rules=ALL_RULES, shares=(TimeShare(EVERY_WORKER),)),
    Engine("edge count", edge_count, says=(BOUND,), shares=(TimeShare(EVERY_WORKER),)),
    Engine(
        "feasibility",
        feasibility,
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=(TimeShare((ALONE, WORKER_1), BOUND_SHARE, WARM_START, _needs_feasibility),),
    ),
    Engine(
        "refutation",
        refutation,
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=_bounding(0.25, SECOND // 5, lambda it: it.model_fits(10)),
    ),
    Engine(
        "semidefinite",
        without_rules(semidefinite),
        says=(YES, BOUND),
        orders=(FIXED,),
        shares=(
            # Annealing pages is soon done, and the bound's roundings are annealed too.
            TimeShare((ALONE,), 5.0, WARM_START, _relaxes_plainly),
            *_bounding(1.0, when=lambda it: it.relaxation_fits),
        ),
    ),
    Engine(
        "cp-sat for an order",
        cp_sat_if_close,
        says=(YES, BOUND),
        orders=(FIXED,),
        shares=(
            *_bounding(
                1.0, when=lambda it: it.problem.plain and it.model_fits() and not it.relaxation_fits
            ),
            TimeShare((WORKER_0,), 3.0, SECOND // 2, _joins_relaxation),
            TimeShare((ALONE,), 0.5, SECOND, _joins_relaxation),
        ),
    ),
    Engine(
        "packing",
        without_rules(packing),
        says=(BOUND,),
        orders=(FREE_ORDER,),
        shares=_bounding(0.05, SECOND // 50, lambda it: it.is_small)
        + _bounding(0.75, SECOND // 50),
    ),
    Engine(
        "exhaustive",
        without_rules(exhaust),
        says=(YES, BOUND),
        orders=(FREE_ORDER,),
        shares=(
            *_bounding(1.0, when=lambda it: len(it.problem.kinds) <= MAX_PAGES and it.is_small),
            *_bounding(0.25, when=lambda it: len(it.problem.kinds) <= MAX_PAGES),
            TimeShare(EVERY_WORKER, BOUND_SHARE / 2, 2 * SECOND, _joins_exhaustion),
        ),
    ),
    Engine(
        "cp-sat",
        lambda it: cp_sat(it, it.settings.workers if it.settings.engine == "cp-sat" else 1),
        says=(YES, BOUND),
        rules=ALL_RULES,
        shares=(
            TimeShare(
                (ALONE, WORKER_1),
                100 * BOUND_SHARE,
                WARM_START,
                lambda it: it.settings.engine == "cp-sat" and it.model_fits(),
            ),
            *_bounding(
                1.0,
                when=lambda it: (
                    (
                        not it.problem.plain
                        or (it.problem.order is None and len(it.problem.kinds) > MAX_PAGES)
                    )
                    and it.model_fits()
                ),
            ),
        ),
    ),
)
