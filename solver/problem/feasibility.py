"""What can be told about the rules without a search."""

from collections import defaultdict
from collections.abc import Sequence

from ...layout.components import components
from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans, positions_of
from ...layout.pages import STRICT, counted
from . import formula as f
from .formula import FALSE, Formula, is_evidently_false
from .numbered import Problem
from .precedences import linear_extension


def contradiction(problem: Problem) -> str | None:
    """Why no order and no pages meet the rules, however many conflicts are allowed."""
    rules, graph, pages = problem.rules, problem.graph, len(problem.kinds)
    if problem.formula == FALSE or any(map(is_evidently_false, rules.rest)):
        return "a constraint holds in no layout on these pages"
    if rules.precedences and linear_extension(graph.n, rules.precedences) is None:
        return "the constraints order some vertices in a cycle"
    if rules.precedences and problem.order is not None and not _is_ordered(problem, problem.order):
        return "the given order breaks a constraint"
    if any(len(barred) == pages for barred in rules.barred.values()):
        return "the constraints leave an edge no page"
    # Pigeonholes: of a group that is kept apart on every page, each page takes one edge.
    apart_on: defaultdict[tuple[int, ...], set[int]] = defaultdict(set)
    for page, group in rules.apart:
        apart_on[group].add(page)
    for group, where in apart_on.items():
        if len(group) > len(where) == pages:
            return f"{counted(len(group), 'edge')} must lie on different pages"
    if len(rules.forests) == pages > 0 and graph.m > pages * max(0, graph.n - 1):
        return f"{counted(pages, 'forest')} cannot hold {counted(graph.m, 'edge')}"
    return None


def surely_meets(problem: Problem, placement: Placement) -> bool:
    """Whether a layout that takes strict queues for queues meets the rules, and is strict.

    In doubt, as about the side of a biarc, the answer is false.
    """
    if STRICT in problem.kinds and not _is_strict(problem, placement):
        return False
    position = [] if problem.formula == f.TRUE else positions_of(placement.order)

    def holds(formula: Formula) -> bool:
        match formula:
            case f.AND, *parts:
                return all(map(holds, parts))
            case f.OR, *parts:
                return any(map(holds, parts))
            case f.AT_LEAST, count, *parts:
                return bool(sum(map(holds, parts)) >= count)
            case f.BEFORE, u, v:
                return bool(position[u] < position[v])
            case f.ADJACENT, u, v, _:
                return bool(abs(position[u] - position[v]) == 1)
            case f.ON | f.OFF as tag, page, edge:
                return bool((placement.pages[edge] == page) == (tag == f.ON))
            case f.FOREST, page:
                return is_forest(_on_page(problem.graph, placement, page))
        return False

    return holds(problem.formula)


def is_forest(graph: IndexedGraph) -> bool:
    return graph.m == sum(len(members) - 1 for members in components(graph))


def _is_strict(problem: Problem, placement: Placement) -> bool:
    placed = zip(edge_spans(problem.graph, placement.order), placement.pages, strict=True)
    ends = [
        (page, *end)
        for span, page in placed
        if problem.kinds[page] == STRICT
        for end in enumerate(span)
    ]
    return len(set(ends)) == len(ends)


def _is_ordered(problem: Problem, order: Sequence[int]) -> bool:
    position = positions_of(order)
    return all(position[u] < position[v] for u, v in problem.rules.precedences)


def _on_page(graph: IndexedGraph, placement: Placement, page: int) -> IndexedGraph:
    pairs = zip(graph.edges, placement.pages, strict=True)
    return IndexedGraph.numbered(graph.n, (edge for edge, on in pairs if on == page))
