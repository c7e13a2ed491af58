"""The rows of a batch of gap, as one measurement for each graph and heuristic."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from ..runner.job import Row
from .groups import Cell, cells, size_of
from .rows import Run

MAX_FEATURED, FEATURED = 5, 3  # up to so many heuristics all are shown in detail; of more, so many


@dataclass(frozen=True)
class Measurement:
    """Each pair is an interval. Its first end is measured against the best known layout."""

    run: Run
    cell: Cell
    heuristic: str
    entry: Row

    @property
    def conflicts(self) -> int:
        return int(self.entry["conflicts"])

    @property
    def optimum(self) -> tuple[int, int]:
        return self.run.row["best"], self.run.row["lower_bound"]

    @property
    def proven(self) -> bool:
        return self.optimum[0] == self.optimum[1]

    @property
    def gap(self) -> tuple[int, int]:
        return self.conflicts - self.optimum[0], self.conflicts - self.optimum[1]

    @property
    def pages_loss(self) -> tuple[int, int]:
        least, most = self.entry["assignment_loss"]
        return least, most

    @property
    def order_loss(self) -> tuple[int, int]:
        return max(0, self.gap[0] - self.pages_loss[1]), self.gap[1] - self.pages_loss[0]

    @property
    def ratio(self) -> float:
        """To the best known layout, which may have no conflict."""
        return (self.conflicts + 1) / (self.optimum[0] + 1)

    def per_edge(self, amount: float) -> float:
        return float(amount / max(1, self.run.row["edges"]))


class Measurements:
    """``done`` and ``failed`` are by heuristic, the one with the least mean gap first."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self.is_fixed = "fixed order" in runs[0].setting
        cell_of, kept = cells(runs), dict[tuple[object, ...], Measurement]()
        entries = [(run, entry) for run in runs for entry in run.row.get("heuristics") or ()]
        changed = _changed(entries)
        for run, entry in entries:
            name = entry["name"] + f" ({_short(run.file, runs)})" * (entry["name"] in changed)
            new = Measurement(run, cell_of[run.kind, size_of(run)], name, entry)
            old = kept.setdefault((run.graph, name), new)
            if entry["conflicts"] is not None and _width(new) < _width(old):
                kept[run.graph, name] = new
        self.every = list(kept.values())
        self.graphs = len({graph for graph, _ in kept})
        self.cells = list(dict.fromkeys(cell_of.values()))
        done: dict[str, list[Measurement]] = {}
        self.failed: dict[str, list[Measurement]] = {}
        for one in self.every:
            side = self.failed if one.entry["conflicts"] is None else done
            side.setdefault(one.heuristic, []).append(one)
        quality = {name: fmean(one.gap[0] for one in done[name]) for name in done}
        self.done = {name: done[name] for name in sorted(done, key=quality.__getitem__)}

    @property
    def featured(self) -> list[str]:
        """The user's, and the best built-in ones."""
        own = [name for name, found in self.done.items() if found[0].entry.get("own")]
        others = [name for name in self.done if name not in own]
        return own + (
            others if len(self.done) <= MAX_FEATURED else others[: max(1, FEATURED - len(own))]
        )

    def by_cell(self, name: str) -> dict[Cell, list[Measurement]]:
        groups: dict[Cell, list[Measurement]] = {cell: [] for cell in self.cells}
        for one in self.done[name]:
            groups[one.cell].append(one)
        return {cell: found for cell, found in groups.items() if found}


def _changed(entries: Sequence[tuple[Run, Row]]) -> set[str]:
    """The names that stand for different heuristics in different files."""
    first: dict[tuple[object, ...], object] = {}
    return {
        entry["name"]
        for run, entry in entries
        if first.setdefault((run.graph, entry["name"]), entry["conflicts"]) != entry["conflicts"]
    }


def _short(file: str, runs: Sequence[Run]) -> str:
    stem = Path(file).stem
    return stem if all(run.file == file or Path(run.file).stem != stem for run in runs) else file


def _width(one: Measurement) -> tuple[int, int]:
    return one.gap[1] - one.gap[0], one.pages_loss[1] - one.pages_loss[0]
