"""The one move of the local search: take a vertex out, and put it back with its edges anywhere.

For each edge of the vertex and each page, a difference array gives the conflicts at every gap of
the spine at once, in O(m + pages × n) an edge. The gap and the pages are then drawn with their
Boltzmann weights. Gap ``g`` lies just before position ``g``.
"""

from math import exp
from typing import NamedTuple

from ..native.primitives import Floats, Ints, Longs, uniform

# The entries of `Board.counters`.
PLACED = 0  # vertices on the spine: the first so many
EDGES = 1  # edges among them: the first so many
STEPS = 2  # inner steps done
BEFORE, AFTER = 3, 4  # weighted conflicts of the edges of the vertex that moved last

FACTORS = 256  # length of the table of Boltzmann factors, whose last entry is zero
ABSENT = -2  # both ends of an edge whose vertex is out


class Board(NamedTuple):
    """A layout of the first vertices of a graph whose edges are sorted by their later end."""

    n: int
    m: int
    stacks: int
    pages: int
    frozen: int  # whether vertices keep their places, and only pages change
    first_slot: Ints  # the slots of vertex v are first_slot[v] … first_slot[v + 1] - 1
    slot_vertex: Ints  # the neighbour in a slot, ascending
    slot_edge: Ints
    position: Ints
    left: Ints  # position of each edge's left end
    right: Ints
    page: Ints
    weight_mask: int
    extra_weight: Ints  # a conflict of e and f costs 1 + extra_weight[(e * m + f) & weight_mask]
    factors: Floats  # factors[c] is exp(-c / temperature)
    rows: int  # for how many edges of the moving vertex `costs` has room
    costs: Ints  # scratch, by edge of the moving vertex, page and gap
    edge_cost: Ints  # by edge of the vertex that moved last
    least: Ints  # scratch, by gap
    total: Ints  # scratch, by gap
    chance: Floats  # scratch, by gap
    counters: Longs
    random: Longs


def set_temperature(board: Board, temperature: float) -> None:
    ratio, factor = exp(-1 / temperature), 1.0
    for cost in range(FACTORS - 1):
        board.factors[cost] = factor
        factor = factor * ratio if factor > 1e-12 else 0.0


def placed_degree(board: Board, vertex: int) -> int:
    slot = board.first_slot[vertex]
    while slot < board.first_slot[vertex + 1] and board.slot_vertex[slot] < board.counters[PLACED]:
        slot += 1
    return slot - board.first_slot[vertex]


def shift(values: Ints, count: int, start: int, change: int) -> None:
    for i in range(count):
        values[i] += change if values[i] >= start else 0


def shift_spine(board: Board, start: int, change: int) -> None:
    shift(board.position, board.counters[PLACED], start, change)
    shift(board.left, board.counters[EDGES], start, change)
    shift(board.right, board.counters[EDGES], start, change)


def take_out(board: Board, vertex: int, degree: int) -> None:
    for slot in range(board.first_slot[vertex], board.first_slot[vertex] + degree):
        board.left[board.slot_edge[slot]] = ABSENT
        board.right[board.slot_edge[slot]] = ABSENT
    shift_spine(board, board.position[vertex] + 1, -1)


def price_edge(board: Board, slot: int, row: int) -> None:
    """Fill a row for each page with the cost of the slot's edge, for each gap of its owner."""
    edge, end = board.slot_edge[slot], board.position[board.slot_vertex[slot]]
    costs, width = board.costs, board.counters[PLACED] + 2
    start = row * width
    for i in range(board.pages * width):
        costs[start + i] = 0
    for other in range(board.counters[EDGES]):
        a, b, page = board.left[other], board.right[other], board.page[other]
        weight = 1 + board.extra_weight[(edge * board.m + other) & board.weight_mask]
        if (a == end) | (b == end) | (a < 0):
            continue
        after_a, after_b = int(end > a), int(end > b)
        base = start + page * width
        if page < board.stacks:  # crossed if just one of `end` and the gap is under the edge
            under = after_a - after_b
            costs[base] += weight * under
            costs[base + a + 1] += weight * (1 - 2 * under)
            costs[base + b + 1] -= weight * (1 - 2 * under)
        else:  # nested if both are under it, or if they are on opposite sides of it
            costs[base] += weight * after_b
            costs[base + a + 1] += weight * (after_a - 2 * after_b)
            costs[base + b + 1] += weight * (1 - 2 * after_a + after_b)
    for page in range(board.pages):
        running = 0
        for i in range(start + page * width, start + (page + 1) * width):
            running += costs[i]
            costs[i] = running


