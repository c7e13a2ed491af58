"""Stacks and queues in place of richer pages. A layout on them is a yes; a no says nothing.

The traits of each kind of page say what can stand in for it. A page for which nothing can, such as
a strict queue, is left empty.
"""

from dataclasses import replace
from typing import NamedTuple

from ...layout.model import Placement, route_number
from ...layout.pages import BIARC, KINDS, QUEUE, STACK
from .formula import shaped_pages, spread
from .numbered import Problem


class Substitute(NamedTuple):
    problem: Problem
    origins: list[int]  # by page: the page of which it is a part
    lower: list[int]  # the pages that are the lower side of a biarc page

    def restored(self, placement: Placement) -> Placement:
        pages = [self.origins[page] for page in placement.pages]
        routes = [route_number(p in self.lower) for p in placement.pages] if self.lower else ()
        return Placement(placement.order, pages, routes)


def substitutes(problem: Problem) -> list[Substitute]:
    """With stacks where possible; and with a queue for the last page that takes just one of
    either, as a rique does, since a queue holds more edges."""
    if problem.classic:
        return [Substitute(problem, list(range(len(problem.kinds))), [])]
    traits = [KINDS[kind] for kind in problem.kinds]
    if not any(kind.stacks or kind.holds_a_queue for kind in traits):
        return []
    either = [page for page, kind in enumerate(traits) if kind.stacks == 1 and kind.holds_a_queue]
    return [_substitute(problem, as_queue) for as_queue in (None, *either[-1:])]


def _substitute(problem: Problem, as_queue: int | None) -> Substitute:
    shaped, stacks, queues = shaped_pages(problem.formula), list[int](), list[int]()
    for page, kind in enumerate(problem.kinds):
        if page == as_queue or (KINDS[kind].holds_a_queue and not KINDS[kind].stacks):
            queues.append(page)
        else:
            stacks += [page] * min(KINDS[kind].stacks, 1 if page in shaped else 2)
    return _on(problem, stacks, queues)


def _on(problem: Problem, stacks: list[int], queues: list[int]) -> Substitute:
    origins = stacks + queues
    parts = [
        [i for i, of in enumerate(origins) if of == page] for page in range(len(problem.kinds))
    ]
    kinds = (STACK,) * len(stacks) + (QUEUE,) * len(queues)
    divided = zip(problem.kinds, parts, strict=True)
    lower = [page for kind, pages in divided if kind == BIARC for page in pages[1:]]
    formula = spread(problem.formula, parts, lower)
    return Substitute(replace(problem, kinds=kinds, formula=formula), origins, lower)
