"""The parent's ledgers of a minimisation: what they start from, and who is told of a change."""

from ...heuristics.counting import placement_conflicts
from ...heuristics.search.incumbent import NO_LAYOUT
from ...layout.model import Placement
from ..bounds.ledger import Ledger
from ..recognition.memory import BOUNDS
from ..recognition.watch import Watch
from .parts import Parts


class Accounts:
    def __init__(self, parts: Parts, start: Placement | None, watch: Watch) -> None:
        """With what is known of each part before any engine has run."""
        self.parts, self.watch = parts, watch
        self.ledgers = [
            Ledger(lower_bound=1, reason=why) if why else Ledger() for why in parts.refuted
        ]
        self._keys = [watch.memory.key(part) for part in parts.parts]
        if start is not None:
            for part, ledger, share in zip(
                parts.parts, self.ledgers, parts.divided(start), strict=True
            ):
                ledger.offer(placement_conflicts(part.graph, part.kinds, share), share)
        for key, ledger in zip(self._keys, self.ledgers, strict=True):
            if saved := watch.memory.layout(key):
                ledger.offer(*saved)
            if bound := watch.memory.table(BOUNDS).get(key):
                ledger.prove(*bound)
        self._sum_up()

    @property
    def closed(self) -> bool:
        return all(ledger.closed for ledger in self.ledgers)

    def enter(self, index: int, report: Ledger) -> None:
        ledger, key, memory = self.ledgers[index], self._keys[index], self.watch.memory
        ledger.offer(report.conflicts, report.placement)
        ledger.prove(report.lower_bound, report.reason)
        memory.keep_layout(key, ledger.conflicts, ledger.placement)
        memory.put(BOUNDS, key, [ledger.lower_bound, ledger.reason])
        self._sum_up()
        self.watch.tell()

    def _sum_up(self) -> None:
        if self.watch.progress is None:
            return
        has_layout = all(ledger.placement is not None for ledger in self.ledgers)
        upper = sum(ledger.conflicts for ledger in self.ledgers) if has_layout else None
        lower = sum(ledger.lower_bound for ledger in self.ledgers)
        self.watch.interval = (lower if lower < NO_LAYOUT else None, upper)
