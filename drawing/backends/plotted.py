"""PDF and PNG through matplotlib, without pyplot, a display or the user's settings."""

from collections.abc import Sequence
from io import BytesIO
from math import sqrt
from threading import Lock

import matplotlib.style
import numpy as np
from matplotlib import patches
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from ..geometry.scene import Box, Curve, Line, Point, Scene, Vertex
from ..geometry.style import BASELINE, FONT_SIZE, HIGHLIGHT_PEN, INK, MARK_PEN, OUTLINE, PAPER, Pen
from .fonts import families_for

DOTS_PER_INCH = 300
MAX_PIXELS = 40_000_000  # larger pictures get fewer dots per inch
MAX_PIXELS_ACROSS = 30_000

_SETTINGS = Lock()  # matplotlib's are global


def plotted_bytes(scene: Scene, format: str) -> bytes:
    """``format`` is ``pdf`` or ``png``. A PDF embeds TrueType fonts, as publishers ask."""
    texts = [*scene.subject.labels, *(text.text for text in scene.texts)]
    dots_per_point = min(
        DOTS_PER_INCH / 72,
        sqrt(MAX_PIXELS / (scene.width * scene.height)),
        MAX_PIXELS_ACROSS / max(scene.width, scene.height),
    )
    with _SETTINGS:
        settings = {
            "font.family": families_for("".join(texts)),
            "lines.scale_dashes": False,
            "pdf.fonttype": 42,
            "text.hinting": "no_hinting",
            "text.parse_math": False,
            "path.snap": False,
        }
        with matplotlib.style.context(["default", settings]):
            figure = Figure(figsize=(scene.width / 72, scene.height / 72))
            to_inches = Affine2D().translate(0, -scene.height).scale(1 / 72, -1 / 72)
            for depth, artist in enumerate(_artists(scene)):
                artist.set(transform=to_inches + figure.dpi_scale_trans, zorder=depth)
                figure.add_artist(artist)
            file = BytesIO()
            undated = {"CreationDate": None} if format == "pdf" else {}
            figure.savefig(file, format=format, dpi=72 * dots_per_point, metadata=undated)
    return file.getvalue()


def _artists(scene: Scene) -> list[Artist]:
    artists = [_line(line) for line in scene.guides]
    artists += [_curves(curves, pen) for pen, curves in scene.curves_by_layer(False)]
    artists.append(_curves(scene.highlighted, HIGHLIGHT_PEN))
    artists += [_curves(curves, pen) for pen, curves in scene.curves_by_layer(True)]
    artists += [artist for vertex in scene.vertices for artist in _vertex(scene, vertex)]
    artists += [_line(line) for line in scene.lines]
    for centre, radius, filled, _ in scene.circles:
        width = 0 if filled else MARK_PEN.width
        artists.append(patches.Circle(centre, radius, fill=filled, color=INK, linewidth=width))
    for (x, y), text, size in scene.texts:
        artists.append(Text(x, y + BASELINE * size, text, color=INK, fontsize=size))
    return artists


def _line(line: Line) -> Artist:
    return _stroked([Path([line.start, line.end])], line.pen)


def _curves(curves: Sequence[Curve], pen: Pen) -> Artist:
    return _stroked([_cubic(curve.points) for curve in curves], pen)


def _cubic(points: Sequence[Point]) -> Path:
    return Path(points, [Path.MOVETO, *[Path.CURVE4] * (len(points) - 1)])


def _stroked(paths: Sequence[Path], pen: Pen) -> Artist:
    return PathCollection(
        paths,
        facecolors="none",
        edgecolors=[(pen.colour, pen.opacity)],
        linewidths=pen.width,
        linestyles=[(0, pen.dashes) if pen.dashes else "solid"],
        capstyle="butt",
    )


def _vertex(scene: Scene, vertex: Vertex) -> tuple[Artist, Artist]:
    (x, y), box = vertex.centre, scene.box
    fill, ink = (INK, PAPER) if vertex.position in scene.subject.marked else (PAPER, INK)
    outline = patches.PathPatch(
        _capsule(vertex.centre, box), facecolor=fill, edgecolor=INK, linewidth=OUTLINE
    )
    drop = BASELINE * FONT_SIZE
    label = Text(
        *((x + drop, y) if box.turned else (x, y + drop)),
        scene.subject.labels[vertex.position],
        color=ink,
        fontsize=FONT_SIZE,
        horizontalalignment="center",
        rotation=90 * box.turned,
        rotation_mode="anchor",
    )
    return outline, label


def _capsule(centre: Point, box: Box) -> Path:
    """Two half circles, joined by straight sides."""
    reach = abs(box.width - box.height) / 2 / box.radius
    half = Path.arc(-90, 90)
    right = np.asarray(half.vertices) + np.array([reach, 0])
    bends = [Path.CURVE4] * (len(right) - 1)
    codes = [Path.MOVETO, *bends, Path.LINETO, *bends, Path.CLOSEPOLY]
    placement = Affine2D().rotate_deg(90 * (box.height > box.width)).scale(box.radius)
    return Path([*right, *-right, right[0]], codes).transformed(placement.translate(*centre))
