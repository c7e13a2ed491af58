"""Sorting graphs by class and size, and writing their means."""

from collections.abc import Iterable, Sequence
from math import ceil
from statistics import fmean
from typing import NamedTuple

from ...instances.generators import CLASSES
from .rows import Run

MAX_SIZES = 8  # of one class; more are put together into ranges


class Cell(NamedTuple):
    """The graphs of one class that have from ``least`` to ``most`` vertices."""

    kind: str
    least: int
    most: int

    @property
    def title(self) -> str:
        if self.kind in CLASSES:
            return CLASSES[self.kind].title
        return "Planted" if self.kind == "planted" else self.kind

    @property
    def size(self) -> str:
        return "?" if self.least < 0 else interval(f"{self.least:,}", f"{self.most:,}")


def size_of(run: Run) -> int:
    """A graph that could not be read has none, which is −1."""
    return -1 if run.row.get("vertices") is None else int(run.row["vertices"])


def cells(runs: Sequence[Run]) -> dict[tuple[str, int], Cell]:
    """For each class and number of vertices, in the order in which a table lists them."""
    sizes: dict[str, set[int]] = {}
    for run in runs:
        sizes.setdefault(run.kind, set()).add(size_of(run))
    found: dict[tuple[str, int], Cell] = {}
    places = {kind: place for place, kind in enumerate(CLASSES)}
    for kind in sorted(sizes, key=lambda kind: (places.get(kind, len(places)), kind)):
        known = sorted(sizes[kind] - {-1})
        step = max(1, ceil(len(known) / MAX_SIZES))
        for some in (known[at : at + step] for at in range(0, len(known), step)):
            found |= {(kind, n): Cell(kind, some[0], some[-1]) for n in some}
        if -1 in sizes[kind]:
            found[kind, -1] = Cell(kind, -1, -1)
    return found


def mean(values: Iterable[float | None], digits: int = 1) -> str:
    """Of those that are there."""
    present = [value for value in values if value is not None]
    return f"{fmean(present):,.{digits}f}" if present else "–"


def interval(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"
