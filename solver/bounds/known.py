"""Both bounds on the conflicts of one part."""

from dataclasses import dataclass

from ...heuristics.search.incumbent import NO_LAYOUT, Incumbent


@dataclass
class Bounds(Incumbent):
    """A lower bound of ``NO_LAYOUT`` says that no layout meets the constraints."""

    lower_bound: int = 0
    reason: str = "no bound found"

    def prove(self, bound: int, reason: str) -> None:
        if bound > self.lower_bound:
            self.lower_bound, self.reason = min(bound, NO_LAYOUT), reason

    @property
    def closed(self) -> bool:
        return self.lower_bound >= self.conflicts
