"""What all questions share: the request, the form of an answer, and words for the conditions.

An answer has a ``status``, a ``headline`` and a ``detail``. It may have a ``layout`` to show, with
``marked`` vertices and ``marked_edges``; an ``obstruction``; ``states``; or edges to be ``added``.
One that is not the last of its run says what comes ``next``.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..formats.problems import SavedProblem, keeping_place
from ..layout.constraints import Constraint, in_order, on_pages
from ..layout.model import Layout
from ..layout.pages import describe_pages, page_names
from .drafts import layout_of
from .limits import MAX_PAGES

Answer = dict[str, Any]


class Request(NamedTuple):
    job: str
    seconds: float
    kind: str  # of number
    jobs: int | None
    up_to_symmetry: bool = False  # of states
    checkpoint: str | None = None  # a file of the run's own

    @property
    def limits(self) -> dict[str, Any]:
        return {"time_limit": self.seconds, "jobs": self.jobs}


class Condition(NamedTuple):
    """A rule or a single pin. ``subjects`` go into the problem's list ``key``, but for a rule,
    whose subject is its number."""

    key: str
    subjects: tuple[Any, ...]
    words: str
    constraint: Constraint


def conditions_of(problem: SavedProblem) -> Iterator[Condition]:
    for number, rule in problem.numbered_rules().items():
        yield Condition("rules", (number,), f"rule {number}, {rule}", rule)
    layout, pinned = layout_of(problem), set(map(frozenset, problem.pinned_edges))
    if len(row := [v for v in layout.order if v in problem.pinned_vertices]) > 1:
        yield order_pin(row)
    for vertex in problem.pinned_places:
        words = f"the pin of {vertex} to place {layout.positions[vertex] + 1}"
        yield Condition("pinned_places", (vertex,), words, keeping_place(vertex, layout.order))
    for page, name in zip(layout.pages, page_names(layout.kinds), strict=True):
        for u, v in (edge for edge in page.edges if frozenset(edge) in pinned):
            words = f"the pin of {u}--{v} to {name.replace(page.kind, f'{page.kind} ')}"
            yield Condition("pinned_edges", ((u, v),), words, on_pages([(u, v)], name))


def order_pin(row: list[Any]) -> Condition:
    words = f"the pinned order {', '.join(map(str, row))}"
    return Condition("pinned_vertices", tuple(row), words, in_order(*row))


def answer(status: str, headline: str, detail: str, layout: Layout | None = None) -> Answer:
    if layout is not None and len(layout.pages) > MAX_PAGES:
        detail, layout = f"{detail} Its layout has too many pages to be shown here.", None
    return {
        "status": status,
        "headline": headline,
        "detail": capitalised(detail),
        "layout": layout and layout.to_json(),
    }


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def qualifiers_of(problem: SavedProblem) -> str:
    pins = len(problem.pinned_vertices) > 1 or problem.pinned_places or problem.pinned_edges
    under = " and ".join(["the rules"] * bool(problem.rules) + ["the pins"] * bool(pins))
    return ", in this order" * (problem.order is not None) + f", under {under}" * bool(under)


def setting_of(problem: SavedProblem) -> str:
    return f"on {describe_pages(problem.kinds)}{qualifiers_of(problem)}"
