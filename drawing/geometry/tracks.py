"""Track layouts: one row of vertices for each track, and edges from row to row.

An edge that skips a track passes through a gap between its vertices. Every step from a straight
line to that route keeps left and right, so edges between the same two tracks cross in the picture
exactly when they cross in the layout.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from .scene import Curve, Line, Point, Scene, Text, Vertex
from .style import GUIDE_PEN, MARGIN

NAME_WIDTH = 44.0  # of the column that names the tracks
GAP = 10.0  # at least this much between two vertices, for edges to pass
HOP = 12.0  # the height of an edge within one track, which only an invalid layout has


class TrackDiagram:
    """Spreads the vertices of each track evenly over the width of the longest."""

    def __init__(self, scene: Scene, pitch: float, tracks: Sequence[range]) -> None:
        self.scene, self.tracks = scene, tracks
        length = pitch * max(map(len, tracks), default=0)
        self.left = (scene.width - length + NAME_WIDTH) / 2
        self.right = self.left + length
        self.distance = scene.box.height + min(160.0, 34 + 0.05 * length)
        self.track_of = [number for number, track in enumerate(tracks) for _ in track]
        self.columns = [
            [self.left + length * (i + 0.5) / len(track) for i in range(len(track))]
            for track in tracks
        ]

    def add_panel(self, panel: int, layers: Sequence[int]) -> None:
        """Draw ``layers`` under what the scene holds already."""
        scene, subject = self.scene, self.scene.subject
        vertices = []
        top = scene.height + scene.box.height / 2
        if any(self.track_of[b] == 0 for layer in layers for _, b in subject.layers[layer].spans):
            top += HOP
        for number, (track, columns) in enumerate(zip(self.tracks, self.columns, strict=True)):
            y = top + number * self.distance
            start = max(MARGIN, self.left - NAME_WIDTH)
            scene.texts.append(Text(Point(start, y), f"track {number + 1}"))
            scene.guides.append(Line(Point(self.left, y), Point(self.right, y), GUIDE_PEN))
            vertices += [Vertex(v, panel, Point(x, y)) for v, x in zip(track, columns, strict=True)]
            scene.height = y + scene.box.height / 2
        scene.vertices += vertices
        for layer in layers:
            for edge, (a, b) in enumerate(subject.layers[layer].spans):
                ends = vertices[a], vertices[b]
                highlighted = (layer, edge) in subject.highlighted
                scene.curves.append(Curve(layer, ends, self._route(*ends), highlighted))

    def _route(self, upper: Vertex, lower: Vertex) -> tuple[Point, ...]:
        first, last = self.track_of[upper.position], self.track_of[lower.position]
        (x, y), half = upper.centre, self.scene.box.height / 2
        if first == last:
            right, foot, control = lower.centre.x, y - half, y - half - HOP * 4 / 3
            return Point(x, foot), Point(x, control), Point(right, control), Point(right, foot)
        points = [Point(x, y + half)]
        for step, track in enumerate(range(first + 1, last), 1):
            passage = self._passage(track, x + (lower.centre.x - x) * step / (last - first))
            middle = y + step * self.distance
            points += [Point(passage, middle - half), Point(passage, middle + half)]
        points.append(Point(lower.centre.x, lower.centre.y - half))
        route = [points[0]]
        for start, end in pairwise(points):  # straight at a vertex, and upright in a gap
            across, down = (end.x - start.x) / 3, (end.y - start.y) / 3
            route.append(Point(start.x + across * (start is points[0]), start.y + down))
            route += [Point(end.x - across * (end is points[-1]), end.y - down), end]
        return tuple(route)

    def _passage(self, track: int, x: float) -> float:
        """Squeeze the stretch between two vertices' centres into the gap between their outlines."""
        columns, clearance = self.columns[track], self.scene.box.width / 2 + GAP / 4
        gap = bisect_right(columns, x + 1e-6)
        low = columns[gap - 1] if gap else self.left - clearance
        high = columns[gap] if gap < len(columns) else self.right + clearance
        clearance = max(clearance, min(clearance + GAP, (high - low) / 4))
        return low + clearance + (x - low) / (high - low) * (high - low - 2 * clearance)
