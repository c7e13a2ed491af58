"""Setting up and driving the insertion kernel."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from ...layout.graph import IndexedGraph, Pair
from ...layout.model import Placement
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Floats, Ints, floats, ints, longs
from ..problem.numbered import Problem
from .any_pages import frame_size
from .kernel import explore
from .many_pages import FRAME
from .tree import MAX_PAGES, ROW, Tree
from .tuning import MORE_PAGES, PER_NEIGHBOUR, PER_PLACED_NEIGHBOUR, TWO_PAGES
from .two_pages import SCRATCH
from .walk import Walk, closure

KERNEL = Kernel(explore)


class InsertionSearch(Walk):
    """All orders of a small graph that respect ``precedences`` and allow at most ``budget``
    conflicts. The graph has at most ``MAX_VERTICES`` vertices. Those of ``opening`` go in first.

    The problem's own precedences hold too, and with a budget of 0 so do its page rules and
    matchings. Other rules are ignored. For a proof, it has ``room`` to record so many nodes.
    """

    def __init__(
        self,
        problem: Problem,
        precedences: Iterable[Pair],
        budget: int = 0,
        opening: Sequence[int] = (0,),
        room: int = 0,
    ) -> None:
        self.graph = graph = problem.graph
        n, pages, depths, rules = graph.n, len(problem.kinds), graph.n + 2, problem.rules
        earlier, later = closure(n, [*precedences, *rules.precedences])
        many = not budget and bool(pages > 3 or rules.barred or rules.apart)
        levels = 0 if (pages, budget, many) == (2, 0, False) else budget + 1
        tuning = TWO_PAGES if pages <= 2 else MORE_PAGES
        frame = FRAME if many else frame_size(pages, levels)
        tree = Tree(
            n=n,
            stacks=problem.stacks,
            pages=pages,
            levels=levels,
            many=int(many),
            ruled=int(bool(rules.apart)),
            neighbours=longs([sum(1 << v for v in row) for row in graph.neighbours]),
            earlier=earlier,
            later=later,
            priority=priority_table(graph),
            foresight=floats(round(tuning.per_near_neighbour**near, 6) for near in range(ROW)),
            tolerance=tuning.tolerance,
            opening=ints([*opening, *[-1] * depths]),
            placed=longs(depths),
            edges=ints(depths),
            chosen=ints([opening[0]] * depths),
            untried=longs(depths),
            position=ints(depths * ROW),
            gaps=longs([1] * ROW + [0] * (depths * ROW)),
            started=longs(depths * ROW),
            ended=longs(depths * ROW),
            rows=longs(4 * depths * ROW),
            scratch=longs((ROW + 1) * frame if levels else SCRATCH),
            witness=longs(depths * ROW),
            counters=longs([0, 0, 0, budget, 0]),
            room=room,
            record=longs(room),
            admitted=longs(depths * MAX_PAGES),
            rivals=longs(depths * MAX_PAGES * ROW if many else 1),
            **_page_rules(problem),
        )
        super().__init__(KERNEL, tree)

    def placement(self, order: list[int]) -> Placement:
        tree, graph = self.tree, self.graph
        on_page = tree.witness[tree.n * ROW :][: tree.pages]
        pages, bit = [0] * graph.m, 1
        for depth, vertex in enumerate(tree.chosen[: tree.n]):
            for other in sorted(graph.neighbours[vertex]):
                if tree.placed[depth] >> other & 1:
                    page = next(page for page, edges in enumerate(on_page) if edges & bit)
                    pages[graph.edge_index[vertex, other]], bit = page, bit << 1
        return Placement(order, pages)


def priority_table(graph: IndexedGraph) -> Floats:
    """Rounded, so that it is the same on every machine, and a little less for each later vertex,
    since a tie takes one more page test to settle."""
    priority = floats(graph.n * ROW)
    for vertex, neighbours in enumerate(graph.neighbours):
        for placed in range(len(neighbours) + 1):
            exact = PER_PLACED_NEIGHBOUR**placed * PER_NEIGHBOUR ** len(neighbours)
            priority[vertex * ROW + placed] = float(f"{exact:.6g}") * (1 - vertex / 1e6)
    return priority


def _page_rules(problem: Problem) -> dict[str, Ints]:
    """The fields of ``Tree`` that hold the page rules and matchings."""
    graph, kinds, rules = problem.graph, problem.kinds, problem.rules
    edge_number = ints(graph.n * ROW)
    for edge, (u, v) in enumerate(graph.edges):
        edge_number[u * ROW + v] = edge_number[v * ROW + u] = edge
    allowed = [-1] * graph.m
    for edge, pages in rules.barred.items():
        allowed[edge] = ~sum(1 << page for page in pages)
    apart: list[dict[int, set[int]]] = [{} for _ in kinds]
    for page, group in rules.apart:
        for edge in group:
            apart[page].setdefault(edge, set()).update(other for other in group if other != edge)
    lists = [sorted(on.get(edge, ())) for edge in range(graph.m) for on in apart if rules.apart]
    rivalries = list(zip(kinds, apart, strict=True))
    return {
        "model": ints(map(rivalries.index, rivalries)),
        "edge_number": edge_number,
        "edge_bit": ints(graph.n * ROW),
        "allowed": ints(allowed),
        "apart_from": ints(accumulate(map(len, lists), initial=0)),
        "apart": ints(graph.edges[e][0] * ROW + graph.edges[e][1] for row in lists for e in row),
    }
