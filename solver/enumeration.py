"""All the orders that have a layout, or all the layouts."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from math import prod
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.errors import InputError, truth_of, whole_number
from ..layout.graph import GraphLike
from ..layout.model import FORMAT, Layout, Placement, edge_spans
from ..layout.pages import TWIST
from ..runtime.deadline import Deadline
from ..runtime.race import streamed
from .problem.breaking import Breaking, is_mirrorable, is_rotatable, symmetry_breaking
from .problem.numbered import Problem
from .problem.question import Terms, posed, posing
from .problem.symmetry import canonical_order
from .sat.encoding import require_memory
from .sat.engine import SatEngine

FINISHED = "finished"


@dataclass(frozen=True)
class Enumeration(Pictured):
    """``count`` is exact if ``complete``, and otherwise how many were found before a limit."""

    count: int
    complete: bool
    layouts: tuple[Layout, ...]
    seconds: float

    @property
    def layout(self) -> Layout | None:
        return self.layouts[0] if self.layouts else None

    def __bool__(self) -> bool:
        """True if a layout was found, and false if there is none. Otherwise it raises."""
        return truth_of("yes" if self.count else "no" if self.complete else "unknown")

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "count": self.count,
            "complete": self.complete,
            "seconds": round(self.seconds, 4),
            "layouts": [layout.to_json() for layout in self.layouts],
        }


@posing
def enumerate_layouts(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    whole: bool = False,
    up_to_symmetry: bool = False,
    count_only: bool = False,
    limit: int | None = None,
    on_layout: Callable[[Layout], object] | None = None,
    time_limit: float | None = None,
    **terms: Unpack[Terms],
) -> Enumeration:
    """One layout for each vertex order that has any; with ``whole``, every page assignment too.

    ``up_to_symmetry`` identifies what automorphisms, reversal, swapping pages of one kind and, on
    stacks or twist levels alone, rotation turn into each other. With a rique reversal is left out,
    and with a fixed order all but the swaps. Under any constraint rotation is left out, and each of
    the others counts only if it maps the formula of the constraints to itself. Layouts that differ
    only in the routes on a biarc page count as one.
    With ``on_layout`` the layouts are handed to it as they are found, and not kept.

    >>> import networkx as nx
    >>> enumerate_layouts(nx.cycle_graph(5), stacks=1, count_only=True).count
    10
    >>> enumerate_layouts(nx.cycle_graph(5), stacks=1, up_to_symmetry=True).count
    1
    """
    deadline = Deadline.after(time_limit)
    question = posed(graph, stacks, queues, **terms)
    if whole and TWIST in question.problem.kinds:
        raise InputError("the order settles the twist levels, so there are only orders to list")
    limit = None if limit is None else whole_number(limit, "the limit")
    require_memory(question.problem)
    layouts: list[Layout] = []
    count, complete = 0, False
    weighted, rotates = count_only and limit is None, not question.constraints
    call = (_found, question.problem, whole, up_to_symmetry, weighted, rotates)
    with closing(streamed([call], deadline)) as items:
        for item in items:
            complete = item == FINISHED
            if complete or count == limit:
                break
            placement, weight = item
            layout = question.certified(placement)
            count += weight
            if not count_only:
                (on_layout or layouts.append)(layout)
    return Enumeration(count, complete, tuple(layouts), deadline.elapsed)


def _found(
    problem: Problem, whole: bool, up_to_symmetry: bool, weighted: bool, rotates: bool
) -> Iterator[Any]:
    """Placements, each with the number of those that it stands for."""
    breaking, weight = Breaking(), 1
    if up_to_symmetry or weighted:
        breaking = symmetry_breaking(problem, spine_rules=False)
    if weighted and not up_to_symmetry:
        # No automorphism but the identity keeps an order, so each has as many images as there are.
        weight = prod(len(level.orbit()) + 1 for level in breaking.chain)
        breaking = replace(breaking, page_classes=[])
    engine, seen = SatEngine(problem, breaking), set[Hashable]()
    variants = _Variants(problem, breaking, whole, rotates)
    for first in engine.orders():
        for placement in engine.assignments(first) if whole and first else [first]:
            if placement and up_to_symmetry:
                key = variants.least(placement)
                if key in seen:
                    continue
                seen.add(key)
            yield placement and (placement, weight)
    yield FINISHED


class _Variants:
    def __init__(self, problem: Problem, breaking: Breaking, whole: bool, rotates: bool) -> None:
        self.problem, self.breaking, self.whole = problem, breaking, whole
        self.mirrors = problem.order is None and is_mirrorable(problem)
        self.rotates = rotates and problem.order is None and is_rotatable(problem)

    def least(self, placement: Placement) -> Hashable:
        """A key that two layouts share exactly if they are symmetric."""
        order = list(placement.order)
        orders = [order[i:] + order[:i] for i in range(len(order))] if self.rotates else []
        orders = orders or [order]
        orders += [variant[::-1] for variant in orders if self.mirrors]
        return min(self._key(variant, placement.pages) for variant in orders)

    def _key(self, order: list[int], pages: Sequence[int]) -> tuple[tuple[int, ...], ...]:
        spine = tuple(canonical_order(self.breaking.chain, order))
        if not self.whole:
            return (spine,)
        spans = edge_spans(self.problem.graph, order)
        along = [page for _, page in sorted(zip(spans, pages, strict=True))]
        renamed: dict[int, int] = {}
        for members in self.breaking.page_classes:
            by_first_use = dict.fromkeys(page for page in along if page in members)
            renamed.update(zip(by_first_use, members, strict=False))
        return spine, tuple(renamed.get(page, page) for page in along)
