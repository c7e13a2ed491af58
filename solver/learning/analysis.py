"""Learning a clause from a conflict, at its first unique implication point, as MiniSat does."""

from .clauses import attach
from .state import (
    ARENA,
    CONFLICT,
    CONFLICTS,
    FAST_GLUE,
    GLUE,
    HEADER,
    INCREMENT,
    LEARNT,
    LEVEL,
    MARKED,
    NONE,
    SIZE,
    SLOW_GLUE,
    STEPS,
    TRAIL,
    USED,
    Solver,
    assign,
    backtrack,
    sift_up,
)
from .tuning import DECAY, FAST, MINIMISING_DEPTH, SLOW, TIER_GLUE

IMPLIED, NEEDED = 1, 2  # marks: the learnt clause implies the variable's literal, or does not
HUGE = 1e100


def mark(solver: Solver, variable: int, how: int) -> None:
    solver.mark[variable], solver.marked[solver.counters[MARKED]] = how, variable
    solver.counters[MARKED] += 1


def unmark_all(solver: Solver) -> None:
    for i in range(solver.counters[MARKED]):
        solver.mark[solver.marked[i]] = 0
    solver.counters[STEPS] += 30 * solver.counters[MARKED]
    solver.counters[MARKED] = 0


def bump(solver: Solver, variable: int) -> None:
    solver.activity[variable] += solver.averages[INCREMENT]
    if solver.heap_place[variable] != NONE:
        sift_up(solver, variable, solver.heap_place[variable])


def resolve(solver: Solver) -> None:
    """Fill ``learnt``. Its first literal is the only one of the present level."""
    arena, clause, place = solver.arena, solver.counters[CONFLICT], solver.counters[TRAIL]
    size, waiting = 1, 0
    while True:
        arena[clause + USED] = 1 + (arena[clause + GLUE] <= TIER_GLUE)
        for at in range(clause + HEADER, clause + HEADER + arena[clause + SIZE]):
            variable = arena[at] >> 1
            if solver.level[variable] and not solver.mark[variable]:
                mark(solver, variable, IMPLIED)
                bump(solver, variable)
                if solver.level[variable] == solver.counters[LEVEL]:
                    waiting += 1
                else:
                    solver.learnt[size] = arena[at]
                    size += 1
        place -= 1
        while not solver.mark[solver.trail[place] >> 1]:
            place -= 1
        waiting -= 1
        if not waiting:
            solver.learnt[0], solver.counters[LEARNT] = solver.trail[place] ^ 1, size
            return
        clause = solver.reason[solver.trail[place] >> 1]


def is_redundant(solver: Solver, variable: int, depth: int) -> bool:
    """Whether its reason leads back to literals of the learnt clause alone."""
    clause = solver.reason[variable]
    if clause == NONE or depth > MINIMISING_DEPTH:
        return False
    for at in range(clause + HEADER + 1, clause + HEADER + solver.arena[clause + SIZE]):
        cause = solver.arena[at] >> 1
        if solver.level[cause] and not solver.mark[cause]:
            is_near = solver.level_seen[solver.level[cause]] == solver.counters[CONFLICTS]
            is_implied = is_near and is_redundant(solver, cause, depth + 1)
            mark(solver, cause, IMPLIED if is_implied else NEEDED)
        if solver.mark[cause] == NEEDED:
            return False
    return True


def minimise(solver: Solver) -> int:
    """Drop redundant literals, and return the glue: the number of levels in the clause."""
    learnt, glue, size = solver.learnt, 1, 1
    for i in range(1, solver.counters[LEARNT]):
        level = solver.level[learnt[i] >> 1]
        glue += solver.level_seen[level] != solver.counters[CONFLICTS]
        solver.level_seen[level] = solver.counters[CONFLICTS]
    for i in range(1, solver.counters[LEARNT]):
        if not is_redundant(solver, learnt[i] >> 1, 0):
            learnt[size] = learnt[i]
            if solver.level[learnt[size] >> 1] > solver.level[learnt[1] >> 1]:
                learnt[1], learnt[size] = learnt[size], learnt[1]
            size += 1
    solver.counters[LEARNT] = size
    return glue


def learn(solver: Solver) -> None:
    """Store the clause, and go back to the level at which it implies its first literal."""
    counters, averages = solver.counters, solver.averages
    counters[CONFLICTS] += 1
    resolve(solver)
    glue = minimise(solver)
    unmark_all(solver)
    clause, size = counters[ARENA], counters[LEARNT]
    backtrack(solver, solver.level[solver.learnt[1] >> 1] if size > 1 else 0)
    if size > 1:
        solver.arena[clause + SIZE], solver.arena[clause + GLUE] = size, glue
        solver.arena[clause + USED] = 1 + (glue <= TIER_GLUE)
        for i in range(size):
            solver.arena[clause + HEADER + i] = solver.learnt[i]
        counters[ARENA] += HEADER + size
        attach(solver, clause)
    assign(solver, solver.learnt[0], clause if size > 1 else NONE)
    counters[CONFLICT] = NONE
    averages[FAST_GLUE] += FAST * (glue - averages[FAST_GLUE])
    averages[SLOW_GLUE] += max(SLOW, 1 / counters[CONFLICTS]) * (glue - averages[SLOW_GLUE])
    averages[INCREMENT] /= DECAY
    if averages[INCREMENT] > HUGE:
        averages[INCREMENT] /= HUGE
        for variable in range(solver.variables):
            solver.activity[variable] /= HUGE


def blame_assumptions(solver: Solver, failed: int) -> None:
    """Fill ``learnt`` with an assumption that is false, and those that make it so."""
    solver.learnt[0], size = failed, 1
    mark(solver, failed >> 1, IMPLIED)
    for place in range(solver.counters[TRAIL] - 1, -1, -1):
        variable = solver.trail[place] >> 1
        clause = solver.reason[variable]
        if solver.mark[variable] and solver.level[variable] and clause == NONE:
            solver.learnt[size] = solver.trail[place]
            size += 1
        elif solver.mark[variable] and solver.level[variable]:
            for at in range(clause + HEADER, clause + HEADER + solver.arena[clause + SIZE]):
                if not solver.mark[solver.arena[at] >> 1]:
                    mark(solver, solver.arena[at] >> 1, IMPLIED)
    unmark_all(solver)
    solver.counters[LEARNT] = size
