"""The checker's findings as a report for users, and as a gate for engines."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from .checker import faulty_pages, structure_faults, track_faults
from .conflicts import Conflict, conflicting_pairs, count_conflicts
from .constraints.evaluation import holds
from .constraints.terms import Constraint, validated
from .errors import EngineError, InputError, nearest_match
from .graph import GraphLike, IndexedGraph, as_indexed
from .model import FORMAT, LARGE, Layout, Page
from .pages import KINDS, QUEUE, STACK, TWIST, counted, noun_of, page_names

MAX_LISTED = 1000  # conflicting pairs in a report; the count is always complete
SECONDS_PER_EDGE = 2e-6  # about what it takes to name a large layout and check it


@dataclass(frozen=True)
class Verification:
    """What the checker found. ``faults`` names everything wrong other than the conflicts."""

    valid: bool
    conflicts: int
    pairs: tuple[Conflict, ...]
    faults: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.valid

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "valid": self.valid,
            "conflicts": self.conflicts,
            "pairs": [
                {"page": page, "edges": [[str(end) for end in edge] for edge in edges]}
                for page, *edges in self.pairs
            ],
            "faults": list(self.faults),
        }


def verify(
    graph: GraphLike, layout: Layout, constraints: Constraint | Iterable[Constraint] = ()
) -> Verification:
    """Check that ``layout`` is a conflict-free layout of ``graph`` that meets ``constraints``.

    >>> import networkx as nx
    >>> crossed = Layout((0, 1, 2, 3), (Page("stack", ((0, 2), (1, 3))),))
    >>> verify(nx.Graph([(0, 2), (1, 3)]), crossed).pairs
    (Conflict(page=0, first=(0, 2), second=(1, 3)),)
    """
    return _verified(as_indexed(graph), layout, constraints, MAX_LISTED)


def _verified(
    indexed: IndexedGraph,
    layout: Layout,
    constraints: Constraint | Iterable[Constraint],
    listed: int,
) -> Verification:
    if not isinstance(layout, Layout):
        raise InputError(f"expected a Layout, not {type(layout).__name__}")
    for kind in layout.kinds:
        if kind not in KINDS:
            raise InputError(f"unknown kind of page {kind!r}{nearest_match(kind, KINDS)}")
    rules = validated(constraints, indexed, layout.kinds)
    if rules and layout.tracks is not None:
        raise InputError("constraints apply to layouts on pages, not to track layouts")
    if indexed.m >= LARGE:
        from .bulk import conflicts_if_complete

        if (count := conflicts_if_complete(indexed, layout)) is not None:
            broken = _broken(rules, indexed, layout)
            pairs = tuple(islice(conflicting_pairs(layout), min(count, listed)))
            return Verification(not (count or broken), count, pairs, tuple(broken))
    edges = indexed.named_edges()
    faults = list(structure_faults(indexed.nodes, edges, layout))
    if faults:
        layout = _drawable_part(layout)
    elif layout.tracks is not None:
        faults += track_faults(edges, layout.tracks)
    else:
        faults += _broken(rules, indexed, layout)
    faulty = faulty_pages(layout)
    faults += dict.fromkeys(
        _page_fault(layout, page) for page in faulty if layout.kinds[page] not in (STACK, QUEUE)
    )
    if not faulty:
        return Verification(not faults, 0, (), tuple(faults))
    pairs = tuple(islice(conflicting_pairs(layout), listed))
    return Verification(False, count_conflicts(layout), pairs, tuple(faults))


def certified(
    graph: IndexedGraph, layout: Layout, constraints: Iterable[Constraint] = (), conflicts: int = 0
) -> Layout:
    """Return an engine's layout if it is sound and has exactly the ``conflicts`` it claims."""
    report = _verified(as_indexed(graph), layout, constraints, listed=0)
    if report.faults or report.conflicts != conflicts or report.valid != (conflicts == 0):
        found = report.faults[0] if report.faults else f"{report.conflicts} conflicts"
        raise EngineError(f"the checker rejected a layout with {conflicts} claimed: {found}")
    return layout


def checking_seconds(graph: IndexedGraph) -> float:
    """What an engine should leave of a time limit."""
    return SECONDS_PER_EDGE * graph.m


def _page_fault(layout: Layout, page: int) -> str:
    if (kind := layout.kinds[page]) == TWIST:
        return f"more than {counted(layout.kinds.count(TWIST), 'edge')} cross pairwise"
    return f"the edges on {page_names(layout.kinds)[page]} do not form a {noun_of(kind)}"


def _broken(rules: Iterable[Constraint], graph: IndexedGraph, layout: Layout) -> list[str]:
    return [f"broken constraint {rule}" for rule in rules if not holds(rule, graph, layout)]


def _drawable_part(layout: Layout) -> Layout:
    """Leave out what has no place on the spine, so that conflicts can still be counted."""
    placed = dict.fromkeys(layout.order)
    pages = []
    for page in layout.pages:
        kept = [(e, route) for e, route in page.routed() if len(placed.keys() & e) == 2]
        pages.append(Page(page.kind, tuple(e for e, _ in kept), tuple(route for _, route in kept)))
    return replace(layout, order=tuple(placed), pages=tuple(pages))
