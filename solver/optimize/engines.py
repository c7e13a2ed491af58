"""The engines that minimise: what each handles, and its share of each core.

Every lane looks for layouts, and lane 1 gives nearly all its time to the lower bounds.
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
from ..bounds.ledger import Ledger
from ..exhaustive.parts import Team
from ..exhaustive.tree import MAX_PAGES
from ..problem.engine import (
    ALONE,
    BOUND,
    EVERY_LANE,
    FIRST,
    FIXED,
    FREE_ORDER,
    SECOND_LANE,
    YES,
    Engine,
    Lane,
    Seat,
    Settings,
)
from ..problem.rules import ALL_RULES
from ..sat.encoding import clause_estimate, memory_shortage
from .parts import MAX_LISTED_EDGES

WARM_START = SECOND // 10  # of local search, before an exact method begins
BOUND_SHARE = 10.0  # of lane 1, against 1 for the search
HEURISTICS_FROM = 1500  # edges from which annealing is slow to deliver a first layout
MAX_MODEL_CLAUSES = 600_000  # the CP-SAT model is built clause by clause, in Python
MAX_RELAXED_PAGES = 64  # up to which the coefficients of all cuts are exact in single precision
FEW_CONFLICTS = 25  # up to which CP-SAT may close an instance before the semidefinite bound does
EXHAUSTIVE_VERTICES = 30  # beyond this, disjoint obstructions give the better bound


@dataclass
class Minimising(Lane):
    """One part. With a free order its problem is ``renumbered``."""

    ledger: Ledger = field(default_factory=Ledger)

    @cached_property
    def team(self) -> Team:
        return Team(self.number, self.settings.lanes, self.settings.board, self.settings.earlier)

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


def heuristics(lane: Minimising) -> Work[None]:
    from .start import heuristic_layouts

    for conflicts, placement in heuristic_layouts(lane.problem, lane.seed):
        lane.ledger.offer(conflicts, placement)
        yield 0  # so that all of them come before the search


def search(lane: Minimising) -> Work[None]:
    problem, ledger = lane.problem, lane.ledger
    if problem.plain and problem.order is not None and len(problem.kinds) == 1:
        only = Placement(problem.order, [0] * problem.graph.m)
        ledger.offer(placement_conflicts(problem.graph, problem.kinds, only), only)
        ledger.prove(ledger.conflicts, "one page and one order leave no choice")
    elif problem.plain and problem.order is not None and problem.graph.m <= MAX_LISTED_EDGES:
        from ..bounds.page_annealing import PageAnnealer
        from ..problem.conflict_graph import ConflictGraph

        yield from PageAnnealer(ConflictGraph.of(problem), lane.seed).keep_cooling(ledger)
    else:
        from ...heuristics.search.annealing import keep_annealing
        from ..problem.programs import demands_of

        yield from keep_annealing(
            problem.graph,
            problem.stacks,
            problem.queues,
            problem.order,
            ledger,
            lane.seed,
            demands_of(problem),
        )


def edge_count(lane: Minimising) -> Work[None]:
    problem = lane.problem
    lane.ledger.prove(counting_bound(problem.graph, problem.stacks, problem.queues), "edge count")
    yield problem.graph.m


def refutation(lane: Minimising) -> Work[None]:
    """No layout means at least one conflict."""
    from ..recognition.engines import sat

    work = sat(Lane(lane.problem, Settings()))
    while not lane.ledger.lower_bound:
        if answer := (yield from within(1, work)):
            if answer.placement is None:
                lane.ledger.prove(1, answer.reason)
            else:
                lane.ledger.offer(0, answer.placement)
            return


def feasibility(lane: Minimising) -> Work[None]:
    """Whether the rules can be met at all. On free pages, conflicts are no obstacle."""
    from ..recognition.engines import sat

    problem, ledger = lane.problem, lane.ledger
    work = sat(Lane(replace(problem, kinds=(FREE,) * len(problem.kinds)), Settings()))
    while ledger.placement is None:
        if answer := (yield from within(1, work)):
            if (found := answer.placement) is None:
                ledger.prove(NO_LAYOUT, answer.reason)
                return
            ledger.offer(placement_conflicts(problem.graph, problem.kinds, found), found)


def without_rules(start: Callable[[Minimising], Work[None]]) -> Callable[[Minimising], Work[None]]:
    """Rules only remove layouts, so a bound that ignores them stands. Its layouts do not."""

    def relaxed(lane: Minimising) -> Work[None]:
        own = replace(lane, problem=lane.problem.relaxed(), ledger=Ledger())
        own.team = lane.team
        with closing(start(own)) as work:
            for done in chain(work, [0]):
                own.ledger.offer(lane.ledger.conflicts, lane.ledger.placement)
                lane.ledger.prove(own.ledger.lower_bound, own.ledger.reason)
                if own.ledger.closed:
                    return
                yield done

    return lambda lane: start(lane) if lane.problem.plain else relaxed(lane)


def semidefinite(lane: Minimising) -> Work[None]:
    from ..bounds.semidefinite import relax
    from ..problem.conflict_graph import ConflictGraph

    yield from relax(ConflictGraph.of(lane.problem), lane.ledger, lane.seed)


def cp_sat_if_close(lane: Minimising) -> Work[None]:
    """Beside the semidefinite bound, CP-SAT has a chance only to prove a few conflicts."""
    while lane.relaxation_fits and lane.ledger.conflicts > FEW_CONFLICTS:
        yield -SECOND // 10
    yield from cp_sat(lane)


def cp_sat(lane: Minimising, threads: int = 1) -> Work[None]:
    from ..bounds import cp_search

    yield from cp_search.cp_sat(lane.problem, lane.ledger, lane.seed, threads)


def packing(lane: Minimising) -> Work[None]:
    from ..bounds.free_order import pack_obstructions

    yield from pack_obstructions(lane.problem, lane.ledger, lane.seed)


def exhaust(lane: Minimising) -> Work[None]:
    from ..bounds.free_order import raise_budget

    yield from raise_budget(lane.problem, lane.ledger, lane.team)


def _bounding(
    share: float, delay: int = 0, when: Callable[[Minimising], bool] = lambda lane: True
) -> tuple[Seat, ...]:
    """The seats of a bound that only ``--engine auto`` uses."""

    def applies(lane: Minimising) -> bool:
        return lane.settings.engine == "auto" and when(lane)

    return (
        Seat((ALONE,), share, WARM_START + delay, applies),
        Seat((SECOND_LANE,), BOUND_SHARE * share, WARM_START + int(delay / BOUND_SHARE), applies),
    )


def _joins_exhaustion(lane: Minimising) -> bool:
    """Annealing is soon done with a small graph, and then every lane works on the bound."""
    fits = lane.is_small and len(lane.problem.kinds) <= MAX_PAGES
    return fits and lane.settings.engine == "auto" and lane.settings.board is not None


def _needs_feasibility(lane: Minimising) -> bool:
    return (
        lane.settings.engine != "search"
        and not lane.problem.plain
        and not memory_shortage(lane.problem)
    )


def _relaxes_plainly(lane: Minimising) -> bool:
    return lane.settings.engine == "auto" and lane.problem.plain and lane.relaxation_fits


def _joins_relaxation(lane: Minimising) -> bool:
    return _relaxes_plainly(lane) and lane.model_fits()


ENGINES: tuple[Engine[Minimising], ...] = (
    Engine(
        "heuristics",
        heuristics,
        says=(YES,),
        seats=(Seat((ALONE, SECOND_LANE), when=lambda it: it.problem.graph.m >= HEURISTICS_FROM),),
    ),
    Engine("search", search, says=(YES,), rules=ALL_RULES, seats=(Seat(EVERY_LANE),)),
    Engine("edge count", edge_count, says=(BOUND,), seats=(Seat(EVERY_LANE),)),
    Engine(
        "feasibility",
        feasibility,
        says=(YES, BOUND),
        rules=ALL_RULES,
        seats=(Seat((ALONE, SECOND_LANE), BOUND_SHARE, WARM_START, _needs_feasibility),),
    ),
    Engine(
        "refutation",
        refutation,
        says=(YES, BOUND),
        rules=ALL_RULES,
        seats=_bounding(0.25, SECOND // 5, lambda it: it.model_fits(10)),
    ),
    Engine(
        "semidefinite",
        without_rules(semidefinite),
        says=(YES, BOUND),
        orders=(FIXED,),
        seats=(
            # Annealing pages is soon done, and the bound's roundings are annealed too.
            Seat((ALONE,), 5.0, WARM_START, _relaxes_plainly),
            *_bounding(1.0, when=lambda it: it.relaxation_fits),
        ),
    ),
    Engine(
        "cp-sat for an order",
        cp_sat_if_close,
        says=(YES, BOUND),
        orders=(FIXED,),
        seats=(
            *_bounding(
                1.0, when=lambda it: it.problem.plain and it.model_fits() and not it.relaxation_fits
            ),
            Seat((FIRST,), 3.0, SECOND // 2, _joins_relaxation),
            Seat((ALONE,), 0.5, SECOND, _joins_relaxation),
        ),
    ),
    Engine(
        "packing",
        without_rules(packing),
        says=(BOUND,),
        orders=(FREE_ORDER,),
        seats=_bounding(0.05, SECOND // 50, lambda it: it.is_small) + _bounding(0.75, SECOND // 50),
    ),
    Engine(
        "exhaustive",
        without_rules(exhaust),
        says=(YES, BOUND),
        orders=(FREE_ORDER,),
        seats=(
            *_bounding(1.0, when=lambda it: len(it.problem.kinds) <= MAX_PAGES and it.is_small),
            *_bounding(0.25, when=lambda it: len(it.problem.kinds) <= MAX_PAGES),
            Seat(EVERY_LANE, BOUND_SHARE / 2, 2 * SECOND, _joins_exhaustion),
        ),
    ),
    Engine(
        "cp-sat",
        lambda it: cp_sat(it, it.settings.lanes if it.settings.engine == "cp-sat" else 1),
        says=(YES, BOUND),
        rules=ALL_RULES,
        seats=(
            Seat(
                (ALONE, SECOND_LANE),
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
