"""The plots of a report on gaps."""

from collections.abc import Sequence
from functools import partial
from statistics import fmean
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from .document import Plot
from .measurements import Measurement, Measurements
from .pictures import COLOURS, GREY, MARKERS, label

COLUMNS, MAX_PANELS = 4, 23
PAGES_COLOUR, ORDER_COLOUR = "#56B4E9", "#E69F00"
QUICKEST = 1e-6  # seconds, for a logarithmic axis


def plots(found: Measurements) -> list[Plot]:
    kinds = list(dict.fromkeys(one.cell.kind for one in found.every))
    kinds = [kind for kind in dict.fromkeys(cell.kind for cell in found.cells) if kind in kinds]
    rows = min(len(kinds), MAX_PANELS) // COLUMNS + 1
    by_class = Plot(
        "The gap by class and size",
        "A line is the mean gap to the best known layouts. A filled marker says that all those are "
        "proven optimal, so the gap is exact. Otherwise the true mean lies in the band above it.",
        3.2 * rows,
        partial(_by_class, found, kinds[:MAX_PANELS], rows),
    )
    losses = Plot(
        "What the pages lose and what the order loses",
        "The bars are means against the best known pages and the best known layouts. The true "
        "gap, which is their sum, may reach to the end of the thin line.",
        1.4 + 0.24 * max(len(found.done), len(kinds), 6),
        partial(_losses, found, kinds),
    )
    quality = Plot(
        "Performance profile" + " and running time" * _is_timed(found),
        "The profile shows on what share of the graphs a heuristic stays within a factor of the "
        "best known layout; higher is better. Both counts have 1 added, as the best may be 0.",
        4.4,
        partial(_quality, found),
    )
    return [by_class, *[losses] * (not found.is_fixed), quality]


