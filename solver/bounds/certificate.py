"""Turning any multipliers into a lower bound that holds in spite of rounding.

Subtracting cuts with multipliers λ ≥ 0 can only lower the objective. If what is left of a block is
A, then for any vector y with A − Diag y semidefinite, ⟨A, G⟩ ≥ Σ y_e G_ee. The diagonal of block 0
is 1, and that of another block is linear in block 0, so those are settled first. λ and y are
rounded to a grid and limited in size, which makes every sum below exact.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy import linalg

from . import tuning
from .cuts import Cuts
from .lifting import Exact, Form, Lifting, Singles

GRID = 2.0**-20
LIMIT = 2.0**27  # for Σ|λ · coefficient| and for each Σ|y|; multiples of GRID/8 are exact to 2³⁰
SCRATCH = {"overwrite_a": True, "check_finite": False}


class Certificate(NamedTuple):
    bound: Fraction
    loss: float  # by how much it is lower because the vectors do not minimise the Lagrangian


@dataclass
class Dual:
    """λ, and by block the L with LLᵀ = A − Diag y, from which an auditor can get the bound."""

    multipliers: Exact = field(default_factory=lambda: np.zeros(0))
    factors: dict[int, Exact] = field(default_factory=dict)


def certify(
    lifting: Lifting,
    objective: Form,
    cuts: Cuts,
    multipliers: Singles,
    ties: Singles,
    vectors: Singles,
    dual: Dual | None = None,
) -> Certificate:
    """At most the conflicts of every assignment that meets the cuts, whatever the three
    guesses are. ``ties`` is that at y in the tied blocks; ``vectors`` give that in block 0.
    A ``dual`` is filled with what the bound rests on.
    """
    sizes = abs(cuts.rows).sum(axis=1) + np.abs(cuts.constants)
    exact = np.maximum(0, _on_grid(_finite(multipliers) * lifting.scale, sizes))
    bound = Fraction(objective.constant) - Fraction(float(exact @ cuts.constants))
    lowered = (cuts.rows.T @ (exact / -2)).reshape(objective.matrices.shape)
    for matrix, original in zip(lowered, objective.matrices, strict=True):
        matrix += matrix.T
        matrix += original
    points, loss = _finite(vectors), 0.0
    for block, sign in [*lifting.tied, (0, 0)]:
        if sign:
            matrix, guess = lowered[block, 1:, 1:], _finite(ties[block, 1:]) * lifting.scale
            lengths = np.minimum(1, np.vecdot(points[block, 1:], points[block, 1:]))
        else:
            matrix, guess = lowered[0], np.vecdot(points[0], lowered[0] @ points[0])
            lengths = np.ones(len(guess))
        if (found := diagonal_below(matrix, guess, lengths + tuning.SHORTEST)) is None:
            return Certificate(Fraction(0), 0.0)
        y, error, factor = found
        if dual is not None:
            dual.multipliers, dual.factors[block] = exact, np.triu(factor).T
        bound += Fraction(float(y.sum())) / (2 if sign else 1) - error
        loss += float((guess - y) @ lengths)
        if sign:
            lowered[0, 0, 1:] += sign * y / 4
            lowered[0, 1:, 0] += sign * y / 4
    return Certificate(bound / lifting.scale, loss / lifting.scale)


def diagonal_below(
    matrix: Exact, guess: Exact, lengths: Exact
) -> tuple[Exact, Fraction, Exact] | None:
    """y and ε such that ⟨matrix − Diag y, G⟩ ≥ −ε for all semidefinite G with a diagonal up to 1.
    Last comes the Cholesky factor, as an upper triangle. ``None`` if y would be too large
    for exact sums.

    The eigenvalue that says how far to lower the guess is only an estimate. What counts is that the
    Cholesky factorisation of B = matrix − Diag y runs to its end: then B + E is semidefinite for
    some E whose norm is at most γ/(1 − γ) · trace B, with γ ≈ (N + 1) · 2⁻⁵³ (Rump, BIT 2006). The
    margin is eight times that.
    """
    size, guess = len(matrix), _on_grid(guess, np.ones(len(matrix)))
    work = _less_diagonal(matrix, guess, np.empty_like(matrix, order="F"))
    rates = _rates(work, lengths)
    least = float(linalg.eigvalsh(_scaled(work, 1 / rates), subset_by_index=[0, 0], **SCRATCH)[0])
    slack = 4 * GRID + 1e-4 * abs(least)
    while np.abs(y := np.floor((guess + (least - slack) * rates) / GRID) * GRID).sum() <= LIMIT:
        trace = float(_less_diagonal(matrix, y, work).trace())
        factor, failure = linalg.lapack.dpotrf(work, overwrite_a=True, clean=False)
        if not failure:
            return y, size * Fraction(size + 1, 2**50) * Fraction(trace), factor
        slack *= 4
    return None


def _less_diagonal(matrix: Exact, diagonal: Exact, result: Exact) -> Exact:
    result[:] = matrix.T  # the same, and laid out as LAPACK wants it
    result[np.diag_indices(len(matrix))] -= diagonal
    return result


def _rates(matrix: Exact, lengths: Exact) -> Exact:
    """In what proportions to raise the diagonal to make the matrix semidefinite: most where its
    negative eigenvectors are large, and where ``lengths`` are small, as that costs least."""
    lowest = [0, min(tuning.WEIGHED, len(matrix) // 2)]
    values, vectors = linalg.eigh(_scaled(matrix, lengths), subset_by_index=lowest, **SCRATCH)
    need = np.sqrt(vectors**2 @ np.minimum(values, 0).astype(np.float64) ** 2) + GRID
    rates: Exact = (need / need.mean() + 0.3) / lengths
    return rates


def _scaled(matrix: Exact, factors: Exact) -> Singles:
    """Rows and columns times the roots of the factors. For estimates, so in single precision."""
    roots, scaled = np.sqrt(factors).astype(np.float32), matrix.astype(np.float32)
    scaled *= roots
    scaled *= roots[:, None]
    return scaled


def _finite(values: Singles) -> Exact:
    return np.nan_to_num(values.astype(np.float64), posinf=0, neginf=0)


def _on_grid(values: Exact, sizes: Exact) -> Exact:
    shrink = max(1.0, float(np.abs(values) @ sizes) / LIMIT)
    rounded: Exact = np.trunc(values / shrink / GRID) * GRID
    return rounded
