"""The tree of the exhaustive search as evidence. What the search cannot settle is left to SAT."""

import struct
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import BinaryIO

from ...layout.model import Placement
from ...runtime.work import Work
from ..exhaustive.opening import opening_of
from ..exhaustive.search import KERNEL, InsertionSearch
from ..exhaustive.tree import DEPTH, EXHAUSTED, FULL, MAX_PAGES, MAX_VERTICES, RECORDED, ROW, STEPS
from ..problem.breaking import Breaking, Depth, symmetry_breaking
from ..problem.formula import TRUE
from ..problem.numbered import Problem
from .drat import Cube, cnf_file, refuting
from .evidence import Evidence, Part
from .folder import new_file, opened, require_room

BUFFER = 1 << 16  # nodes
MAX_CUBES = 5000  # beyond which SAT is better off on its own
REASON = "exhaustive search over the vertex orders"


def is_searchable(problem: Problem) -> bool:
    fits = 0 < problem.graph.n <= MAX_VERTICES and 0 < len(problem.kinds) <= MAX_PAGES
    return fits and problem.classic and problem.order is None


def tree_evidence(part: Part, symmetry: Depth, seed: int, draft: Path) -> Work[Evidence | None]:
    """``None`` if the part has a layout, or if too much of it is left to SAT."""
    problem, opening = part.problem, opening_of(part.problem.graph)
    breaking = symmetry_breaking(problem, symmetry, leading=opening, rotate_rules=True)
    tree = new_file(draft, ".gz")
    with opened(tree) as file:
        cubes = yield from searching(problem, breaking, file, opening)
    if cubes is None:
        return None
    proofs = [(len(cubes), new_file(draft, ".gz"))] if cubes else []
    if cubes and isinstance(
        (yield from refuting(problem, breaking, seed, proofs[0][1], cubes)), Placement
    ):
        return None
    return (yield from assembled(part, breaking, tree, proofs))


def assembled(
    part: Part, breaking: Breaking, tree: Path, proofs: Sequence[tuple[int, Path]]
) -> Work[Evidence]:
    """Each of the DRAT ``proofs`` refutes so many of the tree's open nodes, in turn."""
    files = {f"cubes-{number}.drat.gz": path for number, (_, path) in enumerate(proofs, 1)}
    if proofs:
        cnf = new_file(tree.parent, ".gz")
        files["problem.cnf.gz"] = yield from cnf_file(part.problem, breaking, cnf)
    else:
        breaking = replace(breaking, page_classes=[])
    details = {"cubes": [count for count, _ in proofs]}
    return Evidence(
        "tree", REASON, part, details, breaking, {"tree.bin.gz": tree, **files}, "exhaustive"
    )


def searching(
    problem: Problem, breaking: Breaking, file: BinaryIO, opening: Sequence[int], cube: Cube = ()
) -> Work[list[Cube] | None]:
    """Write the tree below ``cube``, whose vertices open the search, and return its open nodes."""
    n, cubes = problem.graph.n, list[Cube]()
    assumed = [*breaking.precedences(n), *combinations(cube, 2)]
    tree = InsertionSearch(problem, assumed, opening=opening, room=BUFFER).tree
    if not tree.untried[0]:  # the precedences form a cycle, which SAT sees at once
        return None
    tree.record[0], tree.counters[RECORDED] = opening[0] | 1 << 8, 1
    above, outcome = len(cube), FULL  # the way down to the cube is not part of its tree
    while outcome != EXHAUSTED:
        outcome = yield from KERNEL.slices(tree, lambda: tree.counters[STEPS])
        nodes = tree.record[above : tree.counters[RECORDED]]
        file.write(struct.pack(f"<{len(nodes)}q", *nodes))
        require_room(file.tell())
        above, tree.counters[RECORDED] = max(0, above - tree.counters[RECORDED]), 0
        if outcome not in (FULL, EXHAUSTED):
            depth = tree.counters[DEPTH] + 1
            cubes.append(sorted(tree.chosen[:depth], key=lambda v: tree.position[depth * ROW + v]))
            is_layout = depth == n and problem.formula == TRUE
            if is_layout or depth <= len(cube) or len(cubes) > MAX_CUBES:  # SAT takes over
                return None
    if not file.tell():  # the cube itself has no layout, so no gap of any further vertex has one
        file.write(struct.pack("<q", min(set(range(n)).difference(cube))))
    return cubes