def _style(found: Measurements, name: str) -> dict[str, Any]:
    if name not in (featured := found.featured):
        return {"color": GREY, "marker": ".", "zorder": 1}
    place = featured.index(name)
    marker = MARKERS[(place + place // len(COLOURS)) % len(MARKERS)]
    return {"color": COLOURS[place % len(COLOURS)], "marker": marker, "zorder": 3 - place / 99}


def _keys(found: Measurements) -> list[Line2D]:
    return [Line2D([], [], label=label(name), **_style(found, name)) for name in found.featured]


def _gap(some: Sequence[Measurement], end: int) -> float:
    return fmean(one.per_edge(one.gap[end]) for one in some)


def _by_class(found: Measurements, kinds: Sequence[str], rows: int, figure: FigureBase) -> None:
    panels = figure.subplots(rows, min(COLUMNS, len(kinds) + 1), squeeze=False).ravel()
    for name in found.featured:
        by_cell, style = found.by_cell(name), _style(found, name)
        for panel, kind in zip(panels, kinds, strict=False):
            groups = [some for cell, some in by_cell.items() if cell.kind == kind]
            sizes = [fmean(one.run.row["vertices"] for one in some) for some in groups]
            least, most = ([_gap(some, end) for some in groups] for end in (0, 1))
            panel.plot(sizes, least, color=style["color"], lw=1.2)
            panel.fill_between(sizes, least, most, color=style["color"], alpha=0.12, lw=0)
            panel.vlines(sizes, least, most, color=style["color"], alpha=0.4, lw=0.8)
            for size, gap, some in zip(sizes, least, groups, strict=True):
                inside = style["color"] if all(one.proven for one in some) else "white"
                panel.plot(size, gap, markerfacecolor=inside, ms=5, clip_on=False, **style)
    for panel, kind in zip(panels, kinds, strict=False):
        title = next(cell.title for cell in found.cells if cell.kind == kind)
        panel.set(title=label(title), xlabel="vertices", ylabel="gap per edge")
        panel.xaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
        panel.set_ylim(bottom=0)
        panel.grid(alpha=0.25)
    for panel in panels[len(kinds) :]:
        panel.set_axis_off()
    marks = [
        Line2D([], [], color="black", ls="", marker="o", markerfacecolor=inside, label=text)
        for inside, text in (("black", "proven gap"), ("white", "gap to the best known"))
    ]
    panels[len(kinds)].legend(handles=[*_keys(found), *marks], loc="center")


def _losses(found: Measurements, kinds: Sequence[str], figure: FigureBase) -> None:
    left, right = figure.subplots(1, 2)
    name, titles = found.featured[0], {cell.kind: cell.title for cell in found.cells}
    by_kind = [(titles[k], [one for one in found.done[name] if one.cell.kind == k]) for k in kinds]
    _bars(left, "All graphs", list(found.done.items()))
    _bars(right, label(name), [(title, some) for title, some in by_kind if some])
    for text, heuristic in zip(left.get_yticklabels(), found.done, strict=True):
        text.set_color(
            _style(found, heuristic)["color"] if heuristic in found.featured else "black"
        )
    left.legend(loc="upper right")


def _bars(panel: Axes, title: str, groups: Sequence[tuple[str, Sequence[Measurement]]]) -> None:
    places = range(len(groups))
    pages = [fmean(one.per_edge(one.pages_loss[0]) for one in some) for _, some in groups]
    least, most = ([_gap(some, end) for _, some in groups] for end in (0, 1))
    order = [gap - part for gap, part in zip(least, pages, strict=True)]
    panel.barh(places, pages, 0.7, color=PAGES_COLOUR, label="lost by the pages")
    panel.barh(places, order, 0.7, pages, color=ORDER_COLOUR, label="lost by the order")
    panel.hlines(places, least, most, color="black", lw=0.8)
    panel.set(title=title, xlabel="conflicts per edge", ylim=(max(len(groups), 5) - 0.4, -0.6))
    panel.set_yticks(places, [label(name) for name, _ in groups])
    panel.set_xlim(0, 1.05 * max(most) or 1)


def _is_timed(found: Measurements) -> bool:
    return all(one.entry.get("seconds") is not None for some in found.done.values() for one in some)


def _quality(found: Measurements, figure: FigureBase) -> None:
    profile, *others, corner = figure.subplots(
        1, 2 + _is_timed(found), width_ratios=[2] * (1 + _is_timed(found)) + [1]
    )
    widest = 1.2 * max(one.ratio for some in found.done.values() for one in some)
    for name, some in found.done.items():
        style, ratios = _style(found, name), sorted(one.ratio for one in some)
        shares = [100 * count / found.graphs for count in (*range(len(some) + 1), len(some))]
        width = 1.8 if name in found.featured else 0.7
        profile.step([1, *ratios, widest], shares, where="post", lw=width, **style | {"marker": ""})
        for panel in others:
            seconds = fmean(one.entry["seconds"] for one in some)
            panel.plot(max(seconds, QUICKEST), _gap(some, 0), ms=8, clip_on=False, **style)
    profile.set(xlabel="factor", ylabel="graphs in %", ylim=(0, 102), xlim=(1, widest))
    for panel in others:
        panel.set(xlabel="mean seconds", ylabel="mean gap per edge to the best known")
        panel.set_ylim(bottom=0)
    for panel in (profile, *others):
        panel.set_xscale("log")
        low, high = panel.get_xlim()
        ticks = LogLocator(subs=(1,) if high > 300 * low else (1, 2, 5))
        panel.xaxis.set_major_locator(ticks if high > 4 * low else MaxNLocator(5))
        panel.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        panel.xaxis.set_minor_formatter(NullFormatter())
        panel.grid(alpha=0.25)
    rest = Line2D([], [], color=GREY, marker=".", lw=0.7, label="other built-in heuristics")
    corner.set_axis_off()
    keys = _keys(found) + [rest] * (len(found.done) > len(found.featured))
    corner.legend(handles=keys, loc="center")
