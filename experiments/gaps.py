"""The study ``gaps``: how far the paper's heuristics are from optimal, on two pages and on three.

The paper's six classes on 1 stack and 1 queue fill the first table. The second has planted graphs,
and all classes on 2 stacks and 1 queue.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..formats.files.text import warn
from ..instances.generators import generate_indexed
from ..instances.planted import planted
from ..layout.errors import EngineError
from ..layout.pages import describe_pages, page_kinds
from ..solver.compile import compile_kernels
from ..solver.gap import gap
from .experiment import Series, Study
from .paper.design import GOOD_ORDERS, Trial, drawn
from .reporting.rows import read_runs
from .runner.job import Item, Outcome, Row

PLANTED = "planted"
ORDERS = {**GOOD_ORDERS, PLANTED: "congreedy"}
ASSIGNMENTS = ("stack-queue", "elen", "ceilfloor", "midpoint")
TWO_PAGES, THREE_PAGES = (1, 1), (2, 1)  # stacks and queues
FIGURES = {TWO_PAGES: "gaps", THREE_PAGES: "gaps-2-1"}
AMOUNTS = ("edges", "conflicts", "order_best", "order_bound", "best", "lower_bound")
SIZES = (25, 50, 100, 200, 400)
THREE_PAGE_SIZES = SIZES[:-1]  # the bound needs a minute at n = 400
QUICK_SAMPLES, FULL_SAMPLES = 1, 4
COLUMNS = ("class", "vertices", "sample", "seed", "order", "assign", *AMOUNTS)
MORE, MORE_COLUMNS = "gaps-more", ("stacks", "queues", *COLUMNS)


class PagedTrial(NamedTuple):
    stacks: int
    queues: int
    trial: Trial


def trials(samples: int, seed: int) -> Iterator[Trial]:
    """The same graphs as in the study of the heuristics."""
    return (drawn(kind, n, i, seed) for i in range(samples) for kind in GOOD_ORDERS for n in SIZES)


def more_trials(samples: int, seed: int) -> Iterator[PagedTrial]:
    for sample in range(samples):
        for n in SIZES:
            yield PagedTrial(*TWO_PAGES, drawn(PLANTED, n, sample, seed))
        for kind in ORDERS:
            for n in THREE_PAGE_SIZES:
                yield PagedTrial(*THREE_PAGES, drawn(kind, n, sample, seed))


def measured(stacks: int, queues: int, trial: Trial) -> Iterator[Row]:
    """Bound the optimum for the paper's order, and for any. A planted layout settles the second."""
    kind, n, sample, seed = trial
    if kind == PLANTED:
        graph, hidden = planted(n, stacks=stacks, queues=queues, seed=seed)
        start = hidden.to_layout(graph, page_kinds(stacks, queues))
    else:
        graph, start = generate_indexed(kind, n, seed), None
    order = ORDERS[kind]
    run = partial(gap, graph, stacks, queues, start=start, orders=[order], seed=seed, jobs=1)
    for patience in (1, 4, 16):  # on a busy machine, loading the heuristics can take all the time
        if not (result := run(time_limit=patience * (1 + n / 20))).skipped:
            break
    else:
        raise EngineError("the heuristics had no time to run")
    for assign, row in zip(ASSIGNMENTS, result.heuristics, strict=False):
        assert row.conflicts is not None
        assert row.assignment_loss is not None
        for_order = (row.conflicts - loss for loss in row.assignment_loss)
        amounts = (graph.m, row.conflicts, *for_order, result.best, result.lower_bound)
        yield dict(zip(COLUMNS, (kind, n, sample, seed, order, assign, *amounts), strict=True))


class Measurement:
    """The job. A plain trial is one on 1 stack and 1 queue."""

    time_limit = None

    def prepare(self) -> None:
        compile_kernels()

    def run(self, item: Item) -> Outcome:
        if not isinstance(item.payload, PagedTrial):
            return Outcome("measured", list(measured(*TWO_PAGES, item.payload)))
        pages = {"stacks": item.payload.stacks, "queues": item.payload.queues}
        return Outcome("measured", [pages | row for row in measured(*item.payload)])

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        raise EngineError(f"the gap study failed on {item.payload}: {reason}")


def report(table: Path, folder: Path) -> list[Path]:
    from .report import write_report  # the workers need no matplotlib

    runs = [run for path in (table, table.with_stem(MORE)) for run in read_runs(path, warn)]
    files = [folder / "gaps.md"]
    write_report(runs, files)
    for pages, stem in FIGURES.items():
        name = describe_pages(page_kinds(*pages))
        if some := [run for run in runs if run.setting.startswith(name)]:
            files += [folder / f"{stem}.png", folder / f"{stem}.pdf"]
            write_report(some, files[-2:])
    return files


STUDY = Study(
    Measurement(),
    COLUMNS,
    trials,
    report,
    QUICK_SAMPLES,
    FULL_SAMPLES,
    [Series(MORE, Measurement(), MORE_COLUMNS, more_trials)],
)
