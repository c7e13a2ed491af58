"""A bound for a free order, from a tree that covers all layouts.

A node has an order of some vertices, and pages for some of the edges between them. The other edges
between them are open, and the other vertices wait. Every layout that extends it has these
conflicts, among which no pair of edges is counted twice:

- those between two edges that have a page;
- for each open edge, those with such edges, on the page where they are fewest;
- for each waiting vertex, the same for its edges to placed vertices, in the gap where their sum
  is least.

A node at which they reach the bound is a leaf. For each other node the file has a byte, level by
level: a waiting vertex, or n plus an open edge. The node has a child for each gap or page of it,
unless that choice alone takes the count to the bound. An open edge that is left with one page by
the same test gets it in all children.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..folder import require
from ..question import Question

MAX_VERTICES, MAX_EDGES, MAX_PAGES = 32, 64, 8  # a set of edges is a number of 64 bits
MAX_LEVEL = 20_000_000  # nodes
CHUNK = 1024  # nodes that are worked on at once
NEVER = 10_000  # conflicts, more than any layout has

Array = NDArray[Any]


class Nodes(NamedTuple):
    """The last axis of every array here goes through the nodes."""

    order: Array  # by place, the vertex; n beyond the last
    pages: Array  # by page, the set of its edges

    def chosen(self, which: Any) -> "Nodes":
        return Nodes(*(array.take(which, axis=-1) for array in self))


class Counts(NamedTuple):
    """``gaps`` and ``pages`` say what each choice costs beyond the cheapest."""

    slack: Array  # the conflicts that may still be added without reaching the bound
    gaps: Array  # by vertex and gap
    pages: Array  # by edge and page
    is_placed: Array  # by vertex
    is_open: Array  # by edge

    def chosen(self, which: Any) -> "Counts":
        return Counts(*(array.take(which, axis=-1) for array in self))


Choose = Callable[[Nodes, Counts], Array]


def check_tree(part: Question, bound: int, choices: bytes) -> None:
    listed, used = np.frombuffer(choices, np.uint8), 0

    def choose(nodes: Nodes, counts: Counts) -> Array:
        nonlocal used
        used += len(counts.slack)
        require(used <= len(listed), "missing branch: the tree of orders ends early")
        return listed[used - len(counts.slack) : used]

    for _ in Tree(part, bound).walk(choose):
        pass
    require(used == len(listed), "the tree of orders goes on after its last branch")


class Tree:
    def __init__(self, part: Question, bound: int) -> None:
        self.part, self.bound, self.n, self.kinds = part, bound, part.n, part.kinds
        fits = part.n <= MAX_VERTICES and len(part.edges) <= MAX_EDGES
        require(fits and len(part.kinds) <= MAX_PAGES, "a part is too large for a tree of orders")
        require(0 < bound < NEVER // 2 and part.edges, "a tree of orders has an invalid bound")
        self.ends = np.array(part.edges).T
        self.bits = np.uint64(1) << np.arange(len(part.edges), dtype=np.uint64)[:, None]
        at = [sum(1 << part.edge[v, u] for u in row) for v, row in enumerate(part.neighbours)]
        self.incident = np.array([*at, 0], np.uint64)
        self.precedences = _precedences(part)

    def walk(self, choose: Choose) -> Iterator[int]:
        """To the end of the tree. It yields the number of nodes after each chunk of them."""
        level = Nodes(
            np.full((self.n, 1), self.n, np.uint8), np.zeros((len(self.kinds), 1), np.uint64)
        )
        while size := level.order.shape[1]:
            below, width = [], 0
            for start in range(0, size, CHUNK):
                nodes = level.chosen(np.arange(start, min(size, start + CHUNK)))
                counts = self.counted(nodes)
                inner = np.flatnonzero(counts.slack >= 0)
                nodes, counts = nodes.chosen(inner), counts.chosen(inner)
                below.append(self.children(nodes, counts, choose(nodes, counts).astype(np.intp)))
                width += below[-1].order.shape[1]
                require(width <= MAX_LEVEL, "a level of the tree of orders is too large")
                yield min(CHUNK, size - start)
            level = Nodes(*(np.concatenate(arrays, axis=1) for arrays in zip(*below, strict=True)))

    def counted(self, nodes: Nodes) -> Counts:
        n, each = self.n, np.arange(nodes.order.shape[1])
        placed = (nodes.order < n).sum(axis=0)
        gaps = np.arange(placed.max() + 1)[:, None]
        place = np.zeros((n + 1, len(each)), np.intp)
        place[nodes.order, each] = np.arange(1, n + 1)[:, None]
        is_placed, place = place[:n] > 0, np.maximum(place[:n] - 1, 0)
        # For each gap, the edges with an end to its left, and those with just one.
        passed = np.pad(self.incident[nodes.order[: len(gaps) - 1]], ((1, 0), (0, 0)))
        begun, over = np.bitwise_or.accumulate(passed), np.bitwise_xor.accumulate(passed)
        # For its own edges, a vertex is as good as the gap before it.
        at_gap, at_vertex = (begun, over), (begun[place, each], over[place, each])
        others = nodes.pages & ~self.incident[:n, None, None]

        u, v = self.ends
        one, other = ((at_vertex[0][end], at_vertex[1][end]) for end in (u, v))
        by_page = np.stack(self.conflicts(one, other, others[u] & others[v]), axis=1).astype(
            np.int16
        )
        has_page = (nodes.pages & self.bits[:, None]) > 0
        is_open = is_placed[u] & is_placed[v] & ~has_page.any(axis=1)
        cheapest_page = by_page.min(axis=1)
        total = (by_page * has_page).sum(axis=(0, 1), dtype=np.int16) // 2
        total += (cheapest_page * is_open).sum(axis=0, dtype=np.int16)

        by_gap = np.empty((n, len(gaps), len(each)), np.int16)
        by_gap[:] = NEVER * (gaps > placed)
        for w in np.flatnonzero(is_placed.any(axis=1)):
            end = at_vertex[0][w], at_vertex[1][w]
            least = reduce(np.minimum, self.conflicts(end, at_gap, others[w, None]))
            by_gap[self.part.neighbours[w]] += least * is_placed[w]
        for first, later in self.precedences:
            by_gap[first][is_placed[later] & (gaps > place[later])] = NEVER
            by_gap[later][is_placed[first] & (gaps <= place[first])] = NEVER
        cheapest_gap = by_gap.min(axis=1)
        total = total + (cheapest_gap * ~is_placed).sum(axis=0)
        beyond = by_gap - cheapest_gap[:, None], by_page - cheapest_page[:, None]
        return Counts(self.bound - 1 - total, *beyond, is_placed, is_open)

    def conflicts(self, one: Any, other: Any, pages: Array) -> list[Array]:
        """For each page, those of an edge between two points. An edge crosses it if it passes over
        just one of them. Otherwise they nest if it passes over both, or begins between them."""
        crossing = one[1] ^ other[1]
        nesting = ((one[0] ^ other[0]) | one[1]) & ~crossing if "queue" in self.kinds else None
        clashing = (crossing if kind == "stack" else nesting for kind in self.kinds)
        return [np.bitwise_count(edges & pages[:, page]) for page, edges in enumerate(clashing)]

    def children(self, nodes: Nodes, counts: Counts, choice: Array) -> Nodes:
        n, each = self.n, np.arange(len(choice))
        can_be_chosen = np.concatenate([~counts.is_placed, counts.is_open])[choice, each]
        require(can_be_chosen.all(), "the tree of orders branches on what is already decided")
        may_use = counts.pages <= counts.slack
        is_forced = counts.is_open & (may_use.sum(axis=1, dtype=np.int8) == 1)
        pages = nodes.pages | ((may_use & is_forced[:, None]) * self.bits[:, None]).sum(axis=0)

        is_vertex, edge = choice < n, np.maximum(choice - n, 0)
        gaps = counts.slack >= counts.gaps[np.minimum(choice, n - 1), :, each].T
        options = may_use[edge, :, each].T
        for page in range(1, len(self.kinds)):  # of two equal pages that are empty, one will do
            if self.kinds[page] == self.kinds[page - 1]:
                options[page] &= (pages[page] | pages[page - 1]) > 0
        parent, option = np.nonzero(np.concatenate([gaps & is_vertex, options & ~is_vertex]).T)

        (order, pages), gets_page = Nodes(nodes.order, pages).chosen(parent), ~is_vertex[parent]
        gap, places = np.where(gets_page, n, option), np.arange(n)[:, None]
        order = np.where(
            places < gap, order, np.where(places == gap, choice[parent], np.roll(order, 1, 0))
        )
        added = np.flatnonzero(gets_page)
        pages[option[added] - len(gaps), added] |= self.bits[edge[parent[added]], 0]
        return Nodes(order.astype(np.uint8), pages)


def _precedences(part: Question) -> list[tuple[int, int]]:
    """Pairs that may be assumed to be in order. On stacks alone the spine can be rotated, so that
    one vertex is first. It can be reversed, and then be rotated again. Twins, which have the
    same other neighbours, can then be sorted among their places."""
    around = [{*row} for row in part.neighbours]
    pairs = ((u, v) for v in range(part.n) for u in range(v))
    twins = [(u, v) for u, v in pairs if around[u] - {v} == around[v] - {u}]
    single = [v for v in range(part.n) if not any(v in pair for pair in twins)]
    if single and "queue" not in part.kinds:
        first = single.pop(0)
        twins += [(first, v) for v in range(part.n) if v != first]
    return twins + [(single[0], v) for v in single[1:2]]
