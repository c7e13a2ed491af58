"""Recording the semidefinite bound, in the whole numbers of ``audit.bounds.semidefinite``."""

import json
from collections.abc import Iterator
from math import ceil, frexp, lcm, sqrt
from typing import Any, BinaryIO

import numpy as np

from ....audit.bounds.semidefinite import MAX_SUM, Answer, LeafChecker
from ....audit.question import Question
from ....runtime.deadline import Deadline
from ....runtime.turns import finish
from ....runtime.work import Work
from ...bounds.certificate import Dual
from ...bounds.known import Bounds
from ...bounds.relaxation import Relaxation
from ...bounds.semidefinite import Record, Search
from ...problem.conflict_graph import ConflictGraph
from ...problem.numbered import Problem

SEARCH_SHARE = 0.9  # of the time; the rest is for writing the root
WRITING_SHARE = 0.6  # of the time spent on branches, that writing them takes
MAX_NUMBERS = 12_000_000  # in all leaves, unless the root alone has more; about 50 MB on disk
ROUNDING_LOSS = 0.002  # of a conflict, that the rounding of a factor aims to stay below
PLAIN_LEAF = {"scale": 1, "cuts": [], "factors": {}}  # exact on one page, and 0 or so on more


def write_tree(
    problem: Problem, part: Question, bounds: Bounds, seed: int, deadline: Deadline, file: BinaryIO
) -> int:
    """Search until the ``bounds`` meet, or the time is up. Return what the auditor will find."""
    root = Record()
    if len(problem.kinds) > 1:
        searching = deadline.within(SEARCH_SHARE * deadline.remaining)
        most = 2 * MAX_NUMBERS // problem.graph.m**2  # more would not be written
        at_branching = searching.remaining
        for step, _ in enumerate(_searched(problem, bounds, seed, root)):
            left = searching.remaining
            at_branching = at_branching if root.children else left
            if left <= WRITING_SHARE * (at_branching - left):
                break
            if step % 1000 == 0 and _size(root) > most + 2:
                break
    writer = _Writer(part)
    level = min(_level(root), bounds.conflicts)
    lines = list(writer.lines(root, level, ()))
    for line in ({"inequalities": writer.inequalities}, *lines):
        file.write(json.dumps(line, separators=(",", ":")).encode() + b"\n")
    return min(writer.bounds)


def _searched(problem: Problem, bounds: Bounds, seed: int, root: Record) -> Work[None]:
    search = Search(ConflictGraph.of(problem), bounds, seed)
    yield from search.divide((yield from search.root(root)))


def _size(record: Record) -> int:
    return 1 + sum(map(_size, record.children))


def _own_level(record: Record) -> int:
    return ceil(max(0, record.level))


def _level(record: Record) -> int:
    """The best bound that the subtree gives."""
    below = min(map(_level, record.children)) if len(record.children) == 2 else 0
    return max(_own_level(record), below)


class _Writer:
    def __init__(self, part: Question) -> None:
        self.inequalities: list[dict[str, Any]] = []
        self.numbers: dict[tuple[Any, ...], int] = {}
        self.checker = LeafChecker(part, self.inequalities)
        self.bounds: list[int] = []

    def lines(
        self, record: Record, level: int, answers: tuple[Answer, ...]
    ) -> Iterator[dict[str, Any]]:
        """The smallest subtree that shows ``level``."""
        if _own_level(record) >= level:
            leaf = PLAIN_LEAF if record.relaxation is None else self._leaf(record.relaxation)
            self.bounds.append(self.checker.bound(leaf, answers))
            yield leaf
            return
        edges = tuple(edge + 1 for edge in record.question)
        yield {"question": edges}
        for child, is_yes in zip(record.children, (True, False), strict=True):
            yield from self.lines(child, level, (*answers, (edges, is_yes)))

    def _leaf(self, relaxation: Relaxation) -> dict[str, Any]:
        """The engine's entries are the auditor's, divided by k − 1 in the block of k pages. Its
        unit is a quarter of the auditor's."""
        lifting, dual = relaxation.lifting, Dual()
        finish(relaxation.certificate(dual))
        if len(dual.factors) < lifting.blocks:
            return PLAIN_LEAF
        blocks = {0: ("kind", 1)} | {
            kind.block: ("stack" if kind.sign > 0 else "queue", kind.pages - 1)
            for kind in lifting.kinds
            if kind.block is not None
        }
        common, size = lcm(*(divisor for _, divisor in blocks.values())), self.checker.m + 1
        rows = relaxation.cuts.rows
        diagonal = max(float((factor**2).sum(axis=1).max()) for factor in dual.factors.values())
        weight = float(dual.multipliers @ abs(rows).sum(axis=1))
        largest = 4 * common * max(diagonal, weight, lifting.scale * 2.0 * size)
        # Each of the size² entries of LLᵀ is off by about the root of the largest.
        enough = diagonal * (size**2 / lifting.scale / ROUNDING_LOSS) ** 2 / 16
        power = 2 ** min(frexp(MAX_SUM / largest)[1] - 2, max(24, frexp(enough)[1]))
        cuts: dict[int, list[list[int]]] = {}
        for cut in np.flatnonzero(dual.multipliers).tolist():
            span = slice(rows.indptr[cut], rows.indptr[cut + 1])
            places = [
                (at // size**2, at // size % size, at % size) for at in rows.indices[span].tolist()
            ]
            members = sorted({0, *(end for _, i, j in places for end in (i, j))})
            terms = tuple(
                (blocks[b][0], members.index(i), members.index(j), int(x) * common // blocks[b][1])
                for (b, i, j), x in zip(places, rows.data[span].tolist(), strict=True)
            )
            number = self._number(int(relaxation.cuts.constants[cut]) * common, terms)
            multiplier = round(4 * power * dual.multipliers[cut])
            cuts.setdefault(number, []).append([multiplier, *members[1:]])
        factors = {}
        for block, factor in dual.factors.items():
            name, divisor = blocks[block]
            whole = np.zeros((size, size), np.int64)
            first = size - len(factor)  # a block beside that of the kinds has no row 0
            whole[first:, first:] = np.rint(factor * sqrt(4 * power * common / divisor))
            factors[name] = [row[: i + 1].tolist() for i, row in enumerate(whole)]
        return {"scale": power * common, "cuts": [*map(list, cuts.items())], "factors": factors}

    def _number(self, constant: int, terms: tuple[tuple[Any, ...], ...]) -> int:
        if (constant, terms) not in self.numbers:
            self.numbers[constant, terms] = len(self.inequalities)
            self.inequalities.append({"constant": constant, "terms": terms})
        return self.numbers[constant, terms]
