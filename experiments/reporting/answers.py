"""The report on a batch of check, number or minimize."""

from collections import Counter
from collections.abc import Sequence

from matplotlib.figure import FigureBase
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from ...layout.pages import counted
from ..runner.job import ERROR, UNKNOWN, Row
from .document import Plot, Section, Table
from .groups import Cell, cells, mean, size_of
from .pictures import COLOURS, GREY, label
from .rows import Run

STATUS_COLOURS = {"yes": COLOURS[1], "solved": COLOURS[1], "no": COLOURS[0], UNKNOWN: GREY}
UPPER = {"number": "upper_bound", "minimize": "conflicts"}
MAX_BARS = 60
CAPTIONS = {
    "check": "Yes and no are proven. Unknown means that the time ran out.",
    "number": "Solved means that the number is proven. The true mean lies between the two bounds.",
    "minimize": "Solved means that the fewest conflicts are proven. The mean of the optima lies "
    "between the two bounds, of which the upper is that of the best known layouts.",
}
COLUMNS = ("value", "lower_bound", "upper_bound", "conflicts", "reason", "seconds")


def section(runs: Sequence[Run]) -> Section:
    runs, command = latest(runs), runs[0].command
    cell_of = cells(runs)
    groups: dict[Cell, list[Row]] = {cell: [] for cell in cell_of.values()}
    for run in runs:
        groups[cell_of[run.kind, size_of(run)]].append(run.row)
    counts = Counter(run.row["status"] for run in runs)
    usual = ("yes", "no") if command == "check" else ("solved",)
    statuses = list(dict.fromkeys((*usual, UNKNOWN, *counts)))
    bounds = ("lower_bound", UPPER[command]) if command in UPPER else ()
    lines = [
        (
            *(cell.title, cell.size, f"{len(rows):,}"),
            *(f"{sum(row['status'] == status for row in rows):,}" for status in statuses),
            *(mean((row[key] for row in rows if _has(row, bounds)), 2) for key in bounds),
            mean((row.get("seconds") for row in rows), 3),
        )
        for cell, rows in groups.items()
    ]
    means = ("Mean lower bound", "Mean upper bound")[: len(bounds)]
    header = ("Class", "n", "Graphs", *map(str.capitalize, statuses), *means, "Mean seconds")

    def draw(figure: FigureBase) -> None:
        left, right = figure.subplots(1, 2)
        shown = list(groups.items())[:MAX_BARS]
        ends = [0] * len(shown)
        for status in filter(counts.get, statuses):
            sizes = [sum(row["status"] == status for row in rows) for _, rows in shown]
            colour = STATUS_COLOURS.get(status, "black")
            left.barh(range(len(shown)), sizes, left=ends, color=colour, label=label(status))
            ends = [end + size for end, size in zip(ends, sizes, strict=True)]
        names = [f"{label(cell.title)}, n = {cell.size}" for cell, _ in shown]
        left.set(yticks=range(len(shown)), yticklabels=names, xlabel="graphs")
        left.invert_yaxis()
        left.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(statuses))
        answered = (run.row for run in runs if run.row["status"] not in (UNKNOWN, ERROR))
        times = sorted(max(row.get("seconds") or 0, 1e-4) for row in answered)
        right.step([*times[:1], *times], range(len(times) + bool(times)), where="post")
        right.axhline(len(runs), color=GREY, ls="--")
        right.set(xlabel="seconds for a graph", ylabel="graphs answered within that time")
        if times:
            right.set_xscale("log")
        right.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        right.xaxis.set_minor_formatter(NullFormatter())
        for axis in (left.xaxis, right.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True))

    totals = ", ".join(f"{counts[status]:,} {status}" for status in statuses)
    height = max(3.5, 1 + 0.22 * min(len(groups), MAX_BARS))
    return Section(
        ", ".join(filter(None, (command, runs[0].setting))),
        f"{counted(len(runs), 'graph')}: {totals}.",
        [Table("Answers by class and size", CAPTIONS[command], header, lines)],
        [Plot("Answers and running times", "The dashed line marks all graphs.", height, draw)],
    )


def tidy(runs: Sequence[Run]) -> list[Row]:
    return [
        identity(run) | {key: run.row[key] for key in COLUMNS if key in run.row}
        for run in latest(runs)
    ]


def identity(run: Run) -> Row:
    keys = ("index", "source", "place", "vertices", "edges", "status")
    described = {"command": run.command, "setting": run.setting, "class": run.kind}
    return described | {key: run.row.get(key) for key in keys}


def latest(runs: Sequence[Run]) -> list[Run]:
    """One for each input graph. An answer, as from a retry, replaces an unknown or an error."""
    kept: dict[tuple[object, ...], Run] = {}
    for run in runs:
        key = (run.row.get("index"), run.row["source"], run.row.get("place"))
        earlier = kept.get(key)
        if earlier is None or earlier.row["status"] in (UNKNOWN, ERROR):
            kept[key] = run
        elif run.graph != earlier.graph and run.row.get("vertices") is not None:
            kept[*key, run.file] = run  # the same name, for another graph
    return list(kept.values())


def _has(row: Row, keys: Sequence[str]) -> bool:
    return all(row.get(key) is not None for key in keys)
