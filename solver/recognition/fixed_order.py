"""The cases that are polynomial once the order is fixed."""

from collections.abc import Generator, Sequence

from ...heuristics.counting import conflicts_among
from ...layout.graph import Pair
from ...layout.model import Placement, edge_spans
from ...layout.pages import STACK, STRICT, TWIST
from ..constructions.queues import nesting_depths
from ..constructions.strict_queues import strict_depths
from ..problem.numbered import Answer, Problem
from ..problem.twists import twist_levels

LEVELS = {
    STRICT: (strict_depths, "strict queues by depth", "lie within one another"),
    TWIST: (twist_levels, "longest twists", "cross pairwise"),
}


def fixed_order_answer(problem: Problem) -> Answer | None:
    """Decide one stack, any two stacks or queues, and queues, strict queues or twists alone."""
    assert problem.order is not None
    if not problem.classic:
        return _by_levels(problem, problem.order)
    spans, stacks, queues = edge_spans(problem.graph, problem.order), problem.stacks, problem.queues
    depths = nesting_depths(spans)
    rainbow = max(depths, default=-1) + 1
    if rainbow <= queues:
        pages = [stacks + depth for depth in depths]
        return Answer("yes", "queues by nesting depth", Placement(problem.order, pages))
    if not stacks:
        return Answer("no", f"rainbow: {rainbow} edges nest pairwise in this order")
    if not conflicts_among(spans, STACK):
        return Answer("yes", "no two edges cross", Placement(problem.order, [0] * len(spans)))
    if stacks + queues == 1:
        return Answer("no", "two edges cross in this order")
    if stacks + queues > 2:
        return None
    found = two_page_assignment(spans, stacks)
    if found is None:
        return Answer("no", "2-SAT: in this order some edge can be on neither page")
    return Answer("yes", "2-SAT", Placement(problem.order, found))


def _by_levels(problem: Problem, order: Sequence[int]) -> Answer | None:
    kind = problem.kinds[0]
    if set(problem.kinds) != {kind} or kind not in LEVELS:
        return None
    levels_of, found, refuted = LEVELS[kind]
    levels = levels_of(edge_spans(problem.graph, order))
    if (needed := max(levels, default=-1) + 1) <= len(problem.kinds):
        return Answer("yes", found, Placement(order, levels))
    return Answer("no", f"{needed} edges {refuted} in this order")


def two_page_assignment(spans: Sequence[Pair], stacks: int) -> list[int] | None:
    """Solve the 2-SAT formula without writing its clauses down, in O(m²) time and O(m) memory.

    If a choice and all that it forces are consistent, the clauses left over do not mention the
    edges assigned, so the choice is safe. If both choices fail, nothing works. The two advance in
    step, so that no more work is thrown away than kept (Even, Itai and Shamir, 1976).
    """
    import numpy as np

    left, right = np.array(spans, dtype=np.int32).reshape(-1, 2).T.copy()
    pages = np.full(len(spans), -1, dtype=np.int8)

    def consequences(edge: int, page: int) -> Generator[bool, None, None]:
        """Yield False while at work. On success store the result and yield True."""
        trial, forced = pages.copy(), [edge]
        trial[edge] = page
        for current in forced:
            (a, b), on = spans[current], trial[current]
            if on < stacks:
                clash = ((left < a) & (right > a) & (right < b)) | (
                    (left > a) & (left < b) & (right > b)
                )
            else:
                clash = ((left < a) & (right > b)) | ((left > a) & (right < b))
            if (clash & (trial == on)).any():
                return
            ousted = np.flatnonzero(clash & (trial < 0))
            trial[ousted] = 1 - on
            forced += ousted.tolist()
            yield False
        pages[:] = trial
        yield True

    for edge in range(len(spans)):
        attempts = [consequences(edge, 0), consequences(edge, 1)]
        while pages[edge] < 0:
            if not attempts:
                return None
            attempt = attempts.pop(0)
            if next(attempt, None) is not None:
                attempts.append(attempt)
    return [int(page) for page in pages]
