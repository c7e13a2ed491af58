"""The main loop: propagate, learn from a conflict, restart, forget, decide."""

from ...runtime.kernels.kernel import Kernel
from .analysis import blame_assumptions, learn
from .clauses import collect, propagate
from .state import (
    ARENA,
    ASSUMED,
    CONFLICT,
    CONFLICTS,
    DECISIONS,
    FAST_GLUE,
    HEADER,
    IS_NEW,
    LAST_RESTART,
    LEARNT,
    LEVEL,
    NEXT_REDUCTION,
    NONE,
    POOL,
    REDUCTIONS,
    SLOW_GLUE,
    STEPS,
    TRAIL,
    UNWATCHED,
    Solver,
    assign,
    backtrack,
    most_active,
)
from .tuning import FIRST_REDUCTION, REDUCTION_STEP, RESTART_AFTER, RESTART_MARGIN

RUNNING, SATISFIED, REFUTED, NEEDS_ROOM = 0, 1, 2, 3


def decide(solver: Solver, literal: int) -> None:
    """An assumption that is true already gets a level with no literal."""
    solver.level_start[solver.counters[LEVEL]] = solver.counters[TRAIL]
    solver.counters[LEVEL] += 1
    solver.counters[DECISIONS] += 1
    if not solver.value[literal]:
        assign(solver, literal, NONE)


def restart(solver: Solver, variable: int) -> None:
    """Keep the assumptions, and the decisions that would come before ``variable`` again."""
    level = solver.counters[ASSUMED]
    while level < solver.counters[LEVEL]:
        if (
            solver.activity[solver.trail[solver.level_start[level]] >> 1]
            < solver.activity[variable]
        ):
            break
        level += 1
    backtrack(solver, level)
    solver.counters[LAST_RESTART] = solver.counters[CONFLICTS]


def go_on(solver: Solver) -> int:
    """With everything propagated and no conflict."""
    counters = solver.counters
    if counters[LEVEL] < counters[ASSUMED]:
        assumption = solver.assumptions[counters[LEVEL]]
        if solver.value[assumption] < 0:
            blame_assumptions(solver, assumption)
            return REFUTED
        decide(solver, assumption)
        return RUNNING
    variable = most_active(solver)
    if variable == NONE:
        return SATISFIED
    is_worse = solver.averages[FAST_GLUE] > RESTART_MARGIN * solver.averages[SLOW_GLUE]
    if is_worse and counters[CONFLICTS] >= counters[LAST_RESTART] + RESTART_AFTER:
        restart(solver, variable)
    else:
        decide(solver, solver.phase[variable])
    return RUNNING


def solve(solver: Solver, steps: int) -> int:
    """After ``REFUTED``, ``learnt`` has the assumptions that were needed."""
    counters, outcome = solver.counters, RUNNING
    stop = counters[STEPS] + steps
    if counters[IS_NEW]:
        backtrack(solver, 0)
        counters[IS_NEW] = 0
    while outcome == RUNNING and counters[STEPS] < stop:
        is_due = counters[CONFLICTS] >= counters[NEXT_REDUCTION]
        if (is_due or counters[UNWATCHED]) and counters[CONFLICT] == NONE:
            backtrack(solver, 0)
            collect(solver, is_due)
            counters[REDUCTIONS] += is_due
            pause = FIRST_REDUCTION + REDUCTION_STEP * counters[REDUCTIONS]
            counters[NEXT_REDUCTION] += pause if is_due else 0
            if 2 * counters[POOL] > solver.pool_size:
                return NEEDS_ROOM
        if counters[ARENA] + HEADER + solver.variables > solver.arena_size:
            return NEEDS_ROOM
        propagate(solver)
        if counters[CONFLICT] != NONE and not counters[LEVEL]:
            counters[LEARNT], outcome = 0, REFUTED
        elif counters[CONFLICT] != NONE:
            learn(solver)
        elif not counters[UNWATCHED]:
            outcome = go_on(solver)
    return outcome


KERNEL = Kernel(solve)
