"""Deciding on a cluster. Cubes order the vertices first, and then give pages to the edges.

All cubes share one symmetry breaking, which is computed once.
"""

from __future__ import annotations

import os
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, cast

from ...runtime.deadline import Deadline
from ...runtime.race import first_result
from ...runtime.turns import Share, in_turns, within
from ...runtime.work import Work
from ..learning.engine import Learner
from ..portfolio.checkpoint import CUBES
from ..portfolio.cubes import Cube, OpenCubes
from ..portfolio.monitor import Monitor
from ..portfolio.settings import Settings
from ..portfolio.sharing import name_of
from ..problem.breaking import Breaking, symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..sat.encoding import memory_shortage
from ..sat.engine import SatEngine
from .engines import Deciding, search
from .tuning import CUBE_BUDGET

_engines: dict[
    bytes, SatEngine | Learner
] = {}  # in a child: the last job's solver, with what it has learnt


class Job(NamedTuple):
    key: bytes
    problem: Problem
    breaking: Breaking
    vertices: list[int]  # in the order in which cubes place them
    settings: Settings


def children(cube: Cube, job: Job) -> list[Cube] | None:
    """``None`` if the cube is one layout. A child that symmetry breaking forbids is left out."""
    if job.problem.order is None and len(cube.order) < len(job.vertices):
        precedences = set(job.breaking.precedences(len(job.vertices)))
        return list(cube.with_vertex(job.vertices[len(cube.order)], precedences).values())
    if len(cube.pages) < job.problem.graph.m:
        return [Cube(cube.order, (*cube.pages, page)) for page in range(len(job.problem.kinds))]
    return None


def conquer(
    client: Any,
    problem: Problem,
    settings: Settings,
    deadline: Deadline,
    monitor: Monitor | None = None,
) -> Answer | None:
    """The race of ``decide``, on the workers of a Dask client."""
    if problem.plain and problem.order is None:
        dense_first, numbering = problem.renumbered()
        answer = _conquer(client, dense_first, settings, deadline, monitor)
        return answer and answer.restored(numbering)
    return _conquer(client, problem, settings, deadline, monitor)


def _conquer(
    client: Any, problem: Problem, settings: Settings, deadline: Deadline, monitor: Monitor | None
) -> Answer | None:
    job = first_result([(_planning, problem, replace(settings, budget=CUBE_BUDGET))], deadline)
    if job is None:
        return None
    name = name_of(problem, problem.order, job.vertices, job.breaking)
    refuted, saved = (monitor.checkpoint.table(CUBES) if monitor else {}).get(name, (0, [Cube()]))
    cubes = OpenCubes((Cube(*map(tuple, cube)) for cube in saved), partial(children, job=job))
    with closing(cubes.conquer(client, (solve_cube, job), deadline)) as rounds:
        for settled in rounds:
            for _, answer in settled:
                if answer.status != "no":
                    return cast(Answer, answer)._replace(engine="cubes")
            refuted += len(settled)
            if monitor is not None:  # here, and only here, the open cubes cover all that is left
                monitor.checkpoint.put(CUBES, name, [refuted, cubes.listed()])
                monitor.tell()
    if cubes.listed():
        return None
    return Answer("no", f"every cube refuted, {refuted:,} in all", engine="cubes")


def _planning(problem: Problem, settings: Settings) -> Work[Job]:
    yield 0
    breaking = symmetry_breaking(problem, settings.symmetry)
    return Job(os.urandom(8), problem, breaking, list(problem.graph.peeling), settings)


def solve_cube(job: Job, cube: Cube, scratch: Path) -> Work[Answer | None]:
    """A no is about this cube. A yes need not lie in it."""
    problem, engine = job.problem, job.settings.engine
    if job.key not in _engines and not _learns(job) and (shortage := memory_shortage(problem)):
        return Answer("unknown", f"on a worker, {shortage}")
    entrants: list[tuple[Share, Work[Answer | None]]] = [(1.0, _sat(job, cube))]
    if engine == "auto" and problem.plain:
        entrants.append((0.3, search(Deciding(problem, job.settings, hash(cube) % 1000))))
        if problem.order is None:
            entrants.append((2.0, _exhaust(job, cube)))
    return (yield from within(job.settings.budget, in_turns(entrants)))


def _learns(job: Job) -> bool:
    return job.settings.engine == "auto" and Deciding(job.problem, job.settings).may_learn


def _sat(job: Job, cube: Cube) -> Work[Answer]:
    if job.key not in _engines:
        _engines.clear()
        question = (job.problem, job.breaking)
        _engines[job.key] = (
            Learner(*question) if _learns(job) else SatEngine(*question, job.settings.seed)
        )
    engine = _engines[job.key]
    pages = [row[page] for row, page in zip(engine.variables.on, cube.pages, strict=False)]
    placement = yield from engine.solve(engine.order_literals(cube.order) + pages)
    return Answer("no", "SAT") if placement is None else Answer("yes", "SAT", placement)


def _exhaust(job: Job, cube: Cube) -> Work[Answer | None]:
    from ..exhaustive.engine import Exhaustive
    from ..exhaustive.tree import MAX_VERTICES

    if job.problem.graph.n > MAX_VERTICES:  # the symmetry breaking is the whole graph's
        return None
    return (yield from Exhaustive(job.problem, job.breaking).run(cube=cube.order))
