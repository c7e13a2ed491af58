"""The task of one core in a race: the engines that the table puts there, in turns."""

from collections.abc import Iterator

from ...heuristics.search.incumbent import NO_LAYOUT
from ...runtime.turns import in_turns, pausing, within
from ..portfolio.progress import Report, with_reports
from ..portfolio.settings import Settings
from ..portfolio.table import entrants
from ..problem.numbered import TRACK, Answer, Problem
from .engines import ENGINES, Deciding, engine_named


def worker(problem: Problem, settings: Settings, number: int) -> Iterator[Answer | Report | None]:
    """It ends without an answer if its engines give up. If monitored, it also yields reports."""
    # SAT needs no numbering, and a track layout gives pages to its vertices, not to its edges.
    as_it_is = settings.engine == "sat" or TRACK in problem.kinds
    dense_first, numbering = (problem, None) if as_it_is else problem.renumbered()
    state, reported = Deciding(dense_first, settings, number), NO_LAYOUT

    def answers() -> Iterator[Answer | None]:
        if settings.engine == "auto":
            engines = in_turns(list(entrants(ENGINES, state)))
        else:
            engines = engine_named(settings.engine).start(state)
        if answer := (yield from pausing(within(settings.budget, engines))):
            yield answer.restored(numbering) if numbering else answer

    def report() -> Report:
        nonlocal reported
        nearest, closest = state.nearest, None
        if numbering and nearest.placement and nearest.conflicts < reported:
            closest, reported = (
                (nearest.conflicts, numbering.restored(nearest.placement)),
                nearest.conflicts,
            )
        placed = max((search.reached for search in state.searches), default=0)
        return Report(placed, closest, state.shared.search, list(state.shared.refuted.spans))

    yield from with_reports(answers(), report) if settings.monitored else answers()
