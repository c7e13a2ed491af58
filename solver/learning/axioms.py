"""Unit propagation over the clauses that say what a layout is, without storing them.

Transitivity: u before v and v before w imply u before w. Pages: whether the edges ab and cd cross,
or nest, depends on four literals alone: a before c, a before d, b before c and b before d. So each
way to conflict is a clause of those four, and of the two literals that put the edges on a page.
"""

from ...runtime.kernels.primitives import lowest_bit
from .state import BITS, CONFLICT, HEADER, NONE, REASON_WORDS, SIZE, STEPS, Solver, assign


def imply(solver: Solver, literal: int, size: int) -> int:
    """Assign a literal that is not true yet, or note the conflict. The caller writes the other
    literals of the reason from the place that is returned."""
    is_conflict = solver.value[literal] < 0
    clause = 0 if is_conflict else (literal >> 1) * REASON_WORDS  # there is no variable 0
    solver.arena[clause + SIZE], solver.arena[clause + HEADER] = size, literal
    if is_conflict:
        solver.counters[CONFLICT] = clause
    else:
        assign(solver, literal, clause)
    return clause + HEADER + 1


def chain(solver: Solver, u: int, v: int, w: int) -> None:
    n, before = solver.graph.n, solver.graph.before
    at = imply(solver, before[u * n + w], 3)
    solver.arena[at], solver.arena[at + 1] = before[u * n + v] ^ 1, before[v * n + w] ^ 1


def propagate_transitivity(solver: Solver, u: int, v: int) -> None:
    words = solver.graph.words
    for word in range(words):
        beyond = solver.later[v * words + word] & ~solver.later[u * words + word]
        while beyond and solver.counters[CONFLICT] == NONE:
            chain(solver, u, v, BITS * word + lowest_bit(beyond))
            beyond &= beyond - 1
        beyond = solver.earlier[u * words + word] & ~solver.earlier[v * words + word]
        while beyond and solver.counters[CONFLICT] == NONE:
            chain(solver, BITS * word + lowest_bit(beyond), u, v)
            beyond &= beyond - 1
    solver.counters[STEPS] += 20 + 2 * words


def conflicts(on_stack: bool, ac: int, ad: int, bc: int, bd: int) -> bool:
    """Each literal is given as 1 or -1. A vertex lies under an edge if its two literals differ.

    Edges cross if just one end of one is under the other, and nest if both are.
    """
    if on_stack:
        return ac * ad * bc * bd < 0
    return ac + ad + bc + bd == 0 and ac != bd


def keep_apart(solver: Solver, e: int, f: int, page: int) -> None:
    """If a clause about these two edges has just one open literal, or none, act on it."""
    graph, value = solver.graph, solver.value
    a, b, c, d = graph.ends[2 * e], graph.ends[2 * e + 1], graph.ends[2 * f], graph.ends[2 * f + 1]
    e_on, f_on = graph.on[e * graph.pages + page], graph.on[f * graph.pages + page]
    solver.counters[STEPS] += 4
    if value[f_on] < 0 or value[e_on] < 0 or a in (c, d) or b in (c, d):
        return
    ac, ad = graph.before[a * graph.n + c], graph.before[a * graph.n + d]
    bc, bd = graph.before[b * graph.n + c], graph.before[b * graph.n + d]
    p, q, r, s = value[ac], value[ad], value[bc], value[bd]
    if (p & 1) + (q & 1) + (r & 1) + (s & 1) + value[e_on] + value[f_on] < 5:
        return
    on_stack = page < graph.stacks
    guess = 1 if conflicts(on_stack, p or 1, q or 1, r or 1, s or 1) else -1
    p, q, r, s = p or guess, q or guess, r or guess, s or guess
    if not conflicts(on_stack, p, q, r, s) or solver.counters[CONFLICT] != NONE:
        return
    clause = solver.learnt  # unused while literals are propagated
    clause[0], clause[1], clause[2] = e_on ^ 1, f_on ^ 1, ac ^ (p > 0)
    clause[3], clause[4], clause[5] = ad ^ (q > 0), bc ^ (r > 0), bd ^ (s > 0)
    for i in range(1, 6):
        if not value[clause[i]]:
            clause[0], clause[i] = clause[i], clause[0]
    at = imply(solver, clause[0], 6)
    for i in range(5):
        solver.arena[at + i] = clause[i + 1]


def propagate_page(solver: Solver, edge: int, page: int) -> None:
    """The edge has been put on the page. Another edge matters once an end of it has a place."""
    graph = solver.graph
    a, b = graph.ends[2 * edge] * graph.words, graph.ends[2 * edge + 1] * graph.words
    for other in range(graph.m):
        c, d = graph.ends[2 * other], graph.ends[2 * other + 1]
        if (solver.later[a + graph.word[c]] | solver.earlier[a + graph.word[c]]) & graph.bit[c] or (
            solver.later[b + graph.word[d]] | solver.earlier[b + graph.word[d]]
        ) & graph.bit[d]:
            keep_apart(solver, edge, other, page)
    solver.counters[STEPS] += 2 * graph.m


def candidates(solver: Solver, a: int, b: int, c: int, page: int, word: int, is_on: bool) -> int:
    """Of one word of the neighbours d of c: at least those for which ``keep_apart`` would act on
    the edges ab and cd. The order of a and c is known."""
    graph = solver.graph
    at_a, at_b = a * graph.words + word, b * graph.words + word
    after_a, after_b = solver.later[at_a], solver.later[at_b]
    known_a, known_b = after_a | solver.earlier[at_a], after_b | solver.earlier[at_b]
    joined = solver.joined[(page * graph.n + c) * graph.words + word]
    ac, bc = (
        solver.value[graph.before[a * graph.n + c]],
        solver.value[graph.before[b * graph.n + c]],
    )
    if not bc:
        return joined & known_a & known_b
    if page < graph.stacks:
        conflicting = after_a ^ after_b ^ -(ac != bc)
    else:
        conflicting = (after_a ^ -(bc > 0)) & (after_b ^ -(ac > 0))
    conflicting &= known_a & known_b
    if not is_on:
        return conflicting & joined
    return conflicting & graph.neighbours[c * graph.words + word] | joined & (known_a ^ known_b)


def propagate_pair(solver: Solver, u: int, v: int) -> None:
    """Two vertices have been ordered. Go through the edges of the one that has fewer."""
    graph, slots = solver.graph, solver.graph.first_slot
    a = u if slots[u + 1] - slots[u] < slots[v + 1] - slots[v] else v
    c = u + v - a
    for slot in range(slots[a], slots[a + 1]):
        b, edge = graph.slot_vertex[slot], graph.slot_edge[slot]
        needed = int(not solver.value[graph.before[b * graph.n + c]])
        for page in range(graph.pages if b != c else 0):
            is_on = solver.value[graph.on[edge * graph.pages + page]]
            for word in range(graph.words if is_on >= needed else 0):
                if graph.neighbours[c * graph.words + word]:
                    found = candidates(solver, a, b, c, page, word, is_on > 0)
                    while found:
                        other = graph.edge_between[c * graph.n + BITS * word + lowest_bit(found)]
                        found &= found - 1
                        keep_apart(solver, edge, other, page)
    solver.counters[STEPS] += (slots[a + 1] - slots[a]) * (8 + 2 * graph.words)
