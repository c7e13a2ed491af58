"""What the edges of a vertex that is taken out would cost, in every gap and on every page.

Gap ``g`` lies just before position ``g``. The costs of an edge from a fixed end are the running sum
of a difference array. Placed edges that lie wholly on one side of that end add to it in the same
way for every end, so they are counted once for the whole vertex. Only those that reach the end or
pass over it are looked at one by one, and in a sparse layout those are few.
"""

from ...runtime.kernels.primitives import count_bits, lowest_bit
from .penalties import set_penalties
from .spine import ABSENT, BEFORE, CHUNK, EDGES, PLACED, STEPS, SearchLayout
from .weights import follow, oldest_entry


def count_ends(layout: SearchLayout) -> None:
    width = layout.counters[PLACED] + 2
    for i in range(layout.pages * width):
        layout.opens[i] = layout.closes[i] = 0
    for edge in range(layout.counters[EDGES]):
        if layout.left[edge] != ABSENT:
            layout.opens[layout.page[edge] * width + layout.left[edge] + 1] += 1
            layout.closes[layout.page[edge] * width + layout.right[edge] + 1] += 1


def correct_for_edges_at(layout: SearchLayout, end: int, start: int) -> None:
    """An edge over ``end`` counts the other way round, and one that touches it does not count."""
    costs, width = layout.costs, layout.counters[PLACED] + 2
    for chunk in range(0, layout.counters[EDGES], CHUNK):
        found = 0
        for i in range(CHUNK):
            found |= int((layout.left[chunk + i] <= end) & (end <= layout.right[chunk + i])) << i
        layout.counters[STEPS] += 2 * count_bits(found)
        while found:
            other = chunk + lowest_bit(found)
            found &= found - 1
            a, b, page = layout.left[other], layout.right[other], layout.page[other]
            before, after = int(a < end), int(end < b)
            over, base = before & after, start + page * width
            sign = 1 if page < layout.stacks else -1
            costs[base] += over if page < layout.stacks else -before
            costs[base + a + 1] -= sign * (before + over)
            costs[base + b + 1] += sign * (after + over)


def charge_once_more(layout: SearchLayout, other: int, end: int, start: int) -> None:
    a, b, page = layout.left[other], layout.right[other], layout.page[other]
    if (a == ABSENT) | (a == end) | (b == end):
        return
    costs, base = layout.costs, start + page * (layout.counters[PLACED] + 2)
    after_a, after_b = int(end > a), int(end > b)
    if page < layout.stacks:  # crossed if just one of `end` and the gap is under the edge
        under = after_a - after_b
        costs[base] += under
        costs[base + a + 1] += 1 - 2 * under
        costs[base + b + 1] -= 1 - 2 * under
    else:  # nested if both are under it, or if they are on opposite sides of it
        costs[base] += after_b
        costs[base + a + 1] += after_a - 2 * after_b
        costs[base + b + 1] += 1 - 2 * after_a + after_b


def sum_up(layout: SearchLayout, page: int, end: int, start: int) -> None:
    """An edge on one side of ``end`` is crossed from the gaps under it, and nested from those
    beyond it."""
    costs, opens, closes = layout.costs, layout.opens, layout.closes
    width = layout.counters[PLACED] + 2
    first, running = page * width, 0
    is_stack = int(page < layout.stacks)
    for i in range(first, first + (0 if is_stack else end + 1)):
        running += opens[i]
    for i in range(first, first + end + 1):
        running += costs[start + i] + (opens[i] - closes[i] if is_stack else -opens[i])
        costs[start + i] = running
    costs[start + first + end + 1] = running
    for i in range(first + end + 2, first + width):
        running += costs[start + i] + (opens[i] - closes[i] if is_stack else closes[i])
        costs[start + i] = running


def price_edge(layout: SearchLayout, slot: int, row: int) -> None:
    """Fill a row for each page with the cost of the slot's edge, for each gap of its owner."""
    end, width = layout.position[layout.slot_vertex[slot]], layout.counters[PLACED] + 2
    start = row * width
    for i in range(layout.pages * width):
        layout.costs[start + i] = 0
    correct_for_edges_at(layout, end, start)
    entry, oldest = layout.weights.newest[layout.slot_edge[slot]], oldest_entry(layout.weights)
    while entry >= oldest:
        other, entry = follow(layout.weights, entry)
        charge_once_more(layout, other, end, start)
        layout.counters[STEPS] += 3
    for page in range(layout.pages):
        sum_up(layout, page, end, start)


def add_cheapest_page(layout: SearchLayout, row: int) -> None:
    gaps = layout.counters[PLACED]
    costs, least, start = layout.costs, layout.least, row * (gaps + 2)
    penalty = layout.conditions.penalty[0]
    for gap in range(gaps):
        least[gap] = costs[start + gap] + penalty
    for page in range(1, layout.pages):
        penalty = layout.conditions.penalty[page]
        for gap in range(gaps):
            least[gap] = min(least[gap], costs[start + page * (gaps + 2) + gap] + penalty)
    for gap in range(gaps):
        layout.total[gap] += least[gap]


def price_vertex(layout: SearchLayout, vertex: int) -> None:
    """Fill ``total``: the least that the vertex would cost in each gap."""
    gaps, degree = layout.counters[PLACED], layout.degree[vertex]
    count_ends(layout)
    for gap in range(gaps):
        layout.total[gap] = 0
    layout.counters[BEFORE] = 0
    for i in range(degree):
        slot, row = layout.lifted[i], min(i, layout.rows - 1) * layout.pages
        price_edge(layout, slot, row)
        if layout.conditions.active:
            set_penalties(layout, layout.slot_edge[slot])
        add_cheapest_page(layout, row)
        page = layout.page[layout.slot_edge[slot]]
        layout.counters[BEFORE] += layout.costs[(row + page) * (gaps + 2) + layout.position[vertex]]
    layout.counters[STEPS] += (degree + 2) * (
        layout.counters[EDGES] // 4 + layout.pages * gaps // 2 + 30
    )
