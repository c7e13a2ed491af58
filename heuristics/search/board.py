"""Setting up the arrays that the search kernels work on."""

from itertools import accumulate

from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans, positions_of
from ..native.primitives import floats, ints, longs, random_state
from .moves import EDGES, FACTORS, PLACED, Board

MAX_WEIGHTS = 1 << 22  # beyond 2,048 edges, several pairs of edges share one weight
MAX_COSTS = 1 << 24  # beyond this, the edges of a hub are priced twice rather than stored


def empty_board(
    graph: IndexedGraph, stacks: int, queues: int, seed: int, weighted: bool, frozen: bool = False
) -> Board:
    """``graph`` must be ``renumbered``. No vertex is placed yet."""
    slots: list[list[tuple[int, int]]] = [[] for _ in graph.nodes]
    for edge, (u, v) in enumerate(graph.edges):
        slots[u].append((v, edge))
        slots[v].append((u, edge))
    n, m, pages = graph.n, graph.m, stacks + queues
    weights = min(MAX_WEIGHTS, 1 << (m * m).bit_length()) if weighted else 1
    rows = max(1, min(max(map(len, slots), default=0), MAX_COSTS // (pages * (n + 2))))
    return Board(
        n=n,
        m=m,
        stacks=stacks,
        pages=pages,
        frozen=frozen,
        first_slot=ints(accumulate(map(len, slots), initial=0)),
        slot_vertex=ints([vertex for row in slots for vertex, _ in row]),
        slot_edge=ints([edge for row in slots for _, edge in row]),
        position=ints(n),
        left=ints(m),
        right=ints(m),
        page=ints(m),
        weight_mask=weights - 1,
        extra_weight=ints(weights),
        factors=floats(FACTORS),
        rows=rows,
        costs=ints(rows * pages * (n + 2)),
        edge_cost=ints(n),
        least=ints(n),
        total=ints(n),
        chance=floats(n),
        counters=longs(5),
        random=random_state(seed),
    )


def placement_on(board: Board) -> Placement:
    return Placement(sorted(range(board.n), key=board.position.__getitem__), list(board.page))


def lay_out(board: Board, graph: IndexedGraph, placement: Placement) -> None:
    """Put a complete layout on the board."""
    board.position[:] = ints(positions_of(placement.order))
    board.page[:] = ints(placement.pages)
    for edge, (left, right) in enumerate(edge_spans(graph, placement.order)):
        board.left[edge], board.right[edge] = left, right
    board.counters[PLACED], board.counters[EDGES] = graph.n, graph.m
