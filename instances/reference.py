"""The reference set: graphs that come with their best known layouts and lower bounds.

``benchmarks/reference.py`` writes the file. It is compressed JSON Lines: a header with the version,
and then a line for each graph and set of pages, with the fields of ``Instance``.
"""

import gzip
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..layout.graph import IndexedGraph, Pair
from ..layout.saving import saving

VERSION = 1
FILE = Path(__file__).with_name("reference.jsonl.gz")


class Solution(NamedTuple):
    """The best known layout, as a ``Placement`` has it, and what ``seconds`` of solving proved."""

    order: list[int]
    pages: list[int]
    conflicts: int
    lower_bound: int
    reason: str
    seconds: float


class Instance(NamedTuple):
    """``free`` is for any order, and ``paper`` for the one that the paper's heuristic gives."""

    name: str  # class, vertices and sample, as in delaunay-100-1
    stacks: int
    queues: int
    vertices: int
    edges: list[Pair]
    free: Solution
    paper: Solution

    @property
    def graph(self) -> IndexedGraph:
        return IndexedGraph.numbered(self.vertices, ((u, v) for u, v in self.edges))


@cache
def reference_set(file: Path = FILE) -> list[Instance]:
    with gzip.open(file) as lines:
        header, *rows = map(json.loads, lines)
    assert header["format"] == VERSION
    return [
        Instance(**row | {key: Solution(**row[key]) for key in ("free", "paper")}) for row in rows
    ]


def save_reference_set(instances: Iterable[Instance], file: Path = FILE) -> None:
    rows = (
        one._asdict() | {"free": one.free._asdict(), "paper": one.paper._asdict()}
        for one in instances
    )
    lines = (json.dumps(row, separators=(",", ":")) + "\n" for row in ({"format": VERSION}, *rows))
    with saving(file) as output:
        output.write(gzip.compress("".join(lines).encode(), mtime=0))
