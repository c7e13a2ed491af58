"""Pages first: where the rules leave few ways to assign the pages, search the orders of each.

An automorphism that preserves the rules, or a swap of pages that they treat alike, turns a layout
into a layout. So one assignment of each class is enough. That uses up those symmetries, and only
rotation and reversal, which change no page, are left for the orders.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import exp, sqrt
from random import Random

from ...layout.graph import Pair
from ...layout.model import Placement
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import floats, ints, longs
from ...runtime.work import Work
from ..problem.breaking import Depth, automorphism_chain, page_classes
from ..problem.numbered import Problem
from .assigned import Assigned, explore_assigned
from .tree import MAX_PAGES, ROW
from .tuning import MAX_ASSIGNMENTS, MAX_WORK, SAMPLES
from .walk import Walk, closure

FREEDOM = [round(exp(0.08 * sqrt(gaps)), 4) for gaps in range(ROW)]

KERNEL = Kernel(explore_assigned)

State = tuple[list[int], int]  # the edges that each page admits, and those that are still open


class AssignedSearch(Walk):
    """All orders that respect ``precedences`` and in which ``pages``, by edge, have no conflict."""

    def __init__(self, problem: Problem, pages: Sequence[int], precedences: Iterable[Pair]) -> None:
        n, depths, self.pages = problem.graph.n, problem.graph.n + 2, list(pages)
        neighbours = longs(MAX_PAGES * ROW)
        for page, (u, v) in zip(pages, problem.graph.edges, strict=True):
            neighbours[page * ROW + u] |= 1 << v
            neighbours[page * ROW + v] |= 1 << u
        earlier, later = closure(n, [*precedences, *problem.rules.precedences])
        tree = Assigned(
            n=n,
            stacks=problem.stacks,
            pages=len(problem.kinds),
            neighbours=neighbours,
            earlier=earlier,
            later=later,
            freedom=floats(FREEDOM),
            placed=longs(depths),
            chosen=ints(depths),
            untried=longs(depths),
            position=ints(depths * ROW),
            gaps=longs([1] * ROW + [0] * depths * ROW),
            reach=longs(depths * MAX_PAGES * ROW),
            dirty=longs(MAX_PAGES),
            rank=floats(ROW),
            counters=longs(2),
        )
        for page in range(tree.pages):
            tree.reach[page * ROW] = 1
        super().__init__(KERNEL, tree)

    def placement(self, order: list[int]) -> Placement:
        return Placement(order, self.pages)


def few_assignments(problem: Problem, symmetry: Depth) -> Work[list[bytes] | None]:
    """One of each class of the assignments that meet the page rules and matchings, as the page of
    each edge. ``None`` if there are too many."""
    lister = _Lister(problem, page_classes(problem) if symmetry != "none" else [])
    if lister.estimate() > 4 * MAX_ASSIGNMENTS:
        return None
    found: list[bytes] = []
    waiting, work = [lister.root], 0
    while waiting:
        if len(found) > MAX_ASSIGNMENTS or work > MAX_WORK:
            return None
        for _ in range(100):
            if waiting and (state := lister.settled(waiting.pop())):
                if state[1]:
                    waiting += lister.children(state)
                else:
                    found.append(lister.assignment(state))
        work += 1500
        yield 1500
    if symmetry == "none" or len(found) < 2:
        return found
    return (yield from _one_of_each_orbit(problem, symmetry, lister, found))


def _one_of_each_orbit(
    problem: Problem, symmetry: Depth, lister: "_Lister", found: list[bytes]
) -> Work[list[bytes]]:
    graph = problem.graph
    chain = automorphism_chain(problem, list(range(graph.n)), symmetry)
    generators = [
        [graph.edge_index[image[u], image[v]] for u, v in graph.edges]
        for image in (chain[0].generators if chain else [])
    ]
    seen, kept = set(), []
    for first in map(lister.normal, found):
        if first not in seen:
            kept.append(first)
            seen.add(first)
            orbit = [first]
            for pages in orbit:
                images = {lister.normal(bytes([pages[e] for e in edges])) for edges in generators}
                orbit += images - seen
                seen |= images
                yield 10 * len(generators)
    return kept


class _Lister:
    def __init__(self, problem: Problem, classes: list[list[int]]) -> None:
        self.edges, self.classes, pages = problem.graph.m, classes, range(len(problem.kinds))
        everything = (1 << self.edges) - 1
        self.root: State = ([everything for _ in pages], everything)
        for edge, barred in problem.rules.barred.items():
            for page in barred:
                self.root[0][page] &= ~(1 << edge)
        self.rivals = [[0] * self.edges for _ in pages]
        for page, group in problem.rules.apart:
            members = sum(1 << edge for edge in group)
            for edge in group:
                self.rivals[page][edge] |= members & ~(1 << edge)
        self.model = [next((c[0] for c in classes if page in c), page) for page in pages]

    def settled(self, state: State) -> State | None:
        """With the edges closed that have one page left. ``None`` if one has none."""
        admits, waiting = list(state[0]), state[1]
        while True:
            once = twice = 0
            for edges in admits:
                once, twice = once | edges, twice | once & edges
            if waiting & ~once:
                return None
            if not waiting & ~twice:
                return admits, waiting
            for page, rivals in enumerate(self.rivals):
                for edge in _members(waiting & ~twice & admits[page]):
                    admits[page] &= ~rivals[edge]
                waiting &= twice | ~admits[page]

    def children(self, state: State) -> list[State]:
        """Put an edge on each of its pages. Of the empty pages of a class, one is enough."""
        admits, waiting = state
        once = twice = thrice = 0
        for edges in admits:
            once, twice, thrice = once | edges, twice | once & edges, thrice | twice & edges
        bit = 1 << next(_members(waiting & ~thrice or waiting))
        pages = {
            (page if edges & ~waiting else -1 - self.model[page]): page
            for page, edges in enumerate(admits)
            if edges & bit
        }
        return [
            ([edges & ~bit if p != page else edges for p, edges in enumerate(admits)], waiting)
            for page in pages.values()
        ]

    def estimate(self) -> float:
        """The size of the tree, from random paths (Knuth, 1975), less its dead ends."""
        random, total = Random(0), 0.0
        for _ in range(SAMPLES):
            state, width = self.settled(self.root), 1.0
            while state and state[1] and width < SAMPLES * 8 * MAX_ASSIGNMENTS:
                children = [child for c in self.children(state) if (child := self.settled(c))]
                state, width = random.choice(children or [None]), width * len(children)
            total += width
        return total / SAMPLES

    def assignment(self, state: State) -> bytes:
        pages = bytearray(self.edges)
        for page, edges in enumerate(state[0]):
            for edge in _members(edges) if page else ():
                pages[edge] = page
        return bytes(pages)

    def normal(self, pages: bytes) -> bytes:
        """With the pages of each class renamed in the order of their first edges."""
        names = bytearray(range(256))
        for members in self.classes:
            in_use = sorted(members, key=lambda page: pages.find(page) % (len(pages) + 1))
            for page, name in zip(in_use, members, strict=True):
                names[page] = name
        return pages.translate(names)


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1
