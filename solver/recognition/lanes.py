"""Which engines run on which core. Each engine is imported only when its turn comes."""

from dataclasses import dataclass, replace
from math import inf

from ...layout.growth import peeling_order, renumbered
from ..breaking import Depth, symmetry_breaking
from ..problem import Answer, Problem
from ..processes.turns import SECOND, Work, delayed, in_turns, within


@dataclass(frozen=True)
class Settings:
    engine: str = "auto"
    symmetry: Depth = "full"
    seed: int = 0
    lanes: int = 1
    budget: float = inf
    encodable: bool = True  # whether the SAT encoding of the whole problem fits in memory


def lane(problem: Problem, settings: Settings, number: int) -> Work[Answer | None]:
    """The work of one core. ``None`` means that its engines have given up."""
    if not problem.plain or settings.engine == "sat":
        return (yield from within(settings.budget, sat(problem, settings, number)))
    numbering = renumbered(problem.graph, list(problem.order or peeling_order(problem.graph)))
    order = None if problem.order is None else range(problem.graph.n)
    dense_first = replace(problem, graph=numbering.graph, order=order)
    entrants = []
    if settings.engine == "exhaustive":
        entrants.append((1.0, insertion(dense_first, settings)))
    elif settings.engine == "search" or number == 0 or number >= 2:
        entrants.append((1.0, search(dense_first, settings, number)))
    if settings.engine == "auto":
        if number == 0 and order is None:
            entrants.append((1.0, delayed(300, insertion(dense_first, settings))))
        if number == min(1, settings.lanes - 1) and settings.encodable:
            entrants.append((1.0, delayed(SECOND // 10, sat(dense_first, settings, number))))
    answer = yield from within(settings.budget, in_turns(entrants))
    if answer is None or answer.placement is None:
        return answer
    return answer._replace(placement=numbering.restored(answer.placement))


def sat(problem: Problem, settings: Settings, number: int = 0) -> Work[Answer]:
    from ..sat.engine import SatEngine

    breaking = symmetry_breaking(problem, settings.symmetry)
    placement = yield from SatEngine(problem, breaking, settings.seed + number).solve()
    if placement is None:
        return Answer("no", "SAT refutation")
    return Answer("yes", "SAT", placement)


def search(problem: Problem, settings: Settings, number: int) -> Work[Answer]:
    from ...heuristics.search.growing import GrowingSearch

    seed = settings.seed * 1000 + number
    engine = GrowingSearch(problem.graph, problem.stacks, problem.queues, problem.order, seed)
    return Answer("yes", "local search", (yield from engine.run()))


def insertion(problem: Problem, settings: Settings) -> Work[Answer | None]:
    from .exhaustive import exhaust

    return (yield from exhaust(problem, settings.symmetry))
