"""Setting up the search that branches on gaps and on pages, without conflicts."""

from collections.abc import Iterable, Sequence
from math import comb

from ...layout.graph import Pair
from ...layout.model import Placement
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import floats, ints, longs
from ..problem.numbered import Problem
from .mixed import FRAME, MAX_DEPTH, POSITION, SLOTS, TABLE, Mixed, explore_mixed
from .search import priority_table
from .tree import DEPTH, ROW
from .tuning import PER_OUSTED_EDGE
from .walk import Walk, closure

KERNEL = Kernel(explore_mixed)


class MixedSearch(Walk):
    """As ``InsertionSearch``, for three pages and more and no rules but precedences. An order comes
    once for each way to assign its pages, up to swaps of equal ones."""

    def __init__(
        self, problem: Problem, precedences: Iterable[Pair], opening: Sequence[int] = (0,)
    ) -> None:
        self.graph = graph = problem.graph
        levels, depths = MAX_DEPTH + min(graph.m, comb(MAX_DEPTH, 2)) + 2, MAX_DEPTH + 2
        earlier, later = closure(graph.n, [*precedences, *problem.rules.precedences])
        tree = Mixed(
            n=graph.n,
            stacks=problem.stacks,
            pages=len(problem.kinds),
            neighbours=longs([sum(1 << v for v in row) for row in graph.neighbours]),
            earlier=earlier,
            later=later,
            priority=priority_table(graph),
            opening=ints([*opening, *[-1] * depths]),
            placed=longs(depths),
            started=longs(depths * ROW),
            ended=longs(depths * ROW),
            chosen=ints([opening[0]] * levels),
            untried=longs(levels),
            gaps=longs([1] * ROW + [0] * (levels * ROW)),
            counters=longs(2),
            border=longs(depths),
            pinned=longs(depths),
            frames=longs(levels * FRAME),
            tables=ints(levels * TABLE),
            slot=ints(ROW),
            ends=ints(depths * ROW),
            trail=ints(2 * graph.m),
            discount=floats(round(PER_OUSTED_EDGE**ousted, 9) for ousted in range(ROW)),
        )
        super().__init__(KERNEL, tree)

    def positions(self) -> Sequence[int]:
        at = (self.tree.counters[DEPTH] + 1) * TABLE + POSITION
        return [self.tree.tables[at + self.tree.slot[v]] for v in range(self.tree.n)]

    def placement(self, order: list[int]) -> Placement:
        trail, vertices, pages = self.tree.trail, self.inserted(), [0] * self.graph.m
        for ends, page in zip(trail[::2], trail[1::2], strict=True):
            pages[self.graph.edge_index[vertices[ends // SLOTS], vertices[ends % SLOTS]]] = page
        return Placement(order, pages)
