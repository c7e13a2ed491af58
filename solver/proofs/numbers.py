"""The proofs behind the lower bound of a page number."""

import os
from itertools import product
from pathlib import Path

from ...layout.pages import describe_pages
from ...layout.saving import make_folder
from ...runtime.deadline import Deadline
from ..portfolio.settings import Settings
from ..recognition.grid import Counts, Grid, at_most
from ..recognition.local import MAX_CHOICES, LocalGrid
from .export import export


def export_refuted(
    grid: Grid, folder: str | os.PathLike[str], settings: Settings, deadline: Deadline
) -> list[str]:
    """Give each largest refuted count of pages a proof in ``folder``, as in ``2-stacks``.

    Returns the pages, in words, for which there was no time.
    """
    make_folder(folder)
    missing = []
    for counts in _largest_refuted(grid):
        pages = describe_pages(grid.kinds(counts))
        if len(grid.kinds(counts)) * grid.graph.m > MAX_CHOICES and isinstance(grid, LocalGrid):
            missing.append(pages)
            continue
        name = pages.replace(" and ", "-").replace(" ", "-")
        answer = export(grid.question(counts), Path(folder, name), "any", settings, deadline)
        missing += [pages] if answer.status != "no" else []
    return missing


def _largest_refuted(grid: Grid) -> list[Counts]:
    """A count is refuted if none at or below it has a layout or is open."""
    unrefuted = [] if grid.impossible else [*grid.least_with_layout(), *grid.open_counts()]
    tops = [
        max((counts[axis] for counts in unrefuted), default=low)
        for axis, low in enumerate(grid.least)
    ]
    refuted = {
        counts
        for counts in product(
            *(range(low, top + 1) for low, top in zip(grid.least, tops, strict=True))
        )
        if not any(at_most(other, counts) for other in unrefuted)
    }
    steps = [(c, (*c[:i], c[i] + 1, *c[i + 1 :])) for c in refuted for i in range(len(c))]
    return sorted(refuted - {counts for counts, larger in steps if larger in refuted})
