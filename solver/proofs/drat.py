"""Refuting a problem, or some cubes of it, by SAT with a DRAT proof."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

import pysolvers

from ...layout.model import Placement
from ...runtime.work import Work
from ..problem.breaking import Breaking, Depth, symmetry_breaking
from ..problem.numbered import Problem
from ..sat.encoding import Encoding
from ..sat.engine import SatEngine
from .dimacs import writing
from .evidence import Evidence, Part
from .folder import new_file, opened, require_room

Cube = Sequence[int]  # some vertices, in the order that they have on the spine


def drat_evidence(
    part: Part, symmetry: Depth, seed: int, draft: Path, packed: bool = True
) -> Work[Evidence | Placement]:
    """The evidence, or a layout of the part."""
    breaking, suffix = (
        symmetry_breaking(part.problem, symmetry, rotate_rules=packed),
        ".gz" * packed,
    )
    proof = new_file(draft, suffix)
    placement = yield from refuting(part.problem, breaking, seed, proof)
    if placement is not None:
        return placement
    cnf = yield from cnf_file(part.problem, breaking, new_file(draft, suffix))
    files = {f"problem.cnf{suffix}": cnf, f"proof.drat{suffix}": proof}
    return Evidence("drat", "SAT refutation", part, breaking=breaking, files=files, engine="sat")


def cnf_file(problem: Problem, breaking: Breaking, path: Path) -> Work[Path]:
    with opened(path) as file:
        for _ in writing(Encoding(problem, breaking), file):
            yield 0
    return path


def refuting(
    problem: Problem, breaking: Breaking, seed: int, path: Path, cubes: Sequence[Cube] = ()
) -> Work[Placement | None]:
    """A layout, in one of the ``cubes`` if there are any; or ``None``, with the proof in ``path``.

    The auditor gives each cube a variable, numbered on from the last of the CNF, and demands one of
    them. Once the solver has failed under a cube, unit propagation shows that variable to be false.
    """
    trace_path, placement = new_file(path.parent), None
    with opened(path) as proof, open(trace_path, "a+b", buffering=0) as trace:
        engine = _Tracing(problem, breaking, seed, trace, proof, incremental=bool(cubes))
        for number, cube in enumerate(cubes or [()], 1):
            placement = yield from engine.traced(cube, is_limited=path.suffix == ".gz")
            if placement is not None:
                break
            if cubes:
                proof.write(b"-%d 0\n" % (engine.encoding.variables.count + number))
                yield 500
        proof.write(b"0\n")  # left out by the solver if unit propagation refutes the CNF
        del engine
    trace_path.unlink()
    return placement


class _Tracing(SatEngine):
    """The solver appends to ``trace``, which is emptied into ``proof`` at each pause."""

    def __init__(
        self,
        problem: Problem,
        breaking: Breaking,
        seed: int,
        trace: BinaryIO,
        proof: BinaryIO,
        incremental: bool,
    ) -> None:
        super().__init__(problem, breaking, seed, trace)
        self.trace, self.proof = trace, proof
        # A variable that is removed and later assumed brings back clauses, which DRAT cannot say.
        for technique in ("elim", "decompose") if incremental else ():
            pysolvers.cadical195_set(self._solver, technique, 0)

    def traced(self, cube: Cube, is_limited: bool) -> Work[Placement | None]:
        work = self.solve(self.order_literals(cube))
        try:
            while True:
                yield next(work)
                self._drain(is_limited)
        except StopIteration as end:
            placement: Placement | None = end.value
        self._drain(is_limited)
        return placement

    def _drain(self, is_limited: bool) -> None:
        self.flush_proof()
        self.trace.seek(0)
        shutil.copyfileobj(self.trace, self.proof)
        self.trace.truncate(0)
        if is_limited:
            require_room(self.proof.tell())
