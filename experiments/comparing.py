"""What a batch of ``gap`` adds to the job: the user's heuristics, and the known results."""

from __future__ import annotations

import os
import pickle
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..instances.reference import Instance
from ..layout.pages import Kinds, require_a_page, require_countable
from ..runtime.deadline import Deadline
from .runner.job import Row

if TYPE_CHECKING:  # the other batches start faster without these
    from ..solver.comparison.entries import Own
    from ..solver.comparison.known import KnownResults

HEURISTIC_COLUMNS = (
    "heuristic",
    "conflicts",
    "gap_at_least",
    "gap_at_most",
    "relative_at_least",
    "relative_at_most",
    "assignment_loss_at_least",
    "assignment_loss_at_most",
    "order_loss_at_least",
    "order_loss_at_most",
    "heuristic_seconds",
    "order_reason",
    "error",
)


@dataclass(frozen=True, eq=False)
class Comparing:
    heuristics: Mapping[str, Own]
    heuristic_time: float | None
    known: KnownResults
    solve_orders: bool
    is_csv: bool
    expects_solving: bool  # if not, a worker spares itself the loading of the engines

    @classmethod
    def of(
        cls,
        kinds: Kinds,
        heuristics: Mapping[str, Any],
        heuristic_time: float | None,
        folder: str | os.PathLike[str] | None,
        solve_orders: bool,
        is_csv: bool,
        only_reference: bool,
    ) -> Comparing:
        """What every graph would fail on is refused here."""
        from ..solver.comparison.entries import entries, own_heuristic
        from ..solver.comparison.known import KnownResults
        from ..solver.gap import ORDERS

        require_a_page(len(kinds))
        require_countable(kinds)
        Deadline.after(heuristic_time)
        entries(heuristics, ORDERS, is_fixed=False)
        own = {name: own_heuristic(given) for name, given in heuristics.items()}
        pickle.dumps(own)
        known = KnownResults.at(folder)
        is_filled = only_reference or (known.folder and any(known.folder.glob("*.json")))
        return cls(own, heuristic_time, known, solve_orders, is_csv, solve_orders or not is_filled)

    @property
    def parameters(self) -> dict[str, Any]:
        """A run does not resume with a heuristic that has changed."""
        return {
            "heuristics": {name: own.digest for name, own in self.heuristics.items()},
            "heuristic_time": self.heuristic_time,
            "solve_orders": self.solve_orders,
        }

    @property
    def row_for_each(self) -> bool:
        return self.is_csv and bool(self.heuristics)

    def most_seconds(self, time_limit: float) -> float:
        """That the user's heuristics can add to the time limit."""
        from ..heuristics.own.functions import LOADING_SECONDS
        from ..solver.comparison.entries import seconds_for_each

        count = len(self.heuristics)
        each = self.heuristic_time or seconds_for_each(count, time_limit)
        return count * (each + max(each, LOADING_SECONDS))

    def options(self, instance: Instance | None, time_limit: float | None) -> dict[str, Any]:
        known = self.known if instance is None else self.known.with_reference(instance)
        return {
            "heuristics": self.heuristics,
            "heuristic_time": self.heuristic_time,
            "known": known,
            "solve_orders": self.solve_orders,
            # What is known is looked up by the limit, which must not vary with the reading time.
            **({"time_limit": time_limit} if known.folder else {}),
        }

    def rows(self, row: Row, layouts: bool) -> list[Row]:
        if self.is_csv or not layouts:
            for entry in row["heuristics"]:
                entry.pop("layout", None)
        if not self.row_for_each:
            return [row]
        return [row | heuristic_cells(entry) for entry in row["heuristics"]]


def heuristic_cells(entry: Row) -> Row:
    """An entry of a row's ``heuristics``, under the ``HEURISTIC_COLUMNS``."""
    renamed = {"heuristic": "name", "heuristic_seconds": "seconds", "order_reason": "reason"}
    cells = {column: entry.get(renamed.get(column, column)) for column in HEURISTIC_COLUMNS}
    for loss in ("assignment_loss", "order_loss"):
        cells[f"{loss}_at_least"], cells[f"{loss}_at_most"] = entry.get(loss) or (None, None)
    return cells
