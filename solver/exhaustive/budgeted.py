"""Setting up the search for layouts with few conflicts."""

from collections.abc import Iterable, Sequence

from ...layout.graph import Pair
from ...layout.model import Placement
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import floats, ints, longs
from ..problem.numbered import Problem
from .lookahead import EDGE, FRAME, MAX_DEPTH, MOST_TENTHS, PLACED, TALLY, Ahead, explore_ahead
from .search import InsertionSearch
from .tree import DEPTH, MAX_EDGES, ROW
from .tuning import PER_CONFLICT
from .walk import Walk, has_few_orders

DISCOUNT = [float(f"{PER_CONFLICT ** (-tenths / 10):.6g}") for tenths in range(MOST_TENTHS + 1)]

KERNEL = Kernel(explore_ahead)


def budgeted_search(
    problem: Problem, precedences: Iterable[Pair], budget: int, opening: Sequence[int]
) -> Walk:
    """The better of the two searches that can allow conflicts. Looking ahead saves orders, but
    is the slower way to assign pages, which is all the work if symmetry leaves few orders."""
    n, precedences = problem.graph.n, list(precedences)
    too_long = n > MAX_DEPTH and problem.graph.m <= MAX_EDGES
    if budget and len(problem.kinds) == 2 and not too_long and not has_few_orders(n, precedences):
        return LookaheadSearch(problem, precedences, budget, opening)
    return InsertionSearch(problem, precedences, budget, opening)


class LookaheadSearch(Walk):
    """As ``InsertionSearch``, for two pages, but an order comes once for each way to assign its
    pages, up to a swap of equal ones."""

    def __init__(
        self,
        problem: Problem,
        precedences: Iterable[Pair],
        budget: int,
        opening: Sequence[int] = (0,),
    ) -> None:
        self.graph = problem.graph
        spine = InsertionSearch(problem, precedences, budget, opening).tree
        levels, depths = MAX_DEPTH + MAX_EDGES + 2, MAX_DEPTH + 2
        tree = Ahead(
            spine=spine,
            n=spine.n,
            earlier=spine.earlier,
            counters=spine.counters,
            chosen=ints([opening[0]] * levels),
            untried=longs(levels),
            gaps=longs([1] * ROW + [0] * (levels * ROW)),
            frames=longs(levels * FRAME),
            tallies=longs(levels * ROW * TALLY),
            ends=ints(2 * ROW),
            anchors=longs(depths),
            border=longs(depths),
            exposure=ints(depths * ROW * 2),
            totals=longs(ROW * (TALLY + 1)),
            leaving=ints(ROW),
            discount=floats(DISCOUNT),
        )
        super().__init__(KERNEL, tree)

    def positions(self) -> Sequence[int]:
        return list(self.tree.spine.position[self._frame()[PLACED] * ROW :][:ROW])

    def placement(self, order: list[int]) -> Placement:
        pages, ends, on_second = [0] * self.graph.m, self.tree.ends, self._frame()[1]
        for bit in range(self.graph.m):
            pages[self.graph.edge_index[ends[2 * bit], ends[2 * bit + 1]]] = on_second >> bit & 1
        return Placement(order, pages)

    def _frame(self) -> list[int]:
        """Of the leaf that the kernel stopped at."""
        return list(self.tree.frames[(self.tree.counters[DEPTH] + 1) * FRAME :][:EDGE])
