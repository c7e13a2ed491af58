"""The shapes of a finished picture. Coordinates are points, and y grows downwards."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..subject import Subject
from .style import FONT_SIZE, Pen


class Point(NamedTuple):
    x: float
    y: float


class Box(NamedTuple):
    """The outline of every vertex, with fully rounded ends. Turned labels read upwards."""

    width: float
    height: float
    turned: bool = False

    @property
    def radius(self) -> float:
        return min(self.width, self.height) / 2


class Vertex(NamedTuple):
    position: int
    panel: int
    centre: Point


class Curve(NamedTuple):
    """An edge: a point on the top or bottom of one vertex, then three for each cubic piece."""

    layer: int
    ends: tuple[Vertex, Vertex]
    points: tuple[Point, ...]
    highlighted: bool


class Line(NamedTuple):
    start: Point
    end: Point
    pen: Pen
    layer: int | None = None  # whose conflict it marks


class Circle(NamedTuple):
    """A mark in the ink colour: a ring, or a dot if it is ``filled``."""

    centre: Point
    radius: float
    filled: bool = False
    layer: int | None = None  # whose conflict it marks


class Text(NamedTuple):
    """One line of text. ``start`` is the middle of its left edge."""

    start: Point
    text: str
    size: float = FONT_SIZE


@dataclass
class Scene:
    """Back to front: guides, plain curves, highlighted curves, vertices, lines, circles, texts."""

    subject: Subject
    box: Box
    pens: list[Pen]
    width: float
    height: float = 0.0
    guides: list[Line] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    vertices: list[Vertex] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def curves_by_layer(self, highlighted: bool) -> Iterator[tuple[Pen, list[Curve]]]:
        groups: dict[int, list[Curve]] = {}
        for curve in self.curves:
            if curve.highlighted == highlighted:
                groups.setdefault(curve.layer, []).append(curve)
        return ((self.pens[layer], curves) for layer, curves in groups.items())

    @property
    def highlighted(self) -> list[Curve]:
        return [curve for curve in self.curves if curve.highlighted]


def decimal(value: float) -> str:
    """A coordinate as the text formats write it.

    >>> decimal(2.0), decimal(1 / 3), decimal(-0.001)
    ('2', '0.33', '0')
    """
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
