"""The task of one core in minimising."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from ...runtime.turns import in_turns
from ...runtime.work import Work
from ..bounds.known import Bounds
from ..portfolio.progress import Report
from ..portfolio.settings import Settings
from ..portfolio.statistics import Statistics
from ..portfolio.worker import with_reports
from ..problem.numbered import Problem
from .engines import ENGINES, Minimising, engine_named


class Improvement(NamedTuple):
    part: int
    bounds: Bounds
    engine: str


def minimising(
    parts: list[Problem], known: list[Bounds], settings: Settings, number: int
) -> Iterator[Improvement | Report | None]:
    """Work on all parts in turns, and tell of each improvement."""
    statistics = Statistics()
    workers = [
        Minimising(part, settings, number, replace(bounds), statistics=statistics)
        for part, bounds in zip(parts, known, strict=True)
    ]

    def report() -> Report:
        """With the exhaustive search of the largest part that has one under way."""
        searching = [it for it in workers if it.shared.search and not it.bounds.closed]
        return max(searching or workers, key=lambda it: it.problem.graph.m).report()

    def improvements() -> Iterator[Improvement | None]:
        told = [(bounds.conflicts, bounds.lower_bound) for bounds in known]
        works = [(1.0 + worker.problem.graph.m, _until_closed(worker)) for worker in workers]
        for _ in chain(in_turns(works), [0]):
            for part, worker in enumerate(workers):
                if told[part] != (now := (worker.bounds.conflicts, worker.bounds.lower_bound)):
                    told[part] = now
                    yield Improvement(part, replace(worker.bounds), statistics.running)
            yield None

    return with_reports(improvements(), report, settings)


def _until_closed(worker: Minimising) -> Work[None]:
    name = worker.settings.engine
    work = worker.run(ENGINES) if name == "auto" else worker.run_alone(engine_named(name))
    with closing(work):
        for done in work:
            if worker.bounds.closed:
                return
            yield done
    yield 0
