"""One proof from a cluster. A cube is a node of the tree, and a worker returns what is below it.

A cube that takes too long is split: its children put the next vertex into each gap.
"""

from __future__ import annotations

import gzip
import struct
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import chain
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ...runtime.race import first_result
from ...runtime.turns import Share, in_turns, within
from ...runtime.work import SECOND, Work
from ..exhaustive.tree import MAX_PAGES, MAX_RECORDED, OPEN
from ..portfolio.cubes import Cube, OpenCubes
from ..portfolio.settings import Settings
from ..problem.breaking import Breaking, symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..recognition.decide import OUT_OF_TIME, OVER_BUDGET
from .certify import Outcome, by_any
from .drat import refuting
from .evidence import Part
from .folder import new_file, opened, require_room
from .tree import assembled, is_searchable, searching

LOCAL_BUDGET = 5 * SECOND  # spent here, before the cluster is asked
CUBE_BUDGET = 8 * SECOND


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
    if found is not OVER_BUDGET:
        return found
    job = first_result([(_planning, problem, settings, CUBE_BUDGET)], deadline)
    refuted = None if job is None else _conquer(client, job, deadline, draft)
    if refuted is None:
        return OUT_OF_TIME
    if isinstance(refuted, Placement):
        return Answer("yes", "SAT", refuted, engine="cubes")
    tree, proofs, size = new_file(draft, ".gz"), list[tuple[int, Path]](), 0
    with opened(tree) as file:
        for nodes in _preorder(Cube(), job, refuted, proofs):
            require_room(size := size + file.write(nodes))
    evidence = first_result([(assembled, Part(problem), job.breaking, tree, proofs)], deadline)
    reason = f"every cube refuted, {len(refuted):,} in all"
    return OUT_OF_TIME if evidence is None else replace(evidence, reason=reason, engine="cubes")


def _planning(problem: Problem, settings: Settings, budget: float) -> Work[Job]:
    yield 0
    vertices = list(problem.graph.peeling[: min(problem.graph.n - 1, MAX_RECORDED - 1)])
    breaking = symmetry_breaking(problem, settings.symmetry, rotate_rules=True)
    return Job(problem, breaking, vertices, settings.seed, budget)


def _by_gap(cube: Cube, job: Job) -> dict[int, Cube]:
    precedences = set(job.breaking.precedences(job.problem.graph.n))
    return cube.with_vertex(job.vertices[len(cube.order)], precedences)


Refuted = dict[Cube, tuple[Path, int, Path]]  # the parts of each `Subtree`, with its bytes on disk


def _conquer(client: Any, job: Job, deadline: Deadline, draft: Path) -> Refuted | Placement | None:
    def children(cube: Cube) -> list[Cube] | None:
        return [*_by_gap(cube, job).values()] if len(cube.order) < len(job.vertices) else None

    cubes, refuted = OpenCubes([Cube()], children), Refuted()
    with closing(cubes.conquer(client, (prove_cube, job), deadline)) as rounds:
        for cube, found in chain.from_iterable(rounds):
            if isinstance(found, Placement):
                return found
            refuted[cube] = (_kept(found.nodes, draft), found.cubes, _kept(found.proof, draft))
    return None if cubes.listed() else refuted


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
    children = _by_gap(cube, job)
    yield struct.pack("<q", job.vertices[len(cube.order)] | sum(256 << gap for gap in children))
    for child in children.values():
        yield from _preorder(child, job, refuted, proofs)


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
        tree, opening = new_file(scratch, ".gz"), job.vertices[: max(1, len(cube.order))]
        with opened(tree) as file:
            cubes = yield from searching(problem, job.breaking, file, opening, cube.order)
        return None if cubes is None else (yield from finished(tree.read_bytes(), cubes))

    ways: list[tuple[Share, Work[Subtree | Placement | None]]] = [
        (1.0, finished(gzip.compress(struct.pack("<q", OPEN)), [cube.order]))
    ]
    ways += [(3.0, by_search())] if is_searchable(problem) else []
    return (
        yield from within(
            job.budget if len(cube.order) < len(job.vertices) else inf, in_turns(ways)
        )
    )
