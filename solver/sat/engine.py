"""The SAT engine as an object: add constraints, ask under assumptions, enumerate."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import BinaryIO

import pysolvers

from ...layout.model import Placement
from ...runtime.turns import pausing
from ...runtime.work import Work
from ..problem.breaking import Breaking
from ..problem.formula import TRUE, Formula
from ..problem.numbered import Problem
from .encoding import Encoding
from .variables import Batches, Clause

FIRST_SLICE, LAST_SLICE = 200, 5000  # conflicts between two yields
PROPAGATIONS_PER_UNIT = 2


class SatEngine:
    """An incremental CaDiCaL that holds the encoding of one problem.

    ``breaking`` is sound for ``problem.formula`` only. Whoever adds or assumes other formulas
    passes no symmetry breaking, or one that was computed with those formulas in view.

    python-sat's extension is called directly: its wrapper class adds two calls to every clause,
    and turns Ctrl-C into an error of its own. Default options were the best of those tried, and
    neither Kissat nor CaDiCaL 3 was faster on these encodings.
    """

    def __init__(
        self,
        problem: Problem,
        breaking: Breaking | None = None,
        seed: int = 0,
        proof: BinaryIO | None = None,
    ) -> None:
        self.encoding = Encoding(problem, breaking or Breaking())
        self.variables = self.encoding.variables
        self._solver = pysolvers.cadical195_new()
        pysolvers.cadical195_set(self._solver, "seed", seed % 2**30)
        if proof is not None:
            pysolvers.cadical195_set(self._solver, "binary", 0)
            self._trace = pysolvers.cadical195_tracepr(self._solver, proof)
        self._unloaded: list[Batches] = [self.encoding.clauses()]
        self._propagations = 0

    def __del__(self) -> None:
        if hasattr(self, "_solver"):
            pysolvers.cadical195_del(self._solver, None)

    def counts(self) -> dict[str, int]:
        found = pysolvers.cadical195_acc_stats(self._solver)
        return {name: found[name] for name in ("conflicts", "decisions")}

    def flush_proof(self) -> None:
        pysolvers.flushpr(self._trace)

    def add(self, formula: Formula) -> None:
        """From now on only layouts in which ``formula`` holds count."""
        self._unloaded.append(self.encoding.formulas.demand(formula))

    def add_clauses(self, clauses: Iterable[Clause]) -> None:
        self._unloaded.append(iter([list(clauses)]))

    def assumption(self, formula: Formula = TRUE) -> int:
        """A literal that demands ``formula`` when it is passed to ``solve``."""
        literal = self.encoding.formulas.literal(formula)
        self.add_clauses(self.encoding.formulas.flush())
        return literal

    def solve(self, assumptions: Sequence[int] = ()) -> Work[Placement | None]:
        """A layout, or ``None`` if there is none under the assumptions."""
        yield from self.load()
        conflicts = FIRST_SLICE
        while True:
            pysolvers.cadical195_cbudget(self._solver, conflicts)
            status = pysolvers.cadical195_solve_lim(self._solver, list(assumptions), 0)
            if status > 0:
                model = pysolvers.cadical195_model(self._solver) or ()
                return self.encoding.variables.decode(set(model))
            if status < 0:
                return None
            done = pysolvers.cadical195_acc_stats(self._solver)["propagations"]
            yield (done - self._propagations) // PROPAGATIONS_PER_UNIT + 10 * conflicts
            self._propagations, conflicts = done, min(LAST_SLICE, conflicts * 5 // 4)

    def orders(self) -> Iterator[Placement | None]:
        """One layout for every order that has any. ``None`` marks a pause."""
        while placement := (yield from pausing(self.solve())):
            yield placement
            self.add_clauses([[-literal for literal in self.order_literals(placement.order)]])

    def assignments(self, first: Placement) -> Iterator[Placement | None]:
        """Every layout with the order of ``first``, sorted by the first edge that differs."""
        on, spine = self.encoding.variables.on, self.order_literals(first.order)
        waiting = [(first, 0)]
        while waiting:
            placement, settled = waiting.pop()
            yield placement
            chosen = [row[page] for row, page in zip(on, placement.pages, strict=True)]
            for edge in range(settled, len(on)):
                for literal in on[edge]:
                    if literal != chosen[edge]:
                        other = yield from pausing(self.solve([*spine, *chosen[:edge], literal]))
                        waiting += [(other, edge + 1)] if other else []

    def order_literals(self, order: Sequence[int]) -> list[int]:
        """Assumptions that put some vertices in this order."""
        return [self.encoding.variables.before(u, v) for u, v in pairwise(order)]

    def core(self, assumptions: Sequence[int]) -> list[int]:
        """Right after ``solve`` has refuted these: some of them that have no layout either."""
        return list(pysolvers.cadical195_core(self._solver, list(assumptions)) or ())

    def load(self) -> Work[None]:
        """Pass the clauses to the solver, which ``solve`` does too."""
        add, solver, done = pysolvers.cadical195_add_cl, self._solver, 0
        while self._unloaded:
            for batch in self._unloaded[0]:
                for clause in batch:
                    add(solver, clause)
                done += len(batch)
                if done > 2000:
                    yield done
                    done = 0
            del self._unloaded[0]
