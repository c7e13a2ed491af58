"""Stack, queue and mixed linear layouts of graphs, with evidence for every answer."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .heuristics.heuristic import HeuristicResult as HeuristicResult
    from .heuristics.heuristic import heuristic as heuristic
    from .heuristics.heuristic import vertex_order as vertex_order
    from .instances.generators import generate as generate
    from .instances.named import named_graph as named_graph
    from .layout import constraints as constraints
    from .layout.conflicts import count_conflicts as count_conflicts
    from .layout.errors import EngineError as EngineError
    from .layout.errors import InputError as InputError
    from .layout.errors import LinlayError as LinlayError
    from .layout.model import Layout as Layout
    from .layout.model import Page as Page
    from .layout.verification import Verification as Verification
    from .layout.verification import verify as verify

__version__ = "0.1.0"

# Where each public name lives. It is imported on first use, so that `import linlay` is instant.
_HOMES = {
    "EngineError": "layout.errors",
    "HeuristicResult": "heuristics.heuristic",
    "InputError": "layout.errors",
    "Layout": "layout.model",
    "LinlayError": "layout.errors",
    "Page": "layout.model",
    "Verification": "layout.verification",
    "constraints": "layout",
    "count_conflicts": "layout.conflicts",
    "generate": "instances.generators",
    "heuristic": "heuristics.heuristic",
    "named_graph": "instances.named",
    "verify": "layout.verification",
    "vertex_order": "heuristics.heuristic",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'linlay' has no attribute {name!r}")
    home = import_module(f".{_HOMES[name]}", __name__)
    value = getattr(home, name, None) or import_module(f".{name}", home.__name__)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
