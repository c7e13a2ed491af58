"""The paper's three figures. They use no pyplot, so they work in any thread and need no screen."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...instances.generators import CLASSES
from ...layout.saving import saving
from .design import GOOD_ORDERS, RANDOM_ORDER_UP_TO, SIZES
from .measurements import READINGS, Measurements, contest

# Name, colour and marker. The colours are Okabe and Ito's, for colour-blind readers.
STYLES = {
    "stack-queue": ("stack-queue", "#0072B2", "o"),
    "elen": ("eLen", "#E69F00", "s"),
    "ceilfloor": ("ceilFloor", "#009E73", "^"),
    "midpoint": ("midpoint", "#CC79A7", "D"),
    "unsorted": ("unsorted", "#555555", "x"),
}
ORDER_NAMES = {"congreedy": "conGreedy", "rbfs": "rbfs", "avsdf": "AVSDF"}
DOTS_PER_INCH = 110


def saved(figure: Figure, stem: Path) -> list[Path]:
    files = [stem.with_suffix(".png"), stem.with_suffix(".pdf")]
    for path in files:
        with saving(path) as file:
            figure.savefig(file, format=path.suffix[1:], dpi=DOTS_PER_INCH)
    return files


def wins_figure(measured: Measurements) -> Figure:
    """A column for each class, and a row for each reading of ceilFloor."""
    figure = Figure(figsize=(13, 6.8), layout="constrained")
    panels = figure.subplots(len(READINGS), len(GOOD_ORDERS), sharex=True, sharey=True)
    for row, reading in zip(panels, READINGS, strict=True):
        row[0].set_ylabel(f"with {STYLES[reading][0]}\nwins in %")
        for panel, kind in zip(row, GOOD_ORDERS, strict=True):
            shares = np.array([measured.wins([kind], [n], reading) for n in SIZES]).T
            bottoms = np.cumsum(shares, axis=0) - shares
            for assign, share, bottom in zip(contest(reading), shares, bottoms, strict=True):
                panel.bar(SIZES, share, 0.88 * SIZES.step, bottom, color=STYLES[assign][1])
            panel.set(ylim=(0, 100), xlim=(SIZES[0] - 15, SIZES[-1] + 15), xticks=SIZES[3::4])
    for top, bottom, kind in zip(panels[0], panels[-1], GOOD_ORDERS, strict=True):
        top.set_title(CLASSES[kind].title, fontsize="medium")
        bottom.set_xlabel("vertices")
    keys = [Patch(color=colour, label=name) for name, colour, _ in STYLES.values()]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    figure.suptitle(
        "Which of three page assignments has the fewest conflicts "
        f"({measured.samples} graphs a bar; rules that tie share the win)"
    )
    return figure


def good_orders_figure(measured: Measurements) -> Figure:
    return _conflicts_figure(measured, SIZES, None)


def random_orders_figure(measured: Measurements) -> Figure:
    return _conflicts_figure(measured, [n for n in SIZES if n <= RANDOM_ORDER_UP_TO], "random")


def _conflicts_figure(measured: Measurements, sizes: Sequence[int], order: str | None) -> Figure:
    figure = Figure(figsize=(12, 7.2), layout="constrained")
    panels = figure.subplots(2, 3)
    for panel, kind in zip(panels.flat, GOOD_ORDERS, strict=True):
        for assign, (name, colour, marker) in STYLES.items():
            means = [measured.mean(kind, n, assign, order) for n in sizes]
            low, high = zip(*(measured.band(kind, n, assign, order) for n in sizes), strict=True)
            panel.plot(sizes, means, color=colour, marker=marker, ms=3.5, lw=1.2, label=name)
            panel.fill_between(sizes, low, high, color=colour, alpha=0.14, lw=0)
        title = f"{CLASSES[kind].title}; {order or ORDER_NAMES[GOOD_ORDERS[kind]]} order"
        panel.set_title(title, fontsize="medium")
        panel.set(xlabel="vertices", xticks=sizes if len(sizes) < 8 else sizes[1::2])
        panel.set_ylim(bottom=0)
        panel.grid(alpha=0.25)
    for row in panels:
        row[0].set_ylabel("conflicts per edge")
    lines = panels[0][0].get_lines()
    figure.legend(handles=lines, loc="outside lower center", ncols=len(lines), frameon=False)
    figure.suptitle(
        f"Conflicts on 1 stack and 1 queue (mean of {measured.samples} graphs ± standard deviation)"
    )
    return figure
