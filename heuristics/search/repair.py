"""Looking for a layout without conflicts: grow it vertex by vertex, and repair it on the way.

The next vertex comes in only when no conflict is left. Until then the search moves an end of a
conflicting edge, or a vertex near one. A conflict that a move fails to remove gains weight, which
fills the local minimum; weights expire after a while, so that they do not pile up everywhere.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Ints, Longs, below, lowest_bit, uniform
from .branches import TRUNK, Branches, cut, next_vertex
from .clauses import blame, recheck_broken
from .conditions import BROKEN
from .moves import conflicts_in, is_worth_moving, move, turn_page, wander
from .spine import ABSENT, ADMITTED, CHUNK, EDGES, PLACED, STEPS, SearchLayout, enter
from .tuning import DETOURS, ROUND
from .weights import raise_weight

# The entries of `Repair.tally`.
PAIRS = 0  # conflicts now
TRIED = 1  # moves since there was none
STALLED = 2  # moves since a new vertex came in


class Repair(NamedTuple):
    layout: SearchLayout
    branches: Branches
    capacity: int  # of `pairs`
    pairs: Ints  # the conflicts, as two edges each
    tally: Longs


def forget_conflicts(state: Repair, vertex: int, edge: int) -> None:
    """Those of a vertex, of an edge, and of the edges that are absent. -1 stands for none."""
    kept, ends, left = 0, state.layout.ends, state.layout.left
    for i in range(state.tally[PAIRS]):
        e, f = state.pairs[2 * i], state.pairs[2 * i + 1]
        moved = vertex in (ends[2 * e], ends[2 * e + 1], ends[2 * f], ends[2 * f + 1])
        if not moved and edge not in (e, f) and min(left[e], left[f]) != ABSENT:
            state.pairs[2 * kept], state.pairs[2 * kept + 1] = e, f
            kept += 1
    state.layout.counters[STEPS] += state.tally[PAIRS]
    state.tally[PAIRS] = kept


def record_conflicts(state: Repair, edge: int) -> None:
    layout = state.layout
    for chunk in range(0, layout.counters[EDGES], CHUNK):
        found = conflicts_in(layout, edge, chunk)
        while found and state.tally[PAIRS] < state.capacity:
            other = chunk + lowest_bit(found)
            found &= found - 1
            state.pairs[2 * state.tally[PAIRS]] = edge
            state.pairs[2 * state.tally[PAIRS] + 1] = other
            state.tally[PAIRS] += int(layout.page[other] == layout.page[edge])
    layout.counters[STEPS] += layout.counters[EDGES] // 2


def tracked_move(state: Repair, vertex: int) -> int:
    layout = state.layout
    change = move(layout, vertex)
    forget_conflicts(state, vertex, -1)
    for i in range(layout.degree[vertex]):
        if layout.edge_cost[i] > 0:
            record_conflicts(state, layout.slot_edge[layout.lifted[i]])
    return change


def tracked_turn(state: Repair, edge: int) -> int:
    old = state.layout.page[edge]
    change = turn_page(state.layout, edge)
    if state.layout.page[edge] != old:
        forget_conflicts(state, -1, edge)
        record_conflicts(state, edge)
    return change


def attack_conflict(state: Repair) -> None:
    layout = state.layout
    pair = 2 * below(layout.random, state.tally[PAIRS])
    e, f = state.pairs[pair], state.pairs[pair + 1]
    edge = e if below(layout.random, 2) else f
    vertex = state.layout.ends[2 * edge + below(layout.random, 2)]
    if state.tally[TRIED] > ROUND and uniform(layout.random) < DETOURS:
        tracked_move(state, wander(layout, vertex))
        return
    change = (
        tracked_move(state, vertex)
        if is_worth_moving(layout, vertex)
        else tracked_turn(state, edge)
    )
    if change >= 0:
        raise_weight(layout.weights, e, f)


def cut_conflicts(state: Repair) -> None:
    layout = state.layout
    for i in range(state.tally[PAIRS]):
        e, f = state.pairs[2 * i], state.pairs[2 * i + 1]
        latest = state.layout.ends[2 * max(e, f) + 1]
        if state.branches.parent[latest] != TRUNK and min(layout.left[e], layout.left[f]) != ABSENT:
            cut(layout, state.branches, latest)
    forget_conflicts(state, -1, -1)
    recheck_broken(layout)


def repair(state: Repair, steps: int) -> int:
    """1 once the whole graph has no conflict, -1 if the list of conflicts is full, else 0."""
    layout, tally = state.layout, state.tally
    stop = layout.counters[STEPS] + steps
    while layout.counters[STEPS] < stop:
        tally[STALLED] += 1
        broken = layout.conditions.state[BROKEN]
        if tally[PAIRS] + broken > 0:
            tally[TRIED] += 1
            if broken and below(layout.random, tally[PAIRS] + broken) < broken:
                tracked_move(state, blame(layout))
            else:
                attack_conflict(state)
        elif layout.counters[PLACED] < layout.n:
            vertex = next_vertex(layout, state.branches)
            tally[TRIED] = 0
            if vertex == layout.counters[ADMITTED]:
                tally[STALLED] = 0
            enter(layout, vertex)
            tracked_move(state, vertex)
        else:
            return 1
        if tally[PAIRS] == state.capacity:
            return -1
        if tally[TRIED] > 0 and tally[TRIED] % ROUND == 0:
            cut_conflicts(state)
    return 0
