"""Arc diagrams: vertices along a spine, with stacks above it and queues below.

Arcs leave from the top or the bottom of a vertex, so none runs through a label. Each is one cubic
curve, close to half an ellipse, whose height grows with a power of its width. For powers from 1/2
to 1 an arc stays inside every arc that spans it, so arcs meet only if their ends alternate.
"""

from collections import Counter
from collections.abc import Sequence
from math import asin, log, sin

from ...layout.graph import Pair
from ...layout.pages import QUEUE, STACK
from ..subject import Layer
from .scene import Circle, Curve, Line, Point, Scene, Vertex
from .style import GUIDE_PEN, MARK_PEN

ABOVE, BELOW = -1, 1
FLATTEST_POWER = 0.62
RING_RADIUS = 3.2
DOT_RADIUS = 1.5


def sides_of(layers: Sequence[Layer]) -> list[int]:
    """A page that is neither stack nor queue takes the side that has fewer pages so far."""
    fixed = {STACK: ABOVE, QUEUE: BELOW}
    pages = Counter(fixed[layer.kind] for layer in layers if layer.kind in fixed)
    sides = []
    for layer in layers:
        side = fixed.get(layer.kind, ABOVE if pages[ABOVE] <= pages[BELOW] else BELOW)
        pages[side] += layer.kind not in fixed
        sides.append(side)
    return sides


class ArcDiagram:
    """Draws panels that share their vertices' columns and their arcs' shapes."""

    def __init__(self, scene: Scene, pitch: float, panels: bool) -> None:
        self.scene, self.pitch = scene, pitch
        subject = scene.subject
        self.sides = sides_of(subject.layers)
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
            for edge, (a, b) in enumerate(subject.layers[layer].spans):
                points = self._arc(row, layer, (a, b))
                highlighted = (layer, edge) in subject.highlighted
                scene.curves.append(Curve(layer, (row[a], row[b]), points, highlighted))
            self._mark_conflicts(row, layer)

    def _height(self, span: int) -> float:
        return float(self.shortest * span**self.power)

    def _room(self, layers: Sequence[int], side: int) -> float:
        pages = (self.scene.subject.layers[layer] for layer in layers if self.sides[layer] == side)
        longest = max((b - a for page in pages for a, b in page.spans), default=0)
        return self.scene.box.height / 2 + self._height(longest)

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
