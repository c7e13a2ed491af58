"""The parent's bounds of a minimisation: what they start from, and who is told of a change."""

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.incumbent import NO_LAYOUT
from ...layout.model import Placement
from ..bounds.known import Bounds
from ..portfolio.checkpoint import BOUNDS, UNNAMED
from ..portfolio.monitor import Monitor
from .decomposition import Decomposition


class Totals:
    def __init__(self, parts: Decomposition, start: Placement | None, monitor: Monitor) -> None:
        """With what is known of each part before any engine has run."""
        self.parts, self.monitor = parts, monitor
        self.bounds = [
            Bounds(lower_bound=1, reason=why) if why else Bounds() for why in parts.refuted
        ]
        # Those that made the last improvement of each kind.
        self.layout_engine = "shortcuts" if start is None else "start"
        self.bound_engine = "obstruction" if any(parts.refuted) else None
        self._keys = [monitor.checkpoint.key(part) for part in parts.parts]
        if start is not None:
            for part, bounds, share in zip(
                parts.parts, self.bounds, parts.divided(start), strict=True
            ):
                bounds.offer(placement_conflicts(part.graph, part.kinds, share), share)
        for key, bounds in zip(self._keys, self.bounds, strict=True):
            if saved := monitor.checkpoint.layout(key):
                bounds.offer(*saved)
                self.layout_engine = UNNAMED
            if bound := monitor.checkpoint.table(BOUNDS).get(key):
                bounds.prove(*bound)
                self.bound_engine = UNNAMED
        self._sum_up()

    @property
    def closed(self) -> bool:
        return all(bounds.closed for bounds in self.bounds)

    def enter(self, part: int, found: Bounds, engine: str) -> None:
        bounds, key, checkpoint = self.bounds[part], self._keys[part], self.monitor.checkpoint
        if found.conflicts < bounds.conflicts:
            self.layout_engine = engine
        if found.lower_bound > bounds.lower_bound:
            self.bound_engine = engine
        bounds.offer(found.conflicts, found.placement)
        bounds.prove(found.lower_bound, found.reason)
        checkpoint.keep_layout(key, bounds.conflicts, bounds.placement)
        checkpoint.put(BOUNDS, key, [bounds.lower_bound, bounds.reason])
        self._sum_up()
        self.monitor.tell()

    def _sum_up(self) -> None:
        if self.monitor.progress is None:
            return
        has_layout = all(bounds.placement is not None for bounds in self.bounds)
        upper = sum(bounds.conflicts for bounds in self.bounds) if has_layout else None
        lower = sum(bounds.lower_bound for bounds in self.bounds)
        self.monitor.interval = (lower if lower < NO_LAYOUT else None, upper)
