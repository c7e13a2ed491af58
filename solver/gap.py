"""How far heuristics are from optimal."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import Unpack

from ..heuristics import table
from ..layout.errors import InputError, whole_number
from ..layout.graph import GraphLike
from ..layout.model import Layout
from ..layout.pages import require_countable
from ..runtime import child
from ..runtime.deadline import Deadline, job_count
from ..runtime.race import in_children, streamed
from .comparison.entries import Given, Own, entries
from .comparison.known import KnownResults, Optimum, Spine
from .comparison.measuring import SMALL, Measurements
from .comparison.optima import QUICK_EDGES, Optima, annealed_pages
from .comparison.results import GapResult, HeuristicGap
from .minimize import DEFAULT_SECONDS, MinimizeResult, minimize
from .optimize.start import given_layout
from .problem.question import Terms, posed, posing

__all__ = ["GapResult", "HeuristicGap", "gap"]

ORDERS = table.compared(table.ORDERS)


@posing
def gap(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    start: Layout | None = None,
    orders: Sequence[Given] = ORDERS,
    heuristics: Mapping[str, Given | Own] | None = None,
    heuristic_time: float | None = None,
    known: str | os.PathLike[str] | KnownResults | None = None,
    solve_orders: bool = False,
    proofs: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    **terms: Unpack[Terms],
) -> GapResult:
    """Measure the built-in heuristics, and the caller's own, against the optimum.

    With ``order`` fixed, each page assignment is compared with the best pages for that order.
    Otherwise each of ``orders``, which are names or functions, is combined with each assignment.
    The time limit is 60 seconds unless given. ``start`` is a known layout, such as a planted one,
    from which the search for the optimum sets out.

    ``heuristics`` maps a name to a function, to ``"FILE.py:FUNCTION"`` or to a command. A function
    gets the graph, and ``stacks``, ``queues`` and a fixed ``order`` if it names them. It returns an
    order, a ``Layout``, or a result that has one. If it fails, runs for more than
    ``heuristic_time`` seconds or breaks a constraint, its row has an ``error``. The built-in
    heuristics know no ``constraints``, so each is measured only if it happens to meet them.

    ``known`` is a folder that keeps the best layouts and bounds from run to run. Once a question
    has had its time limit, nothing is solved; with ``solve_orders``, new orders still are.
    ``proofs`` is as for ``minimize``.

    >>> import networkx as nx
    >>> rows = gap(nx.complete_graph(8), stacks=1, queues=1, order=range(8)).heuristics
    >>> rows[0].name, rows[0].conflicts, rows[0].gap_at_most
    ('stack-queue', 7, 2)
    """
    limit = DEFAULT_SECONDS if time_limit is None else time_limit
    whole, question = Deadline.after(limit), posed(graph, stacks, queues, **terms)
    deadline = whole
    if proofs is not None:
        from .proofs.bounds.export import SOLVING_SHARE, check_destination, export_bound

        check_destination(question, proofs)
        deadline = whole.within(limit := SOLVING_SHARE * limit)
    problem, seed, jobs = question.problem, whole_number(seed, "the seed"), job_count(jobs)
    require_countable(problem.kinds)
    Deadline.after(heuristic_time)
    fixed = None if problem.order is None else tuple(question.graph.nodes[v] for v in problem.order)
    compared = entries(heuristics or {}, orders, fixed is not None)

    def solve(spine: Spine | None, seconds: float, start: Layout | None) -> MinimizeResult:
        return minimize(
            question.graph,
            pages=problem.kinds,
            order=spine,
            constraints=question.constraints,
            start=start,
            time_limit=seconds,
            seed=seed,
            jobs=jobs,
        )

    optima = Optima(
        question, known if isinstance(known, KnownResults) else KnownResults.at(known), solve, jobs
    )
    has_had_time = optima[fixed].has_had(limit)
    if start is not None:
        conflicts, placement = given_layout(question, start)
        optima.add(fixed, Optimum(conflicts, question.certified(placement, conflicts)))
    measured = Measurements(question, seed)
    try:
        measured.run_built_in(compared, deadline)
        reserved = deadline.remaining / 2  # so that a heuristic that hangs costs no other row
        measured.run_own(compared, graph, heuristic_time, limit)
        solving = Deadline.after(max(deadline.remaining, reserved))
        spines = _offer_layouts(measured, optima, fixed)
        _anneal_untried(measured, optima, solving.within(solving.remaining / 2))
        with nullcontext() if child.active else in_children():  # a batch decides for itself
            if not has_had_time:
                optima.solve_all(fixed, spines, solving)
            elif solve_orders:
                optima.solve_orders(spines, solving)
    except KeyboardInterrupt:
        optima.interrupted = True
    for spine in _offer_layouts(measured, optima, fixed):
        optima.add(None, Optimum(optima[spine].conflicts, optima[spine].layout))
    if (layout := optima[fixed].layout) is None or (best := optima[fixed].conflicts) is None:
        if optima.interrupted:
            raise KeyboardInterrupt
        why = "none exists" if optima.infeasible else "none was found in time"
        raise InputError(f"a gap needs a layout that meets the constraints, and {why}")
    certified = None
    if proofs is not None and not optima.interrupted:
        proof = export_bound(question, layout, optima[fixed].lower_bound, proofs, seed, whole)
        certified, optima.interrupted = proof.bound, proof.interrupted
        optima.add(fixed, Optimum(lower_bound=proof.bound, reason=proof.reason))
    if not has_had_time and not optima.interrupted:
        optima.add(fixed, Optimum(best, layout, time_limit=limit))
    if fixed is None and layout.order in optima.found:
        optima.add(layout.order, Optimum(best, layout))
    names = [name for entry in compared for name in entry.rows]
    rows = [
        HeuristicGap.of(
            row, optima[fixed], optima[row.layout.order] if row.layout and fixed is None else None
        )
        for row in filter(None, map(measured.rows.get, names))
    ]
    return GapResult(
        best,
        optima[fixed].lower_bound,
        tuple(rows),
        layout,
        tuple(name for name in names if name not in (*measured.rows, *measured.ruled_out)),
        optima.interrupted,
        deadline.elapsed,
        tuple(measured.ruled_out),
        optima[fixed].reason,
        tuple(map(str, question.constraints)),
        certified,
    )


def _offer_layouts(measured: Measurements, optima: Optima, fixed: Spine | None) -> list[Spine]:
    """Each layout bounds the question, and that for its order. Return the orders, if free."""
    spines: dict[Spine, None] = {}
    for row in measured.rows.values():
        if row.layout is not None:
            for spine in (fixed, row.layout.order):
                optima.add(spine, Optimum(row.conflicts, row.layout))
            spines[row.layout.order] = None
    return list(spines) if fixed is None else []


def _anneal_untried(measured: Measurements, optima: Optima, deadline: Deadline) -> None:
    """An order that is never solved still shows at least what its pages lose."""
    question, problem = measured.question, measured.question.problem
    if not problem.plain or not 0 < problem.graph.m <= QUICK_EDGES:
        return
    starts = {
        row.layout.order: measured.placements[name]
        for name, row in measured.rows.items()
        if row.layout is not None
        and not (optimum := optima[row.layout.order]).was_tried
        and row.conflicts == optimum.conflicts != optimum.lower_bound
    }
    call = (annealed_pages, problem, list(starts.values()), measured.seed)
    for conflicts, placement in streamed([call] * bool(starts), deadline, problem.graph.m <= SMALL):
        layout = question.certified(placement, conflicts)
        optima.add(layout.order, Optimum(conflicts, layout))
