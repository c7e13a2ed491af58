"""The state of the solver, and assigning and unassigning literals.

Variables are numbered as in the SAT encoding. The literal 2v says that v is true, and 2v + 1 that
it is false. A clause is a stretch of ``arena``. The reason for a literal that no stored clause
implies is written down in a stretch that belongs to its variable.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs

BITS = 62  # vertices in one word of a set
NONE = -1

# The words of a clause, after which come its literals. A literal that it implies is the first.
SIZE, GLUE, USED, HEADER = 0, 1, 2, 3
REASON_WORDS = HEADER + 6

# The entries of `Solver.counters`.
STEPS, CONFLICTS, DECISIONS = 0, 1, 2
TRAIL, PROPAGATED, LEVEL = 3, 4, 5  # literals that are assigned; that are propagated; decisions
HEAP, ARENA, POOL = 6, 7, 8  # entries in use
CONFLICT = 9  # a clause that is false, or NONE
ASSUMED = 10  # assumptions
LEARNT, MARKED = 11, 12  # entries in use
LAST_RESTART, NEXT_REDUCTION, REDUCTIONS = 13, 14, 15
UNWATCHED = 16  # whether some clause lacks a watch, so that all must be set up again
IS_NEW = 17  # whether the assumptions have changed
COUNTERS = 18

# The entries of `Solver.averages`.
INCREMENT, FAST_GLUE, SLOW_GLUE = 0, 1, 2


class Graph(NamedTuple):
    """A set of vertices has ``words`` words."""

    n: int
    m: int
    stacks: int
    pages: int
    words: int
    ends: Ints  # two for each edge
    first_slot: Ints  # the slots of vertex v are first_slot[v] … first_slot[v + 1] - 1
    slot_vertex: Ints
    slot_edge: Ints
    edge_between: Ints  # by two vertices
    word: Ints  # by vertex: where it is in a set
    bit: Longs
    neighbours: Longs  # a set for each vertex
    before: Ints  # by two vertices: the literal which says that the first precedes the second
    on: Ints  # by edge and page: the literal which says that the edge is there
    subject: Ints  # by literal: the first vertex of a `before`, or n plus the edge of an `on`
    object: Ints  # the second vertex, or the page; NONE for any other literal


class Solver(NamedTuple):
    graph: Graph
    variables: int
    value: Ints  # by literal: 1, -1, or 0 while it is open
    later: Longs  # by vertex: the set of those that are assigned to follow it
    earlier: Longs
    joined: Longs  # by page and vertex: the set of its neighbours by an edge on that page
    level: Ints  # by variable
    reason: Ints  # by variable: a clause, or NONE for a decision
    phase: Ints  # by variable: the literal that was true last
    trail: Ints
    level_start: Ints  # by level: where on the trail the next one starts
    assumptions: Ints
    activity: Floats
    heap: Ints  # variables, the most active first
    heap_place: Ints  # by variable, or NONE
    averages: Floats
    arena: Ints
    first_clause: int  # before it are the stretches for reasons
    arena_size: int
    pool: Ints  # the lists of watches, each a clause and another of its literals
    pool_size: int
    watches: Ints  # three for each literal: where its list starts and ends, and where its room ends
    mark: Ints  # by variable, while a conflict is analysed
    marked: Ints
    learnt: Ints
    level_seen: Longs  # by level: the last conflict in whose learnt clause it was
    counters: Longs


def toggle(solver: Solver, literal: int) -> None:
    """Enter a literal into the sets of vertices, or take it out."""
    graph = solver.graph
    u, v = graph.subject[literal], graph.object[literal]
    if v == NONE:
        return
    if u < graph.n:
        solver.later[u * graph.words + graph.word[v]] ^= graph.bit[v]
        solver.earlier[v * graph.words + graph.word[u]] ^= graph.bit[u]
    else:
        row, a, b = v * graph.n, graph.ends[2 * (u - graph.n)], graph.ends[2 * (u - graph.n) + 1]
        solver.joined[(row + a) * graph.words + graph.word[b]] ^= graph.bit[b]
        solver.joined[(row + b) * graph.words + graph.word[a]] ^= graph.bit[a]


def assign(solver: Solver, literal: int, reason: int) -> None:
    solver.value[literal], solver.value[literal ^ 1] = 1, -1
    solver.level[literal >> 1], solver.reason[literal >> 1] = solver.counters[LEVEL], reason
    solver.trail[solver.counters[TRAIL]] = literal
    solver.counters[TRAIL] += 1
    toggle(solver, literal)


def backtrack(solver: Solver, level: int) -> None:
    if level >= solver.counters[LEVEL]:
        return
    kept = solver.level_start[level]
    for place in range(kept, solver.counters[TRAIL]):
        literal = solver.trail[place]
        solver.value[literal] = solver.value[literal ^ 1] = 0
        solver.phase[literal >> 1] = literal
        toggle(solver, literal)
        if solver.heap_place[literal >> 1] == NONE:
            solver.counters[HEAP] += 1
            sift_up(solver, literal >> 1, solver.counters[HEAP] - 1)
    solver.counters[STEPS] += 6 * (solver.counters[TRAIL] - kept)
    solver.counters[TRAIL] = solver.counters[PROPAGATED] = kept
    solver.counters[LEVEL] = level


def sift_up(solver: Solver, variable: int, place: int) -> None:
    while place and solver.activity[solver.heap[(place - 1) >> 1]] < solver.activity[variable]:
        solver.heap[place] = solver.heap[(place - 1) >> 1]
        solver.heap_place[solver.heap[place]] = place
        place = (place - 1) >> 1
    solver.heap[place], solver.heap_place[variable] = variable, place


def most_active(solver: Solver) -> int:
    """Of the open variables, or NONE. Those that are assigned leave the heap on the way."""
    heap, activity = solver.heap, solver.activity
    while solver.counters[HEAP] and solver.value[2 * heap[0]]:
        solver.heap_place[heap[0]] = NONE
        solver.counters[HEAP] -= 1
        size, place = solver.counters[HEAP], 0
        while 2 * place + 1 < size:
            child = 2 * place + 1
            child += child + 1 < size and activity[heap[child + 1]] > activity[heap[child]]
            heap[place], solver.heap_place[heap[child]] = heap[child], place
            place = child
        if size:
            sift_up(solver, heap[size], place)
        solver.counters[STEPS] += 30
    return heap[0] if solver.counters[HEAP] else NONE
