"""Lower bounds when the order is free. The problems here are plain and ``renumbered``."""

from dataclasses import replace

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.growing import GrowingSearch
from ...layout.graph import IndexedGraph
from ...layout.growth import peeling_order, renumbered
from ...runtime.turns import within
from ...runtime.work import Work
from ..exhaustive.budgeted import budgeted_search
from ..exhaustive.engine import Exhaustive
from ..exhaustive.opening import opening_of
from ..exhaustive.traversal import Traversal
from ..exhaustive.tree import MAX_VERTICES
from ..exhaustive.walk import Walk
from ..portfolio.sharing import SharedSearch, name_of
from ..problem.breaking import symmetry_breaking
from ..problem.numbered import Problem
from . import tuning
from .known import Bounds


def raise_budget(
    problem: Problem, bounds: Bounds, shared: SharedSearch | None = None
) -> Work[None]:
    """Search all orders for a layout within a budget. If there is none, the bound exceeds it.

    Each further conflict costs about three times the work, so the budgets before the last are
    cheap. A bound for the dense core holds for the graph too. A worker of a ``shared`` joins the
    highest budget nearby that another is at, and shares that search.
    """
    core = problem.prefix(min(problem.graph.n, MAX_VERTICES))
    opening = opening_of(core.graph)
    precedences = list(symmetry_breaking(core, leading=opening).precedences(core.graph.n))
    shared, step, earlier_work = shared or SharedSearch(), 1, 0
    ceiling = tuning.MAX_BUDGET  # or a budget within which more fits than the search can hold
    while bounds.lower_bound < min(bounds.conflicts, ceiling):
        budgets = range(bounds.lower_bound, min(bounds.conflicts, ceiling))
        budget = budgets[min(step, len(budgets)) - 1]
        higher = (
            b for b in budgets[step : step + tuning.NEARBY] if any(shared.posts(name_of(core, b)))
        )
        budget = max(higher, default=budget)
        shared.join(name_of(core, budget))
        walk = budgeted_search(core, precedences, budget, opening)
        traversal = Traversal(shared, 1, [walk].__getitem__)
        order = yield from traversal.run(_stop)
        if order is None:
            bounds.prove(budget + 1, "exhaustive search over the vertex orders")
        elif len(order) == problem.graph.n:
            placement = walk.placement(order)
            bounds.offer(placement_conflicts(core.graph, core.kinds, placement), placement)
        else:
            ceiling = budget
        slow_growth = order is None and traversal.work < max(
            tuning.CHEAP, tuning.SLOW_GROWTH * earlier_work
        )
        step = 2 * step if slow_growth else max(1, step // 2)
        earlier_work = traversal.work


def _stop(walk: Walk, order: list[int]) -> Work[list[int]]:
    yield 0
    return order


def pack_obstructions(problem: Problem, bounds: Bounds, seed: int) -> Work[None]:
    """Subgraphs without a layout have a conflict each, and different ones if they share no edge."""
    budget = tuning.FIRST_WORK
    while not bounds.closed:
        found: list[list[int]] = []
        for done in disjoint_obstructions(problem, budget, seed, found):
            bounds.prove(len(found), "edge-disjoint subgraphs without a layout")
            yield done
        budget *= tuning.WORK_GROWTH


def disjoint_obstructions(
    problem: Problem, budget: int, seed: int, found: list[list[int]]
) -> Work[None]:
    """Add the edge numbers of each to ``found``. Each is sought just beyond the part of the
    remaining graph that the local search can lay out."""
    rest, numbers = problem.graph, list(range(problem.graph.m))
    while size := (yield from _obstruction(replace(problem, graph=rest), budget, seed)):
        inside = sum(later < size for _, later in rest.edges)  # they come first
        found.append(numbers[:inside])
        yield 0
        rest = IndexedGraph(rest.nodes, rest.edges[inside:])
        rest, old_edges = renumbered(rest, peeling_order(rest))
        numbers = [numbers[inside + edge] for edge in old_edges]


def _obstruction(problem: Problem, budget: int, seed: int) -> Work[int | None]:
    """The size of a prefix that has no layout."""
    search = GrowingSearch(
        problem.graph, problem.stacks, problem.queues, seed=seed, as_numbered=True
    )
    if (yield from within(budget // 2, search.run())):
        return None
    for extra in tuning.EXTRA_VERTICES:
        size = min(problem.graph.n, search.reached + extra)
        answer = yield from within(budget, Exhaustive(problem.prefix(size)).run())
        if answer is not None and answer.status == "no":
            return size
    return None
