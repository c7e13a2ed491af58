"""A bound for a fixed order, from inequalities and sums of squares, in each leaf of a tree.

Number the edges from 1. A choice of pages gives up to three symmetric matrices, by block:

- ``kind``: entry (i, j) is sᵢsⱼ, where s₀ = 1, and sₑ is 1 on a stack and −1 on a queue.
- ``stack`` and ``queue``, for a kind with k ≥ 2 pages: entry (e, f) is k − 1 if e and f share such
  a page, −1 if they are on two of them, and 0 otherwise. Row 0 is zero.

Each such G is semidefinite. For the pages, xᵀGx = k·Σ yₚ² − (Σ yₚ)² ≥ 0, where yₚ sums x on page p.
So Σ (LLᵀ)ᵢⱼGᵢⱼ ≥ 0 for any matrix L. The conflicts are a linear function of the entries. A leaf
subtracts such terms from it, and multiples of inequalities that hold in the leaf. That can only
lower it. What remains is bounded entry by entry.

The first line of the file lists the inequalities. Each further line is a node, parents first: a
leaf, or a question that is followed by the subtrees for yes and for no.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..folder import require
from ..question import Question

Whole = NDArray[np.int64]
Answer = tuple[tuple[int, ...], bool]  # is one edge on a stack? do two edges share a page?

MAX_EDGES, MAX_MEMBERS = 6000, 9  # of a part, and of an inequality
MAX_SUM = 2**60  # for each of the three terms of an entry, so that no sum leaves 64 bits


def tree_bound(part: Question, lines: Iterator[dict[str, Any]]) -> int:
    """The two answers to a question cover all choices of pages, so the least leaf counts."""
    require((first := next(lines, None)) is not None, "missing branch: the tree is empty")
    checker, bounds = LeafChecker(part, (first or {})["inequalities"]), []
    waiting: list[tuple[Answer, ...]] = [()]
    for node in lines:
        require(waiting, "the tree goes on after its last branch")
        answers = waiting.pop()
        if "question" in node:
            edges = tuple(node["question"])
            require(len(edges) in (1, 2), "a question is about one edge or two")
            waiting += [(*answers, (edges, False)), (*answers, (edges, True))]
        else:
            bounds.append(checker.bound(node, answers))
    require(not waiting, "missing branch: an answer to a question has no leaf")
    return min(bounds)


class LeafChecker:
    """An inequality is a constant and terms [block, i, j, factor], whose sum is not negative. In
    it, 1 stands for the first edge that it is applied to, 2 for the second, and so on."""

    def __init__(self, part: Question, inequalities: list[dict[str, Any]]) -> None:
        self.m, self.inequalities = len(part.edges), inequalities
        self.pages = {kind: part.kinds.count(kind) for kind in ("stack", "queue")}
        self.blocks = ["kind", *(kind for kind, count in self.pages.items() if count > 1)]
        self.unit = 4 * max(1, self.pages["stack"]) * max(1, self.pages["queue"])
        self.holds = cache(self._holds)
        require(self.m <= MAX_EDGES, f"a part has more than {MAX_EDGES:,} edges")
        # Renaming the vertices of a complete graph turns any order into any other.
        is_complete = 2 * self.m == part.n * (part.n - 1)
        require(part.order is not None or is_complete, "a part needs a fixed order")
        position = part.position if part.order is not None else range(part.n)
        spans = np.sort([(position[u], position[v]) for u, v in part.edges]).reshape(-1, 2)
        left, right = spans[:, :1], spans[:, 1:]
        self.clash = {  # each pair once
            "stack": (left < left.T) & (right > left.T) & (right < right.T),
            "queue": (left < left.T) & (right > right.T),
        }

    def bound(self, leaf: dict[str, Any], answers: tuple[Answer, ...]) -> int:
        """All is counted in parts of a conflict, of which it has ``unit`` times the ``scale``."""
        scale = leaf["scale"]
        is_scale = type(scale) is int and 0 < scale * self.unit * (2 * self.m + 1) < MAX_SUM
        require(is_scale, "a scale is invalid")
        total, matrices = self._conflicts(scale)
        total -= self._subtract_cuts(leaf["cuts"], answers, matrices)
        for block, rows in leaf["factors"].items():
            matrices[block] -= self._squared(rows)
        return max(0, -(-(total + self._least(matrices)) // (self.unit * scale)))

    def _conflicts(self, scale: int) -> tuple[int, dict[str, Whole]]:
        """With σ = 1 for stacks and −1 for queues, e and f share one of the k pages of that kind
        (1 + σsₑ + σs_f + sₑs_f + 4Gₑ_f)/4k times."""
        matrices = {block: np.zeros((self.m + 1, self.m + 1), np.int64) for block in self.blocks}
        constant = 0
        for kind, sign in self._kinds():
            weight, pairs = scale * self.unit // (4 * self.pages[kind]), self.clash[kind]
            constant += weight * int(pairs.sum())
            matrices["kind"][0, 1:] += sign * weight * (pairs.sum(axis=0) + pairs.sum(axis=1))
            matrices["kind"][1:, 1:] += weight * pairs.astype(np.int64)
            if kind in matrices:
                matrices[kind][1:, 1:] += 4 * weight * pairs.astype(np.int64)
        return constant, matrices

    def _subtract_cuts(
        self, cuts: list[list[Any]], answers: tuple[Answer, ...], matrices: dict[str, Whole]
    ) -> int:
        """Each item has the number of an inequality, and rows of a multiplier and its edges."""
        constant = size = 0
        for number, listed in cuts:
            rows, inequality = _whole(listed), self.inequalities[number]
            multipliers, edges = rows[:, 0], rows[:, 1:]
            require(multipliers.min() >= 0, "a multiplier is negative")
            require(1 <= edges.min() <= edges.max() <= self.m, "a cut names an unknown edge")
            if not self.holds(number, edges.shape[1], ()):
                for own in edges.tolist():
                    known = tuple(
                        (tuple(own.index(edge) + 1 for edge in asked), is_yes)
                        for asked, is_yes in answers
                        if {*asked} <= {*own}
                    )
                    require(self.holds(number, len(own), known), "an inequality does not hold")
            weight, members = sum(multipliers.tolist()), np.pad(edges, ((0, 0), (1, 0)))
            constant += weight * inequality["constant"]
            size += weight * sum(abs(term[3]) for term in inequality["terms"])
            require(size < MAX_SUM, "the multipliers are too large")
            for block, i, j, factor in inequality["terms"]:
                np.subtract.at(
                    matrices[block], (members[:, i], members[:, j]), factor * multipliers
                )
        return constant

    def _holds(self, number: int, members: int, answers: tuple[Answer, ...]) -> bool:
        """Try every choice of pages that gives these answers."""
        inequality, stacks = self.inequalities[number], self.pages["stack"]
        require(members <= MAX_MEMBERS, f"an inequality has more than {MAX_MEMBERS} edges")
        numbers = _whole([inequality["constant"], *(term[3] for term in inequality["terms"])])
        require(sum(map(abs, numbers.tolist())) * self.unit < MAX_SUM, "an inequality is too large")
        page = _choices(members, stacks, self.pages["queue"])
        for (edge, *other), is_yes in answers:
            page = page[
                :, (page[edge] == page[other[0]] if other else page[edge] < stacks) == is_yes
            ]
        sign, value = np.where(page < stacks, 1, -1), np.full(page.shape[1], numbers[0])
        for block, i, j, factor in inequality["terms"]:
            is_entry = block in self.blocks and 0 <= _whole([i, j]).min() <= max(i, j) <= members
            require(is_entry, "an inequality has an invalid term")
            if block == "kind":
                value += factor * sign[i] * sign[j]
            elif i and j:
                both = (sign[i] == sign[j]) & (sign[i] == (1 if block == "stack" else -1))
                value += factor * both * np.where(page[i] == page[j], self.pages[block] - 1, -1)
        return bool((value >= 0).all())

    def _squared(self, rows: list[list[int]]) -> Whole:
        """LLᵀ, from the rows of a triangular L. No entry exceeds the largest on the diagonal."""
        require(len(rows) == self.m + 1, "a factor has the wrong size")
        factor = np.zeros((len(rows), len(rows)), np.int64)
        product = np.zeros_like(factor)
        for i, row in enumerate(rows):
            factor[i, : i + 1] = _whole(row)
            require(
                sum(x * x for x in factor[i, : i + 1].tolist()) < MAX_SUM, "a factor is too large"
            )
            product[i, : i + 1] = product[: i + 1, i] = (
                factor[: i + 1, : i + 1] @ factor[i, : i + 1]
            )
        return product

    def _least(self, matrices: dict[str, Whole]) -> int:
        """The least that each edge, and each pair of edges, can add."""
        kind = matrices["kind"]
        linear = (kind[0, 1:] + kind[1:, 0]).astype(object)
        by_edge = [
            sign * linear + (self.pages[name] - 1) * matrices[name].diagonal()[1:].astype(object)
            if name in matrices
            else sign * linear
            for name, sign in self._kinds()
        ]
        total: int = sum(kind.diagonal().tolist()) + sum(map(min, zip(*by_edge, strict=True)))
        for block, matrix in matrices.items():
            low, high = (-1, self.pages[block] - 1) if block != "kind" else (-1, 1)
            low = 1 if block == "kind" and len(by_edge) == 1 else low
            for i in range(2, self.m + 1):
                row = matrix[i, 1:i] + matrix[1:i, i]
                total += low * sum(row[row > 0].tolist()) + high * sum(row[row < 0].tolist())
        return total

    def _kinds(self) -> list[tuple[str, int]]:
        return [(kind, sign) for kind, sign in (("stack", 1), ("queue", -1)) if self.pages[kind]]


@cache
def _choices(members: int, stacks: int, queues: int) -> Whole:
    """A column for each way to give pages to the edges, up to swapping pages of one kind, which
    changes no entry. Stacks have the first numbers. Row 0 is −1, so that its sign is 1."""
    found: list[tuple[int, ...]] = [(-1,)]
    for _ in range(members):
        found = [
            (*pages, page)
            for pages in found
            for page in range(stacks + queues)
            if page in (0, stacks) or page - 1 in pages
        ]
    return np.array(found, np.int64).T


def _whole(numbers: Any) -> Whole:
    """numpy keeps any list that holds a fraction, a text or a huge number out of this type."""
    array: Whole = np.array(numbers)
    require(array.dtype == np.int64, "a number is not a whole number of 64 bits")
    return array
