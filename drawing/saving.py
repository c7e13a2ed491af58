"""Drawing a layout into a file. The drawing code is imported only when there is one to draw."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from ..layout.errors import InputError
from ..layout.graph import Edge, GraphLike, Node, as_indexed
from ..layout.model import Layout
from ..layout.saving import check_writable, saving

if TYPE_CHECKING:
    from .geometry.scene import Scene
    from .subject import Subject

FORMATS = ("svg", "pdf", "png", "tex", "tikz", "html")

MAX_PAPER_SIDE = 14_400  # points: the largest PDF page, and nearly the largest length in TeX
MAX_TIKZ_SHAPES = 10_000  # vertices and edges that fit into the memory of pdflatex


class HasLayout(Protocol):
    @property
    def layout(self) -> Layout | None: ...


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that the extension of ``path`` asks for.

    >>> picture_format("figures/K8.PDF")
    'pdf'
    """
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        *others, last = (f".{known}" for known in FORMATS)
        raise InputError(f"cannot draw {path}: its name must end in {', '.join(others)} or {last}")
    return format


def draw(
    layout_or_result: Layout | HasLayout,
    path: str | os.PathLike[str],
    *,
    graph: GraphLike | None = None,
    marked: Iterable[Node] = (),
    marked_edges: Iterable[Edge] = (),
    panels: bool = False,
    title: str | None = None,
    ids: bool = False,
    legend: bool = True,
    two_sided: bool = False,
) -> None:
    """Draw a layout, or the layout of a result, with stacks above the spine and queues below.

    The extension of ``path`` chooses the format: ``.svg``, ``.pdf``, ``.png``, ``.html``,
    ``.tikz`` for a bare TikZ picture, or ``.tex`` for one that also compiles by itself.

    ``graph`` supplies the vertices' ``label`` attributes, unless ``ids`` is set, and the edges of
    a track layout. ``marked`` vertices are filled and ``marked_edges`` highlighted, as are those
    that the result itself marks. ``panels`` gives each page a spine of its own. The states of
    terminals are drawn as a sheet, with a picture for each. With ``two_sided``, pages that would
    all be on one side, such as two stacks, take turns above and below.

    Raises ``InputError`` beyond 5,000 vertices or 50,000 edges, and warns if no installed font has
    some character of a label. Whether the layout fits ``graph`` is for ``verify`` to say.
    """
    format = picture_format(path)
    check_writable(path)
    if getattr(layout_or_result, "states", None):
        subjects, title = _sheet(layout_or_result, graph, title, ids)
        sheet: str | None = title
    else:
        subjects = [_subject(layout_or_result, graph, marked, title, ids, marked_edges)]
        sheet = None
    subjects = [replace(subject, two_sided=two_sided) for subject in subjects]
    content = _rendered(subjects, format, panels, legend, sheet)
    with saving(path) as file:
        file.write(content)


def svg_of(layout_or_result: Layout | HasLayout) -> str:
    """The picture that ``draw`` makes by default, as SVG text."""
    return _rendered([_subject(layout_or_result)], "svg").decode()


def _subject(
    source: Layout | HasLayout,
    graph: GraphLike | None = None,
    marked: Iterable[Node] = (),
    title: str | None = None,
    ids: bool = False,
    marked_edges: Iterable[Edge] = (),
) -> Subject:
    from .subject import subject_of

    layout = getattr(source, "layout", source)
    if layout is None:
        raise InputError("there is no layout to draw")
    if not isinstance(layout, Layout):
        raise InputError(f"expected a Layout or a result with one, not {type(layout).__name__}")
    if isinstance(marked, str) or not isinstance(marked, Iterable):
        raise InputError(f"marked takes a list of vertices, such as [{marked!r}]")
    if graph is None:
        graph = getattr(source, "graph", None)
    marked = [*(getattr(source, "marked", None) or ()), *marked]
    edges = [*(getattr(source, "marked_edges", None) or ()), *marked_edges]
    return subject_of(
        layout, None if graph is None else as_indexed(graph), marked, title, ids, edges
    )


def _sheet(
    result: Any, graph: GraphLike | None, title: str | None, ids: bool
) -> tuple[list[Subject], str]:
    """A subject for each of the first states, and a title that says if these are not all."""
    from .geometry.sheet import MAX_PICTURES
    from .labels import printable

    graph, shown = result.graph if graph is None else graph, result.states[:MAX_PICTURES]
    subjects = [_subject(s, graph, (), f"{i}: {s}", ids) for i, s in enumerate(shown, 1)]
    part = f"The first {len(shown)} of " * (len(shown) < result.count)
    return subjects, printable(f"{part}{result}" if title is None else title)


def _rendered(
    subjects: list[Subject],
    format: str,
    panels: bool = False,
    legend: bool = True,
    sheet: str | None = None,
) -> bytes:
    """A single subject, or several on a ``sheet`` with that title."""
    from .backends import html, latex, svg, tikz
    from .geometry.composition import compose
    from .geometry.sheet import compose_sheet

    def composed(subjects: list[Subject]) -> Scene:
        if sheet is None:
            return compose(subjects[0], panels, legend)
        return compose_sheet(subjects, sheet, panels, legend)

    if format in ("svg", "html"):
        scene = composed(subjects)
        return (svg.svg_text(scene) if format == "svg" else html.html_text(scene)).encode()

    is_plotted = format in ("pdf", "png")
    if is_plotted or latex.foreign_characters([*subjects[0].labels, subjects[0].title]):
        from .backends.fonts import with_available_glyphs

        subjects = list(map(with_available_glyphs, subjects))
    scene = composed(subjects)
    if (side := max(scene.width, scene.height)) > MAX_PAPER_SIDE:
        raise InputError(
            f"the picture would measure {side:,.0f} points, and .{format} allows "
            f"{MAX_PAPER_SIDE:,} (about 1,000 vertices in a row); draw it as .svg or .html"
        )
    if is_plotted:
        from .backends.plotted import plotted_bytes

        return plotted_bytes(scene, format)
    if (shapes := len(scene.vertices) + len(scene.curves)) > MAX_TIKZ_SHAPES:
        raise InputError(
            f"the picture has {shapes:,} vertices and edges, and TikZ allows "
            f"{MAX_TIKZ_SHAPES:,}; draw it as .pdf"
        )
    return (tikz.tex_text(scene) if format == "tex" else tikz.tikz_text(scene)).encode()
