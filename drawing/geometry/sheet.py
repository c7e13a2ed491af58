"""Several pictures of one graph on the same pages, in rows and columns."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, sqrt

from ..subject import Subject
from .composition import compose
from .legend import add_legend, layer_keys, mark_keys, row_width
from .scene import Point, Scene, Text, Vertex
from .style import MARGIN, TITLE_SIZE, text_width

MAX_PICTURES = 120
MAX_COLUMNS = 4


def compose_sheet(subjects: Sequence[Subject], title: str, panels: bool, legend: bool) -> Scene:
    """One scene, whose subject lists the vertices of one picture after those of the other."""
    scenes = [compose(subject, panels, legend=False) for subject in subjects]
    first, n = scenes[0], len(subjects[0].labels)
    whole = replace(
        subjects[0],
        names=[name for subject in subjects for name in subject.names],
        labels=[label for subject in subjects for label in subject.labels],
        marked=frozenset(i * n + v for i, subject in enumerate(subjects) for v in subject.marked),
        layers=[
            max(row, key=lambda layer: len(layer.spans))
            for row in zip(*(s.layers for s in subjects), strict=True)
        ],
        title=title,
    )
    width = max(scene.width for scene in scenes)
    columns = min(MAX_COLUMNS, ceil(sqrt(len(scenes) * first.height / width)), len(scenes))
    sheet = Scene(whole, first.box, first.pens, 0.0, height=2 * MARGIN + TITLE_SIZE)
    keys = [layer_keys(sheet), mark_keys(sheet)] if legend else []
    widest = max([text_width(title, TITLE_SIZE), *map(row_width, keys)])
    sheet.width = max(columns * width, 2 * MARGIN + widest)
    sheet.texts.append(Text(Point(MARGIN, MARGIN + TITLE_SIZE / 2), title, TITLE_SIZE))
    for start in range(0, len(scenes), columns):
        row = scenes[start : start + columns]
        for column, scene in enumerate(row):
            _paste(scene, sheet, Point(column * width, sheet.height), (start + column) * n)
        sheet.height += max(scene.height for scene in row)
    if legend:
        add_legend(sheet, keys)
    sheet.height += MARGIN
    return sheet


def _paste(scene: Scene, sheet: Scene, corner: Point, first_position: int) -> None:
    def moved(point: Point) -> Point:
        return Point(point.x + corner.x, point.y + corner.y)

    def vertex(old: Vertex) -> Vertex:
        return Vertex(first_position + old.position, old.panel, moved(old.centre))

    for own, all_lines in ((scene.guides, sheet.guides), (scene.lines, sheet.lines)):
        all_lines += [line._replace(start=moved(line.start), end=moved(line.end)) for line in own]
    for curve in scene.curves:
        ends = vertex(curve.ends[0]), vertex(curve.ends[1])
        sheet.curves.append(curve._replace(ends=ends, points=tuple(map(moved, curve.points))))
    sheet.vertices += map(vertex, scene.vertices)
    sheet.circles += [circle._replace(centre=moved(circle.centre)) for circle in scene.circles]
    sheet.texts += [text._replace(start=moved(text.start)) for text in scene.texts]
