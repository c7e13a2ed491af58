"""The task of one core in a minimisation: the engines that the table puts there, in turns."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain

from ...runtime.turns import in_turns
from ...runtime.work import Work
from ..bounds.known import Bounds
from ..portfolio.progress import Report, with_reports
from ..portfolio.settings import Settings
from ..portfolio.table import entrants
from ..problem.numbered import Problem
from .engines import ENGINES, Minimising


def worker(
    parts: list[Problem], known: list[Bounds], settings: Settings, number: int
) -> Iterator[tuple[int, Bounds] | Report | None]:
    """Work on all parts in turns, and report each improvement. Worker 1 is for the lower bounds."""
    states = [
        Minimising(part, settings, number, replace(bounds))
        for part, bounds in zip(parts, known, strict=True)
    ]

    def report() -> Report:
        """Of the exhaustive search, for the largest part that has one under way."""
        searching = [state for state in states if state.shared.search and not state.bounds.closed]
        shared = max(searching or states, key=lambda state: state.problem.graph.m).shared
        return Report(search=shared.search, refuted=list(shared.refuted.spans))

    yield from (
        with_reports(_improvements(states), report) if settings.monitored else _improvements(states)
    )


def _improvements(states: list[Minimising]) -> Iterator[tuple[int, Bounds] | None]:
    all_bounds = [state.bounds for state in states]
    works = [(1.0 + it.problem.graph.m, _until_closed(it.bounds, _engines(it))) for it in states]
    reported = [(bounds.conflicts, bounds.lower_bound) for bounds in all_bounds]
    for _ in chain(in_turns(works), [0]):
        for index, bounds in enumerate(all_bounds):
            if reported[index] != (bounds.conflicts, bounds.lower_bound):
                reported[index] = (bounds.conflicts, bounds.lower_bound)
                yield index, replace(bounds)
        yield None


def _until_closed(bounds: Bounds, work: Work[None]) -> Work[None]:
    with closing(work):
        for done in work:
            if bounds.closed:
                return
            yield done


def _engines(state: Minimising) -> Work[None]:
    yield from in_turns(list(entrants(ENGINES, state)))
