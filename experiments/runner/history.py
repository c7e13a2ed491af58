"""Which items a run has finished, and whether a stream is the one that it read."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, TypeAlias

from ...layout.errors import InputError
from .job import ERROR, UNKNOWN, Item, Outcome

Entry: TypeAlias = dict[str, Any]

DIGEST_MODULUS = 1 << 64


def entry_for(finished: Sequence[tuple[Item, Outcome]]) -> Entry:
    """Sum up items that are sorted by number. Digests add up, so entries may come in any order."""
    ranges: list[list[int]] = []
    for item, _ in finished:
        if ranges and ranges[-1][1] == item.number:
            ranges[-1][1] += 1
        else:
            ranges.append([item.number, item.number + 1])
    return {
        "ranges": ranges,
        "digest": sum(item.digest for item, _ in finished) % DIGEST_MODULUS,
        "counts": Counter(outcome.status for _, outcome in finished),
        "open": [item.number for item, outcome in finished if outcome.status in (UNKNOWN, ERROR)],
    }


class History:
    """The sum of some entries. Ranges are merged, so a long run takes little memory."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.counts: Counter[str] = Counter()
        self.open: set[int] = set()  # the items without an answer
        self.complete = False  # whether the run reached the end of its input
        self._digest = 0
        self._end_of: dict[int, int] = {}
        self._start_of: dict[int, int] = {}

    def add(self, entry: Entry) -> None:
        self.counts.update(entry["counts"])
        self.open.update(entry["open"])
        self.complete = entry.get("complete", False)
        self._digest = (self._digest + entry["digest"]) % DIGEST_MODULUS
        for start, end in entry["ranges"]:
            start, end = self._start_of.pop(start, start), self._end_of.pop(end, end)
            self._end_of[start], self._start_of[end] = end, start

    def remaining(self, items: Iterator[Item]) -> Iterator[Item]:
        """The items still to do. The finished ones are read and compared before this returns."""
        skipped = self._replay(items, lambda item, done: not done)
        if self.complete and (skipped or next(items, None) is not None):
            raise self._other_input()
        return chain(skipped, items)

    def unanswered(self, items: Iterator[Item]) -> Iterator[Item]:
        """The items that ended as unknown or as an error."""
        return iter(self._replay(items, lambda item, done: item.number in self.open))

    def _replay(self, items: Iterator[Item], wanted: Callable[[Item, bool], bool]) -> list[Item]:
        starts = sorted(self._end_of)
        kept: list[Item] = []
        digest = 0
        for item in items if starts else ():
            at = bisect_right(starts, item.number)
            done = at > 0 and item.number < self._end_of[starts[at - 1]]
            digest += item.digest if done else 0
            if wanted(item, done):
                kept.append(item)
            if item.number + 1 >= self._end_of[starts[-1]]:
                break
        if digest % DIGEST_MODULUS != self._digest:
            raise self._other_input()
        return kept

    def _other_input(self) -> InputError:
        return InputError(
            f"{self.name} holds results for other input; give the same input, or another output"
        )
