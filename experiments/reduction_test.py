"""Testing a reduction on many source graphs, with the runner of batches."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from io import BytesIO
from itertools import combinations
from math import comb
from pathlib import Path
from random import Random
from typing import Any

from ..layout.errors import EngineError, InputError, whole_number
from ..layout.graph import IndexedGraph
from ..layout.model import FORMAT
from ..layout.pages import PagesByKind, counted, page_kinds
from ..reductions.assuming import Lemmas, each_given, theorems_of
from ..reductions.claims import truth_of_verdict
from ..reductions.comparison import Comparison, Trial, is_connected
from ..runtime.deadline import Deadline
from ..runtime.race import streamed
from ..runtime.user_code import UserCodeError, user_function
from .runner.job import ERROR, UNKNOWN, Item, Outcome
from .runner.run import Destination, Tally, run

ALL_UP_TO = 7  # vertices, as in the atlas of graphs; larger sources are random
MAX_VERTICES, MAX_SAMPLES = 100, 1000
STOP = "stop"  # the status of a counterexample, and of an error

Function = str | Callable[..., Any]


@dataclass(frozen=True)
class ReductionTest:
    """``verdict`` is ``refuted``, with a ``counterexample``; ``unknown``; or ``holds``, which is
    only about the graphs that were tried, and proves nothing.

    Of the ``sources``, so many were ``tested`` to the end, and so many are ``undecided`` after the
    time that each has. ``with_layout`` counts the tested ones that have a layout.
    """

    verdict: str
    counterexample: Comparison | None
    sources: int
    tested: int
    with_layout: int
    undecided: int
    seconds: float

    def __bool__(self) -> bool:
        """False if it is refuted. Samples cannot make it true, so any other verdict raises."""
        return truth_of_verdict(self.verdict, is_proved=False)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            **vars(self),
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "seconds": round(self.seconds, 4),
            "note": "samples can refute a reduction, but they prove nothing",
        }


class _OutOfTime(Exception):
    pass


def check_reduction(
    function: Function,
    source: PagesByKind | None = None,
    target: PagesByKind | None = None,
    *,
    up_to: int,
    samples: int = 20,
    connected: bool = False,
    lift: Function | None = None,
    extract: Function | None = None,
    lemmas: Lemmas = (),
    time_for_each: float | None = 60.0,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[Tally, int], object] | None = None,
) -> ReductionTest:
    """Look for a graph that has a layout on the pages ``source`` while ``function(graph)`` has none
    on the pages ``target``, or the other way round, and shrink it.

    The sources are all graphs with 1 to 7 vertices, and then so many random ``samples`` of each
    size, ``up_to`` so many vertices. ``lift(graph, layout)`` is to turn a layout of the source into
    one of the target, and ``extract(graph, layout)`` the reverse; each may return just an order.
    A function that returns a ``Reduction`` brings its own pages and maps.

    ``lemmas`` are assumed on their copies in each target. With the file ``checkpoint``, the same
    call goes on where it stopped. ``progress`` gets a ``Tally`` and the number of sources.

    >>> test = check_reduction(lambda graph: graph, "stack=1", "queue=1", up_to=5, jobs=1)
    >>> test.verdict, test.counterexample.source.graph.n
    ('refuted', 5)
    """
    deadline = Deadline.after(time_limit)
    Deadline.after(time_for_each)
    trial = Trial(
        user_function(function),
        None if source is None else page_kinds(pages=source),
        None if target is None else page_kinds(pages=target),
        None if lift is None else user_function(lift),
        None if extract is None else user_function(extract),
        tuple(theorem for given in each_given(lemmas) for theorem in theorems_of(given)),
        connected,
        time_for_each,
        whole_number(seed, "the seed"),
    )
    up_to = whole_number(up_to, "the number of vertices", 1, MAX_VERTICES)
    samples = whole_number(samples, "the number of samples", 1, MAX_SAMPLES)
    graphs, file = list(_sources(trial, up_to, samples)), BytesIO()

    def tell(tally: Tally) -> None:
        if progress is not None:
            progress(tally, len(graphs))
        if deadline.expired:
            raise _OutOfTime

    items = (Item.of(i, g, repr((g.n, g.edges)).encode()) for i, g in enumerate(graphs))
    destination = Destination(file if checkpoint is None else Path(checkpoint))
    parameters = {**_parameters(trial), "up_to": up_to, "samples": samples}
    with suppress(_OutOfTime):
        where: dict[str, Any] = {"jobs": jobs, "scheduler": scheduler, "progress": tell}
        if not deadline.expired or checkpoint is not None:
            run(_Job(trial), items, destination, parameters, stop_at=STOP, **where)
    written = file.getvalue() if checkpoint is None else Path(checkpoint).read_bytes()
    rows = [json.loads(line) for line in written.splitlines()]
    failure = next((row for row in rows if row["verdict"] in ("refuted", ERROR)), None)
    found = failure and _counterexample(trial, graphs[failure["source"]], failure, deadline)
    undecided = sum(row["verdict"] == UNKNOWN for row in rows)
    tested = [row for row in rows if row["verdict"] != UNKNOWN]
    verdict = "refuted" if found else "holds" if len(tested) == len(graphs) else UNKNOWN
    with_layout = sum(row["has_layout"] for row in tested)
    counts = (len(graphs), len(tested), with_layout, undecided)
    return ReductionTest(verdict, found or None, *counts, deadline.elapsed)


def _sources(trial: Trial, up_to: int, samples: int) -> Iterator[IndexedGraph]:
    """A random graph has from the edges of a tree to more than fit on the pages in most cases."""
    import networkx as nx

    for graph in nx.graph_atlas_g():
        small = IndexedGraph.numbered(len(graph), graph.edges)
        if 0 < small.n <= up_to and (not trial.connected or is_connected(small)):
            yield small
    random, pages = Random(trial.seed), 2 if trial.source_kinds is None else len(trial.source_kinds)
    for n in range(ALL_UP_TO + 1, up_to + 1):
        pairs = list(combinations(range(n), 2))
        for _ in range(samples):
            size = random.randint(n - 1, min((pages + 1) * n, comb(n, 2)))
            edges = {(random.randrange(v), v) for v in range(1, n) if trial.connected}
            edges.update(random.sample([p for p in pairs if p not in edges], size - len(edges)))
            yield IndexedGraph.numbered(n, sorted(edges))


def _parameters(trial: Trial) -> dict[str, Any]:
    """Rows of an edited function say nothing about the new one."""
    functions = {"function": trial.function, "lift": trial.lift, "extract": trial.extract}
    return {
        "job": "reduction",
        **{f"the code of {name}": code and code.digest for name, code in functions.items()},
        "pages": [trial.source_kinds, trial.target_kinds],
        "connected": trial.connected,
        "time_for_each": trial.seconds,
        "seed": trial.seed,
    }


@dataclass(frozen=True)
class _Job:
    trial: Trial

    @property
    def time_limit(self) -> float | None:
        return self.trial.seconds

    def prepare(self) -> None:
        self.trial.function.load()

    def run(self, item: Item) -> Outcome:
        found = self.trial.compare(item.payload)
        row = {"source": item.number, "verdict": found.verdict}
        row["has_layout"] = found.source.status == "yes"
        return Outcome(STOP if found.fault else found.verdict, [row])

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        row = {"source": item.number, "verdict": status, "reason": reason}
        return Outcome(STOP if status == ERROR else status, [row])


def _counterexample(
    trial: Trial, graph: IndexedGraph, row: dict[str, Any], deadline: Deadline
) -> Comparison:
    """A row has no layouts, so the comparison is made again, and in a child as it was before."""
    edges = ", ".join(f"{u}--{v}" for u, v in graph.edges)
    about = f"on the source graph with {counted(graph.n, 'vertex')}, numbered from 0, and "
    about += f"the edges {edges}" if edges else "no edge"
    if row["verdict"] == ERROR:
        if row["reason"].startswith("internal error: "):
            raise EngineError(f"{row['reason'].removeprefix('internal error: ')}, {about}")
        raise UserCodeError(f"{row['reason']} ({about})")
    again = (Trial.comparing, replace(trial, seconds=None), graph)
    found: Comparison = list(streamed([again], Deadline.after(None)))[-1]
    if not found.fault:
        raise InputError(f"the reduction failed only once {about}; it must not be random")
    return [found, *streamed([(Trial.shrinking, trial, found)], deadline)][-1]
