"""The kernel for a budget of conflicts on two pages: it branches on gaps and on pages.

A node has an order of some vertices, and pages for some of the edges between them; the others are
open. Every layout below it has at least these conflicts, and no pair of edges is counted twice:

- those between two edges that have a page;
- for each open edge, those with such edges, on the page where they are fewest;
- for each waiting vertex, the same for its edges to placed vertices, in the gap where their sum
  is least.

What the budget leaves is the slack. A page or a gap that costs more than the slack above the
cheapest one is dropped. A level of the tree is one decision; a depth counts placed vertices.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs, count_bits, lowest_bit
from .any_pages import add_rows
from .kernel import draw_edges, neighbours_of
from .tree import (
    AN_EDGE,
    BUDGET,
    DEPTH,
    EXHAUSTED,
    FOUND,
    MAX_EDGES,
    OVERFLOW,
    ROW,
    RUNNING,
    STEPS,
    Tree,
    next_choice,
    open_gap,
    rivals_of,
)
from .tuning import PAGES_FROM, WORTH_LOOKING_AHEAD

# Conflicts are counted in unary, for all gaps at once: word j of a tally has the gaps with more
# than j. The first page has the lower half of each word, and the second the upper.
TALLY, HALF = 4, 32
MAX_DEPTH = HALF - 3  # so that a word has room for a gap beyond the last

# The entries of a level's frame. The edges of the two pages come first.
OPEN, COST, PLACED, EDGE, FRAME = 2, 3, 4, 5, 8

MOST_TENTHS = 255


class Ahead(NamedTuple):
    spine: Tree  # by depth: positions, rivals and the gaps that the precedences allow
    n: int
    earlier: Longs
    counters: Longs
    chosen: Ints  # these three are as in `Tree`, but by level
    untried: Longs
    gaps: Longs
    frames: Longs
    tallies: Longs  # by level and placed vertex: the conflicts of an edge from there to each gap
    ends: Ints  # by edge: its left and right vertex
    anchors: Longs  # by depth: the placed vertices that have waiting neighbours
    border: Longs  # by depth: the waiting vertices that may go next
    exposure: Ints  # by depth, edge and page: tenths of a conflict to expect from waiting vertices
    totals: Longs  # by waiting vertex: a tally of all its edges, then its least value
    leaving: Ints  # by gap: the edges from placed vertices before it to waiting ones
    discount: Floats  # the work that is left, by tenths of a conflict spent


def tally_edge(tree: Ahead, level: int, edge: int, page: int, vertices: int) -> None:
    """Count an edge on its page against the edges from these placed vertices to each gap."""
    depth, position = tree.frames[level * FRAME + PLACED], tree.spine.position
    u, v = tree.ends[2 * edge], tree.ends[2 * edge + 1]
    left, right = position[depth * ROW + u], position[depth * ROW + v]
    before, inside = (2 << left) - 1, (2 << right) - (2 << left)
    after = (2 << depth) - (2 << right)
    if page < tree.spine.stacks:
        from_left, from_inside, from_right = inside, before | after, inside
    else:
        from_left, from_inside, from_right = after, inside, before
    vertices &= ~(1 << u | 1 << v)
    while vertices:
        vertex = lowest_bit(vertices)
        vertices &= vertices - 1
        place, at = position[depth * ROW + vertex], (level * ROW + vertex) * TALLY
        gaps = from_left if place < left else from_inside if place < right else from_right
        gaps <<= HALF * page
        for j in range(TALLY):
            had = tree.tallies[at + j]
            tree.tallies[at + j] = had | gaps
            gaps &= had


def cost_on(tree: Ahead, level: int, edge: int, page: int) -> int:
    rivals = rivals_of(tree.spine, tree.frames[level * FRAME + PLACED], edge, page)
    return count_bits(rivals & tree.frames[level * FRAME + page])


def give_page(tree: Ahead, level: int, edge: int, page: int) -> None:
    frame = level * FRAME
    tree.frames[frame + COST] += cost_on(tree, level, edge, page)
    tree.frames[frame + page] |= 1 << edge
    tree.frames[frame + OPEN] &= ~(1 << edge)
    tally_edge(tree, level, edge, page, tree.anchors[tree.frames[frame + PLACED]])


def least_for(tree: Ahead, level: int, vertex: int, placed: int) -> int:
    """Fill the totals of a waiting vertex, and return its conflicts in its cheapest gap."""
    one, two, three, four = 0, 0, 0, 0
    pending = tree.spine.neighbours[vertex] & placed
    while pending:
        at = (level * ROW + lowest_bit(pending)) * TALLY
        pending &= pending - 1
        a, b = tree.tallies[at], tree.tallies[at + 1]
        c, d = tree.tallies[at + 2], tree.tallies[at + 3]
        a, b, c, d = a & a >> HALF, b & b >> HALF, c & c >> HALF, d & d >> HALF
        four |= d | (one & c) | (two & b) | (three & a)
        three |= c | (one & b) | (two & a)
        two |= b | (one & a)
        one |= a
    gaps, at = tree.gaps[level * ROW + vertex], vertex * (TALLY + 1)
    least = int(gaps & ~one == 0) + int(gaps & ~two == 0)
    least += int(gaps & ~three == 0) + int(gaps & ~four == 0)
    tree.totals[at], tree.totals[at + 1], tree.totals[at + 2] = one, two, three
    tree.totals[at + 3], tree.totals[at + TALLY] = four, least
    return least


def slack_at(tree: Ahead, level: int) -> int:
    frame, depth = level * FRAME, tree.frames[level * FRAME + PLACED]
    slack, pending = tree.counters[BUDGET] - tree.frames[frame + COST], tree.frames[frame + OPEN]
    tree.counters[STEPS] += 100
    while pending:
        edge = lowest_bit(pending)
        pending &= pending - 1
        slack -= min(cost_on(tree, level, edge, 0), cost_on(tree, level, edge, 1))
    pending = tree.border[depth]
    while pending and slack >= 0:
        slack -= least_for(tree, level, lowest_bit(pending), tree.spine.placed[depth])
        pending &= pending - 1
    return slack


def tighten(tree: Ahead, level: int) -> bool:
    """Drop what the slack cannot pay for. False if the budget cannot be met."""
    while True:
        slack = slack_at(tree, level)
        if slack < 0:
            return False
        pending = tree.border[tree.frames[level * FRAME + PLACED]]
        while pending:
            vertex = lowest_bit(pending)
            pending &= pending - 1
            most = tree.totals[vertex * (TALLY + 1) + TALLY] + slack
            if most < TALLY:
                tree.gaps[level * ROW + vertex] &= ~tree.totals[vertex * (TALLY + 1) + most]
        pending, forced, second = tree.frames[level * FRAME + OPEN], 0, 0
        while pending:
            edge = lowest_bit(pending)
            pending &= pending - 1
            difference = cost_on(tree, level, edge, 0) - cost_on(tree, level, edge, 1)
            forced |= int(abs(difference) > slack) << edge
            second |= int(difference > 0) << edge
        if not forced:
            return True
        while forced:
            give_page(tree, level, lowest_bit(forced), second >> lowest_bit(forced) & 1)
            forced &= forced - 1


def best_edge(tree: Ahead, level: int) -> float:
    """Note the open edge whose pages leave the least work, and return that part of the work."""
    frame, depth = level * FRAME, tree.frames[level * FRAME + PLACED]
    pending, least = tree.frames[frame + OPEN], 3.0
    while pending:
        edge = lowest_bit(pending)
        pending &= pending - 1
        difference, work = cost_on(tree, level, edge, 0) - cost_on(tree, level, edge, 1), 0.0
        for page in range(2):
            rivals = rivals_of(tree.spine, depth, edge, page) & tree.frames[frame + OPEN]
            tenths = 10 * max(0, -difference if page else difference) + 2 * count_bits(rivals)
            tenths += tree.exposure[(depth * ROW + edge) * 2 + page]
            work += tree.discount[min(tenths, MOST_TENTHS)]
        if work < least:
            least, tree.frames[frame + EDGE] = work, edge
    return least


def best_vertex(tree: Ahead, level: int) -> int:
    """The one with the least work in its gaps for its priority, or -1 if none can be placed."""
    spine, depth = tree.spine, tree.frames[level * FRAME + PLACED]
    if spine.opening[depth] >= 0:
        return spine.opening[depth]
    pending, best, least = tree.border[depth] if depth < MAX_DEPTH else 0, -1, 1e30
    while pending:
        vertex = lowest_bit(pending)
        pending &= pending - 1
        attached = count_bits(spine.neighbours[vertex] & spine.placed[depth])
        gaps, at, work, tenths = tree.gaps[level * ROW + vertex], vertex * (TALLY + 1), 0.0, 0
        for j in range(tree.totals[at + TALLY], TALLY):
            work += count_bits(gaps & ~tree.totals[at + j]) * tree.discount[tenths]
            gaps, tenths = gaps & tree.totals[at + j], tenths + 10
        work += count_bits(gaps) * tree.discount[tenths]
        work /= spine.priority[vertex * ROW + attached]
        if work < least and spine.edges[depth] + attached <= MAX_EDGES:
            best, least = vertex, work
    return best


def decide_next(tree: Ahead, level: int) -> bool:
    """False if there is nothing left to branch on."""
    frame, vertex = level * FRAME, -1
    work = best_edge(tree, level)
    if work > WORTH_LOOKING_AHEAD or tree.frames[frame + PLACED] < PAGES_FROM:
        vertex = best_vertex(tree, level)
    if vertex < 0:
        if not tree.frames[frame + OPEN]:
            return False
        alike = tree.spine.stacks != 1 and not tree.frames[frame] | tree.frames[frame + 1]
        vertex, tree.gaps[level * ROW + AN_EDGE] = AN_EDGE, 1 if alike else 3
    tree.chosen[level], tree.untried[level] = vertex, tree.gaps[level * ROW + vertex]
    tree.counters[STEPS] += 40
    return True


def copy_level(tree: Ahead, level: int, gap: int) -> None:
    """To the next level, and split ``gap`` in two. A gap beyond the last leaves all as it is."""
    for i in range(EDGE):
        tree.frames[(level + 1) * FRAME + i] = tree.frames[level * FRAME + i]
    through, onward = (2 << gap) - 1, (1 << HALF - 1) - (1 << gap)
    for vertex in range(tree.n):
        gaps = tree.gaps[level * ROW + vertex]
        tree.gaps[(level + 1) * ROW + vertex] = (gaps & through) | (gaps & onward) << 1
    through, onward = through | through << HALF, onward | onward << HALF
    pending = tree.anchors[tree.frames[level * FRAME + PLACED]]
    while pending:
        at = (level * ROW + lowest_bit(pending)) * TALLY
        pending &= pending - 1
        for j in range(TALLY):
            gaps = tree.tallies[at + j]
            tree.tallies[at + ROW * TALLY + j] = (gaps & through) | (gaps & onward) << 1


def survey(tree: Ahead, depth: int) -> None:
    """Find the anchors and the border of a depth, and count the edges that leave its spine."""
    spine = tree.spine
    pending, waiting = spine.placed[depth], ((1 << tree.n) - 1) & ~spine.placed[depth]
    border, anchors = waiting & neighbours_of(spine, pending), 0
    tree.border[depth] = border if border else waiting
    while pending:
        vertex = lowest_bit(pending)
        pending &= pending - 1
        count = count_bits(spine.neighbours[vertex] & waiting)
        tree.leaving[spine.position[depth * ROW + vertex] + 1] = count
        anchors |= int(count > 0) << vertex
    tree.anchors[depth] = anchors
    for gap in range(depth):
        tree.leaving[gap + 1] += tree.leaving[gap]


def expose(tree: Ahead, depth: int, edges: int) -> None:
    """A tenth of a conflict for each one expected if the waiting vertices took random gaps."""
    position, leaving, share = tree.spine.position, tree.leaving, 1 / (depth + 1)
    while edges:
        edge = lowest_bit(edges)
        edges &= edges - 1
        left = position[depth * ROW + tree.ends[2 * edge]]
        right = position[depth * ROW + tree.ends[2 * edge + 1]]
        before, inside = leaving[left], leaving[right] - leaving[left + 1]
        after, span = leaving[depth] - leaving[right + 1], right - left
        crossing = inside * (depth + 1 - span) + (before + after) * span
        nesting = inside * span + before * (depth - right) + after * (left + 1)
        for page in range(2):
            expected = crossing if page < tree.spine.stacks else nesting
            tree.exposure[(depth * ROW + edge) * 2 + page] = int(expected * share)


def give_gap(tree: Ahead, level: int, vertex: int, gap: int) -> None:
    """``level`` is a copy of the one above, with the gap split. The new edges are open."""
    spine, frame = tree.spine, level * FRAME
    depth = tree.frames[frame + PLACED]
    pending, edge = spine.neighbours[vertex] & spine.placed[depth], spine.edges[depth]
    add_rows(spine, depth, pending, gap)
    open_gap(spine, depth, vertex, gap)
    draw_edges(spine, depth, vertex, gap)
    tree.frames[frame + PLACED] = depth + 1
    while pending:
        other = lowest_bit(pending)
        pending &= pending - 1
        is_left = int(spine.position[depth * ROW + other] < gap)
        tree.ends[2 * edge + is_left], tree.ends[2 * edge + 1 - is_left] = vertex, other
        tree.frames[frame + OPEN] |= 1 << edge
        edge += 1
    pending = spine.earlier[vertex] | spine.later[vertex]
    while pending:
        other = lowest_bit(pending)
        pending &= pending - 1
        tree.gaps[level * ROW + other] &= spine.gaps[(depth + 1) * ROW + other]
    survey(tree, depth + 1)
    expose(tree, depth + 1, tree.frames[frame + OPEN])
    for j in range(TALLY):
        tree.tallies[(level * ROW + vertex) * TALLY + j] = 0
    for page in range(2):
        pending = tree.frames[frame + page]
        while pending:
            tally_edge(tree, level, lowest_bit(pending), page, 1 << vertex)
            pending &= pending - 1


def explore_ahead(tree: Ahead, steps: int) -> int:
    """Go on with the depth-first search, as ``explore`` does, but by level."""
    stop = tree.counters[STEPS] + steps
    while tree.counters[STEPS] < stop:
        choice = next_choice(tree.counters, tree.untried)
        if choice < 0:
            return EXHAUSTED
        level = tree.counters[DEPTH]
        if tree.chosen[level] == AN_EDGE:
            copy_level(tree, level, MAX_DEPTH + 1)
            give_page(tree, level + 1, tree.frames[level * FRAME + EDGE], choice)
        else:
            copy_level(tree, level, choice)
            give_gap(tree, level + 1, tree.chosen[level], choice)
        if tighten(tree, level + 1):
            if not decide_next(tree, level + 1):
                return FOUND if tree.frames[(level + 1) * FRAME + PLACED] == tree.n else OVERFLOW
            tree.counters[DEPTH] += 1
    return RUNNING
