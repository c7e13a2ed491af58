"""The layouts that bob (github.com/spupyrev/bob) prints: ``order: [a b]``, ``page 0: (a,b)``.

It does not say of which kind a page is. Its stacks come first, and then its queues.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from ..layout.conflicts import count_crossings, count_nestings, spans_of
from ..layout.graph import Edge, Node
from ..layout.model import Layout, Page
from ..layout.pages import QUEUE, STACK, Kinds, describe_pages
from .files.text import Text, shown

_COLOUR = r"\x1b\[[\d;]*m"
_PAIR = r"\( *([^\s,()]+) *, *([^\s,()]+) *\)"


def is_by_bob(text: Text) -> bool:
    opening = rf"(?mi)^[ \t]*(?:{_COLOUR})?order:[ \t]*(?:{_COLOUR})?\["
    return not text.content.lstrip().startswith("{") and bool(re.search(opening, text.content))


def bob_layout(text: Text, vertex: Callable[[str], Node], kinds: Kinds | None) -> Layout:
    """The pages take ``kinds`` in turn. Any other lines are bob's log, and are passed over."""
    order: tuple[Node, ...] | None = None
    pages: list[list[Edge]] = []
    tracks: list[tuple[Node, ...]] = []
    for number, line in replace(text, content=re.sub(_COLOUR, "", text.content)).lines():
        if found := re.match(r"(?i)\s*order:\s*\[(.*)\]\s*$", line):
            if order is not None:
                raise text.error(number, "a second layout starts here; save the one you mean alone")
            order = tuple(map(vertex, found[1].split()))
        elif found := re.match(r"(?i)\s*track \d+:(.*)", line):
            tracks.append(tuple(map(vertex, found[1].split())))
        elif found := re.match(r"(?i)\s*(?:(page \d+:)|(?=\())(.*)", line):
            if found[1]:
                pages.append([])
            if pages and (rest := re.sub(_PAIR, "", found[2]).strip()):
                raise text.error(number, f"expected edges such as (1,2), not {shown(rest)}")
            for page in pages[-1:]:  # a long page goes on in the next line
                page += [(vertex(u), vertex(v)) for u, v in re.findall(_PAIR, found[2])]
    if order is None:
        raise text.error(1, "expected a line such as 'order: [1 2 3]'")
    if tracks:
        return Layout(tuple(v for track in tracks for v in track), (), tuple(tracks))
    if not kinds:
        kinds = _fitting_kinds(order, pages)
        remark = f"they are taken as {describe_pages(kinds)}; -s and -q choose others"
        text.notify(f"{text.name} gives no kinds of pages, so {remark}")
    kinds += kinds[-1:] * len(pages)
    return Layout(order, tuple(map(Page, kinds, map(tuple, pages))))


def _fitting_kinds(order: tuple[Node, ...], pages: list[list[Edge]]) -> Kinds:
    """One kind for all pages if that has no conflict, and else the better one for each page."""
    position = {vertex: place for place, vertex in enumerate(order)}
    counts = []
    for edges in pages:
        placed = tuple((u, v) for u, v in edges if u in position and v in position)
        spans = spans_of(Page(STACK, placed), position)
        counts.append((count_crossings(spans), count_nestings(spans)))
    if any(crossings for crossings, _ in counts) and not any(nestings for _, nestings in counts):
        return (QUEUE,) * len(pages)
    return tuple(STACK if crossings <= nestings else QUEUE for crossings, nestings in counts)
