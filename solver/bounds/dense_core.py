"""Refuting the dense core in place of the graph, for any kind of page and for tracks."""

from ...runtime.work import Work
from ..problem.breaking import symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..sat.engine import SatEngine

SIZES = (12, 18, 27, 40, 60, 90, 135)  # vertices of the cores that are tried


def refute_core(problem: Problem) -> Work[Answer | None]:
    """Ask SAT about ever more of the vertices that peeling leaves, without order or constraints.
    A layout of the graph would contain one of each such subgraph."""
    graph = problem.graph
    for size in (size for size in SIZES if size < 0.8 * graph.n):
        core = Problem(graph.induced(graph.peeling[:size]), problem.kinds)
        if (yield from SatEngine(core, symmetry_breaking(core)).solve()) is None:
            return Answer("no", f"SAT refutation of a subgraph on {size} vertices").about(
                core.graph
            )
    return None
