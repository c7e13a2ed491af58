"""Looking for a layout without conflicts: grow it vertex by vertex, and repair it on the way.

The next vertex comes in only when no conflict is left. Until then the search moves an end of a
conflicting edge, or a vertex near one. A conflict that a move fails to remove gains weight, which
fills the local minimum; weights expire after a while, so that they do not pile up everywhere.
"""

from typing import NamedTuple

from ..native.primitives import Ints, Longs, below, uniform
from .moves import EDGES, PLACED, STEPS, Board, admit_vertex, move, placed_degree

DETOURS = 0.4  # the share of moves that go to a vertex near a conflict, not one in it
ONWARD = 0.5  # the chance that such a detour takes a further step

# The entries of `Repair.tally`.
PAIRS = 0  # conflicts now
RAISED = 1  # weights raised so far
STALLED = 2  # moves since a vertex came in


class Repair(NamedTuple):
    board: Board
    ends: Ints  # two for each edge
    capacity: int  # of `pairs`
    pairs: Ints  # the conflicts, as two edges each
    memory: int  # capacity of `raised`
    raised: Ints  # a ring of the pairs whose weights were raised last
    tally: Longs


def forget_conflicts(state: Repair, vertex: int) -> None:
    kept, ends = 0, state.ends
    for i in range(state.tally[PAIRS]):
        e, f = state.pairs[2 * i], state.pairs[2 * i + 1]
        if vertex not in (ends[2 * e], ends[2 * e + 1], ends[2 * f], ends[2 * f + 1]):
            state.pairs[2 * kept], state.pairs[2 * kept + 1] = e, f
            kept += 1
    state.board.counters[STEPS] += state.tally[PAIRS]
    state.tally[PAIRS] = kept


def record_conflicts(state: Repair, edge: int) -> bool:
    """False if the list is full."""
    board = state.board
    a, b, page = board.left[edge], board.right[edge], board.page[edge]
    for other in range(board.counters[EDGES]):
        c, d = board.left[other], board.right[other]
        if page < board.stacks:
            clash = ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b))
        else:
            clash = ((a < c) & (d < b)) | ((c < a) & (b < d))
        if clash & (board.page[other] == page):
            if state.tally[PAIRS] == state.capacity:
                return False
            state.pairs[2 * state.tally[PAIRS]] = edge
            state.pairs[2 * state.tally[PAIRS] + 1] = other
            state.tally[PAIRS] += 1
    return True


def track_conflicts(state: Repair, vertex: int) -> bool:
    """Bring the list up to date after ``vertex`` has moved. False if it is full."""
    board = state.board
    forget_conflicts(state, vertex)
    for i in range(placed_degree(board, vertex)):
        edge = board.slot_edge[board.first_slot[vertex] + i]
        if board.edge_cost[i] > 0 and not record_conflicts(state, edge):
            return False
    return True


def change_weight(board: Board, e: int, f: int, change: int) -> None:
    board.extra_weight[(e * board.m + f) & board.weight_mask] += change
    board.extra_weight[(f * board.m + e) & board.weight_mask] += change


def raise_weight(state: Repair, e: int, f: int) -> None:
    slot = 2 * (state.tally[RAISED] % state.memory)
    if state.tally[RAISED] >= state.memory:
        change_weight(state.board, state.raised[slot], state.raised[slot + 1], -1)
    state.raised[slot], state.raised[slot + 1] = e, f
    state.tally[RAISED] += 1
    change_weight(state.board, e, f, 1)


def wander(board: Board, vertex: int) -> int:
    """The end of a short random walk."""
    while True:
        step = below(board.random, placed_degree(board, vertex))
        vertex = board.slot_vertex[board.first_slot[vertex] + step]
        if uniform(board.random) >= ONWARD:
            return vertex


def attack_conflict(state: Repair) -> int:
    """Move a vertex at or near a random conflict, and return it."""
    board = state.board
    pair = 2 * below(board.random, state.tally[PAIRS])
    edge = state.pairs[pair + below(board.random, 2)]
    vertex = state.ends[2 * edge + below(board.random, 2)]
    if uniform(board.random) < DETOURS:
        vertex = wander(board, vertex)
        move(board, vertex)
    elif move(board, vertex) >= 0:
        raise_weight(state, state.pairs[pair], state.pairs[pair + 1])
    return vertex


def repair(state: Repair, steps: int) -> int:
    """1 once the whole graph has no conflict, -1 if conflicts got out of hand, else 0."""
    board = state.board
    stop = board.counters[STEPS] + steps
    while board.counters[STEPS] < stop:
        if state.tally[PAIRS] > 0:
            vertex = attack_conflict(state)
            state.tally[STALLED] += 1
        elif board.counters[PLACED] < board.n:
            vertex = admit_vertex(board)
            move(board, vertex)
            state.tally[STALLED] = 0
        else:
            return 1
        if not track_conflicts(state, vertex):
            return -1
    return 0
