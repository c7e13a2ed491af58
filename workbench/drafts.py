"""The layout on show while a problem is edited: whatever lacks a place in it is given one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..formats.problems import SavedProblem, decoded_problem
from ..heuristics.heuristic import heuristic
from ..layout.checker import faulty_pages
from ..layout.conflicts import count_conflicts
from ..layout.graph import Edge, IndexedGraph, Node
from ..layout.model import ABOVE, BELOW, Layout, Page, Placement, Route
from ..layout.pages import BIARC, QUEUE, STACK, STRICT, Kinds, page_names
from ..layout.verification import verify
from .limits import require_editable

ONE_BY_ONE = 12  # new edges that are each tried on every page; more go to the heuristic
RELIEVING_ROUNDS = 4  # in which each edge chooses between its page and an added one

Pages = dict[frozenset[Node], int]  # the page of each edge


def received(document: object) -> SavedProblem:
    """The problem that the page sent."""
    return completed(decoded_problem(document))


def completed(problem: SavedProblem) -> SavedProblem:
    """With a page at least, and a layout that has every vertex and every edge once."""
    graph, kinds, old = problem.graph, problem.kinds or (STACK,), problem.layout or Layout((), ())
    require_editable(graph, kinds)
    if old.tracks is not None and not problem.has_conditions and verify(graph, old):
        return replace(problem, kinds=kinds)
    known = (vertex for vertex in problem.order or old.order if vertex in graph.index)
    order = tuple(dict.fromkeys([*known, *graph.nodes]))
    pages, edges = _kept_pages(old, kinds, graph), graph.named_edges()
    pinned = tuple(edge for edge in problem.pinned_edges if frozenset(edge) in pages)
    homeless = [edge for edge in edges if frozenset(edge) not in pages]
    if len(homeless) > ONE_BY_ONE:
        pages |= _by_heuristic(homeless, order, kinds)
    else:
        for edge in homeless:
            pages[frozenset(edge)] = _best_page(edge, edges, pages, order, kinds)
    if old.pages:
        had = page_names(old.kinds)
        for added in (n for n, name in enumerate(page_names(kinds)) if name not in had):
            pages |= _relieved(pages, set(map(frozenset, pinned)), order, kinds, added)
    placement = Placement(graph.numbered_order(order), [pages[frozenset(e)] for e in edges])
    layout = placement.to_layout(graph, kinds)
    routed = (_with_routes(page, layout, old) for page in layout.pages)
    layout = replace(layout, pages=tuple(routed))
    return replace(problem, kinds=kinds, layout=layout, pinned_edges=pinned)


def layout_of(problem: SavedProblem) -> Layout:
    assert problem.layout is not None, "the problem is not completed"
    return problem.layout


def _kept_pages(old: Layout, kinds: Kinds, graph: IndexedGraph) -> Pages:
    """Pages go by name, so the queue stays the queue when a stack is added before it."""
    numbers = {name: number for number, name in enumerate(page_names(kinds))}
    present = set(map(frozenset, graph.named_edges()))
    return {
        edge: numbers[name]
        for name, page in zip(page_names(old.kinds), old.pages, strict=True)
        for edge in map(frozenset, page.edges)
        if name in numbers and edge in present
    }


def _relieved(
    pages: Pages, pinned: set[frozenset[Node]], order: tuple[Node, ...], kinds: Kinds, added: int
) -> Pages:
    """An added page takes over edges, the worst first, that have fewer conflicts there."""
    at, edges = {vertex: place for place, vertex in enumerate(order)}, list(pages)
    left, right = np.array([sorted(at[v] for v in edge) for edge in edges]).reshape(-1, 2).T
    homes = np.array([pages[edge] for edge in edges])

    def conflicts(edge: int, page: int) -> int:
        """Any page but a queue is taken for a stack."""
        a, b = left[edge], right[edge]
        if kinds[page] in (QUEUE, STRICT):
            clashes = (a < left) & (right < b) | (left < a) & (b < right)
        else:
            clashes = (a < left) & (left < b) & (b < right) | (left < a) & (a < right) & (right < b)
        return int(np.count_nonzero(clashes & (homes == page)))

    free = [edge for edge in range(len(edges)) if edges[edge] not in pinned]
    for edge in RELIEVING_ROUNDS * sorted(free, key=lambda edge: -conflicts(edge, homes[edge])):
        old = pages[edges[edge]]
        homes[edge] = added if conflicts(edge, added) < conflicts(edge, old) else old
    return dict(zip(edges, homes.tolist(), strict=True))


def _with_routes(page: Page, layout: Layout, old: Layout) -> Page:
    """An edge keeps its route while that fits between its ends. A new one takes a free side."""
    if page.kind != BIARC:
        return page
    at, routes = layout.positions, dict[Edge, Route]()
    known = {frozenset(e): r for p in old.pages for e, r in zip(p.edges, p.routes, strict=False)}
    for left, right in page.edges:
        if route := known.get(frozenset((left, right))):
            fits = at[left] <= at.get(route.turn, -1) < at[right]
            routes[left, right] = route if fits else Route(route.side)
    for edge in [edge for edge in page.edges if edge not in routes][:ONE_BY_ONE]:
        above = Page(BIARC, (*routes, edge), (*routes.values(), Route(ABOVE)))
        routes[edge] = Route(BELOW if faulty_pages(Layout(layout.order, (above,))) else ABOVE)
    return replace(page, routes=tuple(routes.get(edge, Route()) for edge in page.edges))


def _best_page(
    edge: Edge, edges: Sequence[Edge], pages: Pages, order: tuple[Node, ...], kinds: Kinds
) -> int:
    def cost(number: int) -> tuple[int, bool]:
        others = tuple(other for other in edges if pages.get(frozenset(other)) == number)
        before = Layout(order, (Page(kinds[number], others),))
        after = Layout(order, (Page(kinds[number], (*others, edge)),))
        return count_conflicts(after) - count_conflicts(before), bool(faulty_pages(after))

    return min(range(len(kinds)), key=cost)


def _by_heuristic(edges: Sequence[Edge], order: tuple[Node, ...], kinds: Kinds) -> Pages:
    """It knows stacks and queues, so any other page is filled like a stack."""
    queues = kinds.count(QUEUE)
    found = heuristic(
        IndexedGraph.from_edges(edges, order), len(kinds) - queues, queues, order="input"
    )
    numbers = sorted(range(len(kinds)), key=lambda number: kinds[number] == QUEUE)
    return {
        frozenset(edge): number
        for number, page in zip(numbers, found.layout.pages, strict=True)
        for edge in page.edges
    }
