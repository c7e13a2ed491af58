"""Giving more time to a search that is getting somewhere."""

from ...runtime.work import SECOND
from .sharing import PARTS, SharedSearch

TRIAL = SECOND // 2  # of work, before the progress of a search decides its share of a core
FAIR_PROGRESS = 0.001  # while its work doubles, for which it gets an ordinary share
PROMISING, HOPELESS = 10.0, 0.1  # the largest and the least boost


class Pace:
    def __init__(self) -> None:
        self._boost, self._judged = 1.0, (TRIAL // 2, PARTS)

    def boost(self, work: int, shared: SharedSearch) -> float:
        """A search is judged each time that its work has doubled, by how much of what was open the
        workers have refuted meanwhile: the last parts can be the hardest. A worker that joins late
        need not wait for its own trial to see how the others fare."""
        then, was_open = self._judged
        is_due = work >= 2 * then
        if is_due or (shared.worker and work < TRIAL):
            now_open = sum(end - start for start, end in shared.refuted.missing())
            was_open = was_open if was_open >= max(now_open, 1) else PARTS  # or the tree is new
            gain = min(PROMISING, (1 - now_open / was_open) / FAIR_PROGRESS)
            self._boost = max(HOPELESS if is_due else 1.0, gain)
            self._judged = (work, now_open) if is_due else self._judged
        return self._boost
