"""One hard problem on a cluster: split it into cubes, and split again those that take too long.

A cube fixes the relative order of the first vertices, and once all are ordered, the pages of the
first edges. Its children put the next vertex into each gap, or the next edge on each page, so
every layout in a cube is in one of its children. Hence the open cubes always cover all layouts
that are not yet ruled out, and the answer is no only when none is open. All cubes share one
symmetry breaking, which is computed once.
"""

from __future__ import annotations

import os
import time
from collections import deque
from dataclasses import replace
from typing import Any, NamedTuple, cast

from ...layout.errors import EngineError
from ...runtime.cluster import abandoned, thread_count
from ...runtime.deadline import Deadline
from ...runtime.pool import ProcessPool
from ...runtime.race import first_result, result_of
from ...runtime.turns import Share, in_turns, within
from ...runtime.work import SECOND, Work
from ..portfolio.checkpoint import CUBES
from ..portfolio.monitor import Monitor
from ..portfolio.settings import Settings
from ..portfolio.sharing import name_of
from ..problem.breaking import Breaking, symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..sat.encoding import memory_shortage
from ..sat.engine import SatEngine
from .engines import Deciding, search

CUBE_BUDGET = 4 * SECOND
CUBES_PER_THREAD = 2  # submitted ahead, so that no worker waits
ATTEMPTS = 3  # at a cube whose worker dies
POLL_SECONDS = 0.02

_engines: dict[bytes, SatEngine] = {}  # in a child: the last job's solver, with what it has learnt


class Cube(NamedTuple):
    order: tuple[int, ...] = ()
    pages: tuple[int, ...] = ()


class Job(NamedTuple):
    key: bytes
    problem: Problem
    breaking: Breaking
    vertices: list[int]  # in the order in which cubes place them
    settings: Settings


def children(cube: Cube, job: Job) -> list[Cube] | None:
    """``None`` if the cube is one layout. A child that symmetry breaking forbids is left out."""
    if job.problem.order is None and len(cube.order) < len(job.vertices):
        vertex, rules = (
            job.vertices[len(cube.order)],
            set(job.breaking.precedences(len(job.vertices))),
        )
        splits = ((cube.order[:gap], cube.order[gap:]) for gap in range(len(cube.order) + 1))
        return [
            Cube((*left, vertex, *right))
            for left, right in splits
            if not any((vertex, u) in rules for u in left)
            and not any((u, vertex) in rules for u in right)
        ]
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
    waiting, submitted = deque((Cube(*map(tuple, cube)), 1) for cube in saved), 0
    running: dict[Any, tuple[Cube, int]] = {}
    try:
        while (waiting or running) and not deadline.expired:
            room = CUBES_PER_THREAD * max(1, thread_count(client)) - len(running)
            while 0 < len(waiting) < room and (split := children(waiting[0][0], job)) is not None:
                waiting.popleft()
                waiting += [(cube, 1) for cube in split]
            for _ in range(min(room, len(waiting))):
                cube, attempt = waiting.popleft()
                submitted += 1
                task = _CubeTask(job, cube, submitted)
                running[
                    client.submit(task, pure=False, key=f"cube-{job.key.hex()}-{submitted}")
                ] = (cube, attempt)
            time.sleep(POLL_SECONDS)
            for future in [future for future in running if future.done()]:
                cube, attempt = running.pop(future)
                if future.status != "finished":
                    if attempt == ATTEMPTS:
                        raise EngineError(f"a cube failed {ATTEMPTS} times on the cluster")
                    waiting.append((cube, attempt + 1))
                elif (answer := cast(Answer | None, future.result())) is None:
                    split = children(cube, job)
                    waiting += [(child, 1) for child in ([cube] if split is None else split)]
                elif answer.status == "no":
                    refuted += 1
                else:
                    return answer
            if monitor is not None:  # here, and only here, the open cubes cover all that is left
                still_open = [cube for cube, _ in (*running.values(), *waiting)]
                monitor.checkpoint.put(CUBES, name, [refuted, still_open])
                monitor.tell()
    finally:
        if client.status == "running":
            client.cancel(list(running))
    if waiting or running:
        return None
    return Answer("no", f"every cube refuted, {refuted:,} in all")


def _planning(problem: Problem, settings: Settings) -> Work[Job]:
    yield 0
    breaking = symmetry_breaking(problem, settings.symmetry)
    return Job(os.urandom(8), problem, breaking, list(problem.graph.peeling), settings)


class _CubeTask:
    """An object, so that Dask does not look into its tuples. It runs the cube in a child, which
    keeps the worker responsive, and which is killed if the client has lost interest."""

    def __init__(self, job: Job, cube: Cube, seed: int) -> None:
        self.arguments = (job, cube, seed)

    def __call__(self) -> Answer | None:
        with ProcessPool() as pool:
            pool.start(result_of, solve_cube, *self.arguments)
            while pool.busy:
                if abandoned():
                    raise EngineError("the cube was abandoned")
                message = pool.receive(Deadline.after(0.2))
                if message is not None and message.kind == "failed":
                    raise message.value
                if message is not None and message.kind == "item":
                    answer: Answer = message.value
                    return answer
        return None


def solve_cube(job: Job, cube: Cube, seed: int) -> Work[Answer | None]:
    """A no is about this cube. A yes need not lie in it."""
    problem, engine = job.problem, job.settings.engine
    if job.key not in _engines and (shortage := memory_shortage(problem)):
        return Answer("unknown", f"on a worker, {shortage}")
    entrants: list[tuple[Share, Work[Answer | None]]] = [(1.0, _sat(job, cube))]
    if engine == "auto" and problem.plain:
        entrants.append((0.3, search(Deciding(problem, job.settings, seed))))
        if problem.order is None:
            entrants.append((2.0, _exhaust(job, cube)))
    return (yield from within(job.settings.budget, in_turns(entrants)))


def _sat(job: Job, cube: Cube) -> Work[Answer]:
    if job.key not in _engines:
        _engines.clear()
        _engines[job.key] = SatEngine(job.problem, job.breaking, job.settings.seed)
    engine = _engines[job.key]
    pages = [row[page] for row, page in zip(engine.encoding.variables.on, cube.pages, strict=False)]
    placement = yield from engine.solve(engine.order_literals(cube.order) + pages)
    return Answer("no", "SAT") if placement is None else Answer("yes", "SAT", placement)


def _exhaust(job: Job, cube: Cube) -> Work[Answer | None]:
    from ..exhaustive.engine import Exhaustive
    from ..exhaustive.tree import MAX_VERTICES

    if job.problem.graph.n > MAX_VERTICES:  # the symmetry breaking is the whole graph's
        return None
    return (yield from Exhaustive(job.problem, job.breaking).run(cube=cube.order))
