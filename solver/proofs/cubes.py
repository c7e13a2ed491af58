"""One proof from a cluster. A cube is a node of the tree, and a worker returns what is below it.

A cube that takes too long is split: its children put the next vertex into each gap.
"""

from __future__ import annotations

import gzip
import struct
import tempfile
import time
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

from ...layout.errors import EngineError
from ...layout.model import Placement
from ...runtime.cluster import abandoned, thread_count
from ...runtime.deadline import Deadline
from ...runtime.pool import ProcessPool
from ...runtime.race import first_result, result_of
from ...runtime.turns import Share, in_turns, within
from ...runtime.work import SECOND, Work
from ..exhaustive.tree import MAX_PAGES
from ..portfolio.settings import Settings
from ..problem.breaking import Breaking, symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..recognition.decide import OUT_OF_TIME, OVER_BUDGET
from .certify import Outcome, by_any
from .drat import refuting
from .evidence import Part
from .folder import new_file, opened, require_room
from .recording import MAX_DEPTH, OPEN
from .tree import assembled, is_searchable, searching

LOCAL_BUDGET = 5 * SECOND  # spent here, before the cluster is asked
CUBE_BUDGET = 8 * SECOND
CUBES_PER_THREAD = 2  # submitted ahead, so that no worker waits
ATTEMPTS = 3  # at a cube whose worker dies
POLL_SECONDS = 0.02

Cube = tuple[int, ...]


class Job(NamedTuple):
    problem: Problem
    breaking: Breaking
    vertices: list[int]  # in the order in which cubes place them
    seed: int
    budget: float


class Subtree(NamedTuple):
    """Its nodes, and the DRAT proof of the ``cubes`` that it leaves open; both are compressed."""

    nodes: bytes
    cubes: int = 0
    proof: bytes = b""


def on_cluster(
    client: Any, problem: Problem, settings: Settings, deadline: Deadline, draft: Path
) -> Outcome:
    """The tree has no branch on pages, so a fixed order is not split; nor is a large graph."""
    fits = problem.order is None and problem.graph.n < OPEN and len(problem.kinds) <= MAX_PAGES
    local = replace(settings, budget=LOCAL_BUDGET if fits else inf)
    found = by_any(problem, local, deadline, draft)
    if found != OVER_BUDGET:
        return found
    job = first_result([(_planning, problem, settings, CUBE_BUDGET)], deadline)
    refuted = None if job is None else _conquer(client, job, deadline, draft)
    if refuted is None:
        return OUT_OF_TIME
    if isinstance(refuted, Placement):
        return Answer("yes", "SAT", refuted)
    tree, proofs, size = new_file(draft, ".gz"), list[tuple[int, Path]](), 0
    with opened(tree) as file:
        for nodes in _preorder((), job, refuted, proofs):
            require_room(size := size + file.write(nodes))
    evidence = first_result([(assembled, Part(problem), job.breaking, tree, proofs)], deadline)
    reason = f"every cube refuted, {len(refuted):,} in all"
    return OUT_OF_TIME if evidence is None else replace(evidence, reason=reason)


def _planning(problem: Problem, settings: Settings, budget: float) -> Work[Job]:
    yield 0
    vertices = list(problem.graph.peeling[: min(problem.graph.n - 1, MAX_DEPTH - 1)])
    breaking = symmetry_breaking(problem, settings.symmetry, rotate_rules=True)
    return Job(problem, breaking, vertices, settings.seed, budget)


def _children(cube: Cube, job: Job) -> dict[int, Cube]:
    """By gap. A child that symmetry breaking forbids is left out."""
    vertex, rules = job.vertices[len(cube)], set(job.breaking.precedences(job.problem.graph.n))
    return {
        gap: (*cube[:gap], vertex, *cube[gap:])
        for gap in range(len(cube) + 1)
        if not any((vertex, u) in rules for u in cube[:gap])
        and not any((u, vertex) in rules for u in cube[gap:])
    }


Refuted = dict[Cube, tuple[Path, int, Path]]  # the parts of each `Subtree`, with its bytes on disk


