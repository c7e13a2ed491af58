"""What a run has established, kept so that a later run on the same question can go on from it.

Facts are filed under a digest of the numbered problem that they are about. So they hold for
whichever piece or count of pages asks for them, however the work is divided and on any number of
cores. Every layout that comes back passes the checker like any other.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from time import monotonic
from typing import Any

from ...formats.checkpoints import digest_of, read_checkpoint, write_checkpoint
from ...layout.constraints import Constraint
from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ...layout.model import Placement
from ...layout.pages import counted
from ...runtime.locks import reserved
from ..problem.numbered import Answer, Problem
from .sharing import NUMBERING

SAVE_SECONDS = 0.4
SAVING_SHARE = 0.05  # of the time, at most

UNNAMED = "checkpoint"  # stands for the engine, where a file does not say which it was
ANSWERS, LAYOUTS, BOUNDS, COUNTS = "answers", "layouts", "bounds", "counts"
SEARCHES, CUBES = "searches", "cubes"  # these depend on how the engines branch


@contextmanager
def checkpointing(
    path: str | os.PathLike[str] | None,
    asked: str,
    graph: IndexedGraph,
    order: Sequence[int] | None,
    constraints: Sequence[Constraint],
) -> Iterator[Checkpoint]:
    """``asked`` names the command and the pages. The file is written at once, or refused."""
    if path is None:
        yield Checkpoint()
        return
    shape = (list(map(str, graph.nodes)), graph.edges, graph.arcs, graph.directed_loops)
    # Two vertices may print alike, as 1 and "1" do.
    rules = [(str(rule), [graph.index[v] for v in rule.vertices()]) for rule in constraints]
    question = digest_of((asked, shape, order and list(order), rules))
    about = f"{asked}, {counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    with reserved(path):
        checkpoint = Checkpoint(partial(write_checkpoint, path, question, about))
        state = read_checkpoint(path, question) or checkpoint.state
        if state["numbering"] != NUMBERING and (state.keys() & {SEARCHES, CUBES}):
            state = {name: table for name, table in state.items() if name not in (SEARCHES, CUBES)}
            warnings.warn(
                f"{path} is from another version of the exhaustive search, which starts anew; "
                "its answers, layouts and bounds are kept",
                stacklevel=6,
            )
        checkpoint.state = state | {"runs": state["runs"] + 1, "numbering": NUMBERING}
        write_checkpoint(path, question, about, checkpoint.state)
        try:
            yield checkpoint
        finally:
            checkpoint.save()


class Checkpoint:
    """With nowhere to ``write``, it keeps only the state of the searches, while the run lasts."""

    def __init__(self, write: Callable[[dict[str, Any]], None] | None = None) -> None:
        self.write = write
        self.state: dict[str, Any] = {"runs": 0, "numbering": NUMBERING}
        self._due, self._is_saved, self._has_warned = 0.0, True, False

    def seed(self, seed: int) -> int:
        """Another for each resumed run, or the local search would repeat its first attempts."""
        return seed + 7919 * max(0, int(self.state["runs"]) - 1)

    def table(self, name: str) -> dict[str, Any]:
        found: dict[str, Any] = self.state.get(name, {})
        return found

    def put(self, table: str, key: str, value: Any) -> None:
        if self.table(table).get(key) != value:
            self.state.setdefault(table, {})[key] = value
            self._is_saved = False

    def key(self, problem: Problem) -> str:
        """It is empty if there is no file, which saves the digest of a large graph."""
        if self.write is None:
            return ""
        graph, order = problem.graph, problem.order and list(problem.order)
        return digest_of((graph.n, graph.edges, problem.kinds, order, problem.formula))

    def answer(self, table: str, key: str) -> Answer | None:
        if (saved := self.table(table).get(key)) is None:
            return None
        status, reason, placement, *more = saved  # older files end after the placement
        return Answer(status, reason, placement and Placement(*placement), *more or (None, UNNAMED))

    def keep_answer(self, table: str, key: str, answer: Answer) -> None:
        if self.write is not None and answer.status != "unknown":
            witness = answer.witness and list(answer.witness)
            self.put(table, key, [*answer[:2], _plain(answer.placement), witness, answer.engine])

    def layout(self, key: str) -> tuple[int, Placement] | None:
        saved = self.table(LAYOUTS).get(key)
        return saved and (saved[0], Placement(*saved[1]))

    def keep_layout(self, key: str, conflicts: int, placement: Placement | None) -> None:
        if self.write is not None and placement is not None:
            self.put(LAYOUTS, key, [conflicts, _plain(placement)])

    def save_if_due(self) -> None:
        if monotonic() >= self._due:
            self.save()

    def save(self) -> None:
        """A failure, such as a full disk, leaves the last checkpoint and does not end the run."""
        if self.write is None or self._is_saved:
            return
        started = monotonic()
        try:
            self.write(self.state)
            self._is_saved = True
        except InputError as error:
            if not self._has_warned:
                warnings.warn(f"{error}; the run goes on", stacklevel=2)
            self._has_warned = True
        self._due = monotonic() + max(SAVE_SECONDS, (monotonic() - started) / SAVING_SHARE)


def _plain(placement: Placement | None) -> list[list[int]] | None:
    return placement and [list(map(int, numbers)) for numbers in placement]
