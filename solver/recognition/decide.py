"""From a problem to an answer: shortcuts, then a race of the engines on each piece left."""

import warnings
from collections import defaultdict
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from math import inf

from ...heuristics.search.incumbent import Incumbent
from ...runtime import child
from ...runtime.deadline import Deadline
from ...runtime.race import first_result
from ...runtime.turns import finish, within
from ...runtime.work import SECOND
from ..portfolio.checkpoint import ANSWERS
from ..portfolio.monitor import Monitor
from ..portfolio.run import race
from ..portfolio.settings import Settings
from ..portfolio.worker import Worker
from ..problem.numbered import Answer, Problem
from ..problem.symmetry import twin_chain
from .engines import Deciding
from .shortcuts import Plan, planning, whole
from .tuning import (
    GLANCE_BUDGET,
    LOCAL_BUDGET,
    PIECE_BUDGET,
    PLANNED_HERE,
    TINY_BUDGET,
    TINY_VERTICES,
    TWIN_CLASSES,
    TWIN_VERTICES,
)
from .worker import deciding

Race = Callable[[Problem, Settings, Deadline, Monitor | None], Answer | None]

OUT_OF_TIME = Answer("unknown", "time limit reached")
OVER_BUDGET = Answer("unknown", "budget used up")  # for callers that come back with a larger one


def decide(
    problem: Problem,
    settings: Settings,
    deadline: Deadline,
    cluster: Race | None = None,
    monitor: Monitor | None = None,
) -> Answer:
    """With a ``cluster``, the pieces that outlast their first budgets go there."""
    plan: Plan | None = whole(problem)
    if settings.engine == "auto" or not (problem.graph.m and problem.kinds):
        small = problem.graph.m <= PLANNED_HERE
        plan = first_result([(planning, problem)], deadline, here=small)
    if plan is None:
        return OUT_OF_TIME
    if monitor is not None:
        monitor.statistics.add(plan.usage)
    budget: float = PIECE_BUDGET
    nearest: defaultdict[int, Incumbent] = defaultdict(Incumbent)
    while (answer := plan.answer()) is None:
        waiting = plan.undecided()
        if not waiting:
            return next(a for a in plan.answers if a is not None and a.status == "unknown")
        budget = min(budget if len(waiting) > 1 else inf, settings.budget)
        turn = replace(
            settings, budget=budget, workers=settings.workers if budget > SECOND // 2 else 1
        )
        for number in waiting:
            runner, piece = (
                cluster if cluster and budget > LOCAL_BUDGET else _on_this_machine,
                plan.piece(number),
            )
            if monitor is not None:
                monitor.turn_to(piece, nearest[number])
            found = plan.answers[number] = _remembered(runner, piece, turn, deadline, monitor)
            if found is None and deadline.expired:
                if monitor is not None:
                    monitor.closest = plan.closest(nearest)
                return OUT_OF_TIME
            if found is not None and found.status == "no":
                break
        if budget == settings.budget < inf:
            return plan.answer() or OVER_BUDGET
        budget *= 4
    return answer


def _remembered(
    runner: Race, piece: Problem, settings: Settings, deadline: Deadline, monitor: Monitor | None
) -> Answer | None:
    if monitor is None:
        return runner(piece, settings, deadline, None)
    found = monitor.checkpoint.answer(ANSWERS, monitor.key) or runner(
        piece, settings, deadline, monitor
    )
    if found is not None:
        monitor.checkpoint.keep_answer(ANSWERS, monitor.key, found)
    return found


def _on_this_machine(
    problem: Problem, settings: Settings, deadline: Deadline, monitor: Monitor | None = None
) -> Answer | None:
    """``None`` if the time or the budget runs out."""
    if child.active and not deadline.expired and (answer := _at_a_glance(problem, settings)):
        return answer
    from ..sat.encoding import memory_shortage

    uses_sat = settings.engine in ("auto", "sat")
    only_sat = settings.engine == "sat"
    if uses_sat and settings.symmetry == "full" and not child.active and _is_tiny(problem):
        quick = replace(settings, engine="sat", symmetry="twins", workers=1, budget=TINY_BUDGET)
        if answer := _first_answer(problem, quick, deadline, monitor, here=True):
            return answer
    if uses_sat and (shortage := memory_shortage(problem)):
        if only_sat:
            return Answer("unknown", shortage)
        if settings.budget == inf and not Deciding(problem, settings).may_learn:
            warnings.warn(f"{shortage}; going on with the search alone", stacklevel=2)
        settings = replace(settings, encodable=False)
    settings = replace(settings, workers=1) if settings.engine in ("sat", "learning") else settings
    answer = _first_answer(problem, settings, deadline, monitor)
    if answer is None and settings.budget == inf and not deadline.expired:
        return Answer("unknown", f"beyond the reach of the {settings.engine} engine")
    return answer


def _at_a_glance(problem: Problem, settings: Settings) -> Answer | None:
    """The first turn of a single worker. It lays out most graphs of a census, in less time than it
    takes to start the other engines."""
    is_alone = settings.engine == "auto" and settings.workers == 1
    if not (is_alone and problem.graph.n <= TINY_VERTICES and problem.kinds and problem.plain):
        return None
    from .searching import search_for

    dense_first, numbering = problem.renumbered()
    search = search_for(dense_first, Worker(problem, settings).seed)
    placement = finish(within(min(GLANCE_BUDGET, settings.budget), search.run()))
    return placement and Answer(
        "yes", "local search", numbering.restored(placement), engine="search"
    )


def _is_tiny(problem: Problem) -> bool:
    n = problem.graph.n
    if len(problem.kinds) > TINY_VERTICES or n > TWIN_VERTICES:
        return False
    if n <= TINY_VERTICES:
        return True
    return problem.plain and n - len(twin_chain(problem.graph, range(n))) <= TWIN_CLASSES


def _first_answer(
    problem: Problem,
    settings: Settings,
    deadline: Deadline,
    monitor: Monitor | None,
    here: bool = False,
) -> Answer | None:
    with closing(race((deciding, problem), settings, deadline, monitor, here)) as answers:
        return next(answers, None)
