"""The kernel for three pages and more without conflicts: it branches on gaps and on pages.

A node has an order of some vertices, and pages for some of the edges between them; the others are
open. A page admits an open edge unless an edge on it is in conflict with that one. Likewise a gap
is blocked for a waiting vertex if one of its edges to placed vertices would have a conflict on
every page. A node fails if an edge has no page, or a vertex no gap. So all waiting vertices are
tested against the same pages at once, and a node costs far less than a page test does.

A level of the tree is one decision; a depth counts placed vertices. The slot of a placed vertex is
the depth at which it was inserted. Only open edges need bits, so there may be any number of others.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs, count_bits, lowest_bit
from .tree import (
    AN_EDGE,
    DEPTH,
    EXHAUSTED,
    FOUND,
    MAX_EDGES,
    MAX_PAGES,
    OVERFLOW,
    ROW,
    RUNNING,
    STEPS,
    next_choice,
)
from .tuning import PAGES_FROM, WORTH_BRANCHING

SLOT_BITS = 5
SLOTS = 1 << SLOT_BITS
MAX_DEPTH = SLOTS - 2  # so that the gaps fit into a signed half word

# The entries of a level's frame. The open edges that each page admits come first.
OPEN, PLACED, EDGE, CLOSED, USED, FRAME = range(MAX_PAGES, MAX_PAGES + 6)
# The rows of a level's table, by slot. The gaps that are blocked on each page come first.
POSITION, REACHED, TABLE = MAX_PAGES * SLOTS, (MAX_PAGES + 1) * SLOTS, (MAX_PAGES + 2) * SLOTS


class Mixed(NamedTuple):
    """The fields that ``Tree`` has too mean the same; ``chosen``, ``untried`` and ``gaps`` go by
    level."""

    n: int
    stacks: int
    pages: int
    neighbours: Longs
    earlier: Longs
    later: Longs
    priority: Floats
    opening: Ints
    placed: Longs
    started: Longs
    ended: Longs
    chosen: Ints
    untried: Longs
    gaps: Longs
    counters: Longs
    border: Longs  # by depth: the vertices with a placed neighbour
    pinned: Longs  # by depth: those with two
    frames: Longs
    tables: Ints
    slot: Ints  # by vertex
    ends: Ints  # by depth and open edge: the slots of its left and right end, as one number
    trail: Ints  # for each closed edge: its ends and its page
    discount: Floats  # the work that is left, by the number of open edges that lose a page


def width_of(depth: int) -> int:
    """Rows are handled in whole blocks, for vector instructions. Spare slots are never read."""
    return SLOTS if depth > SLOTS // 2 else SLOTS // 2


def rivals_on(tree: Mixed, level: int, edge: int, page: int) -> int:
    row, at = tree.frames[level * FRAME + PLACED] * ROW, level * TABLE + POSITION
    left = row + tree.tables[at + (tree.ends[row + edge] >> SLOT_BITS)]
    right = row + tree.tables[at + (tree.ends[row + edge] & SLOTS - 1)]
    starts_inside = tree.started[right] & ~tree.started[left + 1]
    ends_inside = tree.ended[right] & ~tree.ended[left + 1]
    starts_before, ends_after = tree.started[left], ~tree.ended[right + 1]
    if page < tree.stacks:
        return (starts_inside & ends_after) | (starts_before & ends_inside)
    return (starts_inside & ends_inside) | (starts_before & ends_after)


def blocked_by(is_stack: int, depth: int, left: int, right: int, place: int) -> int:
    """The gaps to which an edge from a position cannot lead, on a page with an edge between these
    two positions. It does not branch, so that loops over it become vector instructions."""
    before, inside = (2 << left) - 1, (2 << right) - (2 << left)
    after = (2 << depth) - (2 << right)
    from_left = inside if is_stack else after
    from_inside = before | after if is_stack else inside
    from_right = inside if is_stack else before
    return (
        (from_left & -int(place < left))
        | (from_inside & -(int(place > left) & int(place < right)))
        | (from_right & -int(place > right))
    )


def put_edge(tree: Mixed, level: int, edge: int, page: int) -> None:
    """On a page that is the only one to admit it."""
    frame, table = level * FRAME, level * TABLE
    depth, closed = tree.frames[frame + PLACED], tree.frames[frame + CLOSED]
    ends, is_stack = tree.ends[depth * ROW + edge], int(page < tree.stacks)
    tree.frames[frame + page] &= ~rivals_on(tree, level, edge, page)
    tree.frames[frame + OPEN] &= ~(1 << edge)
    tree.frames[frame + USED] |= 1 << page
    tree.frames[frame + CLOSED] = closed + 1
    tree.trail[2 * closed], tree.trail[2 * closed + 1] = ends, page
    left = tree.tables[table + POSITION + (ends >> SLOT_BITS)]
    right = tree.tables[table + POSITION + (ends & SLOTS - 1)]
    for slot in range(width_of(depth)):
        place = tree.tables[table + POSITION + slot]
        tree.tables[table + page * SLOTS + slot] |= blocked_by(is_stack, depth, left, right, place)
    tree.counters[STEPS] += 8


def settle_edges(tree: Mixed, level: int) -> bool:
    """Close the edges that have one page left. False if one has none."""
    frame = level * FRAME
    while True:
        once, twice, waiting = 0, 0, tree.frames[frame + OPEN]
        for page in range(tree.pages):
            twice |= once & tree.frames[frame + page]
            once |= tree.frames[frame + page]
        if waiting & ~once:
            return False
        if not waiting & ~twice:
            return True
        edge, only = lowest_bit(waiting & ~twice), 0
        for page in range(tree.pages):
            only += page * (tree.frames[frame + page] >> edge & 1)
        put_edge(tree, level, edge, only)


def open_gaps(tree: Mixed, level: int, vertex: int) -> int:
    depth = tree.frames[level * FRAME + PLACED]
    gaps, pending = (2 << depth) - 1, tree.neighbours[vertex] & tree.placed[depth]
    while pending:
        gaps &= tree.tables[level * TABLE + REACHED + tree.slot[lowest_bit(pending)]]
        pending &= pending - 1
    return gaps


def all_have_gaps(tree: Mixed, level: int) -> bool:
    """Only a vertex with two placed neighbours is likely to have none."""
    table, depth = level * TABLE, tree.frames[level * FRAME + PLACED]
    for slot in range(width_of(depth)):
        tree.tables[table + REACHED + slot] = ~(
            tree.tables[table + slot]
            & tree.tables[table + SLOTS + slot]
            & tree.tables[table + 2 * SLOTS + slot]
        )
    for page in range(3, tree.pages):
        for slot in range(width_of(depth)):
            tree.tables[table + REACHED + slot] |= ~tree.tables[table + page * SLOTS + slot]
    pending = tree.pinned[depth] & ~tree.placed[depth]
    tree.counters[STEPS] += 20 + 2 * count_bits(pending)
    while pending:
        if not open_gaps(tree, level, lowest_bit(pending)):
            return False
        pending &= pending - 1
    return True


def gaps_in_order(tree: Mixed, level: int, vertex: int) -> int:
    """Its open gaps that the precedences allow."""
    placed, at = tree.placed[tree.frames[level * FRAME + PLACED]], level * TABLE + POSITION
    gaps = open_gaps(tree, level, vertex)
    pending = (tree.earlier[vertex] | tree.later[vertex]) & placed
    while pending:
        other = lowest_bit(pending)
        pending &= pending - 1
        before = (2 << tree.tables[at + tree.slot[other]]) - 1
        gaps &= ~before if tree.earlier[vertex] >> other & 1 else before
    return gaps


def tightest_vertex(tree: Mixed, level: int) -> int:
    """The one with the fewest gaps for its priority, or -1 if none can be placed."""
    depth = tree.frames[level * FRAME + PLACED]
    if tree.opening[depth] >= 0 or depth == MAX_DEPTH:
        return tree.opening[depth]
    waiting, best, least = ((1 << tree.n) - 1) & ~tree.placed[depth], -1, 1e30
    spare = MAX_EDGES - count_bits(tree.frames[level * FRAME + OPEN])
    if waiting & tree.border[depth]:
        waiting &= tree.border[depth]
    tree.counters[STEPS] += 3 * count_bits(waiting)
    while waiting:
        vertex = lowest_bit(waiting)
        waiting &= waiting - 1
        attached = count_bits(tree.neighbours[vertex] & tree.placed[depth])
        priority = tree.priority[vertex * ROW + attached]
        if attached <= spare:
            score = count_bits(gaps_in_order(tree, level, vertex)) / priority
            if score < least:
                best, least = vertex, score
    return best


def tightest_edge(tree: Mixed, level: int) -> float:
    """Note the open edge whose pages leave the least work, and return that work."""
    frame = level * FRAME
    waiting = pending = tree.frames[frame + OPEN]
    tree.counters[STEPS] += 5 * count_bits(waiting)
    least = 1e30
    while pending:
        edge = lowest_bit(pending)
        pending &= pending - 1
        crossing = rivals_on(tree, level, edge, tree.stacks - 1) & waiting
        nesting, work = rivals_on(tree, level, edge, tree.stacks) & waiting, 0.0
        for page in range(tree.pages):
            admits = tree.frames[frame + page]
            ousted = count_bits((crossing if page < tree.stacks else nesting) & admits)
            work += (admits >> edge & 1) * tree.discount[ousted]
        if work < least:
            least, tree.frames[frame + EDGE] = work, edge
    return least


def pages_to_try(tree: Mixed, level: int) -> int:
    """For the noted edge. Of the empty pages of a kind, one is enough."""
    frame, pages, after_empty = level * FRAME, 0, False
    for page in range(tree.pages):
        admits = tree.frames[frame + page]
        is_empty = not tree.frames[frame + USED] >> page & 1
        if not (is_empty and after_empty and page != tree.stacks):
            pages |= (admits >> tree.frames[frame + EDGE] & 1) << page
        after_empty = is_empty
    return pages


def choose_branch(tree: Mixed, level: int) -> bool:
    """False if there is nothing left to branch on."""
    frame, vertex = level * FRAME, -1
    work = tightest_edge(tree, level)
    if work > WORTH_BRANCHING or tree.frames[frame + PLACED] < PAGES_FROM:
        vertex = tightest_vertex(tree, level)
    if vertex >= 0:
        choices = gaps_in_order(tree, level, vertex)
    elif tree.frames[frame + OPEN]:
        vertex, choices = AN_EDGE, pages_to_try(tree, level)
    else:
        return False
    tree.chosen[level], tree.untried[level] = vertex, choices
    tree.gaps[level * ROW + vertex] = choices
    return True


def try_page(tree: Mixed, level: int, page: int) -> None:
    """Fill the next level, in which only ``page`` admits the noted edge."""
    frame, table = level * FRAME, level * TABLE
    width = width_of(tree.frames[frame + PLACED])
    for other in range(tree.pages):
        barred = int(other != page) << tree.frames[frame + EDGE]
        tree.frames[frame + FRAME + other] = tree.frames[frame + other] & ~barred
        for at in range(table + other * SLOTS, table + other * SLOTS + width):
            tree.tables[at + TABLE] = tree.tables[at]
    for at in range(table + POSITION, table + POSITION + width):
        tree.tables[at + TABLE] = tree.tables[at]
    for entry in range(OPEN, FRAME):
        tree.frames[frame + FRAME + entry] = tree.frames[frame + entry]


def split_tables(tree: Mixed, level: int, gap: int) -> None:
    """Copy the table to the next level, with a slot for a vertex in ``gap``."""
    table, depth = level * TABLE, tree.frames[level * FRAME + PLACED]
    through, onward, width = (2 << gap) - 1, (2 << depth) - (1 << gap), width_of(depth + 1)
    for page in range(tree.pages):
        row = table + page * SLOTS
        for at in range(row, row + width):
            tree.tables[at + TABLE] = (tree.tables[at] & through) | (tree.tables[at] & onward) << 1
        tree.tables[row + TABLE + depth] = 0
    for at in range(table + POSITION, table + POSITION + width):
        tree.tables[at + TABLE] = tree.tables[at] + int(tree.tables[at] >= gap)
    table += TABLE
    tree.tables[table + POSITION + depth] = gap
    for closed in range(tree.frames[level * FRAME + CLOSED]):
        ends, page = tree.trail[2 * closed], tree.trail[2 * closed + 1]
        left = tree.tables[table + POSITION + (ends >> SLOT_BITS)]
        right = tree.tables[table + POSITION + (ends & SLOTS - 1)]
        gaps = blocked_by(int(page < tree.stacks), depth + 1, left, right, gap)
        tree.tables[table + page * SLOTS + depth] |= gaps


def open_edge(tree: Mixed, level: int, slot: int, gap: int) -> None:
    """Give a free bit to the edge from a slot to the new vertex, which has position ``gap``."""
    frame, table = level * FRAME, level * TABLE
    depth, edge = tree.frames[frame + PLACED], lowest_bit(~tree.frames[frame + OPEN])
    row, end = depth * ROW, tree.tables[table + POSITION + slot]
    left, right, newest = min(end, gap), max(end, gap), depth - 1
    tree.ends[row + edge] = slot << SLOT_BITS | newest if end < gap else newest << SLOT_BITS | slot
    for i in range(width_of(depth + 1)):
        tree.started[row + i] |= int(i > left) << edge
        tree.ended[row + i] |= int(i > right) << edge
    for page in range(tree.pages):
        tree.frames[frame + page] |= (~tree.tables[table + page * SLOTS + slot] >> gap & 1) << edge
    tree.frames[frame + OPEN] |= 1 << edge


def try_gap(tree: Mixed, level: int, gap: int) -> None:
    """Fill the next level and depth. The bits of closed edges become free."""
    frame, vertex = level * FRAME, tree.chosen[level]
    depth, neighbours = tree.frames[frame + PLACED], tree.neighbours[vertex]
    row, waiting = depth * ROW, tree.frames[frame + OPEN]
    split_tables(tree, level, gap)
    for i in range(depth + 2):
        tree.started[row + ROW + i] = tree.started[row + i - int(i > gap)] & waiting
        tree.ended[row + ROW + i] = tree.ended[row + i - int(i > gap)] & waiting
    for at in range(row, row + ROW):
        tree.ends[at + ROW] = tree.ends[at]
    for page in range(tree.pages):
        tree.frames[frame + FRAME + page] = tree.frames[frame + page] & waiting
    for entry in range(OPEN, FRAME):
        tree.frames[frame + FRAME + entry] = tree.frames[frame + entry]
    tree.frames[frame + FRAME + PLACED], tree.slot[vertex] = depth + 1, depth
    pending = neighbours & tree.placed[depth]
    while pending:
        open_edge(tree, level + 1, tree.slot[lowest_bit(pending)], gap)
        pending &= pending - 1
    tree.placed[depth + 1] = tree.placed[depth] | 1 << vertex
    tree.pinned[depth + 1] = tree.pinned[depth] | (tree.border[depth] & neighbours)
    tree.border[depth + 1] = tree.border[depth] | neighbours
    tree.counters[STEPS] += 50


def explore_mixed(tree: Mixed, steps: int) -> int:
    """Go on with the depth-first search, as ``explore`` does, but by level."""
    stop = tree.counters[STEPS] + steps
    while tree.counters[STEPS] < stop:
        choice = next_choice(tree.counters, tree.untried)
        if choice < 0:
            return EXHAUSTED
        level = tree.counters[DEPTH]
        if tree.chosen[level] == AN_EDGE:
            try_page(tree, level, choice)
        else:
            try_gap(tree, level, choice)
        if settle_edges(tree, level + 1) and all_have_gaps(tree, level + 1):
            if not choose_branch(tree, level + 1):
                return FOUND if tree.frames[(level + 1) * FRAME + PLACED] == tree.n else OVERFLOW
            tree.counters[DEPTH] += 1
    return RUNNING
