"""The exhaustive engine: the insertion search on the dense core, with SAT for what outgrows it."""

from ..breaking import Depth, symmetry_breaking
from ..insertion.any_pages import MAX_PAGES
from ..insertion.search import InsertionSearch
from ..insertion.tree import MAX_VERTICES
from ..problem import Answer, Problem
from ..processes.turns import Work

MAX_OVERFLOWS = 2000  # orders handed to SAT, after which SAT is better off on its own


def exhaust(
    problem: Problem, symmetry: Depth, share: int = 0, shares: int = 1
) -> Work[Answer | None]:
    """``problem`` is plain and ``renumbered``. With several ``shares``, only all noes make a no.

    Of a large graph only the first vertices are searched. If they have no layout, the graph has
    none; if they have one, nothing is known. Their symmetries need not extend to the graph.
    """
    if len(problem.kinds) > MAX_PAGES:
        return None
    core = problem.prefix(min(problem.graph.n, MAX_VERTICES))
    is_whole = core.graph.n == problem.graph.n
    breaking = symmetry_breaking(core, symmetry)
    search = InsertionSearch(core, breaking.precedences(core.graph.n), 0, share, shares)
    engine = None
    for _ in range(MAX_OVERFLOWS):
        order = yield from search.next_order()
        if order is None:
            where = "" if is_whole else f" of a subgraph on {core.graph.n} vertices"
            return Answer("no", f"exhaustive search over the vertex orders{where}")
        if len(order) == core.graph.n:
            placement = search.placement(order)
        else:
            from ..sat.engine import SatEngine

            engine = engine or SatEngine(core, breaking)
            extended = yield from engine.solve(engine.order_literals(order))
            yield 100
            if extended is None:
                continue
            placement = extended
        return Answer("yes", "exhaustive search", placement) if is_whole else None
    return None
