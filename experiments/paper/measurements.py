"""The experiment's table, read back and summed up."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .design import GOOD_ORDERS

# The paper compares stack-queue, eLen and ceilFloor. Three rules can claim the last name.
READINGS = ("ceilfloor", "midpoint", "unsorted")


def contest(reading: str) -> tuple[str, str, str]:
    return ("stack-queue", "elen", reading)


class Measurements:
    """Where ``order`` is left out, it is the paper's good order for the class."""

    def __init__(self, table: Path) -> None:
        found: defaultdict[tuple[str, int, str, str], dict[int, float]] = defaultdict(dict)
        with open(table, newline="", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                key = (row["class"], int(row["vertices"]), row["order"], row["assign"])
                found[key][int(row["sample"])] = int(row["conflicts"]) / int(row["edges"])
        self._values = {
            key: np.array([values[sample] for sample in sorted(values)])
            for key, values in found.items()
        }
        self.samples = max(map(len, self._values.values()))

    def per_edge(
        self, kind: str, n: int, assign: str, order: str | None = None
    ) -> NDArray[np.float64]:
        """The conflicts per edge of each graph, in the order of the samples."""
        return self._values[kind, n, order or GOOD_ORDERS.get(kind, "input"), assign]

    def mean(self, kind: str, n: int, assign: str, order: str | None = None) -> float:
        return float(self.per_edge(kind, n, assign, order).mean())

    def band(self, kind: str, n: int, assign: str, order: str | None = None) -> tuple[float, float]:
        """One standard deviation to each side of the mean."""
        values = self.per_edge(kind, n, assign, order)
        return float(values.mean() - values.std()), float(values.mean() + values.std())

    def wins(self, kinds: Sequence[str], sizes: Iterable[int], reading: str) -> list[float]:
        """The percentage of wins for each rule in ``contest(reading)``.

        Rules that tie share the win. Leaving such graphs out would hide that eLen and ceilFloor,
        which are the same rule when all edges are short, can both beat stack-queue.
        """
        cells = [(kind, n) for n in sizes for kind in kinds]
        values = np.array(
            [
                np.concatenate([self.per_edge(kind, n, assign) for kind, n in cells])
                for assign in contest(reading)
            ]
        )
        best = values == values.min(axis=0)
        return [100 * float(share) for share in (best / best.sum(axis=0)).mean(axis=1)]
