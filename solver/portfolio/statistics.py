"""How long each engine has run, and what it has counted."""

import sys
from collections.abc import Callable, Mapping
from contextlib import closing
from time import monotonic
from typing import TypeAlias, TypeVar

from ...runtime.work import Work

T = TypeVar("T")

Usage: TypeAlias = Mapping[str, Mapping[str, float]]  # by engine: its `seconds`, and its counts


class Statistics:
    def __init__(self) -> None:
        self._totals: dict[str, dict[str, float]] = {}
        self._counters: list[tuple[str, Callable[[], Mapping[str, int]]]] = []
        self.running = ""  # the engine whose turn it is, or was last

    def measured(self, engine: str, work: Work[T]) -> Work[T]:
        with closing(work):
            while True:
                self.running, started = engine, monotonic()
                try:
                    done = next(work)
                except StopIteration as end:
                    result: T = end.value
                    return result
                finally:
                    self.add({engine: {"seconds": monotonic() - started, "turns": 1}})
                yield done

    def follow(self, counts: Callable[[], Mapping[str, int]]) -> None:
        """The engine whose turn it is has counts of its own, which this function reads."""
        self._counters.append((self.running, counts))

    def add(self, usage: Usage) -> None:
        for engine, amounts in usage.items():
            total = self._totals.setdefault(engine, {})
            for name, amount in amounts.items():
                total[name] = total.get(name, 0) + amount

    def usage(self) -> Usage:
        total = Statistics()
        total.add(self._totals)
        for engine, counts in self._counters:
            total.add({engine: counts()})
        return total._totals

    def log(self) -> None:
        """One line for each engine, at the level INFO of the logger ``linlay``."""
        logging = sys.modules.get("logging")  # if nobody has imported it, nobody listens
        if logging and logging.getLogger("linlay").isEnabledFor(logging.INFO):
            by_time = sorted(self.usage().items(), key=lambda item: -item[1]["seconds"])
            for engine, amounts in by_time:
                counts = (f"{name} {n:,}" for name, n in amounts.items() if name != "seconds")
                line = f"{engine:<22}{amounts['seconds']:8.2f} s  {', '.join(counts)}"
                logging.getLogger("linlay").info(line)
