"""Running CP-SAT on the conflict model, as an anytime method."""

import threading
from math import ceil
from queue import Empty, SimpleQueue

from ortools.sat.python import cp_model

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.incumbent import NO_LAYOUT
from ...layout.errors import EngineError
from ...layout.model import Placement
from ...runtime.work import SECOND, Work
from ..problem.breaking import Breaking, symmetry_breaking
from ..problem.numbered import Problem
from ..problem.symmetry import canonical_order
from .cp_model import ConflictModel
from .known import Bounds

# CP-SAT would choose by the number of cores, and on two leave out those that raise the bound.
SUBSOLVERS = ("core", "max_lp", "quick_restart_no_lp")
FIRST_EFFORT = 2.0  # in CP-SAT's deterministic seconds; it cannot pause, so it is started anew
REASON = "CP-SAT"


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, model: ConflictModel) -> None:
        super().__init__()
        self.model = model
        self.news: SimpleQueue[Placement | float] = SimpleQueue()

    def on_solution_callback(self) -> None:
        values = enumerate(self.response_proto.solution, 1)
        true = {variable if value else -variable for variable, value in values}
        self.news.put(self.model.encoding.variables.decode(true))


def cp_sat(problem: Problem, bounds: Bounds, seed: int, threads: int) -> Work[None]:
    """With one thread the subsolvers are interleaved, which is reproducible."""
    breaking = symmetry_breaking(problem)
    model = ConflictModel(problem, breaking)
    yield from model.build()
    effort = FIRST_EFFORT if threads == 1 else 10 * FIRST_EFFORT
    while not bounds.closed:
        model.model.add(model.total >= bounds.lower_bound)
        if bounds.placement is not None:
            model.model.add(model.total <= bounds.conflicts)
            model.hint(_normalised(bounds.placement, problem, breaking))
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.catch_sigint_signal = False
        parameters.random_seed = seed % 2**31
        parameters.max_deterministic_time = effort
        parameters.interleave_search = threads == 1
        parameters.num_workers = 1 if threads == 1 else max(threads, len(SUBSOLVERS))
        parameters.num_full_subsolvers = len(SUBSOLVERS)
        parameters.subsolvers.extend(SUBSOLVERS)
        parameters.use_lns = bounds.placement is None or not problem.plain
        parameters.use_feasibility_jump = False
        yield from _solving(solver, model, bounds)
        yield int(effort * SECOND)
        effort *= 4


def _solving(solver: cp_model.CpSolver, model: ConflictModel, bounds: Bounds) -> Work[None]:
    problem, listener, statuses = model.problem, _Listener(model), []
    solver.best_bound_callback = listener.news.put
    thread = threading.Thread(
        target=lambda: statuses.append(solver.solve(model.model, listener)), daemon=True
    )
    thread.start()
    try:
        while thread.is_alive() or not listener.news.empty():
            try:
                item = listener.news.get(timeout=0.01)
            except Empty:
                yield 0
                continue
            if isinstance(item, Placement):
                bounds.offer(placement_conflicts(problem.graph, problem.kinds, item), item)
            else:
                bounds.prove(min(ceil(item - 1e-6), bounds.conflicts), REASON)
    finally:
        while thread.is_alive():
            solver.stop_search()
            thread.join(0.01)
    if statuses == [cp_model.OPTIMAL]:
        bounds.prove(round(solver.objective_value), REASON)
    elif statuses == [cp_model.INFEASIBLE] and bounds.placement is None:
        bounds.prove(NO_LAYOUT, REASON)
    elif statuses not in ([cp_model.FEASIBLE], [cp_model.UNKNOWN]):
        raise EngineError(f"CP-SAT ended with {statuses} on a model that should have a solution")


def _normalised(placement: Placement, problem: Problem, breaking: Breaking) -> Placement:
    """The symmetric layout that symmetry breaking admits, so that the hint is feasible."""
    order, graph = list(placement.order), problem.graph
    start = 0 if breaking.first is None else order.index(breaking.first)
    order = order[start:] + order[:start]
    if breaking.unmirrored and order.index(breaking.unmirrored[0]) > order.index(
        breaking.unmirrored[1]
    ):
        order = order[::-1] if breaking.first is None else [order[0], *order[:0:-1]]
    canonical = canonical_order(breaking.chain, order)
    source = dict(zip(canonical, order, strict=True))
    pages = [placement.pages[graph.edge_index[source[u], source[v]]] for u, v in graph.edges]
    for members in breaking.page_classes:
        used = [pages[leader] for leader in breaking.leaders if pages[leader] in members]
        renamed = dict(zip(dict.fromkeys(used + members), members, strict=True))
        pages = [renamed.get(page, page) for page in pages]
    return Placement(canonical, pages)
