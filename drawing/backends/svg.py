"""SVG, with labels as text. It has no style sheet and no ids, so pictures can share a page."""

from collections.abc import Iterator
from html import escape

from ...layout.pages import counted
from ..geometry.scene import Circle, Curve, Line, Scene, Vertex, decimal
from ..geometry.style import (
    BASELINE,
    FONT_FAMILIES,
    FONT_SIZE,
    HIGHLIGHT_PEN,
    INK,
    MARK_PEN,
    OUTLINE,
    PAPER,
    Pen,
)


def svg_text(scene: Scene, interactive: bool = False) -> str:
    """With ``interactive``, shapes take the focus and say which vertex, edge or page they are."""
    return "\n".join(_elements(scene, interactive)) + "\n"


def description(scene: Scene) -> str:
    subject = scene.subject
    return (
        f"{'Linear' if subject.tracks is None else 'Track'} layout with "
        f"{counted(len(subject.labels), 'vertex')}, {counted(subject.edge_count, 'edge')} "
        f"and {counted(subject.conflict_count, 'conflict')}"
    )


def stroke(pen: Pen) -> str:
    """The attributes that draw with ``pen``."""
    attributes = f'stroke="{pen.colour}" stroke-width="{decimal(pen.width)}"'
    if pen.dashes:
        attributes += f' stroke-dasharray="{" ".join(map(decimal, pen.dashes))}"'
    return attributes + (f' stroke-opacity="{pen.opacity}"' if pen.opacity < 1 else "")


def _elements(scene: Scene, interactive: bool) -> Iterator[str]:
    width, height = decimal(scene.width), decimal(scene.height)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" role="{"group" if interactive else "img"}" '
        f'aria-label="{escape(scene.subject.title or description(scene))}" fill="none" '
        f'font-family="{", ".join(FONT_FAMILIES)}, sans-serif" font-size="{decimal(FONT_SIZE)}">'
    )
    yield f'<rect width="{width}" height="{height}" rx="5" fill="{PAPER}"/>'
    yield from (_line(line, interactive) for line in scene.guides)
    yield from _edges(scene, False, interactive)
    for curve in scene.highlighted:
        owner = _owner(curve.layer, interactive)
        yield f'<path d="{_path(curve)}" {stroke(HIGHLIGHT_PEN)}{owner}/>'
    yield from _edges(scene, True, interactive)
    yield '<g text-anchor="middle">'
    yield from (_vertex(scene, vertex, interactive) for vertex in scene.vertices)
    yield "</g>"
    yield from (_line(line, interactive) for line in scene.lines)
    yield from (_circle(circle, interactive) for circle in scene.circles)
    for (x, y), text, size in scene.texts:
        yield (
            f'<text x="{decimal(x)}" y="{decimal(y + BASELINE * size)}" '
            f'font-size="{decimal(size)}" fill="{INK}">{escape(text)}</text>'
        )
    yield "</svg>"


def _edges(scene: Scene, highlighted: bool, interactive: bool) -> Iterator[str]:
    for pen, curves in scene.curves_by_layer(highlighted):
        yield f"<g {stroke(pen)}>"
        for curve in curves:
            identity = ""
            if interactive:
                left, right = (end.position for end in curve.ends)
                identity = (
                    f' class="edge" tabindex="0" data-layer="{curve.layer}"'
                    f' data-left="{left}" data-right="{right}"'
                )
            yield f'<path d="{_path(curve)}"{identity}/>'
        yield "</g>"


def _path(curve: Curve) -> str:
    start, *rest = (f"{decimal(x)},{decimal(y)}" for x, y in curve.points)
    return f"M{start}C{' '.join(rest)}"


def _vertex(scene: Scene, vertex: Vertex, interactive: bool) -> str:
    (x, y), box = vertex.centre, scene.box
    fill, ink = (INK, PAPER) if vertex.position in scene.subject.marked else (PAPER, INK)
    identity = f' class="vertex" tabindex="0" data-position="{vertex.position}"'
    turn = ' transform="rotate(-90)"' if box.turned else ""
    return (
        f'<g transform="translate({decimal(x)},{decimal(y)})"{identity if interactive else ""}>'
        f'<rect x="{decimal(-box.width / 2)}" y="{decimal(-box.height / 2)}" '
        f'width="{decimal(box.width)}" height="{decimal(box.height)}" rx="{decimal(box.radius)}" '
        f'fill="{fill}" stroke="{INK}" stroke-width="{OUTLINE}"/>'
        f'<text y="{decimal(BASELINE * FONT_SIZE)}" fill="{ink}"{turn}>'
        f"{escape(scene.subject.labels[vertex.position])}</text></g>"
    )


def _line(line: Line, interactive: bool) -> str:
    x1, y1, x2, y2 = map(decimal, (*line.start, *line.end))
    owner = _owner(line.layer, interactive)
    return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {stroke(line.pen)}{owner}/>'


def _circle(circle: Circle, interactive: bool) -> str:
    x, y, radius = map(decimal, (*circle.centre, circle.radius))
    paint = f'fill="{INK}"' if circle.filled else stroke(MARK_PEN)
    return f'<circle cx="{x}" cy="{y}" r="{radius}" {paint}{_owner(circle.layer, interactive)}/>'


def _owner(layer: int | None, interactive: bool) -> str:
    return f' class="mark" data-layer="{layer}"' if interactive and layer is not None else ""
