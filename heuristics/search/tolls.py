"""Which gaps and pages the side conditions leave to a move, and what they charge for them."""

from .clauses import holds, recheck_uses
from .demands import ACYCLIC, ADJOINS, GAP, MOVING, STAMP, UNKNOWN, WORDS
from .spine import ABSENT, PLACED, STEPS, Board

MAX_TOLL = 1 << 16
CYCLE_TOLL = 1 << 15
BARRED = 1 << 28  # more than all the conflicts that an edge can have


def last_gap_towards(board: Board, vertex: int, side: int) -> int:
    """How far to the left (side 0) or right (1) the precedences let a vertex go that is taken out.

    They are followed through absent vertices, so that those are left a gap too.
    """
    conditions, count = board.conditions, 1
    limit = board.counters[PLACED] - 1 if side else 0
    conditions.state[STAMP] += 1
    conditions.waiting[0] = vertex
    while count:
        count -= 1
        row = 2 * conditions.waiting[count] + side
        for i in range(conditions.first_link[row], conditions.first_link[row + 1]):
            other = conditions.links[i]
            if board.position[other] != ABSENT:
                place = board.position[other]
                limit = min(limit, place) if side else max(limit, place + 1)
            elif conditions.seen[other] != conditions.state[STAMP]:
                conditions.seen[other], conditions.waiting[count] = conditions.state[STAMP], other
                count += 1
        board.counters[STEPS] += 2 * (conditions.first_link[row + 1] - conditions.first_link[row])
    return limit


def closes_cycle(board: Board, edge: int, page: int) -> bool:
    conditions, count = board.conditions, 1
    conditions.state[STAMP] += 1
    conditions.waiting[0] = board.ends[2 * edge + 1]
    conditions.seen[conditions.waiting[0]] = conditions.state[STAMP]
    while count:
        count -= 1
        vertex = conditions.waiting[count]
        for slot in range(board.first_slot[vertex], board.first_slot[vertex + 1]):
            other = board.slot_vertex[slot]
            is_new = conditions.seen[other] != conditions.state[STAMP]
            if is_new and conditions.page_of[board.slot_edge[slot]] == page:
                conditions.seen[other], conditions.waiting[count] = conditions.state[STAMP], other
                count += 1
        board.counters[STEPS] += 2 * (board.first_slot[vertex + 1] - board.first_slot[vertex])
    return conditions.seen[board.ends[2 * edge]] == conditions.state[STAMP]


def charge_for(board: Board, key: int) -> int:
    """The weight of the broken clauses among some. Plain forests are charged by the cycle."""
    conditions, total = board.conditions, 0
    for i in range(conditions.first_use[key], conditions.first_use[key + 1]):
        clause = conditions.uses[i]
        first = conditions.first_word[clause]
        is_single = conditions.first_word[clause + 1] == first + WORDS
        if not (is_single and conditions.code[first] == ACYCLIC) and not holds(board, clause, 0):
            total += conditions.weight[clause]
    return total


def set_tolls(board: Board, edge: int) -> None:
    """Fill ``toll`` for an edge, whose page is then unknown."""
    conditions = board.conditions
    for page in range(board.pages):
        conditions.page_of[edge] = UNKNOWN
        toll = CYCLE_TOLL if conditions.is_forest[page] and closes_cycle(board, edge, page) else 0
        conditions.page_of[edge] = page
        toll += charge_for(board, board.n + edge) + charge_for(board, board.n + board.m + 1)
        is_barred = conditions.barred[edge * board.pages + page]
        conditions.toll[page] = BARRED if is_barred else min(toll, MAX_TOLL)
    conditions.page_of[edge] = UNKNOWN


def charge_gaps(board: Board, clause: int, low: int, high: int) -> None:
    """Add a clause's weight to the gaps that break it. Its truth changes only near its vertices."""
    conditions, code, toll = board.conditions, board.conditions.code, 0
    conditions.state[STAMP] += 1
    for at in range(conditions.first_word[clause], conditions.first_word[clause + 1], WORDS):
        for operand in range(at + 1, at + (3 if code[at] <= ADJOINS else 1)):
            place = max(0, board.position[code[operand]])
            for gap in range(place, place + 3):
                conditions.seen[gap] = conditions.state[STAMP]
    for gap in range(low, high + 1):
        if gap == low or conditions.seen[gap] == conditions.state[STAMP]:
            conditions.state[GAP] = gap
            toll = 0 if holds(board, clause, 0) else conditions.weight[clause]
        board.total[gap] += toll
    board.counters[STEPS] += (
        high - low + conditions.first_word[clause + 1] - conditions.first_word[clause]
    )


def add_gap_tolls(board: Board, vertex: int, low: int, high: int) -> None:
    for turn in range(2):
        key = board.n + board.m if turn else vertex
        for i in range(board.conditions.first_use[key], board.conditions.first_use[key + 1]):
            charge_gaps(board, board.conditions.uses[i], low, high)


def lift(board: Board, vertex: int) -> None:
    """Forget the pages of the edges of a vertex that is taken out."""
    for i in range(board.degree[vertex]):
        board.conditions.page_of[board.slot_edge[board.lifted[i]]] = UNKNOWN
    board.conditions.state[MOVING], board.conditions.state[GAP] = vertex, -1


def settle(board: Board, vertex: int) -> None:
    """Bring the broken clauses up to date, once a vertex is back on the spine."""
    board.conditions.state[MOVING] = board.conditions.state[GAP] = -1
    for i in range(-3, board.degree[vertex]):
        key = vertex if i == -1 else board.n + board.m + i + 3
        recheck_uses(board, board.n + board.slot_edge[board.lifted[i]] if i >= 0 else key)