def add_cheapest_page(board: Board, row: int) -> None:
    gaps = board.counters[PLACED]
    costs, least, start = board.costs, board.least, row * (gaps + 2)
    for gap in range(gaps):
        least[gap] = costs[start + gap]
    for page in range(1, board.pages):
        for gap in range(gaps):
            least[gap] = min(least[gap], costs[start + page * (gaps + 2) + gap])
    for gap in range(gaps):
        board.total[gap] += least[gap]


def draw_gap(board: Board) -> int:
    gaps = board.counters[PLACED]
    lowest = board.total[0]
    for gap in range(gaps):
        lowest = min(lowest, board.total[gap])
    running = 0.0
    for gap in range(gaps):
        running += board.factors[min(board.total[gap] - lowest, FACTORS - 1)]
        board.chance[gap] = running
    target = uniform(board.random) * running
    gap = 0
    while gap < gaps - 1 and board.chance[gap] <= target:
        gap += 1
    return gap


def draw_page(board: Board, row: int, gap: int) -> int:
    width = board.counters[PLACED] + 2
    lowest = board.costs[row * width + gap]
    for page in range(board.pages):
        lowest = min(lowest, board.costs[(row + page) * width + gap])
    chosen, running = 0, 0.0
    for page in range(board.pages):
        factor = board.factors[min(board.costs[(row + page) * width + gap] - lowest, FACTORS - 1)]
        running += factor
        if uniform(board.random) * running < factor:
            chosen = page
    return chosen


def price_vertex(board: Board, vertex: int, degree: int) -> None:
    """Fill ``total``: the least that the vertex, which is out, would cost in each gap."""
    gaps = board.counters[PLACED]
    for gap in range(gaps):
        board.total[gap] = 0
    board.counters[BEFORE] = 0
    for i in range(degree):
        slot, row = board.first_slot[vertex] + i, min(i, board.rows - 1) * board.pages
        price_edge(board, slot, row)
        add_cheapest_page(board, row)
        page = board.page[board.slot_edge[slot]]
        board.counters[BEFORE] += board.costs[(row + page) * (gaps + 2) + board.position[vertex]]
    board.counters[STEPS] += (degree + 1) * (board.counters[EDGES] + board.pages * gaps) + 50


def put_back(board: Board, vertex: int, degree: int, gap: int) -> None:
    first, width = board.first_slot[vertex], board.counters[PLACED] + 2
    board.counters[AFTER] = 0
    for i in range(degree):
        row = min(i, board.rows - 1) * board.pages
        if degree > board.rows and i >= board.rows - 1:  # the last row was overwritten
            price_edge(board, first + i, row)
        page = draw_page(board, row, gap)
        board.page[board.slot_edge[first + i]] = page
        board.edge_cost[i] = board.costs[(row + page) * width + gap]
        board.counters[AFTER] += board.edge_cost[i]
    shift_spine(board, gap, 1)
    board.position[vertex] = gap
    for slot in range(first, first + degree):
        edge, end = board.slot_edge[slot], board.position[board.slot_vertex[slot]]
        board.left[edge], board.right[edge] = min(gap, end), max(gap, end)


def move(board: Board, vertex: int) -> int:
    """Move a vertex, and return by how much the weighted conflicts have grown."""
    degree = placed_degree(board, vertex)
    take_out(board, vertex, degree)
    price_vertex(board, vertex, degree)
    put_back(board, vertex, degree, board.position[vertex] if board.frozen else draw_gap(board))
    return board.counters[AFTER] - board.counters[BEFORE]


def in_conflict(board: Board, edge: int, other: int) -> bool:
    """Whether the two would conflict on the page of ``other``."""
    a, b, c, d = board.left[edge], board.right[edge], board.left[other], board.right[other]
    crossing = ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b))
    nesting = ((a < c) & (d < b)) | ((c < a) & (b < d))
    return crossing if board.page[other] < board.stacks else nesting


def turn_page(board: Board, edge: int) -> int:
    """Draw a new page for one edge, and return by how much the weighted conflicts have grown."""
    width, old = board.counters[PLACED] + 2, board.page[edge]
    for page in range(board.pages):
        board.costs[page * width] = 0
    for other in range(board.counters[EDGES]):
        if in_conflict(board, edge, other):
            weight = 1 + board.extra_weight[(edge * board.m + other) & board.weight_mask]
            board.costs[board.page[other] * width] += weight
    board.page[edge] = draw_page(board, 0, 0)
    board.counters[STEPS] += board.counters[EDGES] + 20
    return board.costs[board.page[edge] * width] - board.costs[old * width]


def admit_vertex(board: Board) -> int:
    """Take the next vertex into the layout, at its right end, and return it."""
    vertex = board.counters[PLACED]
    board.counters[PLACED] += 1
    board.counters[EDGES] += placed_degree(board, vertex)
    board.position[vertex] = vertex
    return vertex
