"""Driving a kernel through its tree of orders, whose leaves are numbered by part.

The root has all parts, and a node divides its own evenly among its children. A leaf belongs to the
first part of its node, so the walk meets the parts in ascending order, and it can start at any one.
The numbers mean the same to everyone, as the children of a node depend on nothing but its path.
"""

from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import Any

from ...layout.graph import Pair
from ...layout.model import Placement
from ...runtime.kernels.kernel import FIRST_SLICE, LAST_SLICE, STEPS_PER_UNIT, Kernel
from ...runtime.kernels.primitives import Longs, longs
from ...runtime.work import Work
from ..portfolio.sharing import PARTS
from .tree import AN_EDGE, DEPTH, EXHAUSTED, ROW, RUNNING, STEPS
from .tuning import FEW_ORDERS


def closure(n: int, precedences: Iterable[Pair]) -> tuple[Longs, Longs]:
    """By vertex, those that must precede it and those that must follow it, directly or not."""
    earlier, later = longs(n), longs(n)
    for u, v in precedences:
        earlier[v] |= 1 << u
        later[u] |= 1 << v
    for side in (earlier, later):
        for middle in (vertex for vertex in range(n) if side[vertex]):
            for vertex in range(n):
                if side[vertex] >> middle & 1:
                    side[vertex] |= side[middle]
    return earlier, later


def has_few_orders(n: int, precedences: Iterable[Pair]) -> bool:
    """Then assigning the pages is most of the work. The estimate is exact for a forest."""
    _, later = closure(n, precedences)
    return factorial(n) <= FEW_ORDERS * prod(1 + vertices.bit_count() for vertices in later)


class Walk:
    """A depth-first walk. ``tree`` has the fields of ``Tree`` that say where it stands."""

    def __init__(self, kernel: Kernel[Any], tree: Any) -> None:
        self.tree, self._run = tree, kernel.bind(tree)
        if any(tree.earlier[vertex] >> vertex & 1 for vertex in range(tree.n)):
            tree.gaps[tree.chosen[0]] = 0  # the precedences form a cycle
        self.seek(0)

    def seek(self, part: int) -> None:
        """Go on from the first order of this part."""
        tree = self.tree
        tree.counters[DEPTH], tree.untried[0] = 0, tree.gaps[tree.chosen[0]]
        self._start, self._seeking, self._slice = part, part > 0, FIRST_SLICE
        self.exhausted = False

    def advance(self) -> Work[list[int] | None]:
        """One slice of work, and the order with a layout that it stopped at, if any.

        An order that leaves vertices out is one where the edge bits ran out: whether it extends
        to a layout is for the caller to find out.
        """
        before = self.work_done
        outcome = self._descend() or self._run(self._slice)
        self._slice = min(LAST_SLICE, 2 * self._slice)
        self.exhausted = outcome == EXHAUSTED
        yield self.work_done - before
        if outcome in (RUNNING, EXHAUSTED):
            return None
        return sorted(self.inserted(), key=self.positions().__getitem__)

    def inserted(self) -> list[int]:
        """The vertices of the leaf that the kernel stopped at, in the order of their insertion."""
        return [v for v in self.tree.chosen[: self.tree.counters[DEPTH] + 1] if v != AN_EDGE]

    def positions(self) -> Sequence[int]:
        """At that leaf, by vertex."""
        row = (self.tree.counters[DEPTH] + 1) * ROW
        return list(self.tree.position[row : row + ROW])

    def next_order(self) -> Work[list[int] | None]:
        """The next such order, or ``None`` after the last."""
        order = None
        while order is None and not self.exhausted:
            order = yield from self.advance()
        return order

    def leave(self, vertex: int) -> None:
        """Skip the rest of the subtree that the insertion of this vertex has led to."""
        self.tree.counters[DEPTH] = self.tree.chosen.index(vertex)

    def placement(self, order: list[int]) -> Placement:
        """The pages that go with the complete order just returned."""
        raise NotImplementedError

    @property
    def work_done(self) -> int:
        return int(self.tree.counters[STEPS]) // STEPS_PER_UNIT

    @property
    def reached(self) -> int:
        """All orders of the parts from the one sought up to, but not including, this are past."""
        return PARTS if self.exhausted else max(self._start, self._next_parts()[0])

    def _next_parts(self) -> tuple[int, int]:
        """The first part of the node that the kernel will make next, and how many it has."""
        tree, low, width, last = self.tree, 0, PARTS, self.tree.counters[DEPTH]
        for depth in range(last + 1):
            children = tree.gaps[depth * ROW + tree.chosen[depth]].bit_count()
            if not children:
                break
            child = children - tree.untried[depth].bit_count() - (depth < last)
            before = width * child // children
            low, width = low + before, width * (child + 1) // children - before
        return low, width

    def _descend(self) -> int:
        """Follow the path to the part that is sought, node by node, and drop what lies before."""
        tree = self.tree
        while self._seeking:
            depth, (low, width) = tree.counters[DEPTH], self._next_parts()
            if low >= self._start or not tree.untried[depth]:
                self._seeking = False
            elif low + width <= self._start:
                tree.untried[depth] &= tree.untried[depth] - 1
            elif outcome := self._run(1):
                return outcome
        return RUNNING
