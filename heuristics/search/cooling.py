"""Simulated annealing of order and pages, for layouts with few conflicts."""

from typing import NamedTuple

from ...runtime.kernels.primitives import Ints, Longs, below
from .branches import TRUNK
from .clauses import blame, fade
from .conditions import BROKEN
from .moves import move, set_temperature, wander
from .regrowing import Regrowth, conflicts_at, regrow
from .spine import ABSENT, AFTER, PLACED, STEPS, SearchLayout, enter
from .tuning import FADE_SWEEPS, REGROWTHS

COST, BEST, MOVES = 0, 1, 2  # the entries of `Cooling.tally`


class Cooling(NamedTuple):
    layout: SearchLayout
    regrowth: Regrowth
    settling: int  # moves near each vertex that comes in, while the layout still grows
    moves: int  # over which the temperature then falls
    hot: float
    cold: float
    best_position: Ints
    best_page: Ints
    tally: Longs


def grow(state: Cooling) -> None:
    layout, vertex = state.layout, 0
    while layout.position[vertex] != ABSENT:
        vertex += 1
    enter(layout, vertex)
    move(layout, vertex)
    state.tally[COST] += layout.counters[AFTER]
    has_branch = state.regrowth.branches.parent[vertex] != TRUNK
    for _ in range(REGROWTHS if has_branch else 0):
        if conflicts_at(layout, vertex) == 0:
            break
        state.tally[COST] += regrow(layout, state.regrowth, vertex, state.cold)
        state.tally[COST] += move(layout, wander(layout, vertex))
    for _ in range(state.settling if layout.degree[vertex] else 0):
        state.tally[COST] += move(layout, wander(layout, vertex))


def cool(state: Cooling) -> None:
    layout, tally = state.layout, state.tally
    temperature = state.hot + (state.cold - state.hot) * tally[MOVES] / state.moves
    if tally[MOVES] % 64 == 0:
        set_temperature(layout, temperature)
    if tally[MOVES] % (FADE_SWEEPS * layout.n) == 0:
        fade(layout)
    is_blaming = layout.conditions.state[BROKEN] > 0 and below(layout.random, 2) == 0
    vertex = blame(layout) if is_blaming else below(layout.random, layout.n)
    tally[COST] += move(layout, vertex)
    is_troubled = layout.counters[AFTER] > 0 and state.regrowth.branches.parent[vertex] != TRUNK
    if is_troubled and below(layout.random, 2) == 0:
        tally[COST] += regrow(layout, state.regrowth, vertex, temperature)
    tally[MOVES] += 1


def remember(state: Cooling) -> None:
    state.tally[BEST] = state.tally[COST]
    for vertex in range(state.layout.n):
        state.best_position[vertex] = state.layout.position[vertex]
    for edge in range(state.layout.m):
        state.best_page[edge] = state.layout.page[edge]


def anneal(state: Cooling, steps: int) -> int:
    """1 once the schedule is over or no conflict is left, else 0."""
    layout, tally = state.layout, state.tally
    stop = layout.counters[STEPS] + steps
    while layout.counters[STEPS] < stop:
        if layout.counters[PLACED] < layout.n:
            grow(state)
        else:
            cool(state)
        is_layout = layout.counters[PLACED] == layout.n and not layout.conditions.state[BROKEN]
        if is_layout and tally[COST] < tally[BEST]:
            remember(state)
        if tally[MOVES] >= state.moves or tally[BEST] == 0:
            return 1
    return 0
