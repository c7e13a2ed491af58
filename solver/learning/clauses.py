"""The stored clauses: two watched literals each, unit propagation, and forgetting."""

from .axioms import propagate_page, propagate_pair, propagate_transitivity
from .state import (
    ARENA,
    CONFLICT,
    GLUE,
    HEADER,
    NONE,
    POOL,
    PROPAGATED,
    SIZE,
    STEPS,
    TRAIL,
    UNWATCHED,
    USED,
    Solver,
    assign,
)
from .tuning import CORE_GLUE


def watch(solver: Solver, literal: int, clause: int, other: int) -> None:
    """A list that is full moves to the end of the pool. If that is full too, the watch is lost."""
    watches, pool, at = solver.watches, solver.pool, 3 * literal
    if watches[at + 1] == watches[at + 2]:
        size, start = watches[at + 1] - watches[at], solver.counters[POOL]
        if start + 2 * size + 4 > solver.pool_size:
            solver.counters[UNWATCHED] = 1
            return
        for i in range(size):
            pool[start + i] = pool[watches[at] + i]
        watches[at], watches[at + 1], watches[at + 2] = start, start + size, start + 2 * size + 4
        solver.counters[POOL] = watches[at + 2]
    pool[watches[at + 1]], pool[watches[at + 1] + 1] = clause, other
    watches[at + 1] += 2


def attach(solver: Solver, clause: int) -> None:
    first, second = solver.arena[clause + HEADER], solver.arena[clause + HEADER + 1]
    watch(solver, first, clause, second)
    watch(solver, second, clause, first)


def propagate_clauses(solver: Solver, false: int) -> None:
    arena, pool, value = solver.arena, solver.pool, solver.value
    kept, end = solver.watches[3 * false], solver.watches[3 * false + 1]
    solver.counters[STEPS] += 2 * (end - kept)
    for at in range(kept, end, 2):
        clause, other = pool[at], pool[at + 1]
        if value[other] <= 0 and solver.counters[CONFLICT] == NONE:
            first = clause + HEADER
            other = arena[first] ^ arena[first + 1] ^ false
            arena[first], arena[first + 1] = other, false
            if value[other] <= 0:
                spare, stop = first + 2, first + arena[clause + SIZE]
                while spare < stop and value[arena[spare]] < 0:
                    spare += 1
                solver.counters[STEPS] += 12 + spare - first
                if spare < stop:
                    arena[first + 1], arena[spare] = arena[spare], false
                    watch(solver, arena[first + 1], clause, other)
                    continue
                if value[other] < 0:
                    solver.counters[CONFLICT] = clause
                else:
                    assign(solver, other, clause)
        pool[kept], pool[kept + 1] = clause, other
        kept += 2
    solver.watches[3 * false + 1] = kept


def propagate(solver: Solver) -> None:
    graph, counters = solver.graph, solver.counters
    while counters[PROPAGATED] < counters[TRAIL] and counters[CONFLICT] == NONE:
        literal = solver.trail[counters[PROPAGATED]]
        counters[PROPAGATED] += 1
        propagate_clauses(solver, literal ^ 1)
        subject, second = graph.subject[literal], graph.object[literal]
        if second != NONE and subject < graph.n:
            propagate_transitivity(solver, subject, second)
            propagate_pair(solver, subject, second)
        elif second != NONE:
            propagate_page(solver, subject - graph.n, second)


def collect(solver: Solver, forgets: bool) -> None:
    """With no decision made: drop the clauses that are true, and the literals that are false, and
    set up all watches anew. If it ``forgets``, learnt clauses that were long unused go too."""
    arena, clause, end = solver.arena, solver.first_clause, solver.counters[ARENA]
    for i in range(6 * solver.variables):
        solver.watches[i] = 0
    solver.counters[POOL] = solver.counters[UNWATCHED] = 0
    kept = clause
    while clause < end:
        size, glue, used = (
            arena[clause + SIZE],
            arena[clause + GLUE],
            arena[clause + USED] - forgets,
        )
        is_needed, length = glue <= CORE_GLUE or used >= 0, 0
        for i in range(size if is_needed else 0):
            literal = arena[clause + HEADER + i]
            is_needed = is_needed and solver.value[literal] <= 0
            arena[kept + HEADER + length] = literal
            length += not solver.value[literal]
        clause += HEADER + size
        if is_needed and length > 1:
            arena[kept + SIZE], arena[kept + GLUE], arena[kept + USED] = length, glue, used
            attach(solver, kept)
            kept += HEADER + length
        elif is_needed and length:
            assign(solver, arena[kept + HEADER], NONE)
        elif is_needed:
            solver.counters[CONFLICT] = 0
    solver.counters[STEPS] += end - solver.first_clause + 2 * solver.variables
    solver.counters[ARENA] = kept
