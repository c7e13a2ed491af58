"""One worker's work on a search that it may share with others."""

from collections.abc import Callable
from typing import TypeVar

from ...runtime.work import Work
from ..portfolio.sharing import PARTS, SharedSearch
from .tuning import EXCHANGE, VISIT
from .walk import Walk

T = TypeVar("T")
Visit = Callable[[Walk, list[int]], Work[T | None]]


class Traversal:
    """The parts are divided evenly among ``count`` trees, which ``tree_of`` makes by number."""

    def __init__(self, shared: SharedSearch, count: int, tree_of: Callable[[int], Walk]) -> None:
        self.shared, self.tree_of, self.width = shared, tree_of, PARTS // max(count, 1)
        self.work, self.progress = (
            0,
            0.0,
        )  # of this worker; the latter as if all workers did as much
        shared.refuted.add([(count * self.width, PARTS)])

    def run(self, visit: Visit[T]) -> Work[T | None]:
        """Hand each order that a tree accepts to ``visit``, which returns ``None`` to refute it.
        Returns the first other result, or ``None`` once all parts are refuted."""
        shared, number, walk = self.shared, -1, None
        part = shared.claim()
        while part is not None:
            if walk is None or part // self.width != number:
                number, walk = part // self.width, self.tree_of(part // self.width)
            part, result = yield from self._follow(walk, part, visit)
            if result is not None:
                return result
            if part == PARTS or part in shared.refuted:
                part = shared.claim()
        return None

    def _follow(self, walk: Walk, start: int, visit: Visit[T]) -> Work[tuple[int, T | None]]:
        """Refute parts from ``start`` on, until the tree ends or another worker has been there.

        The tree numbers its own parts up to ``PARTS``, and its part p lies in p · width / PARTS.
        """
        shared, width = self.shared, self.width
        offset, reached, exchanged = start - start % width, start, self.work
        walk.seek((start - offset) * PARTS // width)
        while not walk.exhausted and reached not in shared.refuted:
            before = walk.work_done
            order = yield from walk.advance()
            self.work += walk.work_done - before
            if order is not None and (result := (yield from visit(walk, order))) is not None:
                return reached, result
            now = max(reached, offset + walk.reached * width // PARTS)
            self.progress += (now - reached) * shared.workers / PARTS
            reached = now
            shared.refuted.add([(start, reached)])
            exchanged -= VISIT * (order is not None)
            if self.work >= exchanged + EXCHANGE or walk.exhausted:
                exchanged = self.work
                shared.exchange(reached)
        return reached, None
