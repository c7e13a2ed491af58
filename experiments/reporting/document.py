"""A report as sections of text, tables and pictures, and its source in three languages."""

import base64
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from matplotlib.figure import FigureBase

from ...drawing.backends.latex import foreign_characters, glyph_definitions, latex_text
from ...drawing.labels import printable
from ...layout.model import Layout

LATEX_ROWS = 36  # of one tabular, which cannot break across pages
STYLE = """
body { font: 16px/1.45 system-ui, sans-serif; max-width: 76rem; margin: auto; padding: 1rem; }
p { max-width: 52rem; } img { max-width: 100%; } .scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15rem 0.6rem; text-align: right; } td { white-space: nowrap; }
th { border-bottom: 1px solid; vertical-align: bottom; } .text { text-align: left; }
tr:nth-child(even) td { background: #f3f3f3; }
"""
# Within a document \@onlypreamble is \@notprerr, so the file works with \input and by itself.
LATEX_START = r"""\makeatletter\ifx\@onlypreamble\@notprerr\makeatother\def\linlayend{}\else
\makeatother\documentclass{article}\usepackage[landscape,margin=15mm]{geometry}%s
\def\linlayend{\end{document}}\begin{document}\fi"""


class Table(NamedTuple):
    title: str
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    text_columns: Sequence[int] = (0,)  # the others hold numbers


class Plot(NamedTuple):
    title: str
    caption: str
    height: float  # inches
    draw: Callable[[FigureBase], None]


class Drawing(NamedTuple):
    caption: str
    layout: Layout


@dataclass
class Section:
    title: str
    text: str
    tables: list[Table] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    drawings: list[Drawing] = field(default_factory=list)


def markdown(sections: Sequence[Section]) -> Iterator[str]:
    def text(words: str) -> str:
        return re.sub(r"[\\`*_\[\]|~$]", r"\\\g<0>", escape(printable(words), quote=False))

    for section in sections:
        yield from (f"## {text(section.title)}", "", text(section.text), "")
        for table in section.tables:
            yield from (f"### {table.title}", "", table.caption, "")
            rule = ["---" if i in table.text_columns else "--:" for i in range(len(table.header))]
            for row in (table.header, rule, *(map(text, row) for row in table.rows)):
                yield f"| {' | '.join(row)} |"
            yield ""


def latex(sections: Sequence[Section]) -> Iterator[str]:
    def text(words: str) -> str:
        # A row that starts with one of these would be taken for an argument of the \\ before it.
        return re.sub(r"^[\[*]", r"{\g<0>}", latex_text(printable(words)))

    cells = (cell for one in sections for table in one.tables for row in table.rows for cell in row)
    foreign = foreign_characters(map(printable, (*cells, *(one.title for one in sections))))
    yield LATEX_START % (r"\usepackage{tikz}" * bool(foreign))
    if foreign:
        yield from glyph_definitions(foreign)
    for section in sections:
        for table in section.tables:
            columns = "".join("rl"[i in table.text_columns] for i in range(len(table.header)))
            for first in range(0, len(table.rows), LATEX_ROWS):
                caption = f"{table.title}: {section.title}. {table.caption}"
                yield r"\begin{table}[htbp]\centering\scriptsize"
                yield rf"\caption{{{text(f'{table.title}, continued.' if first else caption)}}}"
                yield rf"\begin{{tabular}}{{{columns}}}\hline"
                yield " & ".join(map(text, table.header)) + r" \\ \hline"
                for row in table.rows[first : first + LATEX_ROWS]:
                    yield " & ".join(map(text, row)) + r" \\"
                yield r"\hline\end{tabular}\end{table}"
                if first and first % (8 * LATEX_ROWS) == 0:  # LaTeX holds back only so many floats
                    yield r"\clearpage"
    yield r"\linlayend"


def html(
    sections: Sequence[Section], plotted: Callable[[Plot], bytes], drawn: Callable[[Layout], bytes]
) -> Iterator[str]:
    """``plotted`` and ``drawn`` give SVG."""

    def text(words: str) -> str:
        return escape(printable(words))

    def image(svg: bytes, name: str) -> str:
        data = base64.b64encode(svg).decode()
        return f'<img alt="{text(name)}" src="data:image/svg+xml;base64,{data}">'

    def line(tag: str, cells: Sequence[str], table: Table) -> str:
        marks = (' class="text"' * (i in table.text_columns) for i in range(len(cells)))
        pairs = zip(marks, cells, strict=True)
        return "<tr>" + "".join(f"<{tag}{m}>{text(cell)}</{tag}>" for m, cell in pairs) + "</tr>"

    def tabulated(table: Table) -> Iterator[str]:
        yield f"<h3>{text(table.title)}</h3><p>{text(table.caption)}</p>"
        yield f'<div class="scroll"><table>{line("th", table.header, table)}'
        yield from (line("td", row, table) for row in table.rows)
        yield "</table></div>"

    yield '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>linlay report</title><style>{STYLE}</style></head><body>"
    for section in sections:
        yield f"<h2>{text(section.title)}</h2><p>{text(section.text)}</p>"
        for table in section.tables[:1]:
            yield from tabulated(table)
        for plot in section.plots:
            yield f"<h3>{text(plot.title)}</h3><p>{text(plot.caption)}</p>"
            yield image(plotted(plot), plot.title)
        yield "<h3>The worst instances</h3>" * bool(section.drawings)
        for caption, layout in section.drawings:
            yield f"<p>{text(caption)}</p>{image(drawn(layout), caption)}"
        for table in section.tables[1:]:
            yield from tabulated(table)
    yield "</body></html>"
