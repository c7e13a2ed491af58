"""Finding every state of some terminals, with one incremental SAT solver.

The solver finds a layout in a new state, and a clause then forbids that state. Once it finds none,
the list is complete.

The symmetries that map terminals to terminals, and named edges to named edges, act on the states.
With each state, all its images are listed and forbidden. So the layouts that are left always form
whole orbits, and symmetry breaking, which keeps one layout of each orbit, never hides the last.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations, product
from typing import NamedTuple

from ..layout.model import Placement, positions_of
from ..layout.pages import BIARC
from ..runtime.turns import pausing
from ..solver.problem import formula as f
from ..solver.problem.breaking import Breaking, is_mirrorable, is_rotatable, symmetry_breaking
from ..solver.problem.numbered import Problem
from ..solver.sat.engine import SatEngine

Key = tuple[tuple[int, ...], tuple[str, ...]]  # the terminals' order, and each edge's kind of page

COMPLETE = "complete"


class Found(NamedTuple):
    """``is_image`` says that a symmetry maps an earlier state to this one."""

    key: Key
    placement: Placement
    is_image: bool


@dataclass(frozen=True)
class StateSearch:
    """``known`` holds in every layout, so it may be added without a thought for symmetry."""

    problem: Problem
    terminals: Sequence[int]
    edges: Sequence[int]
    known: f.Formula = f.TRUE
    symmetry: bool = True
    seed: int = 0

    def run(self) -> Iterator[Found | str | None]:
        """The states, then ``COMPLETE``. ``None`` marks a pause."""
        engine, seen = SatEngine(self.problem, self.breaking, self.seed), set[Key]()
        engine.add(self.known)
        while first := (yield from pausing(engine.solve())):
            seen.add(self.key(first))
            orbit = [first]
            for placement in orbit:
                key = self.key(placement)
                yield Found(key, placement, placement is not first)
                engine.add_clauses([self.forbidding(key, engine)])
                for image in self.images(placement) if self.symmetry else ():
                    if (other := self.key(image)) not in seen:
                        seen.add(other)
                        orbit.append(image)
        yield COMPLETE

    def key(self, placement: Placement) -> Key:
        order = sorted(self.terminals, key=positions_of(placement.order).__getitem__)
        return tuple(order), tuple(self.problem.kinds[placement.pages[e]] for e in self.edges)

    def forbidding(self, key: Key, engine: SatEngine) -> list[int]:
        """The terminals are in another order, or an edge is on a page of another kind."""
        on, kinds = engine.encoding.variables.on, self.problem.kinds
        elsewhere = [
            on[edge][page]
            for edge, kind in zip(self.edges, key[1], strict=True)
            for page in range(len(kinds))
            if kinds[page] != kind
        ]
        return [*(-literal for literal in engine.order_literals(key[0])), *elsewhere]

    @cached_property
    def breaking(self) -> Breaking:
        """A conjunct that is always true names the terminals and edges, so that only symmetries
        which keep them are found. No constraint has its shape, and so none is mistaken for it."""
        if not self.symmetry:
            return Breaking()
        problem = self.problem
        pairs = [*permutations(self.terminals, 2)]
        if len(self.terminals) == 1:  # it has no other to precede, so all vertices stand in
            (only,) = self.terminals
            others = (v for v in range(problem.graph.n) if v != only)
            pairs = [pair for v in others for pair in ((only, v), (v, only))]
        atoms = [f.before(u, v) for u, v in pairs]
        atoms += product([f.ON], range(len(problem.kinds)), self.edges)
        marked = f.conjunction([problem.formula, (f.AT_LEAST, 0, *sorted(atoms))])
        return symmetry_breaking(replace(problem, formula=marked), spine_rules=self.mirrors)

    @cached_property
    def mirrors(self) -> bool:
        """A placement's routes on a biarc page do not survive a reversal."""
        problem = self.problem
        return problem.order is None and BIARC not in problem.kinds and is_mirrorable(problem)

    def images(self, placement: Placement) -> Iterator[Placement]:
        """Under generators of the symmetries. Swapping pages of one kind changes no state."""
        graph, order = self.problem.graph, list(placement.order)
        if self.mirrors:
            yield placement._replace(order=order[::-1])
        if self.terminals and self.problem.order is None and is_rotatable(self.problem):
            cut = 1 + min(map(order.index, self.terminals))
            yield placement._replace(order=order[cut:] + order[:cut])
        for image in self.breaking.chain[0].generators if self.breaking.chain else ():
            old = positions_of([graph.edge_index[image[u], image[v]] for u, v in graph.edges])
            pages, routes = (
                [row[edge] for edge in old] if row else ()
                for row in (placement.pages, placement.routes)
            )
            yield Placement([image[v] for v in order], pages, routes)
