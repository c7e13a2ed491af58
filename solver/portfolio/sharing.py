"""Sets of parts of a search, and how workers divide the parts among themselves."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import sha256
from itertools import chain, pairwise

from ..problem.numbered import Problem

PARTS = 1 << 62
NUMBERING = 2  # whoever changes how a search branches must raise it

Span = tuple[int, int]  # the parts from the first number up to, but not including, the second

SLOT = 16384  # bytes of the exchange file for each worker
HEADER = struct.Struct("<16sq")  # a checksum, and how many numbers follow
MOST_SPANS = 1000  # that fit into a slot; to leave some out only causes work to be done twice
IDLE = -1


def name_of(problem: Problem, *settings: object) -> str:
    """The name of a search, from all that its tree depends on."""
    graph = problem.graph
    question = (NUMBERING, graph.n, graph.edges, problem.kinds, problem.formula, settings)
    return sha256(repr(question).encode()).hexdigest()


class PartSet:
    """A set of parts, as sorted spans that do not touch."""

    def __init__(self, spans: Iterable[Span] = ()) -> None:
        self.spans: list[Span] = []
        self.add(spans)

    def add(self, spans: Iterable[Span]) -> None:
        merged: list[Span] = []
        for start, end in sorted(chain(self.spans, spans)):
            if merged and start <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(merged[-1][1], end))
            elif start < end:
                merged.append((start, end))
        self.spans = merged

    def __contains__(self, part: int) -> bool:
        return any(start <= part < end for start, end in self.spans)

    @property
    def complete(self) -> bool:
        return self.spans == [(0, PARTS)]

    @property
    def fraction(self) -> float:
        """A guess at how much of the search these are, as if sibling subtrees were alike."""
        return sum(end - start for start, end in self.spans) / PARTS

    def missing(self) -> list[Span]:
        ends = [0, *chain.from_iterable(self.spans), PARTS]
        return [span for span in zip(ends[::2], ends[1::2], strict=True) if span[0] < span[1]]


class SharedSearch:
    """One worker's view of a search that ``workers`` of them share.

    A worker walks upwards from a part until it runs into refuted ones. Then it takes the widest
    open span, or its upper half if another worker is at its start. Workers see each other in an
    exchange file with a slot for each. Nobody waits, and no part is ever left to another for good:
    a worker that is slow, or a file that fails, only causes work to be done twice.
    """

    def __init__(
        self,
        worker: int = 0,
        workers: int = 1,
        exchange_path: str | None = None,
        earlier: Mapping[str, Iterable[Span]] | None = None,
        channel: int = 0,
    ) -> None:
        """``earlier`` has what other runs have refuted, by the name of the search. Searches that
        go on side by side each have a ``channel``: their own stretch of the file."""
        self._base = channel * workers * SLOT
        self.worker, self.workers, self.exchange_path, self.earlier = (
            worker,
            workers,
            exchange_path,
            earlier or {},
        )
        self.join("")

    def join(self, search: str) -> None:
        """``search`` names the trees that the parts are parts of. All others are ignored."""
        self.search, self.refuted = search, PartSet(self.earlier.get(search, ()))
        self._others: list[int] = []  # where they stand
        self._home: int | None = PARTS * self.worker // self.workers

    def claim(self) -> int | None:
        """The part to go on from, or ``None`` once all are refuted."""
        self.exchange(IDLE)
        part, self._home = self._home, None
        if part is None or part in self.refuted:
            part = max(self._offers(), default=(0, None))[1]
        if part is not None:
            self.exchange(part)
        return part

    def exchange(self, at: int) -> None:
        """Post where this worker stands and what it knows, and learn the same of the others."""
        if self.exchange_path is None:
            return
        numbers = [at, *chain.from_iterable(self.refuted.spans[:MOST_SPANS])]
        body = struct.pack(f"<{len(numbers)}q", *numbers)
        with suppress(OSError), open(self.exchange_path, "r+b", buffering=0) as file:
            file.seek(self._base + self.worker * SLOT)
            file.write(HEADER.pack(_checksum(self.search, body), len(numbers)) + body)
        posts = list(self.posts(self.search))
        self._others = [post[0] for post in posts]
        for post in posts:
            self.refuted.add(zip(post[1::2], post[2::2], strict=True))

    def posts(self, search: str) -> Iterator[tuple[int, ...]]:
        """Those of the other workers that work on this search. A slot that is empty, half written
        or about another search fails its checksum."""
        slots = b""
        if self.exchange_path is not None:
            with suppress(OSError), open(self.exchange_path, "rb", buffering=0) as file:
                file.seek(self._base)
                slots = file.read(self.workers * SLOT)
        for offset in range(0, len(slots) - HEADER.size, SLOT):
            checksum, count = HEADER.unpack_from(slots, offset)
            body = slots[offset + HEADER.size : offset + HEADER.size + 8 * count]
            if offset != self.worker * SLOT and _checksum(search, body) == checksum:
                yield struct.unpack(f"<{len(body) // 8}q", body)

    def _offers(self) -> Iterator[Span]:
        """How many parts there are to be had, and from where."""
        for start, end in self.refuted.missing():
            cuts = sorted({start, end, *(at for at in self._others if start < at < end)})
            for low, high in pairwise(cuts):
                first = (low + high) // 2 if low in self._others else low
                yield high - first, first


def _checksum(search: str, body: bytes) -> bytes:
    return sha256(search.encode() + body).digest()[:16]


@contextmanager
def exchange_file(workers: int) -> Iterator[str | None]:
    """Its path, for as long as the block lasts, if one is needed and can be made."""
    from tempfile import mkstemp

    path = None
    if workers > 1:
        with suppress(OSError):
            handle, path = mkstemp(prefix="linlay-parts-")
            os.close(handle)  # Windows would let nobody else open it
    try:
        yield path
    finally:
        if path is not None:
            with suppress(OSError):
                os.unlink(path)
