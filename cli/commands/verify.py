"""linlay verify"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from .. import options
from ..groups import grouped
from ..question import PageOptions, SideConditions
from ..status import Exit

if TYPE_CHECKING:
    from ...layout.graph import IndexedGraph
    from ...layout.model import Layout
    from ...layout.pages import Kinds
    from ...layout.verification import Verification

MAX_SHOWN = 20  # faults, and conflicting pairs


@grouped
def command(
    graph: options.Graph,
    layout: Annotated[
        str,
        typer.Argument(
            metavar="LAYOUT", help="JSON with a layout, what bob prints, or - for a pipe."
        ),
    ],
    pages: PageOptions,
    constraints: options.Constraints = None,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Check a layout against its graph, and name whatever is wrong with it.

    With -s or -q, the layout may also use no more pages than that. The exit status is 0 for a
    valid layout and 1 for an invalid one.
    """
    from ...formats.layouts import read_layout
    from ...formats.tuebingen import has_editor_problem
    from ...layout.errors import InputError
    from ...layout.verification import verify
    from ..inputs import load_graph, require_one_pipe, saved_with
    from ..output import check_destinations, draw_if_asked, note, report

    require_one_pipe(graph, layout, constraints)
    check_destinations(output, draw)
    indexed = load_graph(graph, format, index, whole=True)
    claimed = read_layout(layout, indexed, pages=pages.given(), notify=note)
    if constraints is None and has_editor_problem(graph):
        note(f"the pages and constraints in {graph} are checked only with --constraints {graph}")
    side = SideConditions.read(indexed, saved_with(indexed), constraints)
    rules = side.rules(with_order=True)
    allowed = side.kinds if claimed.tracks is None else side.added_kinds
    if (given := pages.given()) is not None:
        allowed = given
    if claimed.tracks is not None and (rules or allowed is not None):
        raise InputError("this is a track layout; page counts and constraints do not apply to it")
    result = verify(indexed, claimed, rules)
    if allowed is not None and (excess := tuple(_excess_pages(claimed, allowed))):
        result = replace(result, valid=False, faults=result.faults + excess)
    report(result.to_json(), _text(result, indexed, claimed, len(rules)), as_json, output)
    draw_if_asked(draw, claimed if draw and _is_complete(indexed, claimed) else None, indexed)
    raise typer.Exit(Exit.DONE if result.valid else Exit.NO)


def _is_complete(graph: "IndexedGraph", layout: "Layout") -> bool:
    """Whether every edge of the layout has two distinct places on the spine to be drawn at."""
    placed = set(layout.order)
    edges = [edge for page in layout.pages for edge in page.edges]
    if layout.tracks is not None:
        placed, edges = {v for track in layout.tracks for v in track}, graph.named_edges()
    is_drawable = all(u != v and u in placed and v in placed for u, v in edges)
    return is_drawable and len(placed) == len(layout.order)


def _excess_pages(layout: "Layout", allowed: "Kinds") -> Iterator[str]:
    from ...layout.pages import describe_pages

    counting = (page for page in layout.pages if page.edges or page.kind == "twist")
    for kind, used in Counter(page.kind for page in counting).items():
        if used > allowed.count(kind):
            yield f"it uses {describe_pages([kind] * used)}, of {allowed.count(kind)} allowed"


def _text(result: "Verification", graph: "IndexedGraph", layout: "Layout", rules: int) -> str:
    from ...layout.pages import STACK, counted, describe_pages, page_names
    from ..output import spelled_edge

    if result.valid:
        tracks = layout.tracks
        room = describe_pages(layout.kinds) if tracks is None else counted(len(tracks), "track")
        met = f", meeting {counted(rules, 'constraint')}" * bool(rules)
        return f"valid: {counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')} on {room}{met}"
    counts = ((result.conflicts, "conflict"), (len(result.faults), "fault"))
    lines = ["invalid: " + " and ".join(counted(count, noun) for count, noun in counts if count)]
    lines += [f"  {_printable(fault)}" for fault in result.faults[:MAX_SHOWN]]
    names = page_names(layout.kinds)
    for page, *edges in result.pairs[:MAX_SHOWN]:
        first, second = map(spelled_edge, edges)
        verb = "crosses" if layout.kinds[page] == STACK else "nests"
        lines.append(f"  {names[page]}: {first} {verb} {second}")
    if hidden := sum(max(0, count - MAX_SHOWN) for count, _ in counts):
        lines.append(f"  … and {hidden:,} more; --json lists more")
    return "\n".join(lines)


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
