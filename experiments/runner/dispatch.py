"""Cutting a stream into chunks, keeping a pool busy with them, and retrying what it loses."""

from collections import deque
from collections.abc import Generator, Iterable
from time import monotonic

from .feed import Feed
from .job import ERROR, Collected, Item, Job, Outcome, Pool

TICK_SECONDS = 0.05
DELIVERY_SECONDS = 0.25  # between deliveries, and so the most finished work that a kill can cost
MAX_CHUNK = 1000
MAX_DEATHS = 2  # of workers that held an item, after which it gets an error row


def dispatch(
    job: Job, items: Iterable[Item], pool: Pool
) -> Generator[list[tuple[Item, Outcome]], None, None]:
    """A few times a second, yield what has finished, if only nothing. Each item comes once."""
    feed = Feed(items)
    again: deque[Item] = deque()
    finished: list[tuple[Item, Outcome]] = []
    size, delivered = 1, monotonic()
    try:
        while pool.busy or again or not feed.exhausted:
            while pool.busy < pool.slots:
                chunk = _take(again, size) or feed.take(size, 0 if pool.busy else TICK_SECONDS)
                if not chunk:
                    break
                pool.submit(chunk)
            if monotonic() - delivered >= DELIVERY_SECONDS:
                yield sorted(finished, key=lambda pair: pair[0].number)
                finished, delivered = [], monotonic()
            collected = pool.collect(TICK_SECONDS) if pool.busy else Collected()
            size = _next_size(size, collected, pool.chunk_seconds)
            finished += collected.done
            again.extendleft(reversed(collected.untouched))
            for item, cause in reversed(collected.lost):
                if item.deaths + 1 < MAX_DEATHS:
                    again.appendleft(item._replace(deaths=item.deaths + 1))
                else:
                    finished.append((item, job.failed(item, ERROR, cause)))
        yield sorted(finished, key=lambda pair: pair[0].number)
    finally:
        feed.close()


def _take(again: deque[Item], size: int) -> list[Item]:
    """An item that may have killed a worker travels alone, so that it takes no other with it."""
    if again and again[0].deaths:
        return [again.popleft()]
    chunk: list[Item] = []
    while again and not again[0].deaths and len(chunk) < size:
        chunk.append(again.popleft())
    return chunk


def _next_size(size: int, collected: Collected, chunk_seconds: float) -> int:
    """Aim at ``chunk_seconds`` of work. Grow no faster than the evidence that items are easy."""
    if not collected.done:
        return size
    fitting = chunk_seconds * len(collected.done) / max(collected.seconds, 1e-9)
    return max(1, min(int(fitting), size + len(collected.done), MAX_CHUNK))
