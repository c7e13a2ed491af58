"""TikZ that is meant to be edited: a style for each page, and edges between named nodes."""

from collections.abc import Iterator

from ..geometry.scene import Curve, Line, Point, Scene, Vertex, decimal
from ..geometry.style import (
    BASELINE,
    FONT_SIZE,
    GUIDE_PEN,
    HIGHLIGHT_PEN,
    INK,
    MARK_PEN,
    OUTLINE,
    Pen,
)
from .latex import foreign_characters, glyph_definitions, latex_text

_OPENING = r"""% Compile this file by itself, or \input it in a document that loads tikz.
\ifdefined\tikzpicture \def\linlayend{}\else
  \documentclass{article}
  \usepackage[papersize={WIDTHbp,HEIGHTbp}, margin=0pt]{geometry}
  \usepackage{tikz}
  \pagestyle{empty}\topskip=0pt \parindent=0pt
  \def\linlayend{\end{document}}
  \begin{document}
\fi
"""


def tikz_text(scene: Scene) -> str:
    """A bare ``tikzpicture``. Node ``v3`` is the third vertex, and ``p2v3`` that of panel 2."""
    return "\n  ".join(_statements(scene)) + "\n\\end{tikzpicture}%\n"


def tex_text(scene: Scene) -> str:
    """The picture in a document of its own size."""
    opening = _OPENING.replace("WIDTH", decimal(scene.width + 0.1))
    opening = opening.replace("HEIGHT", decimal(scene.height + 0.1))
    return f"{opening}{tikz_text(scene)}\\linlayend\n"


def _statements(scene: Scene) -> Iterator[str]:
    subject = scene.subject
    yield r"\begin{tikzpicture}[x=1bp, y=-1bp]"
    yield from _styles(scene)
    if characters := foreign_characters([*subject.labels, subject.title]):
        yield from glyph_definitions(characters)
    yield rf"\useasboundingbox (0,0) rectangle {_point(Point(scene.width, scene.height))};"
    yield from (_line(scene, line) for line in scene.guides)
    yield "% Vertices"
    for vertex in scene.vertices:
        marked = vertex.position in subject.marked
        yield (
            rf"\path {_point(vertex.centre)} node[vertex{', marked' * marked}] "
            f"({_name(vertex)}) {{}} node[vertex label{', marked label' * marked}] "
            f"{{{latex_text(subject.labels[vertex.position])}}};"
        )
    yield "% Edges"
    for pen, curves in scene.curves_by_layer(False):
        yield from (rf"\draw[{pen.name}] {_route(curve)};" for curve in curves)
    yield from (rf"\draw[{HIGHLIGHT_PEN.name}] {_route(curve)};" for curve in scene.highlighted)
    for pen, curves in scene.curves_by_layer(True):
        yield from (rf"\draw[{pen.name}] {_route(curve)};" for curve in curves)
    yield "% Marks and legend"
    yield from (_line(scene, line) for line in scene.lines)
    for centre, radius, filled, _ in scene.circles:
        command = r"\fill[linlay ink]" if filled else rf"\draw[{MARK_PEN.name}]"
        yield f"{command} {_point(centre)} circle[radius={decimal(radius)}bp];"
    for start, text, size in scene.texts:
        font = "" if size == FONT_SIZE else f", {_font(size)}"
        yield rf"\node[caption{font}] at {_point(start)} {{{latex_text(text)}}};"


def _styles(scene: Scene) -> Iterator[str]:
    box = scene.box
    pens = [*scene.pens, GUIDE_PEN, HIGHLIGHT_PEN, MARK_PEN]
    for name, colour in [("ink", INK), *((pen.name, pen.colour) for pen in pens)]:
        channels = ",".join(str(channel) for channel in bytes.fromhex(colour[1:]))
        yield rf"\definecolor{{linlay {name}}}{{RGB}}{{{channels}}}"
    shape = "circle" if box.width == box.height else f"rounded corners={decimal(box.radius)}bp"
    yield r"\tikzset{"
    yield from (f"  {pen.name}/.style={{{_pen_options(pen)}}}," for pen in pens)
    yield (
        f"  vertex/.style={{{shape}, draw=linlay ink, fill=white, line width={OUTLINE}bp, "
        "inner sep=0pt, outer sep=0pt,"
    )
    yield f"    minimum width={decimal(box.width)}bp, minimum height={decimal(box.height)}bp}},"
    yield f"  lettering/.style={{{_font(FONT_SIZE)}, text=linlay ink, inner sep=0pt,"
    yield f"    text height={decimal(2 * BASELINE * FONT_SIZE)}bp, text depth=0pt}},"
    yield f"  vertex label/.style={{lettering{', rotate=90' * box.turned}}},"
    yield "  marked/.style={fill=linlay ink},"
    yield "  marked label/.style={text=white},"
    yield "  caption/.style={lettering, anchor=west},"
    yield "}"


def _pen_options(pen: Pen) -> str:
    options = [f"draw=linlay {pen.name}", f"line width={decimal(pen.width)}bp"]
    if pen.dashes:
        steps = (f"{'off' if i % 2 else 'on'} {decimal(d)}bp" for i, d in enumerate(pen.dashes))
        options.append(f"dash pattern={' '.join(steps)}")
    if pen.opacity < 1:
        options.append(f"opacity={pen.opacity}")
    return ", ".join(options)


def _font(size: float) -> str:
    return rf"font=\fontsize{{{decimal(size)}}}{{{decimal(size)}}}\selectfont"


def _line(scene: Scene, line: Line) -> str:
    """The legend's samples keep their width when a dense picture thins its edges."""
    is_usual = line.pen in (GUIDE_PEN, HIGHLIGHT_PEN, MARK_PEN, *scene.pens)
    width = "" if is_usual else f", line width={decimal(line.pen.width)}bp"
    return rf"\draw[{line.pen.name}{width}] {_point(line.start)} -- {_point(line.end)};"


def _route(curve: Curve) -> str:
    """Control points are relative, so an edge follows a vertex that is moved."""
    points = curve.points
    stops = [_point(point) for point in points[::3]]
    for tip, vertex in zip((0, -1), curve.ends, strict=True):
        stops[tip] = f"({_name(vertex)}.{'north' if points[tip].y < vertex.centre.y else 'south'})"
    route = stops[0]
    for piece, stop in enumerate(stops[1:]):
        start, first, second, end = points[3 * piece : 3 * piece + 4]
        route += f" .. controls {_offset(start, first)} and {_offset(end, second)} .. {stop}"
    return route


def _name(vertex: Vertex) -> str:
    return f"{f'p{vertex.panel + 1}' if vertex.panel else ''}v{vertex.position + 1}"


def _offset(origin: Point, point: Point) -> str:
    return f"+{_point(Point(point.x - origin.x, point.y - origin.y))}"


def _point(point: Point) -> str:
    return f"({decimal(point.x)},{decimal(point.y)})"
