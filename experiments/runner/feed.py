"""Reading ahead in a thread, so that a slow source holds up neither results nor time limits."""

import threading
from collections import deque
from collections.abc import Iterable

from .job import Item

MAX_ITEMS = 4000  # read ahead; with MAX_BYTES, this keeps memory flat on an endless stream
MAX_BYTES = 32_000_000


class Feed:
    def __init__(self, items: Iterable[Item]) -> None:
        self._ready: deque[Item] = deque()
        self._bytes = 0
        self._changed = threading.Condition()
        self._ended = self._closed = False
        self._error: BaseException | None = None
        threading.Thread(target=self._read, args=(items,), daemon=True).start()

    @property
    def exhausted(self) -> bool:
        """Whether every item was taken. If the source failed, this raises its error instead."""
        if not self._ended or self._ready:
            return False
        if self._error is not None:
            raise self._error
        return True

    def take(self, count: int, seconds: float) -> list[Item]:
        """Up to ``count`` items, after waiting at most ``seconds`` for the first."""
        with self._changed:
            self._changed.wait_for(lambda: self._ready or self._ended, seconds)
            items = [self._ready.popleft() for _ in range(min(count, len(self._ready)))]
            self._bytes -= sum(item.size for item in items)
            self._changed.notify_all()
        return items

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()

    def _read(self, items: Iterable[Item]) -> None:
        try:
            for item in items:
                with self._changed:
                    self._ready.append(item)
                    self._bytes += item.size
                    self._changed.notify_all()
                    self._changed.wait_for(self._has_room)
                    if self._closed:
                        return
        except BaseException as error:
            self._error = error
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def _has_room(self) -> bool:
        return self._closed or (len(self._ready) < MAX_ITEMS and self._bytes < MAX_BYTES)
