"""Colours, dashes and sizes. Lengths are in points, 72 to the inch."""

import unicodedata
from typing import NamedTuple

INK = "#1A1A1A"
PAPER = "#FFFFFF"
GUIDE = "#B8B8B8"
HIGHLIGHT = "#F0E442"
HIGHLIGHT_OPACITY = 0.6

# Okabe and Ito's palette for colour-blind readers; its yellow is kept for conflicts. Seven colours
# and six dash patterns (in line widths) give 42 different pens.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#4D4D4D")
DASHES = ((), (4.5, 2), (6, 1.6, 1.2, 1.6), (1.2, 1.5), (10, 2.5), (5, 1.5, 1.2, 1.5, 1.2, 1.5))

FONT_FAMILIES = ("Helvetica", "Arial", "Liberation Sans", "DejaVu Sans")
FONT_SIZE = 9.0
TITLE_SIZE = 11.0
BASELINE = 0.35  # how far below the middle of a line of text its baseline lies, in font sizes
TEXT_WIDTH = 440.0  # of a typical paper; pictures stay within it if their labels allow
MARGIN = 8.0
OUTLINE = 0.7
LINE_WIDTH = 1.1


class Pen(NamedTuple):
    """How a line is drawn. ``name`` is what TikZ calls the style."""

    name: str
    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    opacity: float = 1.0


GUIDE_PEN = Pen("spine", GUIDE, 0.6)
MARK_PEN = Pen("conflict", INK, 0.9)
HIGHLIGHT_PEN = Pen("highlight", HIGHLIGHT, 4.2, opacity=HIGHLIGHT_OPACITY)


def layer_pen(name: str, number: int, density: float) -> Pen:
    """Lines get thinner with more edges per vertex, so that dense pictures keep a texture."""
    width = round(max(0.25, LINE_WIDTH * (3.5 / max(density, 3.5)) ** 0.65), 2)
    dashes = tuple(round(dash * max(width, 0.8), 2) for dash in DASHES[number % len(DASHES)])
    return Pen(name.replace("–", "-"), COLOURS[number % len(COLOURS)], width, dashes)


def text_width(text: str, size: float = FONT_SIZE) -> float:
    """An estimate on the generous side, as the font is the reader's browser's or paper's."""
    return size * sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if character in "mwMW@%…—" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    if character in " ijlfrtI.,:;!|'()[]/\\-":
        return 0.37
    return 0.6 if character.isdigit() or character.islower() else 0.76
