"""Printing and saving results. Results go to stdout, and everything else to stderr."""

import json
import sys
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from ..layout.errors import InputError
from ..layout.graph import Edge, IndexedGraph, Node
from ..layout.model import Layout
from ..layout.pages import page_names
from ..layout.saving import check_writable, save_text

MAX_PRINTED = 400  # vertices or edges in one row of a printed layout
MAX_ROWS = 100
WIDTH = 100

Pictures = Sequence[Path] | None
Document = dict[str, Any] | Callable[[], dict[str, Any]]  # a large one is made only if wanted


def note(message: str) -> None:
    print(f"linlay: {message}", file=sys.stderr)


def check_destinations(
    output: Path | None, draw: Pictures = None, checkpoint: Path | None = None
) -> None:
    """Refuse a path that cannot be written now, and not after an hour's solving."""
    if output is not None:
        check_writable(output)
    if checkpoint and checkpoint.resolve() in [
        path.resolve() for path in (output, *(draw or ())) if path
    ]:
        raise InputError(f"{checkpoint} cannot hold both the checkpoint and the result")
    for path in draw or ():
        from ..drawing.saving import picture_format

        check_writable(path)
        picture_format(path)


def report(document: Document, text: str, as_json: bool, output: Path | None) -> None:
    """Save ``document`` to ``output``, and print either it or ``text``."""
    dumped = ""
    if as_json or output is not None:
        dumped = json.dumps(document() if callable(document) else document)
    try:
        if output is not None:
            save_text(output, dumped + "\n")
    finally:
        print(dumped if as_json else text)


def pictures_for(name: str, paths: Pictures, count: int) -> Pictures:
    """The files for one of ``count`` layouts. If there are several, they carry its name."""
    return [p.with_stem(f"{p.stem}-{name}") for p in paths or ()] if count > 1 else paths


def draw_if_asked(
    paths: Pictures,
    layout: Layout | None,
    graph: IndexedGraph,
    marked: Sequence[Node] = (),
    marked_edges: Sequence[Edge] = (),
) -> None:
    for path in paths or ():
        if layout is None:
            note(f"there is no layout to draw, so {path} was not written")
        else:
            from ..drawing.saving import draw

            draw(layout, path, graph=graph, marked=marked, marked_edges=marked_edges)


def layout_text(layout: Layout) -> str:
    """The order and the pages, one row each."""
    if layout.tracks is not None:
        rows = [(f"track{i}", map(spelled, track)) for i, track in enumerate(layout.tracks, 1)]
        return "\n".join(row_text(title, words) for title, words in rows)
    lines = [row_text("order", map(spelled, layout.order), len(layout.order))]
    for name, page in islice(zip(page_names(layout.kinds), layout.pages, strict=True), MAX_ROWS):
        edges = (spelled_edge(edge) + _route_text(*way) for edge, way in page.routed())
        lines.append(row_text(name, edges, len(page.edges)))
    if (more := len(layout.pages) - MAX_ROWS) > 0:
        lines.append(f"… and {more:,} more pages; --json gives all")
    return "\n".join(lines)


def _route_text(side: str, turn: object) -> str:
    """Nothing for an edge that stays above the spine, as those of other pages are taken to."""
    if turn is None:
        return f"[{side}]" * (side != "above")
    return f"[{side},{spelled(turn)}]"


def row_text(title: str, items: Iterable[str], count: int | None = None) -> str:
    """With the ``count`` of the items, those that are not shown are not even made."""
    words = list(items if count is None else islice(items, MAX_PRINTED)) or ["(empty)"]
    if (more := (count or len(words)) - MAX_PRINTED) > 0:
        words[MAX_PRINTED:] = [f"… and {more:,} more; --json gives all"]
    return textwrap.fill(
        " ".join(words),
        WIDTH,
        initial_indent=f"{title:<7} ",
        subsequent_indent=" " * 8,
        break_long_words=False,
        break_on_hyphens=False,
    )


def spelled(node: Node) -> str:
    """Quote a name that would be misread, or that would send control codes to the terminal."""
    name = str(node)
    plain = name and name.isprintable() and not any(mark in name for mark in (" ", "--", '"'))
    return name if plain else json.dumps(name, ensure_ascii=not name.isprintable())


def spelled_edge(edge: Edge) -> str:
    return "--".join(map(spelled, edge))


def table_text(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Columns as wide as their widest cell."""
    lines = [header, *rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def interval_text(low: object, high: object) -> str:
    return str(low) if low == high else f"{low} to {high}"


def proof_lines(bound: int | None, folder: Path | None) -> list[str]:
    return [] if bound is None else [f"{folder} holds a proof of the lower bound {bound:,}"]
