"""Arc diagrams: vertices along a spine, with stacks above it and queues below.

Arcs leave from the top or the bottom of a vertex, so none runs through a label. Each is one cubic
curve, close to half an ellipse, whose height grows with a power of its width. For powers from 1/2
to 1 an arc stays inside every arc that spans it, so arcs meet only if their ends alternate.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from math import asin, log, sin

from ...layout.graph import Pair
from ...layout.pages import BIARC, QUEUE, STACK, STRICT, TWIST
from ..subject import Layer
from .biarcs import pieces
from .scene import Circle, Curve, Line, Point, Scene, Vertex
from .style import GUIDE_PEN, MARK_PEN

ABOVE, BELOW = -1, 1
FLATTEST_POWER = 0.62
RING_RADIUS = 3.2
DOT_RADIUS = 1.5


def sides_of(layers: Sequence[Layer], two_sided: bool = False) -> list[int]:
    """A page with no side of its own takes the one that has fewer pages so far."""
    fixed = {STACK: ABOVE, TWIST: ABOVE, QUEUE: BELOW, STRICT: BELOW}
    pages = Counter(fixed[layer.kind] for layer in layers if layer.kind in fixed)
    sides = []
    for layer in layers:
        side = fixed.get(layer.kind, ABOVE if pages[ABOVE] <= pages[BELOW] else BELOW)
        pages[side] += layer.kind not in fixed
        sides.append(side)
    if two_sided and len(set(sides)) == 1:
        sides[1::2] = [-side for side in sides[1::2]]
    return sides


class ArcDiagram:
    """Draws panels that share their vertices' columns and their arcs' shapes."""

    def __init__(self, scene: Scene, pitch: float, panels: bool) -> None:
        self.scene, self.pitch = scene, pitch
        subject = scene.subject
        self.sides = sides_of(subject.layers, subject.two_sided)
        length = pitch * (len(subject.labels) - 1)
        self.left = (scene.width - length) / 2
        longest = max((b - a for layer in subject.layers for a, b in layer.spans), default=1)
        tallest = (70 + 0.13 * length) * (0.7 if panels else 1.0)
        self.shortest = min(pitch * 0.42, 16.0)  # the height of an arc between neighbours
        power = log(tallest / self.shortest, longest) if longest > 1 else 1.0
        self.power = min(1.0, max(FLATTEST_POWER, power))

    def add_panel(self, panel: int, layers: Sequence[int]) -> None:
        """Draw ``layers`` under what the scene holds already."""
        scene, subject = self.scene, self.scene.subject
        y = scene.height + self._room(layers, ABOVE)
        scene.height = y + self._room(layers, BELOW)
        row = [
            Vertex(position, panel, Point(self.left + position * self.pitch, y))
            for position in range(len(subject.labels))
        ]
        scene.vertices += row
        if row:
            scene.guides.append(Line(row[0].centre, row[-1].centre, GUIDE_PEN))
        for layer in layers:
            biarcs = self._biarcs(row, subject.layers[layer])
            for edge, (a, b) in enumerate(subject.layers[layer].spans):
                points = biarcs.get((a, b)) or self._arc(row, layer, (a, b))
                highlighted = (layer, edge) in subject.highlighted
                scene.curves.append(Curve(layer, (row[a], row[b]), points, highlighted))
            self._mark_conflicts(row, layer)

    def _height(self, span: float) -> float:
        return float(self.shortest * span**self.power)

    def _room(self, layers: Sequence[int], side: int) -> float:
        widths = [0.0]
        for layer in layers:
            page = self.scene.subject.layers[layer]
            if page.kind == BIARC:
                arcs = chain.from_iterable(pieces(page, *self._gap()).values())
                widths += [b - a for a, b, is_below in arcs if is_below == (side == BELOW)]
            elif self.sides[layer] == side:
                widths += [b - a for a, b in page.spans]
        return self.scene.box.height / 2 + self._height(max(widths))

    def _gap(self) -> tuple[float, float]:
        """Where the space between two vertices starts, and its width, in columns."""
        taken = self.scene.box.width / self.pitch
        return taken / 2, 1 - taken

    def _biarcs(self, row: Sequence[Vertex], page: Layer) -> dict[Pair, tuple[Point, ...]]:
        """An edge that crosses the spine is two arcs, and a straight piece between them."""
        curves, half = {}, self.scene.box.height / 2
        for span, arcs in pieces(page, *self._gap()).items():
            points: list[Point] = []
            for a, b, is_below in arcs:
                side, (x, y) = BELOW if is_below else ABOVE, row[0].centre
                left, right, foot = x + a * self.pitch, x + b * self.pitch, y + side * half
                control = foot + side * self._height(b - a) * 4 / 3
                points += [Point(left, y), Point(left, y)] if points else []
                points += [Point(left, foot), Point(left, control)]
                points += [Point(right, control), Point(right, foot)]
            curves[span] = tuple(points)
        return curves

    def _arc(self, row: Sequence[Vertex], layer: int, span: Pair) -> tuple[Point, ...]:
        (left, y), (right, _) = row[span[0]].centre, row[span[1]].centre
        foot = y + self.sides[layer] * self.scene.box.height / 2
        control = foot + self.sides[layer] * self._height(span[1] - span[0]) * 4 / 3
        return Point(left, foot), Point(left, control), Point(right, control), Point(right, foot)

    def _mark_conflicts(self, row: Sequence[Vertex], layer: int) -> None:
        """Put a ring around each crossing, and a tie between the two arcs of each nesting."""
        scene = self.scene
        pairs = [(first, second) for page, first, second in scene.subject.pairs if page == layer]
        if scene.subject.layers[layer].kind == STACK:
            for first, second in pairs:
                point = _crossing(self._arc(row, layer, first), self._arc(row, layer, second))
                scene.circles.append(Circle(point, RING_RADIUS, layer=layer))
            return
        # Ties that would share a column stand side by side.
        ties = Counter(sum(inner) for _, inner in pairs)
        placed: Counter[int] = Counter()
        for outer, inner in pairs:
            column, arc = sum(inner), self._arc(row, layer, inner)
            step = min(5.0, self.pitch / 2 / ties[column])
            x = (arc[0].x + arc[3].x) / 2 + step * (placed[column] - (ties[column] - 1) / 2)
            placed[column] += 1
            ends = _point_at(arc, x), _point_at(self._arc(row, layer, outer), x)
            scene.lines.append(Line(*ends, MARK_PEN, layer))
            scene.circles += [Circle(end, DOT_RADIUS, True, layer) for end in ends]


def _point_at(arc: Sequence[Point], x: float) -> Point:
    """The point of an arc in column ``x``, from the inverse of x = 3t² − 2t³."""
    share = (x - arc[0].x) / (arc[3].x - arc[0].x)
    t = 0.5 - sin(asin(1 - 2 * share) / 3)
    return Point(x, arc[0].y + 3 * t * (1 - t) * (arc[1].y - arc[0].y))


def _crossing(first: Sequence[Point], second: Sequence[Point]) -> Point:
    """Where ``second``, which starts under ``first`` and ends beyond it, rises above it."""
    low, high, foot = second[0].x, first[3].x, first[0].y
    for _ in range(24):
        x = (low + high) / 2
        is_under = abs(_point_at(second, x).y - foot) < abs(_point_at(first, x).y - foot)
        low, high = (x, high) if is_under else (low, x)
    return _point_at(first, (low + high) / 2)
