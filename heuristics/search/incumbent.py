"""The best layout found so far."""

from dataclasses import dataclass

from ...layout.model import Placement

NO_LAYOUT = 1 << 60


@dataclass
class Incumbent:
    conflicts: int = NO_LAYOUT
    placement: Placement | None = None

    def offer(self, conflicts: int, placement: Placement | None) -> None:
        if conflicts < self.conflicts:
            self.conflicts, self.placement = conflicts, placement
