"""The parent's bounds of a minimisation: what they start from, and who is told of a change."""

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.incumbent import NO_LAYOUT
from ...layout.model import Placement
from ..bounds.known import Bounds
from ..portfolio.checkpoint import BOUNDS
from ..portfolio.monitor import Monitor
from .decomposition import Decomposition


class Totals:
    def __init__(self, parts: Decomposition, start: Placement | None, monitor: Monitor) -> None:
        """With what is known of each part before any engine has run."""
        self.parts, self.monitor = parts, monitor
        self.all_bounds = [
            Bounds(lower_bound=1, reason=why) if why else Bounds() for why in parts.refuted
        ]
        self._keys = [monitor.checkpoint.key(part) for part in parts.parts]
        if start is not None:
            for part, bounds, share in zip(
                parts.parts, self.all_bounds, parts.divided(start), strict=True
            ):
                bounds.offer(placement_conflicts(part.graph, part.kinds, share), share)
        for key, bounds in zip(self._keys, self.all_bounds, strict=True):
            if saved := monitor.checkpoint.layout(key):
                bounds.offer(*saved)
            if bound := monitor.checkpoint.table(BOUNDS).get(key):
                bounds.prove(*bound)
        self._sum_up()

    @property
    def closed(self) -> bool:
        return all(bounds.closed for bounds in self.all_bounds)

    def enter(self, index: int, report: Bounds) -> None:
        bounds, key, kept = self.all_bounds[index], self._keys[index], self.monitor.checkpoint
        bounds.offer(report.conflicts, report.placement)
        bounds.prove(report.lower_bound, report.reason)
        kept.keep_layout(key, bounds.conflicts, bounds.placement)
        kept.put(BOUNDS, key, [bounds.lower_bound, bounds.reason])
        self._sum_up()
        self.monitor.tell()

    def _sum_up(self) -> None:
        if self.monitor.progress is None:
            return
        has_layout = all(bounds.placement is not None for bounds in self.all_bounds)
        upper = sum(bounds.conflicts for bounds in self.all_bounds) if has_layout else None
        lower = sum(bounds.lower_bound for bounds in self.all_bounds)
        self.monitor.interval = (lower if lower < NO_LAYOUT else None, upper)
