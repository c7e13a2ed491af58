"""Stack, queue and mixed linear layouts of graphs, with evidence for every answer."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import constraints as constraints
    from .drawing.saving import draw as draw
    from .experiments.batch import BatchResult as BatchResult
    from .experiments.batch import batch as batch
    from .experiments.experiment import ExperimentResult as ExperimentResult
    from .experiments.experiment import experiment as experiment
    from .formats.constraints import read_constraints as read_constraints
    from .formats.layouts import read_layout as read_layout
    from .formats.orders import read_order as read_order
    from .formats.reading import read_graph as read_graph
    from .formats.reading import read_graphs as read_graphs
    from .formats.writing import write_graph as write_graph
    from .heuristics.heuristic import HeuristicResult as HeuristicResult
    from .heuristics.heuristic import heuristic as heuristic
    from .heuristics.heuristic import vertex_order as vertex_order
    from .instances.generators import generate as generate
    from .instances.named import named_graph as named_graph
    from .layout.conflicts import count_conflicts as count_conflicts
    from .layout.errors import EngineError as EngineError
    from .layout.errors import InputError as InputError
    from .layout.errors import LinlayError as LinlayError
    from .layout.model import Layout as Layout
    from .layout.model import Page as Page
    from .layout.verification import Verification as Verification
    from .layout.verification import verify as verify
    from .reductions.claims import ClaimResult as ClaimResult
    from .reductions.claims import check_claim as check_claim
    from .reductions.reduce import reduce as reduce
    from .reductions.reduction import Reduction as Reduction
    from .reductions.report import GadgetReport as GadgetReport
    from .reductions.report import gadgets as gadgets
    from .solver.check import CheckResult as CheckResult
    from .solver.check import check as check
    from .solver.enumeration import Enumeration as Enumeration
    from .solver.enumeration import enumerate_layouts as enumerate_layouts
    from .solver.explain import Explanation as Explanation
    from .solver.explain import explain as explain
    from .solver.forced import Forced as Forced
    from .solver.forced import forced as forced
    from .solver.number import NumberResult as NumberResult
    from .solver.number import number as number
    from .solver.optimize.gap import GapResult as GapResult
    from .solver.optimize.gap import gap as gap
    from .solver.optimize.minimize import MinimizeResult as MinimizeResult
    from .solver.optimize.minimize import minimize as minimize
    from .solver.proofs.dimacs import Cnf as Cnf
    from .solver.proofs.dimacs import cnf as cnf
    from .solver.proofs.prove import prove as prove

__version__ = "0.1.0"

# Where each public name lives. It is imported on first use, so that `import linlay` is instant.
_HOMES = {
    "Reduction": "reductions.reduction",
    "reduce": "reductions.reduce",
    "ClaimResult": "reductions.claims",
    "check_claim": "reductions.claims",
    "GadgetReport": "reductions.report",
    "gadgets": "reductions.report",
    "prove": "solver.proofs.prove",
    "Cnf": "solver.proofs.dimacs",
    "cnf": "solver.proofs.dimacs",
    "Explanation": "solver.explain",
    "explain": "solver.explain",
    "Forced": "solver.forced",
    "forced": "solver.forced",
    "Enumeration": "solver.enumeration",
    "enumerate_layouts": "solver.enumeration",
    "GapResult": "solver.optimize.gap",
    "gap": "solver.optimize.gap",
    "MinimizeResult": "solver.optimize.minimize",
    "minimize": "solver.optimize.minimize",
    "NumberResult": "solver.number",
    "number": "solver.number",
    "BatchResult": "experiments.batch",
    "CheckResult": "solver.check",
    "ExperimentResult": "experiments.experiment",
    "batch": "experiments.batch",
    "check": "solver.check",
    "EngineError": "layout.errors",
    "HeuristicResult": "heuristics.heuristic",
    "InputError": "layout.errors",
    "Layout": "layout.model",
    "LinlayError": "layout.errors",
    "Page": "layout.model",
    "Verification": "layout.verification",
    "count_conflicts": "layout.conflicts",
    "draw": "drawing.saving",
    "experiment": "experiments.experiment",
    "generate": "instances.generators",
    "heuristic": "heuristics.heuristic",
    "named_graph": "instances.named",
    "read_constraints": "formats.constraints",
    "read_graph": "formats.reading",
    "read_graphs": "formats.reading",
    "read_layout": "formats.layouts",
    "read_order": "formats.orders",
    "verify": "layout.verification",
    "vertex_order": "heuristics.heuristic",
    "write_graph": "formats.writing",
}

__all__ = [*_HOMES, "constraints"]


def __getattr__(name: str) -> Any:
    if name == "enumerate":  # like its command, but not in `import *`, for the built-in's sake
        name = "enumerate_layouts"
    if name == "constraints":
        return import_module(".constraints", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module 'linlay' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
