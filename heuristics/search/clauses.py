"""Running the programs of the clauses, and keeping the list of the broken ones."""

from ...runtime.kernels.primitives import below
from .conditions import (
    ACYCLIC,
    ADJOINS,
    BROKEN,
    COUNT,
    CULPRIT,
    CYCLIC,
    GAP,
    HOLDS,
    MOVING,
    OFF,
    ON,
    ONE_TREE,
    PRECEDES,
    RAISED,
    RESET,
    SPLIT,
    UNKNOWN,
    WORDS,
)
from .spine import ABSENT, EDGES, PLACED, STEPS, SearchLayout
from .tuning import FADE_AFTER, FIRST_WEIGHT, MAX_WEIGHT


def place_of(layout: SearchLayout, vertex: int) -> int:
    """The position with the moving vertex in its trial gap. It is negative if there is none."""
    position, gap = layout.position[vertex], layout.conditions.state[GAP]
    if vertex == layout.conditions.state[MOVING]:
        return gap
    return position + int(0 <= gap <= position)


def root_of(layout: SearchLayout, vertex: int) -> int:
    parent = layout.conditions.waiting
    while parent[vertex] != vertex:
        parent[vertex] = parent[parent[vertex]]
        vertex = parent[vertex]
    return vertex


def has_shape(layout: SearchLayout, shape: int, page: int) -> bool:
    """Only a cycle can be told before the layout is complete. An edge on one is the culprit."""
    conditions, edges = layout.conditions, layout.counters[EDGES]
    for vertex in range(layout.n):
        conditions.waiting[vertex] = vertex
    layout.counters[STEPS] += layout.n + 2 * edges
    start, cycles, pieces, known = below(layout.random, edges), 0, 0, 0
    conditions.state[CULPRIT] = layout.n + start if edges else 0
    for i in range(edges):
        edge = start + i - (edges if start + i >= edges else 0)
        known += int(conditions.page_of[edge] != UNKNOWN)
        if conditions.page_of[edge] == page:
            u, v = (
                root_of(layout, layout.ends[2 * edge]),
                root_of(layout, layout.ends[2 * edge + 1]),
            )
            conditions.waiting[u] = v
            if u == v:
                cycles += 1
                conditions.state[CULPRIT] = layout.n + edge
    is_complete = known == layout.m
    if shape == ACYCLIC or (shape == ONE_TREE and (cycles > 0 or not is_complete)):
        return cycles == 0
    if shape == CYCLIC or not is_complete:
        return cycles > 0 or not is_complete
    last = -1
    for edge in range(edges):
        if conditions.page_of[edge] == page:
            root = root_of(layout, layout.ends[2 * edge])
            pieces, last = pieces + int(root != last), root
    return (pieces > 1) == (shape == SPLIT)


def passes(layout: SearchLayout, operation: int, a: int, b: int) -> bool:
    conditions = layout.conditions
    if operation <= ADJOINS:
        u, v = place_of(layout, a), place_of(layout, b)
        return min(u, v) < 0 or (u < v if operation == PRECEDES else abs(u - v) == 1)
    if operation <= OFF:
        page = conditions.page_of[a]
        return page == UNKNOWN or (page == b) == (operation == ON)
    if operation <= SPLIT:
        return has_shape(layout, operation, b)
    if operation <= COUNT:
        conditions.counter[a] = 0 if operation == RESET else conditions.counter[a] + 1
        return True
    return conditions.counter[a] >= b


def holds(layout: SearchLayout, clause: int, blaming: int) -> bool:
    """If ``blaming``, the culprit is drawn from the operands of the tests that failed."""
    conditions, code = layout.conditions, layout.conditions.code
    first, failed, culprit = (
        conditions.first_word[clause],
        0,
        below(layout.random, layout.n) if blaming else 0,
    )
    step = (conditions.first_word[clause + 1] - first) // WORDS - 1
    while step >= 0:
        at = first + WORDS * step
        operation, a, b = code[at], code[at + 1], code[at + 2]
        has_passed = passes(layout, operation, a, b)
        if blaming and not has_passed and operation <= SPLIT:
            failed += 1
            if below(layout.random, failed) == 0:
                culprit = layout.n + a if operation <= OFF else conditions.state[CULPRIT]
                if operation <= ADJOINS:
                    culprit = a if below(layout.random, 2) else b
        step = code[at + 3] if has_passed else code[at + 4]
        layout.counters[STEPS] += 4
    conditions.state[CULPRIT] = culprit
    return step == HOLDS


def recheck(layout: SearchLayout, clause: int) -> None:
    conditions = layout.conditions
    place, count = conditions.place_in_broken[clause], conditions.state[BROKEN]
    if holds(layout, clause, 0) == (place < 0):
        return
    if place < 0:
        conditions.broken[count], conditions.place_in_broken[clause] = clause, count
    else:
        last = conditions.broken[place] = conditions.broken[count - 1]
        conditions.place_in_broken[last], conditions.place_in_broken[clause] = place, -1
    conditions.state[BROKEN] += 1 if place < 0 else -1


def recheck_uses(layout: SearchLayout, key: int) -> None:
    for i in range(layout.conditions.first_use[key], layout.conditions.first_use[key + 1]):
        recheck(layout, layout.conditions.uses[i])


def recheck_broken(layout: SearchLayout) -> None:
    """After vertices have left, which can mend a clause but break none."""
    for i in range(layout.conditions.state[BROKEN] - 1, -1, -1):
        recheck(layout, layout.conditions.broken[i])


def blame(layout: SearchLayout) -> int:
    """A vertex on the spine whose move could mend a broken clause, which gains weight."""
    conditions = layout.conditions
    clause = conditions.broken[below(layout.random, conditions.state[BROKEN])]
    weight = conditions.weight[clause]
    conditions.weight[clause] = min(MAX_WEIGHT, weight + 1 + weight // 8)
    conditions.state[RAISED] += 1
    if conditions.state[RAISED] % FADE_AFTER == 0:
        fade(layout)
    holds(layout, clause, 1)
    culprit = conditions.state[CULPRIT]
    if culprit >= layout.n:
        culprit = layout.ends[2 * (culprit - layout.n) + below(layout.random, 2)]
    while layout.position[culprit] == ABSENT and layout.counters[PLACED] > 0:
        culprit = below(layout.random, layout.n)
    return culprit


def fade(layout: SearchLayout) -> None:
    for clause in range(layout.conditions.clauses):
        layout.conditions.weight[clause] = max(
            FIRST_WEIGHT, 3 * layout.conditions.weight[clause] // 4
        )
    layout.counters[STEPS] += layout.conditions.clauses
