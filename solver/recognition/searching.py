"""The local search on a problem: under its rules, and on stacks and queues for richer pages."""

from ...heuristics.search.growing import GrowingSearch
from ...layout.model import Placement
from ...runtime.switches import is_left_out
from ...runtime.turns import delayed, in_turns
from ...runtime.work import Work
from ..bounds.obstructions import obstruction
from ..problem.feasibility import contradiction
from ..problem.numbered import TRACK, Problem
from ..problem.programs import rule_lists_of
from ..problem.substitution import Substitute, single_kinds, substitutes
from .tuning import FEWER_PAGES_DELAY, FEWER_PAGES_SHARE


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
    entrants = [(1.0, _run(one, seed, started)) for one in substitutes(problem)]
    fewer = [
        delayed(FEWER_PAGES_DELAY, _run_unless_refuted(one, seed)) for one in single_kinds(problem)
    ]
    fewer = [] if is_left_out("single-kinds") else fewer
    return (yield from in_turns(entrants + [(FEWER_PAGES_SHARE, work) for work in fewer]))


def _run(
    substitute: Substitute, seed: int, started: list[GrowingSearch] | None = None
) -> Work[Placement | None]:
    if contradiction(substitute.problem):
        return None
    search = search_for(substitute.problem, seed)
    if started is not None:
        started.append(search)
    return substitute.restored((yield from search.run()))


def _run_unless_refuted(substitute: Substitute, seed: int) -> Work[Placement | None]:
    """A page of the other kind can lead the search astray, so it is also run without."""
    if obstruction(substitute.problem.graph, substitute.problem.kinds):
        return None
    return (yield from _run(substitute, seed))
