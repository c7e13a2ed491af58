"""The report on a batch of gap: its tables, and which plots and drawings go with them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...formats.layouts import decoded_layout
from ...layout.errors import InputError
from ...layout.pages import counted
from ..comparing import heuristic_cells
from ..runner.job import Row
from .answers import identity, latest
from .document import Drawing, Section, Table
from .gap_plots import plots
from .groups import interval, mean
from .measurements import Measurement, Measurements
from .rows import Run

WORST = 3  # instances that are drawn
LEGIBLE, DRAWABLE = 60, 300  # vertices; a larger graph is drawn only if there is no smaller one
GAPS = (
    "All figures are means over the graphs. A gap counts the conflicts beyond the optimum. It is "
    "at least the gap to the best known layout, and it is that gap where the optimum is proven. "
    "Elsewhere the gap is at most what the lower bound leaves."
)
LOSSES = (
    " The pages lose what the best pages for the same order would save, and the order loses the "
    "rest. An interval contains the true mean."
)


def section(runs: Sequence[Run]) -> Section:
    found = Measurements(runs)
    proven = {one.run.graph for one in found.every if one.proven}
    text = f"{counted(found.graphs, 'graph')}; the optimum is proven for {len(proven):,}."
    if lost := sum(not run.row.get("heuristics") for run in latest(runs)):
        text += f" Left out for an error or for lack of time: {counted(lost, 'graph')}."
    result = Section(runs[0].setting or "gaps", text)
    if found.done:
        result.tables += [_overall(found), _by_class(found)]
        result.plots, result.drawings = plots(found), list(_worst(found))
    if found.failed:
        result.tables.append(_failures(found))
    return result


def tidy(runs: Sequence[Run]) -> list[Row]:
    rows = []
    for one in Measurements(runs).every:
        row, entry = one.run.row, one.entry | {"name": one.heuristic}
        if entry["conflicts"] is not None:
            entry |= {"gap_at_least": one.gap[0], "gap_at_most": one.gap[1]}
            entry.setdefault("order_loss", one.order_loss)
        optimum = {key: row.get(key) for key in ("best", "lower_bound", "reason")}
        rows.append(identity(one.run) | optimum | {"optimal": one.proven} | heuristic_cells(entry))
    unmeasured = (run for run in latest(runs) if not run.row.get("heuristics"))
    return rows + [identity(run) | {"reason": run.row.get("reason")} for run in unmeasured]


def _header(found: Measurements) -> tuple[str, ...]:
    losses = () if found.is_fixed else ("Lost by pages", "Lost by order")
    return ("Conflicts", "Gap to best known", "In %", "Gap at most", *losses)


def _figures(found: Measurements, some: Sequence[Measurement]) -> tuple[str, ...]:
    least, most = (mean(one.gap[end] for one in some) for end in (0, 1))
    gap, best = sum(one.gap[0] for one in some), sum(one.optimum[0] for one in some)
    losses = ([one.pages_loss for one in some], [one.order_loss for one in some])
    return (
        mean(one.conflicts for one in some),
        least,
        f"{100 * gap / best:,.1f}" if best else "–" if gap else "0.0",
        most if all(one.proven for one in some) else f"at most {most}",
        *(interval(*map(mean, zip(*loss, strict=True))) for loss in losses if not found.is_fixed),
    )


def _overall(found: Measurements) -> Table:
    rows = [
        (
            name,
            f"{len(some):,}" + f" of {found.graphs:,}" * (len(some) < found.graphs),
            *_figures(found, some),
            f"{sum(one.gap[1] == 0 for one in some):,}",
            mean((one.entry.get("seconds") for one in some), 4),
        )
        for name, some in found.done.items()
    ]
    header = ("Heuristic", "Graphs", *_header(found), "With gap 0", "Seconds")
    caption = GAPS + LOSSES * (not found.is_fixed) + " The least gap comes first."
    return Table("The heuristics", caption, header, rows)


def _by_class(found: Measurements) -> Table:
    groups = {name: found.by_cell(name) for name in found.featured}
    rows = [
        (
            *(cell.title, cell.size),
            interval(*(mean(one.optimum[end] for one in some) for end in (1, 0))),
            f"{sum(one.proven for one in some):,} of {len(some):,}",
            *(name, *_figures(found, some)),
        )
        for cell in found.cells
        for name in groups
        if (some := groups[name].get(cell))
    ]
    header = ("Class", "n", "Optimum", "Proven", "Heuristic", *_header(found))
    caption = "The mean optimum lies from the lower bounds to the best known layouts. " + GAPS
    return Table("By class and size", caption, header, rows, (0, 4))


def _failures(found: Measurements) -> Table:
    rows = [
        (name, f"{count:,}", error)
        for name, some in found.failed.items()
        for error, count in Counter(str(one.entry.get("error")) for one in some).most_common(WORST)
    ]
    caption = (
        "The most frequent causes. A heuristic's means leave out the graphs that it failed on."
    )
    return Table("Failures", caption, ("Heuristic", "Graphs", "Cause"), rows, (0, 2))


def _worst(found: Measurements) -> Iterator[Drawing]:
    """For the first featured heuristic, by its ratio to the best. Not every row has the layouts."""
    name = found.featured[0]
    some = [one for one in found.done[name] if one.run.row.get("layout") and one.gap[0]]
    sizes = [one.run.row["vertices"] for one in some]
    most = LEGIBLE if min(sizes, default=0) <= LEGIBLE else DRAWABLE
    among = f" (only graphs with up to {most} vertices are drawn)" * (max(sizes, default=0) > most)
    small = (one for one in some if one.run.row["vertices"] <= most)
    ranked = sorted(small, key=lambda one: -one.ratio)
    for one in ranked[:WORST]:
        best = "An optimal" if one.proven else "The best known"
        own = f"{name} has {counted(one.conflicts, 'conflict')} on {one.run.name}"
        with suppress(InputError, AttributeError):
            if one.entry.get("layout"):
                yield Drawing(f"{own}{among}.", decoded_layout(one.entry["layout"], {}))
            caption = f"{best} layout of it has {one.optimum[0]:,}."
            caption = caption if one.entry.get("layout") else f"{own}{among}. {caption}"
            yield Drawing(caption, decoded_layout(one.run.row["layout"], {}))
