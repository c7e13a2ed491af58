"""The legend: a key for each page, and for each kind of mark that the picture uses."""

from collections.abc import Sequence
from typing import NamedTuple

from ...layout.pages import QUEUE, STACK
from .arcs import DOT_RADIUS, RING_RADIUS
from .scene import Circle, Line, Point, Scene, Text
from .style import HIGHLIGHT_PEN, LINE_WIDTH, MARGIN, MARK_PEN, Pen, text_width

SAMPLE = 24.0  # the length of a sample line
SYMBOL = 9.0
SPACE = 4.0
SEPARATION = 12.0
ROW_HEIGHT = 14.0


class Key(NamedTuple):
    """``sample`` is the pen of a line, or one of ``ring``, ``tie`` and ``disc``."""

    sample: Pen | str
    text: str

    @property
    def indent(self) -> float:
        return (SAMPLE if isinstance(self.sample, Pen) else SYMBOL) + SPACE

    @property
    def width(self) -> float:
        return self.indent + text_width(self.text)


def layer_keys(scene: Scene) -> list[Key]:
    return [
        Key(pen._replace(width=LINE_WIDTH), layer.caption)
        for pen, layer in zip(scene.pens, scene.subject.layers, strict=True)
    ]


def mark_keys(scene: Scene) -> list[Key]:
    subject, keys = scene.subject, []
    involved = sum(count > 0 for layer in subject.layers for count in layer.conflicts)
    if len(subject.highlighted) < involved:
        text = f"worst edges ({len(subject.highlighted)} of {involved:,} in conflict)"
        keys.append(Key(HIGHLIGHT_PEN, text))
    elif involved:
        keys.append(Key(HIGHLIGHT_PEN, "edge in conflict"))
    elif subject.highlighted:
        keys.append(Key(HIGHLIGHT_PEN, "marked edge"))
    kinds = {subject.layers[layer].kind for layer, _, _ in subject.pairs}
    if STACK in kinds:
        keys.append(Key("ring", "crossing"))
    if QUEUE in kinds:
        keys.append(Key("tie", "nesting"))
    if subject.marked:
        keys.append(Key("disc", "marked vertex"))
    return keys


def add_legend(scene: Scene, groups: Sequence[Sequence[Key]]) -> None:
    """Set the keys in centred rows, breaking between the groups rather than within one."""
    room = scene.width - 2 * MARGIN + 0.01
    rows: list[list[Key]] = []
    for group in groups:
        for number, key in enumerate(group):
            if not rows or row_width([*rows[-1], *([key] if number else group)]) > room:
                rows.append([])
            rows[-1].append(key)
    for row in rows:
        add_row(scene, row, (scene.width - row_width(row)) / 2)


def row_width(keys: Sequence[Key]) -> float:
    return sum(key.width + SEPARATION for key in keys) - SEPARATION


def add_row(scene: Scene, keys: Sequence[Key], x: float) -> None:
    y = scene.height + ROW_HEIGHT / 2
    scene.height += ROW_HEIGHT
    for key in keys:
        middle = x + SYMBOL / 2
        if isinstance(key.sample, Pen):
            scene.lines.append(Line(Point(x, y), Point(x + SAMPLE, y), key.sample))
        elif key.sample == "tie":
            ends = Point(middle, y - 3.5), Point(middle, y + 3.5)
            scene.lines.append(Line(*ends, MARK_PEN))
            scene.circles += [Circle(end, DOT_RADIUS, filled=True) for end in ends]
        else:
            filled = key.sample == "disc"
            scene.circles.append(Circle(Point(middle, y), RING_RADIUS + filled, filled))
        scene.texts.append(Text(Point(x + key.indent, y), key.text))
        x += key.width + SEPARATION