def _conquer(client: Any, job: Job, deadline: Deadline, draft: Path) -> Refuted | Placement | None:
    waiting: deque[tuple[Cube, int]] = deque([((), 1)])
    running: dict[Any, tuple[Cube, int]] = {}
    refuted: Refuted = {}
    try:
        while (waiting or running) and not deadline.expired:
            room = CUBES_PER_THREAD * max(1, thread_count(client)) - len(running)
            while 0 < len(waiting) < room and len(waiting[0][0]) < len(job.vertices):
                waiting += [(child, 1) for child in _children(waiting.popleft()[0], job).values()]
            for _ in range(min(room, len(waiting))):
                cube, attempt = waiting.popleft()
                running[client.submit(_CubeTask(job, cube), pure=False)] = (cube, attempt)
            time.sleep(POLL_SECONDS)
            for future in [future for future in running if future.done()]:
                cube, attempt = running.pop(future)
                if future.status != "finished":
                    if attempt == ATTEMPTS:
                        raise EngineError(f"a cube failed {ATTEMPTS} times on the cluster")
                    waiting.append((cube, attempt + 1))
                elif (found := future.result()) is None:
                    waiting += [(child, 1) for child in _children(cube, job).values()]
                elif isinstance(found, Placement):
                    return found
                else:
                    refuted[cube] = (
                        _kept(found.nodes, draft),
                        found.cubes,
                        _kept(found.proof, draft),
                    )
    finally:
        if client.status == "running":
            client.cancel(list(running))
    return None if waiting or running else refuted


def _kept(content: bytes, draft: Path) -> Path:
    path = new_file(draft, ".gz")
    path.write_bytes(content)
    return path


def _preorder(
    cube: Cube, job: Job, refuted: Refuted, proofs: list[tuple[int, Path]]
) -> Iterator[bytes]:
    """The nodes from ``cube`` down. Their DRAT proofs are added to ``proofs`` on the way."""
    if cube in refuted:
        nodes, count, proof = refuted[cube]
        proofs += [(count, proof)] if count else []
        yield gzip.decompress(nodes.read_bytes())
        return
    children = _children(cube, job)
    yield struct.pack("<q", job.vertices[len(cube)] | sum(256 << gap for gap in children))
    for child in children.values():
        yield from _preorder(child, job, refuted, proofs)


class _CubeTask:
    """An object, so that Dask does not look into its tuples. It runs the cube in a child, which
    keeps the worker responsive, and which is killed if the client has lost interest."""

    def __init__(self, job: Job, cube: Cube) -> None:
        self.job, self.cube = job, cube

    def __call__(self) -> Any:
        with (
            tempfile.TemporaryDirectory(prefix="linlay-", ignore_cleanup_errors=True) as scratch,
            ProcessPool() as pool,
        ):
            pool.start(result_of, prove_cube, self.job, self.cube, Path(scratch))
            while pool.busy and not abandoned():
                message = pool.receive(Deadline.after(0.2))
                if message is not None and message.kind == "failed":
                    raise message.value
                if message is not None and message.kind == "item":
                    return message.value
        return None


def prove_cube(job: Job, cube: Cube, scratch: Path) -> Work[Subtree | Placement | None]:
    """``None`` if it is to be split."""
    problem = job.problem

    def finished(nodes: bytes, cubes: list[Any]) -> Work[Subtree | Placement | None]:
        if not cubes:
            return Subtree(nodes)
        proof = new_file(scratch, ".gz")
        placement = yield from refuting(problem, job.breaking, job.seed, proof, cubes)
        return placement or Subtree(nodes, len(cubes), proof.read_bytes())

    def by_search() -> Work[Subtree | Placement | None]:
        tree, opening = new_file(scratch, ".gz"), job.vertices[: max(1, len(cube))]
        with opened(tree) as file:
            cubes = yield from searching(problem, job.breaking, file, opening, cube)
        return None if cubes is None else (yield from finished(tree.read_bytes(), cubes))

    ways: list[tuple[Share, Work[Subtree | Placement | None]]] = [
        (1.0, finished(gzip.compress(struct.pack("<q", OPEN)), [cube]))
    ]
    ways += [(3.0, by_search())] if is_searchable(problem) else []
    return (yield from within(job.budget if len(cube) < len(job.vertices) else inf, in_turns(ways)))
