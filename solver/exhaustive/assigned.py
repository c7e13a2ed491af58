"""The kernel for edges whose pages are given: insertion, with consistency among waiting vertices.

A waiting vertex keeps a gap only if its edges to placed vertices would conflict with no placed
edge, and if each of its waiting neighbours has a gap that the edge between them can reach without
such a conflict. The gaps of a layout's own vertices meet both demands, so they are never dropped.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs, count_bits, lowest_bit
from .tree import DEPTH, EXHAUSTED, FOUND, MAX_PAGES, ROW, RUNNING, STEPS, next_choice
from .tuning import ALL_CANDIDATES, CANDIDATES, PLACED_WIDTH


class Assigned(NamedTuple):
    """The fields that ``Tree`` has too mean the same."""

    n: int
    stacks: int
    pages: int
    neighbours: Longs  # by page and vertex
    earlier: Longs
    later: Longs
    freedom: Floats  # by number of gaps: how much a waiting vertex multiplies the work
    placed: Longs
    chosen: Ints
    untried: Longs
    position: Ints
    gaps: Longs
    reach: Longs  # by depth, page and gap: the gaps to which a new edge could lead
    dirty: Longs  # by page: the waiting vertices whose neighbours there may lose gaps
    rank: Floats  # by vertex: the lower, the sooner it is a candidate
    counters: Longs


def beside_edge(is_stack: int, left: int, right: int, gap: int) -> int:
    """Where an edge from ``gap`` may lead, given the edge between these two positions."""
    before, through = (2 << left) - 1, (2 << right) - 1
    if left < gap <= right:
        return through & ~before if is_stack else before | ~through
    if is_stack:
        return before | ~through
    return through if gap <= left else ~before


def restrict(tree: Assigned, depth: int, vertices: int, gaps: int) -> bool:
    """False if that leaves one of the vertices no gap."""
    while vertices:
        vertex = lowest_bit(vertices)
        vertices &= vertices - 1
        had = tree.gaps[depth * ROW + vertex]
        if had & ~gaps:
            if not had & gaps:
                return False
            tree.gaps[depth * ROW + vertex] = had & gaps
            for page in range(tree.pages):
                tree.dirty[page] |= 1 << vertex
    return True


def make_consistent(tree: Assigned, depth: int) -> bool:
    waiting, page, clean = ((1 << tree.n) - 1) & ~tree.placed[depth], 0, 0
    while clean < tree.pages:
        pending, row = tree.dirty[page] & waiting, (depth * MAX_PAGES + page) * ROW
        tree.dirty[page], clean = 0, 0 if pending else clean + 1
        tree.counters[STEPS] += 4 * count_bits(pending)
        while pending:
            vertex = lowest_bit(pending)
            pending &= pending - 1
            others, support = tree.neighbours[page * ROW + vertex] & waiting, 0
            gaps = tree.gaps[depth * ROW + vertex] if others else 0
            while gaps:  # on a stack, gaps that reach each other reach the same
                support |= tree.reach[row + lowest_bit(gaps)]
                gaps &= ~support if page < tree.stacks else gaps - 1
            if not restrict(tree, depth, others, support):
                return False
        page = page + 1 if page + 1 < tree.pages else 0
    return True


def split_gap(tree: Assigned, depth: int, vertex: int, gap: int) -> None:
    """Copy the spine to the next depth, with ``vertex`` in ``gap`` but without its edges."""
    old, new, through = depth * ROW, (depth + 1) * ROW, (2 << gap) - 1
    for other in range(tree.n):
        tree.position[new + other] = tree.position[old + other] + int(
            tree.position[old + other] >= gap
        )
    for other in range(tree.n):
        gaps = tree.gaps[old + other]
        tree.gaps[new + other] = (gaps & through) | (gaps >> gap << (gap + 1))
    tree.position[new + vertex] = gap
    tree.placed[depth + 1] = tree.placed[depth] | 1 << vertex
    for page in range(tree.pages):
        row = (depth * MAX_PAGES + page) * ROW
        for i in range(depth + 2):
            gaps = tree.reach[row + i - int(i > gap)]
            tree.reach[row + MAX_PAGES * ROW + i] = (gaps & through) | (gaps >> gap << (gap + 1))
        tree.dirty[page] = 0


def draw_edge(tree: Assigned, depth: int, page: int, u: int, v: int) -> bool:
    here, there = tree.position[depth * ROW + u], tree.position[depth * ROW + v]
    left, right, is_stack = min(here, there), max(here, there), int(page < tree.stacks)
    for gap in range(depth + 1):
        tree.reach[(depth * MAX_PAGES + page) * ROW + gap] &= beside_edge(
            is_stack, left, right, gap
        )
    tree.dirty[page] = -1
    tree.counters[STEPS] += 4 * depth
    anchors = tree.placed[depth] & ~(1 << u | 1 << v)
    while anchors:
        anchor = lowest_bit(anchors)
        anchors &= anchors - 1
        others = tree.neighbours[page * ROW + anchor] & ~tree.placed[depth]
        gaps = beside_edge(is_stack, left, right, tree.position[depth * ROW + anchor])
        if not restrict(tree, depth, others, gaps):
            return False
    return True


def place(tree: Assigned, depth: int, vertex: int, gap: int) -> bool:
    """Fill the next depth. False if a waiting vertex has no gap there."""
    split_gap(tree, depth, vertex, gap)
    tree.counters[STEPS] += 50
    waiting, through = ~tree.placed[depth + 1], (2 << gap) - 1
    if not restrict(tree, depth + 1, tree.earlier[vertex] & waiting, through):
        return False
    if not restrict(tree, depth + 1, tree.later[vertex] & waiting, ~through):
        return False
    for page in range(tree.pages):
        neighbours = tree.neighbours[page * ROW + vertex]
        reach = tree.reach[((depth + 1) * MAX_PAGES + page) * ROW + gap]
        if not restrict(tree, depth + 1, neighbours & waiting, reach):
            return False
        neighbours &= ~waiting
        while neighbours:
            if not draw_edge(tree, depth + 1, page, vertex, lowest_bit(neighbours)):
                return False
            neighbours &= neighbours - 1
    return make_consistent(tree, depth + 1)


def work_below(tree: Assigned, depth: int) -> float:
    """A guess, up to a factor that depends on the depth alone."""
    work, waiting = 1.0, ((1 << tree.n) - 1) & ~tree.placed[depth]
    while waiting:
        work *= tree.freedom[count_bits(tree.gaps[depth * ROW + lowest_bit(waiting)])]
        waiting &= waiting - 1
    return work


def rank_vertices(tree: Assigned, depth: int, waiting: int) -> None:
    """First come those with few gaps, whose neighbours have few too."""
    while waiting:
        vertex = lowest_bit(waiting)
        waiting &= waiting - 1
        count = count_bits(tree.gaps[depth * ROW + vertex])
        rank, others = float(count * count), 0
        for page in range(tree.pages):
            others |= tree.neighbours[page * ROW + vertex]
        while others:
            other = lowest_bit(others)
            others &= others - 1
            width = float(count_bits(tree.gaps[depth * ROW + other]))
            rank *= (PLACED_WIDTH if tree.placed[depth] >> other & 1 else width) / (depth + 1)
        tree.rank[vertex] = rank
        tree.counters[STEPS] += 10


def lowest_rank(tree: Assigned, vertices: int) -> int:
    best = lowest_bit(vertices)
    while vertices:
        if tree.rank[lowest_bit(vertices)] < tree.rank[best]:
            best = lowest_bit(vertices)
        vertices &= vertices - 1
    return best


def probe(tree: Assigned, depth: int, vertex: int, enough: float) -> float:
    """The work below the gaps of a vertex, or at least ``enough``. Gaps that fail are struck out,
    and the result is negative if that leaves some vertex none."""
    pending, failed, work = tree.gaps[depth * ROW + vertex], 0, 0.0
    while pending and work < enough:
        gap = lowest_bit(pending)
        pending &= pending - 1
        if place(tree, depth, vertex, gap):
            work += work_below(tree, depth + 1)
        else:
            failed |= 1 << gap
    for page in range(tree.pages):
        tree.dirty[page] = 0
    if restrict(tree, depth, 1 << vertex, ~failed) and make_consistent(tree, depth):
        return work
    return -1.0


def choose_by_probing(tree: Assigned, depth: int) -> None:
    waiting, least = ((1 << tree.n) - 1) & ~tree.placed[depth], 1e300
    rank_vertices(tree, depth, waiting)
    for _ in range(min(tree.n - depth, CANDIDATES if depth >= ALL_CANDIDATES else tree.n)):
        vertex = lowest_rank(tree, waiting)
        waiting &= ~(1 << vertex)
        work = probe(tree, depth, vertex, least)
        if work < least:
            tree.chosen[depth], least = vertex, work
        if work < 0:
            tree.gaps[depth * ROW + vertex] = 0
            break
    tree.untried[depth] = tree.gaps[depth * ROW + tree.chosen[depth]]


def explore_assigned(tree: Assigned, steps: int) -> int:
    """Go on with the depth-first search, as ``explore`` does."""
    stop = tree.counters[STEPS] + steps
    while tree.counters[STEPS] < stop:
        gap = next_choice(tree.counters, tree.untried)
        if gap < 0:
            return EXHAUSTED
        depth = tree.counters[DEPTH]
        if place(tree, depth, tree.chosen[depth], gap):
            if depth + 1 == tree.n:
                return FOUND
            choose_by_probing(tree, depth + 1)
            tree.counters[DEPTH] += 1
    return RUNNING
