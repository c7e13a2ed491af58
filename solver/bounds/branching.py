"""Dividing the page assignments in two, by a question that a relaxation leaves open.

The questions do not name pages, so the symmetry of equal pages is kept: do two edges share a page,
and on which kind of page is an edge? Each answer is a cut, which holds only in its branch.
"""

from dataclasses import replace

import numpy as np

from . import tuning
from .cuts import Cuts
from .inequalities import as_row
from .lifting import Form, Lifting, Singles


def question(lifting: Lifting, gram: Singles, degrees: Singles) -> tuple[int, ...]:
    """One edge, to ask whether it is on a stack, or two, to ask whether they share a page.

    It is a question whose answer is far from whole, about edges that have many rivals and whose
    vectors carry those of other such edges along.
    """
    sharing = sum(lifting.sharing(kind, gram) for kind in lifting.kinds)
    signs, alike = gram[0, 0, 1:], gram[:, 1:, 1:].copy()
    alike[0] -= lifting.mixed * np.outer(signs, signs)
    influence = np.sqrt((alike**2).sum(axis=0) ** 2 @ degrees + 1e-6)
    scores = (1 - np.abs(2 * sharing - 1)) * np.outer(influence, influence)
    np.fill_diagonal(scores, -np.inf)
    by_kind = tuning.KIND_PREFERENCE * (1 - np.abs(signs)) * influence**2
    if lifting.mixed and by_kind.max() > scores.max():
        return (int(by_kind.argmax()),)
    return divmod(int(scores.argmax()), len(scores))


def answers(lifting: Lifting, size: int, edges: tuple[int, ...]) -> list[Cuts]:
    """The cuts for yes and for no, of which every assignment meets one."""
    if len(edges) == 1:
        return on_either_kind(lifting, size, *edges)
    return together_or_apart(lifting, size, *edges)


def together_or_apart(lifting: Lifting, size: int, edge: int, other: int) -> list[Cuts]:
    pair, kinds = 1 - np.eye(2), len(lifting.kinds)
    forms = lifting.form([pair] * kinds, -2), lifting.form([-pair] * kinds)
    return [_answer(lifting, size, [edge, other], form) for form in forms]


def on_either_kind(lifting: Lifting, size: int, edge: int) -> list[Cuts]:
    one, none = np.ones((1, 1)), np.zeros((1, 1))
    forms = lifting.form([one, none], -1), lifting.form([none, one], -1)
    return [_answer(lifting, size, [edge], form) for form in forms]


def _answer(lifting: Lifting, size: int, edges: list[int], form: Form) -> Cuts:
    cut = Cuts.on(lifting, size, np.array([edges]), as_row(lifting, form)[None])
    return replace(cut, weights=cut.weights * tuning.ANSWER_WEIGHT, keys=cut.keys + 1)
