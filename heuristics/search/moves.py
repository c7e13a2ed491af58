"""The moves of the local search: take a vertex out and put it back anywhere, or turn an edge to
another page. Gaps and pages are drawn with their Boltzmann weights."""

from math import exp

from ...runtime.kernels.primitives import below, lowest_bit, uniform
from .clauses import recheck_uses
from .conditions import GAP
from .penalties import add_gap_penalties, last_gap_towards, lift, set_penalties, settle
from .pricing import price_edge, price_vertex
from .spine import (
    ABSENT,
    AFTER,
    BEFORE,
    CHUNK,
    EDGES,
    PLACED,
    STEPS,
    SearchLayout,
    put_in,
    take_out,
)
from .tuning import HUB_DEGREE, ONWARD
from .weights import follow, oldest_entry

FACTORS = 256  # length of the table of Boltzmann factors, whose last entry is zero


def set_temperature(layout: SearchLayout, temperature: float) -> None:
    ratio, factor = exp(-1 / temperature), 1.0
    for cost in range(FACTORS - 1):
        layout.factors[cost] = factor
        factor = factor * ratio if factor > 1e-12 else 0.0


def draw_gap(layout: SearchLayout, low: int, high: int) -> int:
    lowest = layout.total[low]
    for gap in range(low, high + 1):
        lowest = min(lowest, layout.total[gap])
    running = 0.0
    for gap in range(low, high + 1):
        running += layout.factors[min(layout.total[gap] - lowest, FACTORS - 1)]
        layout.chance[gap] = running
    target = uniform(layout.random) * running
    gap = low
    while gap < high and layout.chance[gap] <= target:
        gap += 1
    return gap


def draw_page(layout: SearchLayout, edge: int, row: int, gap: int) -> int:
    """Give the edge a page."""
    width, penalty = layout.counters[PLACED] + 2, layout.conditions.penalty
    if layout.conditions.active:
        set_penalties(layout, edge)
    lowest = layout.costs[row * width + gap] + penalty[0]
    for page in range(layout.pages):
        lowest = min(lowest, layout.costs[(row + page) * width + gap] + penalty[page])
    chosen, running = 0, 0.0
    for page in range(layout.pages):
        cost = layout.costs[(row + page) * width + gap] + penalty[page]
        factor = layout.factors[min(cost - lowest, FACTORS - 1)]
        running += factor
        if uniform(layout.random) * running < factor:
            chosen = page
    layout.page[edge] = chosen
    if layout.conditions.active:
        layout.conditions.page_of[edge] = chosen
    return chosen


def draw_pages(layout: SearchLayout, degree: int, gap: int) -> None:
    width = layout.counters[PLACED] + 2
    layout.counters[AFTER] = 0
    for i in range(degree):
        row = min(i, layout.rows - 1) * layout.pages
        if degree > layout.rows and i >= layout.rows - 1:  # the last row was overwritten
            price_edge(layout, layout.lifted[i], row)
        page = draw_page(layout, layout.slot_edge[layout.lifted[i]], row, gap)
        layout.edge_cost[i] = layout.costs[(row + page) * width + gap]
        layout.counters[AFTER] += layout.edge_cost[i]


def move(layout: SearchLayout, vertex: int) -> int:
    """Move a vertex, and return by how much the weighted conflicts have grown."""
    take_out(layout, vertex)
    low, high = 0, layout.counters[PLACED] - 1
    if layout.conditions.active:
        lift(layout, vertex)
        low, high = last_gap_towards(layout, vertex, 0), last_gap_towards(layout, vertex, 1)
    price_vertex(layout, vertex)
    if layout.conditions.active and not layout.frozen:
        add_gap_penalties(layout, vertex, low, high)
    gap = layout.position[vertex] if layout.frozen else draw_gap(layout, low, high)
    layout.conditions.state[GAP] = gap
    draw_pages(layout, layout.degree[vertex], gap)
    put_in(layout, vertex, gap)
    if layout.conditions.active:
        settle(layout, vertex)
    return layout.counters[AFTER] - layout.counters[BEFORE]


def in_conflict(layout: SearchLayout, edge: int, other: int) -> bool:
    """Whether the two would conflict on the page of ``other``."""
    a, b, c, d = layout.left[edge], layout.right[edge], layout.left[other], layout.right[other]
    crossing = ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b))
    nesting = ((a < c) & (d < b)) | ((c < a) & (b < d))
    on_stack = layout.page[other] < layout.stacks
    return (crossing & on_stack) | (nesting & (not on_stack))


def conflicts_in(layout: SearchLayout, edge: int, chunk: int) -> int:
    """``in_conflict`` for the edges from ``chunk`` on, as bits. A loop like this is vectorised."""
    found = 0
    for i in range(CHUNK):
        found |= int(in_conflict(layout, edge, chunk + i)) << i
    return found


def turn_page(layout: SearchLayout, edge: int) -> int:
    """Draw a new page for one edge, and return by how much the weighted conflicts have grown."""
    width, old = layout.counters[PLACED] + 2, layout.page[edge]
    for page in range(layout.pages):
        layout.costs[page * width] = 0
    for chunk in range(0, layout.counters[EDGES], CHUNK):
        found = conflicts_in(layout, edge, chunk)
        while found:
            layout.costs[layout.page[chunk + lowest_bit(found)] * width] += 1
            found &= found - 1
    entry, oldest = layout.weights.newest[edge], oldest_entry(layout.weights)
    while entry >= oldest:
        other, entry = follow(layout.weights, entry)
        layout.costs[layout.page[other] * width] += int(in_conflict(layout, edge, other))
    draw_page(layout, edge, 0, 0)
    if layout.conditions.active:
        recheck_uses(layout, layout.n + edge)
        recheck_uses(layout, layout.n + layout.m + 1)
    layout.counters[STEPS] += layout.counters[EDGES] + 20
    return layout.costs[layout.page[edge] * width] - layout.costs[old * width]


def is_worth_moving(layout: SearchLayout, vertex: int) -> bool:
    """A hub costs much to move and seldom budges, so it is drawn as often as it is cheap."""
    return uniform(layout.random) * layout.degree[vertex] < HUB_DEGREE


def wander(layout: SearchLayout, vertex: int) -> int:
    """The end of a short random walk from a vertex that has a neighbour on the spine."""
    while True:
        first = layout.first_slot[vertex]
        step = layout.slot_vertex[
            first + below(layout.random, layout.first_slot[vertex + 1] - first)
        ]
        if layout.position[step] != ABSENT:
            vertex = step
            if uniform(layout.random) >= ONWARD and is_worth_moving(layout, vertex):
                return vertex
