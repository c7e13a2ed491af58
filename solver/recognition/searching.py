"""The local search on a problem: under its rules, and on stacks and queues for richer pages."""

from ...heuristics.search.growing import GrowingSearch
from ...layout.model import Placement
from ...runtime.turns import in_turns
from ...runtime.work import Work
from ..problem.feasibility import contradiction
from ..problem.numbered import TRACK, Problem
from ..problem.programs import rule_lists_of
from ..problem.substitution import Substitute, substitutes


def search_for(problem: Problem, seed: int) -> GrowingSearch:
    """The pages are stacks and queues, and the rules have no ``contradiction``."""
    pages = (problem.stacks, problem.queues)
    return GrowingSearch(
        problem.graph, *pages, problem.order, seed, rule_lists=rule_lists_of(problem)
    )


def find_layout(
    problem: Problem, seed: int, started: list[GrowingSearch] | None = None
) -> Work[Placement | None]:
    """It ends without a layout only if it has nowhere to look. Its searches join ``started``."""
    if TRACK in problem.kinds:
        from ..constructions.track_search import track_search

        return (yield from track_search(problem, seed))
    return (yield from in_turns([(1.0, _run(one, seed, started)) for one in substitutes(problem)]))


def _run(
    substitute: Substitute, seed: int, started: list[GrowingSearch] | None = None
) -> Work[Placement | None]:
    if contradiction(substitute.problem):
        return None
    search = search_for(substitute.problem, seed)
    if started is not None:
        started.append(search)
    return substitute.restored((yield from search.run()))
