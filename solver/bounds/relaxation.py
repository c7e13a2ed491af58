"""The semidefinite relaxation in low rank: each entry of a `Lifting` is a product of two short
vectors (Burer and Monteiro, 2003), and the cuts enter an augmented Lagrangian.

Nothing here needs to be accurate, or even right: `certificate` makes a bound of whatever results.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...runtime.work import Work
from . import tuning
from .certificate import Certificate, Dual, certify
from .cuts import Cuts
from .lbfgs import descend
from .lifting import Form, Lifting, Singles


@dataclass(frozen=True)
class Relaxation:
    """A step returns a new one, so that the branches of a search can share their start."""

    lifting: Lifting
    objective: Form
    single: Singles  # the objective's matrices, counting conflicts
    vectors: Singles  # by block and row
    ties: Singles  # the multipliers of the lengths of the vectors in the tied blocks
    cuts: Cuts
    multipliers: Singles

    @classmethod
    def start(
        cls, lifting: Lifting, objective: Form, rank: int, random: np.random.Generator
    ) -> Relaxation:
        blocks, size, _ = objective.matrices.shape
        vectors = random.standard_normal((blocks, size, rank), np.float32) / (2 * rank) ** 0.5
        vectors[1:, 0] = 0
        single = np.divide(objective.matrices, lifting.scale, dtype=np.float32)
        ties, cuts = np.zeros((blocks, size), np.float32), Cuts.none(lifting, size)
        return cls(lifting, objective, single, vectors, ties, cuts, np.zeros(0, np.float32))

    @property
    def bytes(self) -> int:
        """Of what it does not share with others."""
        return int(self.vectors.nbytes + 8 * self.cuts.rows.nnz + 24 * len(self.cuts))

    def gram(self) -> Singles:
        return _gram(self.vectors)

    def advanced(self, penalty: float, steps: int) -> Work[Relaxation]:
        """Move the vectors, and then the multipliers."""
        lagrangian, (blocks, size, rank) = _Lagrangian(self, penalty), self.vectors.shape
        cost = blocks * (40 + size * rank * (size + 400) // 20_000) + self.cuts.rows.nnz // 400
        scale = 0.5 / lagrangian.stiffness
        vectors = yield from descend(lagrangian.gradient, self.vectors, scale, steps, cost)
        yield 1000 + self.cuts.rows.nnz // 20  # setting up, and changing the cuts before
        ties, multipliers = lagrangian.ties(vectors), lagrangian.multipliers(vectors)
        return replace(self, vectors=vectors, ties=ties, multipliers=multipliers)

    def certificate(self, dual: Dual | None = None) -> Work[Certificate]:
        blocks, size, _ = self.vectors.shape
        found = certify(
            self.lifting, self.objective, self.cuts, self.multipliers, self.ties, self.vectors, dual
        )
        yield blocks * (500 + size**2 * (size + 1000) // 10_000)
        return found

    def with_cuts(self, new: Cuts) -> Relaxation:
        """Drop the idle cuts, and add these."""
        active = np.flatnonzero(self.multipliers)
        kept = self.cuts[active]
        cuts = Cuts.joined([kept, new.besides(kept)])
        multipliers = np.pad(self.multipliers[active], (0, len(cuts) - len(kept)))
        return replace(self, cuts=cuts, multipliers=multipliers)


class _Lagrangian:
    def __init__(self, state: Relaxation, penalty: float) -> None:
        self.state, (blocks, size, _) = state, state.vectors.shape
        self.entries, self.rows = state.cuts.compressed()
        self.columns, self.penalties = self.rows.T, penalty * state.cuts.weights
        self.resting = state.multipliers - self.penalties * state.cuts.constants
        line, column = np.divmod(self.entries, size)
        mirror_line = line - line % size + column
        self.mirrored = mirror_line * size + line % size
        self.doubled = 2 * state.single
        self.original = self.doubled.take(self.entries)
        load = tuning.CUT_STIFFNESS * (self.columns.power(2) @ self.penalties)
        held = sum(np.bincount(ends, load, blocks * size) for ends in (line, mirror_line))
        held = np.abs(state.single).sum(axis=2) + 0.1 + np.reshape(held, (blocks, size))
        self.stiffness: Singles = held.astype(np.float32)
        self.tie_penalties = tuning.TIE_PENALTY * self.stiffness
        self.tie_penalties[0] = self.tie_penalties[:, 0] = 0
        self.stiffness += self.tie_penalties
        self.stiffness[0] += self.tie_penalties.sum(axis=0) / 8
        self.stiffness[0, 0] += self.tie_penalties.sum() / 8
        self.signs = np.zeros((blocks, 1), np.float32)
        for block, sign in state.lifting.tied:
            self.signs[block] = sign / 2

    def multipliers(self, vectors: Singles) -> Singles:
        """Those that the violations at ``vectors`` call for."""
        if not len(self.entries):
            return self.state.multipliers
        pressure: Singles = self.rows @ _gram(vectors).take(self.entries)
        pressure *= self.penalties
        np.maximum(self.resting - pressure, 0, out=pressure)
        return pressure

    def ties(self, vectors: Singles) -> Singles:
        wanted = 0.5 + self.signs * (vectors[0] @ vectors[0, 0])
        ties: Singles = self.state.ties + self.tie_penalties * (
            wanted - np.vecdot(vectors, vectors)
        )
        return ties

    def gradient(self, vectors: Singles) -> Singles:
        flat = self.doubled.ravel()
        changed = self.original - self.columns @ self.multipliers(vectors)
        flat[self.entries] = flat[self.mirrored] = changed
        gradient: Singles = self.doubled @ vectors
        if len(vectors) > 1:
            ties = self.ties(vectors)
            gradient[1:] -= 2 * ties[1:, :, None] * vectors[1:]
            pull = self.signs[:, 0] @ ties
            gradient[0] += pull[:, None] * vectors[0, 0]
            gradient[0, 0] += pull @ vectors[0]
        return gradient


def _gram(vectors: Singles) -> Singles:
    return vectors @ vectors.transpose(0, 2, 1).copy()
