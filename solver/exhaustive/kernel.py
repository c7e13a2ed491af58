"""Try all vertex orders, by inserting one vertex at a time into every gap.

The search never branches on pages. A gap is dropped only if the vertices placed so far and the new
one have no layout within the budget in that order; a layout of the whole graph would contain one.
After the opening, a well-attached vertex with few gaps left goes next, so a hopeless order is
recognised early.
"""

from ...runtime.kernels.primitives import count_bits, lowest_bit
from .any_pages import extend_conflicts, fits_budget
from .many_pages import fits_many_pages
from .tree import (
    DEPTH,
    EXHAUSTED,
    FOUND,
    FULL,
    MAX_EDGES,
    MAX_RECORDED,
    NODES,
    OPEN,
    OVERFLOW,
    RECORDED,
    ROW,
    RUNNING,
    STEPS,
    Tree,
    next_choice,
    open_gap,
)
from .two_pages import choose_pages, extend_closures, fits_two_pages

MARGIN = 1 + 1e-9  # far above the rounding of a score


def count_gaps(tree: Tree, depth: int, vertex: int, enough: float) -> int:
    """Strike out the gaps where ``vertex`` fails, but stop once ``enough`` have passed."""
    neighbours = tree.neighbours[vertex] & tree.placed[depth]
    pending, count = tree.gaps[depth * ROW + vertex], 0
    while pending and count < enough:
        gap = lowest_bit(pending)
        pending &= pending - 1
        if not tree.levels:
            fits = fits_two_pages(tree, depth, neighbours, gap)
        elif tree.many:
            fits = fits_many_pages(tree, depth, vertex, gap, 0)
        else:
            fits = fits_budget(tree, depth, neighbours, gap)
        if fits:
            count += 1
        else:
            tree.gaps[depth * ROW + vertex] &= ~(1 << gap)
    return count


def neighbours_of(tree: Tree, vertices: int) -> int:
    found = 0
    while vertices:
        found |= tree.neighbours[lowest_bit(vertices)]
        vertices &= vertices - 1
    return found


def priority_of(tree: Tree, depth: int, vertex: int, border: int) -> float:
    """Zero if the edges of the vertex would not get bits."""
    attached = count_bits(tree.neighbours[vertex] & tree.placed[depth])
    if tree.edges[depth] + attached > MAX_EDGES:
        return 0.0
    near = count_bits(tree.neighbours[vertex] & border)
    return tree.priority[vertex * ROW + attached] * tree.foresight[near]


def highest_priority(tree: Tree, depth: int, vertices: int, border: int) -> float:
    highest = 0.0
    while vertices:
        highest = max(highest, priority_of(tree, depth, lowest_bit(vertices), border))
        vertices &= vertices - 1
        tree.counters[STEPS] += 2
    return highest


def choose_vertex(tree: Tree, depth: int) -> bool:
    """Branch on the vertex with the fewest gaps for its priority. False if the bits run out.

    Ties go to the lowest vertex, so the choice does not depend on which one is tried first.
    """
    tree.counters[NODES] += 1
    best, best_score = -1, 1e30
    waiting = ((1 << tree.n) - 1) & ~tree.placed[depth]
    border = waiting & neighbours_of(tree, tree.placed[depth])
    if tree.opening[depth] >= 0:
        waiting = 1 << tree.opening[depth]
    elif border:
        waiting = border
    least = highest_priority(tree, depth, waiting, border) / tree.tolerance
    vertex = tree.chosen[depth]  # what was best at the previous node of this depth often still is
    while waiting and best_score > 0:
        if not waiting >> vertex & 1:
            vertex = lowest_bit(waiting)
        waiting &= ~(1 << vertex)
        priority = priority_of(tree, depth, vertex, border)
        if priority > least:
            score = count_gaps(tree, depth, vertex, best_score * priority * MARGIN) / priority
            if score < best_score or (score == best_score and vertex < best):
                best, best_score = vertex, score
    if best < 0:
        return False
    tree.chosen[depth] = best
    tree.untried[depth] = tree.gaps[depth * ROW + best]
    return True


def draw_edges(tree: Tree, depth: int, vertex: int, gap: int) -> None:
    """Complete the spine of the next depth, after ``open_gap``."""
    new, edge = (depth + 1) * ROW, tree.edges[depth]
    neighbours = tree.neighbours[vertex] & tree.placed[depth]
    while neighbours:
        end = tree.position[new + lowest_bit(neighbours)]
        neighbours &= neighbours - 1
        for i in range(depth + 2):
            tree.started[new + i] |= int(i > min(end, gap)) << edge
            tree.ended[new + i] |= int(i > max(end, gap)) << edge
        edge += 1
    tree.edges[depth + 1] = edge
    tree.placed[depth + 1] = tree.placed[depth] | 1 << vertex
    tree.counters[STEPS] += 5 * edge + 50


def insert(tree: Tree, depth: int, vertex: int, gap: int) -> bool:
    """Fill the next depth, for a gap that has passed ``count_gaps``. False if its test fails."""
    neighbours = tree.neighbours[vertex] & tree.placed[depth]
    if not tree.levels:
        extend_closures(tree, depth, neighbours, gap)
    elif tree.many:
        fits_many_pages(tree, depth, vertex, gap, 1)
    elif not extend_conflicts(tree, depth, neighbours, gap):
        return False
    open_gap(tree, depth, vertex, gap)
    draw_edges(tree, depth, vertex, gap)
    return True


def record(tree: Tree, node: int) -> None:
    """The hook for proofs."""
    if tree.room:
        tree.record[tree.counters[RECORDED]] = node
        tree.counters[RECORDED] += 1


def explore(tree: Tree, steps: int) -> int:
    """Go on with the depth-first search.

    After ``FOUND`` or ``OVERFLOW``, depth ``DEPTH + 1`` holds the order that it stopped at, and
    the next call goes on with the order after it.
    """
    stop = tree.counters[STEPS] + steps
    while tree.counters[STEPS] < stop:
        if 0 < tree.room == tree.counters[RECORDED]:
            return FULL
        gap = next_choice(tree.counters, tree.untried)
        if gap < 0:
            return EXHAUSTED
        depth = tree.counters[DEPTH]
        if not insert(tree, depth, tree.chosen[depth], gap):
            continue
        is_leaf = depth + 1 == tree.n or (tree.room and depth + 1 == MAX_RECORDED)
        if is_leaf or not choose_vertex(tree, depth + 1):
            record(tree, OPEN)
            if depth + 1 == tree.n and not tree.levels:
                choose_pages(tree, tree.n)
            return FOUND if depth + 1 == tree.n else OVERFLOW
        record(tree, tree.chosen[depth + 1] | tree.untried[depth + 1] << 8 if tree.room else 0)
        tree.counters[DEPTH] += 1
    return RUNNING
