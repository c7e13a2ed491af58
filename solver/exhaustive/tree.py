"""The state of the search over orders. Whatever is stored by depth has rows of ``ROW`` entries.

Sets of vertices, gaps and edges are words of bits. An edge gets its bit when it is placed, so the
graph may have more than ``MAX_EDGES`` edges as long as no more than that are on the spine.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs, lowest_bit

ROW = 64
MAX_VERTICES = 61
MAX_EDGES = 63
MAX_PAGES = 8
AN_EDGE = ROW - 1  # in place of the chosen vertex, where a search branches on the pages of an edge

RUNNING, FOUND, EXHAUSTED, OVERFLOW, FULL = 0, 1, 2, 3, 4  # why a kernel has returned

# A node is recorded in the auditor's format: its next vertex, and above that the gaps of that.
OPEN = 255  # in place of that, for a node at which the search has stopped
MAX_RECORDED = 54  # vertices, so that the gaps fit into a word

# The entries of `Tree.counters`.
DEPTH = 0
STEPS = 1
NODES = 2
BUDGET = 3  # conflicts allowed
RECORDED = 4  # nodes in `record`


class Tree(NamedTuple):
    n: int
    stacks: int
    pages: int
    levels: int  # more than the budget; 0 for two pages and no conflicts, where 2-SAT is used
    many: int  # whether the test for many pages is used
    ruled: int  # whether some edges must be kept apart
    neighbours: Longs  # by vertex
    earlier: Longs  # by vertex: those that must precede it
    later: Longs
    priority: Floats  # by vertex and number of placed neighbours
    foresight: Floats  # its factor, by number of waiting neighbours that have a placed one
    tolerance: float  # a vertex is passed over if another has so many times its priority
    opening: Ints  # by depth: the vertex to insert, or -1 to leave the choice to the search
    placed: Longs  # by depth: the vertices on the spine
    edges: Ints  # by depth: how many edges they span
    chosen: Ints  # by depth: the vertex being inserted
    untried: Longs  # by depth: its remaining gaps
    position: Ints  # by depth and vertex
    gaps: Longs  # by depth and vertex: the gaps not known to fail
    started: Longs  # by depth and gap: the edges whose left end lies before the gap
    ended: Longs  # the same for right ends
    rows: Longs  # by depth, four rows by edge: what the page test knows about the edges
    scratch: Longs  # the page test's own
    witness: Longs  # by depth: the edges of each page, then their conflicts
    counters: Longs
    room: int  # for nodes in `record`; 0 if no proof is wanted
    record: Longs
    # Only the test for many pages needs the rest.
    model: Ints  # by page: the first page on which the same edges are rivals
    edge_number: Ints  # by two vertices
    edge_bit: Ints  # by two vertices, once both are placed
    allowed: Ints  # by edge number: its pages
    apart_from: Ints  # by edge number and page: where its list starts in `apart`
    apart: Ints  # the edges, as u · ROW + v, that a rule keeps off the page if that edge is on it
    admitted: Longs  # by depth and page: the placed edges that the rules allow there
    rivals: Longs  # by depth, page and edge


def first_edges(count: int) -> int:
    """As a set. ``(1 << count) - 1`` would overflow a signed word at ``MAX_EDGES``."""
    return ~(-1 << count)


def next_choice(counters: Longs, untried: Longs) -> int:
    """Back up to the deepest node with a child left, and take that. -1 once there is none."""
    while untried[counters[DEPTH]] == 0:
        if counters[DEPTH] == 0:
            return -1
        counters[DEPTH] -= 1
    choices = untried[counters[DEPTH]]
    untried[counters[DEPTH]] = choices & (choices - 1)
    return lowest_bit(choices)


def clashes(tree: Tree, depth: int, end: int, gap: int, page: int) -> int:
    """The placed edges that conflict on ``page`` with an edge from position ``end`` to ``gap``."""
    row = depth * ROW
    if gap > end:
        outer_left, low, high, outer_right = end, end + 1, gap, gap
    else:
        outer_left, low, high, outer_right = gap, gap, end, end + 1
    starts_inside = tree.started[row + high] & ~tree.started[row + low]
    ends_inside = tree.ended[row + high] & ~tree.ended[row + low]
    starts_before = tree.started[row + outer_left]
    ends_after = ~tree.ended[row + outer_right]
    if page < tree.stacks:
        return (starts_inside & ends_after) | (starts_before & ends_inside)
    return (starts_inside & ends_inside) | (starts_before & ends_after)


def rivals_of(tree: Tree, depth: int, edge: int, page: int) -> int:
    """Unless 2-SAT is used, a depth's first two ``rows`` say which edges cross and which nest."""
    return tree.rows[(4 * depth + int(page >= tree.stacks)) * ROW + edge]


def open_gap(tree: Tree, depth: int, vertex: int, gap: int) -> None:
    """Copy the spine to the next depth, with ``vertex`` in ``gap`` but without its edges."""
    old, new = depth * ROW, (depth + 1) * ROW
    through = (2 << gap) - 1  # the gaps before the new vertex
    for other in range(tree.n):
        place, gaps = tree.position[old + other], tree.gaps[old + other]
        tree.position[new + other] = place + int(place >= gap)
        gaps = (gaps & through) | (gaps >> gap << (gap + 1))
        gaps &= through if tree.earlier[vertex] >> other & 1 else -1
        gaps &= ~through if tree.later[vertex] >> other & 1 else -1
        tree.gaps[new + other] = gaps
    tree.position[new + vertex] = gap
    for i in range(depth + 2):
        tree.started[new + i] = tree.started[old + i - int(i > gap)]
        tree.ended[new + i] = tree.ended[old + i - int(i > gap)]
