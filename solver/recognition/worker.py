"""The task of one core in deciding."""

from collections.abc import Iterator

from ...heuristics.search.incumbent import NO_LAYOUT
from ...runtime.turns import pausing, within
from ..portfolio.progress import Report
from ..portfolio.settings import Settings
from ..portfolio.worker import with_reports
from ..problem.numbered import TRACK, Answer, Problem
from .engines import ENGINES, Deciding, engine_named


def deciding(problem: Problem, settings: Settings, number: int) -> Iterator[Answer | Report | None]:
    """It ends without an answer if its engines give up."""
    # SAT needs no numbering, and a track layout gives pages to its vertices, not to its edges.
    as_it_is = settings.engine == "sat" or TRACK in problem.kinds
    dense_first, numbering = (problem, None) if as_it_is else problem.renumbered()
    worker, reported = Deciding(dense_first, settings, number), NO_LAYOUT

    def answers() -> Iterator[Answer | None]:
        is_race = settings.engine == "auto"
        work = worker.run(ENGINES) if is_race else worker.run_alone(engine_named(settings.engine))
        if answer := (yield from pausing(within(settings.budget, work))):
            yield answer.restored(numbering) if numbering else answer

    def report() -> Report:
        nonlocal reported
        nearest, closest = worker.nearest, None
        if numbering and nearest.placement and nearest.conflicts < reported:
            reported = nearest.conflicts
            closest = (reported, numbering.restored(nearest.placement))
        placed = max((search.reached for search in worker.searches), default=0)
        return worker.report()._replace(placed=placed, closest=closest)

    return with_reports(answers(), report, settings)
