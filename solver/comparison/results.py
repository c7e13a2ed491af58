"""The result of ``gap``."""

from dataclasses import dataclass, field
from typing import Any

from ...drawing.notebook import Pictured
from ...layout.model import FORMAT, Layout
from .known import Optimum

Interval = tuple[int, int]


@dataclass(frozen=True)
class HeuristicGap:
    """A heuristic's conflicts beyond the optimum lie from ``gap_at_least`` to ``gap_at_most``.

    The gap is the sum of two losses, each given as an interval: what the best pages for its order
    would save, and what the best order would save after that. ``reason`` is the source of the
    lower bound for its order, and ``seconds`` is its own running time.

    A heuristic of the user's (``own``) may fail. Then ``error`` says why, and it has no figures.
    """

    name: str
    conflicts: int | None = None
    gap_at_least: int | None = None
    gap_at_most: int | None = None
    assignment_loss: Interval | None = None
    order_loss: Interval | None = None
    seconds: float | None = field(default=None, compare=False)
    reason: str | None = None
    error: str | None = None
    own: bool = False
    layout: Layout | None = field(default=None, repr=False)

    @classmethod
    def of(
        cls, measured: "HeuristicGap", overall: Optimum, for_order: Optimum | None
    ) -> "HeuristicGap":
        """Add the gaps to a row that has its conflicts. ``for_order`` is for a free order only."""
        conflicts, best, own = measured.conflicts, overall.conflicts, for_order or overall
        if conflicts is None or best is None or (high := own.conflicts) is None:
            return measured
        bound = max(own, overall, key=lambda optimum: optimum.lower_bound)
        low, least = bound.lower_bound, overall.lower_bound
        return cls(
            measured.name,
            conflicts,
            conflicts - best,
            conflicts - least,
            (conflicts - high, conflicts - low),
            (0, 0) if for_order is None else (max(0, low - best), high - least),
            measured.seconds,
            bound.reason,
            own=measured.own,
            layout=measured.layout,
        )

    @property
    def relative(self) -> tuple[float | None, float | None]:
        """The gap as a share of the optimum. ``None`` is unbounded: a gap above an optimum of 0."""

        def share(gap: int | None) -> float | None:
            if gap is None or self.conflicts is None:
                return None
            optimum = self.conflicts - gap
            return gap / optimum if optimum else None if gap else 0.0

        return share(self.gap_at_least), share(self.gap_at_most)

    def to_json(self, with_layout: bool = False) -> dict[str, Any]:
        return {
            "name": self.name,
            "conflicts": self.conflicts,
            "gap_at_least": self.gap_at_least,
            "gap_at_most": self.gap_at_most,
            "relative_at_least": self.relative[0],
            "relative_at_most": self.relative[1],
            "assignment_loss": self.assignment_loss and list(self.assignment_loss),
            "order_loss": self.order_loss and list(self.order_loss),
            "seconds": self.seconds and round(self.seconds, 6),
            "reason": self.reason,
            "error": self.error,
            "own": self.own,
            **({"layout": self.layout.to_json()} if with_layout and self.layout else {}),
        }


@dataclass(frozen=True)
class GapResult(Pictured):
    """``layout`` has ``best`` conflicts, and ``reason`` is the source of the ``lower_bound``.

    ``skipped`` names the heuristics there was no time for, and ``ruled_out`` the built-in ones
    whose layout breaks a constraint. ``certified_bound`` is what the proof shows, if one was made.
    """

    best: int
    lower_bound: int
    heuristics: tuple[HeuristicGap, ...]
    layout: Layout
    skipped: tuple[str, ...]
    interrupted: bool
    seconds: float
    ruled_out: tuple[str, ...] = ()
    reason: str = ""
    constraints: tuple[str, ...] = ()
    certified_bound: int | None = None

    @property
    def optimal(self) -> bool:
        return self.best == self.lower_bound

    def to_json(self) -> dict[str, Any]:
        """Of the heuristics' layouts it has the user's, and that of the best built-in one."""
        built_in = (row for row in self.heuristics if not row.own)
        leader = min(built_in, key=lambda row: row.conflicts or 0, default=None)
        return {
            "format": FORMAT,
            "best": self.best,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "reason": self.reason,
            **({} if self.certified_bound is None else {"certified_bound": self.certified_bound}),
            "pages": list(self.layout.kinds),
            **({"constraints": list(self.constraints)} if self.constraints else {}),
            "heuristics": [row.to_json(row.own or row is leader) for row in self.heuristics],
            "skipped": list(self.skipped),
            "ruled_out": list(self.ruled_out),
            "seconds": round(self.seconds, 4),
            "layout": self.layout.to_json(),
        }
