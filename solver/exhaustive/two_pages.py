"""The page test for two pages without conflicts, which is 2-SAT and needs no branching.

For every edge and page, ``rows`` holds the closure: the edges that this choice forces on each page.
A set of choices can be completed exactly when the union of their closures forces no edge on both
pages, because what a consistent closure leaves open is part of a formula that was satisfiable.
"""

from ...runtime.kernels.primitives import lowest_bit
from .tree import NODES, ROW, STEPS, Tree, clashes

# `scratch` starts with where the effects of the current vertex's edges are. Then come five words
# for each position and gap: the four closures of an edge between them, and the node they are for.
SCRATCH = ROW + 5 * ROW * ROW


def forced_by(tree: Tree, depth: int, edges: int, page: int) -> tuple[int, int]:
    """What follows if all of ``edges`` are on ``page``."""
    row = (depth * 4 + 2 * page) * ROW
    on_first, on_second = 0, 0
    while edges:
        edge = lowest_bit(edges)
        on_first |= tree.rows[row + edge]
        on_second |= tree.rows[row + ROW + edge]
        edges &= ~(on_second if page else on_first)
    return on_first, on_second


def effect_of(tree: Tree, depth: int, end: int, gap: int) -> int:
    at = ROW + 5 * (end * ROW + gap)
    if tree.scratch[at + 4] != tree.counters[NODES]:
        tree.scratch[at + 4] = tree.counters[NODES]
        for page in range(2):
            ousted = clashes(tree, depth, end, gap, page)
            on_first, on_second = forced_by(tree, depth, ousted, 1 - page)
            tree.scratch[at + 2 * page] = on_first
            tree.scratch[at + 2 * page + 1] = on_second
    return at


def propagate(tree: Tree, on_first: int, on_second: int, undecided: int) -> tuple[int, int, int]:
    """Settle each new edge that has one page left. Undecided is -1 if an edge has none."""
    effect, pending = tree.scratch, undecided
    while pending:
        i = lowest_bit(pending)
        pending &= pending - 1
        at = tree.scratch[i]
        first_fails = ((on_first | effect[at]) & (on_second | effect[at + 1])) != 0
        second_fails = ((on_first | effect[at + 2]) & (on_second | effect[at + 3])) != 0
        if first_fails & second_fails:
            return 0, 0, -1
        if first_fails | second_fails:
            at += 2 if first_fails else 0
            on_first |= effect[at]
            on_second |= effect[at + 1]
            undecided &= ~(1 << i)
            pending = undecided
    return on_first, on_second, undecided


def fits_two_pages(tree: Tree, depth: int, neighbours: int, gap: int) -> bool:
    """Whether a vertex with these placed neighbours can go into ``gap``.

    Its edges share an end, so they constrain each other only through the placed edges, in pairs:
    2-SAT again, in which a choice that propagates without failure never needs to be undone.
    """
    effect, count = tree.scratch, 0
    tree.counters[STEPS] += 25
    while neighbours:
        at = effect_of(tree, depth, tree.position[depth * ROW + lowest_bit(neighbours)], gap)
        if effect[at] & effect[at + 1] and effect[at + 2] & effect[at + 3]:
            return False
        neighbours &= neighbours - 1
        tree.scratch[count] = at
        count += 1
    on_first, on_second, undecided = propagate(tree, 0, 0, (1 << count) - 1)
    while undecided > 0:
        at, rest = tree.scratch[lowest_bit(undecided)], undecided & (undecided - 1)
        first, second = on_first, on_second
        on_first, on_second, undecided = propagate(
            tree, first | effect[at], second | effect[at + 1], rest
        )
        if undecided < 0:
            on_first, on_second, undecided = propagate(
                tree, first | effect[at + 2], second | effect[at + 3], rest
            )
    return undecided == 0


def add_edge(tree: Tree, depth: int, edge: int, first_clashes: int, second_clashes: int) -> None:
    """Give a new edge its closures, and extend the closures that now force it on a page."""
    closure, row, bit = tree.rows, depth * 4 * ROW, 1 << edge
    a_first, a_second = forced_by(tree, depth, first_clashes, 1)
    b_first, b_second = forced_by(tree, depth, second_clashes, 0)
    a_first |= bit
    b_second |= bit
    for start in range(row, row + 4 * ROW, 2 * ROW):
        for i in range(edge):
            on_first, on_second = closure[start + i], closure[start + ROW + i]
            to_second = -int(on_first & first_clashes != 0)
            to_first = -int(on_second & second_clashes != 0)
            closure[start + i] = on_first | (a_first & to_first) | (b_first & to_second)
            closure[start + ROW + i] = on_second | (a_second & to_first) | (b_second & to_second)
    closure[row + edge], closure[row + ROW + edge] = a_first, a_second
    closure[row + 2 * ROW + edge], closure[row + 3 * ROW + edge] = b_first, b_second


def extend_closures(tree: Tree, depth: int, neighbours: int, gap: int) -> None:
    """Fill the rows of the next depth, for a vertex that fits."""
    edge = tree.edges[depth]
    for row in range(4 * depth * ROW, 4 * (depth + 1) * ROW, ROW):
        for i in range(edge):
            tree.rows[row + 4 * ROW + i] = tree.rows[row + i]
    while neighbours:
        end = tree.position[depth * ROW + lowest_bit(neighbours)]
        neighbours &= neighbours - 1
        first_clashes = clashes(tree, depth, end, gap, 0)
        add_edge(tree, depth + 1, edge, first_clashes, clashes(tree, depth, end, gap, 1))
        edge += 1


def choose_pages(tree: Tree, depth: int) -> None:
    """Write a witness: each edge takes the first page whose closure agrees with those so far."""
    on_first, on_second = 0, 0
    for edge in range(tree.edges[depth]):
        at = 4 * depth * ROW + edge
        if (on_first | tree.rows[at]) & (on_second | tree.rows[at + ROW]):
            at += 2 * ROW
        on_first |= tree.rows[at]
        on_second |= tree.rows[at + ROW]
    tree.witness[depth * ROW], tree.witness[depth * ROW + 1] = on_first, on_second
