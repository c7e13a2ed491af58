"""Which gaps and pages the side conditions leave to a move, and what they charge for them."""

from .clauses import holds, recheck_uses
from .conditions import ACYCLIC, ADJOINS, GAP, MOVING, STAMP, UNKNOWN, WORDS
from .spine import ABSENT, PLACED, STEPS, SearchLayout

MAX_PENALTY = 1 << 16
CYCLE_PENALTY = 1 << 15
BARRED = 1 << 28  # more than all the conflicts that an edge can have


def last_gap_towards(layout: SearchLayout, vertex: int, side: int) -> int:
    """How far to the left (side 0) or right (1) the precedences let a vertex go that is taken out.

    They are followed through absent vertices, so that those are left a gap too.
    """
    conditions, count = layout.conditions, 1
    limit = layout.counters[PLACED] - 1 if side else 0
    conditions.state[STAMP] += 1
    conditions.waiting[0] = vertex
    while count:
        count -= 1
        row = 2 * conditions.waiting[count] + side
        for i in range(conditions.first_link[row], conditions.first_link[row + 1]):
            other = conditions.links[i]
            if layout.position[other] != ABSENT:
                place = layout.position[other]
                limit = min(limit, place) if side else max(limit, place + 1)
            elif conditions.seen[other] != conditions.state[STAMP]:
                conditions.seen[other], conditions.waiting[count] = conditions.state[STAMP], other
                count += 1
        layout.counters[STEPS] += 2 * (conditions.first_link[row + 1] - conditions.first_link[row])
    return limit


def closes_cycle(layout: SearchLayout, edge: int, page: int) -> bool:
    conditions, count = layout.conditions, 1
    conditions.state[STAMP] += 1
    conditions.waiting[0] = layout.ends[2 * edge + 1]
    conditions.seen[conditions.waiting[0]] = conditions.state[STAMP]
    while count:
        count -= 1
        vertex = conditions.waiting[count]
        for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
            other = layout.slot_vertex[slot]
            is_new = conditions.seen[other] != conditions.state[STAMP]
            if is_new and conditions.page_of[layout.slot_edge[slot]] == page:
                conditions.seen[other], conditions.waiting[count] = conditions.state[STAMP], other
                count += 1
        layout.counters[STEPS] += 2 * (layout.first_slot[vertex + 1] - layout.first_slot[vertex])
    return conditions.seen[layout.ends[2 * edge]] == conditions.state[STAMP]


def charge_for(layout: SearchLayout, key: int) -> int:
    """The weight of the broken clauses among some. Plain forests are charged by the cycle."""
    conditions, total = layout.conditions, 0
    for i in range(conditions.first_use[key], conditions.first_use[key + 1]):
        clause = conditions.uses[i]
        first = conditions.first_word[clause]
        is_single = conditions.first_word[clause + 1] == first + WORDS
        if not (is_single and conditions.code[first] == ACYCLIC) and not holds(layout, clause, 0):
            total += conditions.weight[clause]
    return total


def set_penalties(layout: SearchLayout, edge: int) -> None:
    """Fill ``penalty`` for an edge, whose page is then unknown."""
    conditions = layout.conditions
    for page in range(layout.pages):
        conditions.page_of[edge] = UNKNOWN
        penalty = (
            CYCLE_PENALTY if conditions.is_forest[page] and closes_cycle(layout, edge, page) else 0
        )
        conditions.page_of[edge] = page
        penalty += charge_for(layout, layout.n + edge) + charge_for(layout, layout.n + layout.m + 1)
        is_barred = conditions.barred[edge * layout.pages + page]
        conditions.penalty[page] = BARRED if is_barred else min(penalty, MAX_PENALTY)
    conditions.page_of[edge] = UNKNOWN


def charge_gaps(layout: SearchLayout, clause: int, low: int, high: int) -> None:
    """Add a clause's weight to the gaps that break it. Its truth changes only near its vertices."""
    conditions, code, penalty = layout.conditions, layout.conditions.code, 0
    conditions.state[STAMP] += 1
    for at in range(conditions.first_word[clause], conditions.first_word[clause + 1], WORDS):
        for operand in range(at + 1, at + (3 if code[at] <= ADJOINS else 1)):
            place = max(0, layout.position[code[operand]])
            for gap in range(place, place + 3):
                conditions.seen[gap] = conditions.state[STAMP]
    for gap in range(low, high + 1):
        if gap == low or conditions.seen[gap] == conditions.state[STAMP]:
            conditions.state[GAP] = gap
            penalty = 0 if holds(layout, clause, 0) else conditions.weight[clause]
        layout.total[gap] += penalty
    layout.counters[STEPS] += (
        high - low + conditions.first_word[clause + 1] - conditions.first_word[clause]
    )


def add_gap_penalties(layout: SearchLayout, vertex: int, low: int, high: int) -> None:
    for turn in range(2):
        key = layout.n + layout.m if turn else vertex
        for i in range(layout.conditions.first_use[key], layout.conditions.first_use[key + 1]):
            charge_gaps(layout, layout.conditions.uses[i], low, high)


def lift(layout: SearchLayout, vertex: int) -> None:
    """Forget the pages of the edges of a vertex that is taken out."""
    for i in range(layout.degree[vertex]):
        layout.conditions.page_of[layout.slot_edge[layout.lifted[i]]] = UNKNOWN
    layout.conditions.state[MOVING], layout.conditions.state[GAP] = vertex, -1


def settle(layout: SearchLayout, vertex: int) -> None:
    """Bring the broken clauses up to date, once a vertex is back on the spine."""
    layout.conditions.state[MOVING] = layout.conditions.state[GAP] = -1
    for i in range(-3, layout.degree[vertex]):
        key = vertex if i == -1 else layout.n + layout.m + i + 3
        recheck_uses(layout, layout.n + layout.slot_edge[layout.lifted[i]] if i >= 0 else key)
