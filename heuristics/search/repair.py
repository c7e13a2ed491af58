"""Looking for a layout without conflicts: grow it vertex by vertex, and repair it on the way.

The next vertex comes in only when no conflict is left. Until then the search moves an end of a
conflicting edge, or a vertex near one. A conflict that a move fails to remove gains weight, which
fills the local minimum; weights expire after a while, so that they do not pile up everywhere.
"""

from typing import NamedTuple

from ..native.primitives import Ints, Longs, below, uniform
from .moves import (
    EDGES,
    PLACED,
    STEPS,
    Board,
    admit_vertex,
    in_conflict,
    move,
    placed_degree,
    turn_page,
)

DETOURS = 0.4  # the share of moves that go to a vertex near a conflict, not one in it
HUB_DEGREE = 8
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


def forget_conflicts(state: Repair, vertex: int, edge: int) -> None:
    """Those of a vertex, or of an edge. The other is -1."""
    kept, ends = 0, state.ends
    for i in range(state.tally[PAIRS]):
        e, f = state.pairs[2 * i], state.pairs[2 * i + 1]
        moved = vertex in (ends[2 * e], ends[2 * e + 1], ends[2 * f], ends[2 * f + 1])
        if not moved and edge not in (e, f):
            state.pairs[2 * kept], state.pairs[2 * kept + 1] = e, f
            kept += 1
    state.board.counters[STEPS] += state.tally[PAIRS]
    state.tally[PAIRS] = kept


def record_conflicts(state: Repair, edge: int) -> None:
    board = state.board
    for other in range(board.counters[EDGES]):
        if board.page[other] == board.page[edge] and in_conflict(board, edge, other):
            if state.tally[PAIRS] == state.capacity:
                return
            state.pairs[2 * state.tally[PAIRS]] = edge
            state.pairs[2 * state.tally[PAIRS] + 1] = other
            state.tally[PAIRS] += 1


def tracked_move(state: Repair, vertex: int) -> int:
    board = state.board
    change = move(board, vertex)
    forget_conflicts(state, vertex, -1)
    for i in range(placed_degree(board, vertex)):
        if board.edge_cost[i] > 0:
            record_conflicts(state, board.slot_edge[board.first_slot[vertex] + i])
    return change


def tracked_turn(state: Repair, edge: int) -> int:
    old = state.board.page[edge]
    change = turn_page(state.board, edge)
    if state.board.page[edge] != old:
        forget_conflicts(state, -1, edge)
        record_conflicts(state, edge)
    return change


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


def is_worth_moving(board: Board, vertex: int) -> bool:
    """A hub costs much to move and seldom budges, so it is drawn as often as it is cheap."""
    return uniform(board.random) * placed_degree(board, vertex) < HUB_DEGREE


def wander(board: Board, vertex: int) -> int:
    """The end of a short random walk."""
    while True:
        step = below(board.random, placed_degree(board, vertex))
        vertex = board.slot_vertex[board.first_slot[vertex] + step]
        if uniform(board.random) >= ONWARD and is_worth_moving(board, vertex):
            return vertex


def attack_conflict(state: Repair) -> None:
    board = state.board
    pair = 2 * below(board.random, state.tally[PAIRS])
    e, f = state.pairs[pair], state.pairs[pair + 1]
    edge = e if below(board.random, 2) else f
    vertex = state.ends[2 * edge + below(board.random, 2)]
    if uniform(board.random) < DETOURS:
        tracked_move(state, wander(board, vertex))
        return
    change = (
        tracked_move(state, vertex) if is_worth_moving(board, vertex) else tracked_turn(state, edge)
    )
    if change >= 0:
        raise_weight(state, e, f)


def repair(state: Repair, steps: int) -> int:
    """1 once the whole graph has no conflict, -1 if the list of conflicts is full, else 0."""
    board = state.board
    stop = board.counters[STEPS] + steps
    while board.counters[STEPS] < stop:
        if state.tally[PAIRS] > 0:
            attack_conflict(state)
            state.tally[STALLED] += 1
        elif board.counters[PLACED] < board.n:
            tracked_move(state, admit_vertex(board))
            state.tally[STALLED] = 0
        else:
            return 1
        if state.tally[PAIRS] == state.capacity:
            return -1
    return 0
