"""The runner's one entry point: a job, its items, and where the results go."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import monotonic
from typing import Any, BinaryIO, NamedTuple

from ...layout.errors import InputError
from ...runtime.cluster import connected
from ...runtime.deadline import job_count
from ...runtime.pool import ProcessPool
from .dispatch import dispatch
from .history import Entry, History, entry_for
from .job import Item, Job, Outcome, Pool
from .journal import Journal
from .local import LocalPool
from .remote import RemotePool
from .tables import csv_lines, json_lines


class Tally(NamedTuple):
    """How a run stands. ``counts`` has every status, those of the ``resumed`` items too."""

    counts: Mapping[str, int]
    resumed: int
    seconds: float
    complete: bool = False  # whether the input was read to its end
    workers: int | None = None
    flawed: int = 0  # outcomes, in this run alone

    @property
    def total(self) -> int:
        return sum(self.counts.values())

    @property
    def rate(self) -> float:
        """Items per second, in this run alone."""
        return (self.total - self.resumed) / self.seconds if self.seconds else 0.0


@dataclass(frozen=True)
class Destination:
    """Rows go to a file, which makes the run resumable, or to a stream, or nowhere.

    They are CSV if there are ``columns``, else JSON Lines. ``graphs`` needs a file for the rows.
    """

    rows: Path | BinaryIO | None
    columns: Sequence[str] | None = None
    graphs: Path | None = None

    def blocks(self, outcomes: Sequence[Outcome], first: bool) -> list[bytes]:
        """What ``outcomes`` add to the rows, and to the graphs."""
        rows = [row for outcome in outcomes for row in outcome.rows]
        if self.columns is None:
            blocks = [json_lines(rows)]
        else:
            header = [{column: column for column in self.columns}] if first else []
            blocks = [csv_lines(header + rows, self.columns)]
        if self.graphs is not None:
            blocks.append(b"".join(outcome.graph for outcome in outcomes))
        return blocks


def run(
    job: Job,
    items: Iterable[Item],
    destination: Destination,
    parameters: Mapping[str, Any],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    stop_at: str | None = None,
    progress: Callable[[Tally], None] | None = None,
) -> Tally:
    """Run ``job`` on every item that ``destination`` does not hold yet.

    A run resumes only with equal ``parameters`` and items. It ends early with the first outcome
    whose status is ``stop_at``. Rows are written as they finish, so not always in input order.
    """
    if scheduler is not None and jobs is not None:
        raise InputError("give a scheduler or a number of jobs: a cluster uses all its workers")
    slots = job_count(jobs)
    with ExitStack() as stack:
        journal, history = None, History("")
        if isinstance(destination.rows, Path):
            outputs = [destination.rows, *filter(None, [destination.graphs])]
            journal = stack.enter_context(Journal(outputs, parameters))
            history = journal.history
        remaining = history.remaining(iter(items))
        counts, resumed, started = Counter(history.counts), history.counts.total(), monotonic()
        is_over = history.complete or stop_at in counts
        pool = None if is_over else stack.enter_context(pool_for(job, slots, scheduler))
        if journal is not None:
            journal.begin()
        if pool is None:
            return Tally(counts, resumed, 0.0, history.complete)

        def save(entry: Entry, outcomes: Sequence[Outcome]) -> None:
            blocks = destination.blocks(outcomes, first=not counts)
            if journal is not None:
                journal.append(entry, blocks)
            elif destination.rows is not None and not isinstance(destination.rows, Path):
                destination.rows.write(blocks[0])
                destination.rows.flush()
            counts.update(entry["counts"])

        flawed = 0
        for finished in stack.enter_context(closing(dispatch(job, remaining, pool))):
            statuses = [outcome.status for _, outcome in finished]
            if stop_at is not None and stop_at in statuses:
                del finished[statuses.index(stop_at) + 1 :]
            flawed += sum(outcome.flawed for _, outcome in finished)
            if finished:
                save(entry_for(finished), [outcome for _, outcome in finished])
            if progress is not None:
                progress(Tally(dict(counts), resumed, monotonic() - started, False, pool.workers))
            if stop_at in counts:
                return Tally(counts, resumed, monotonic() - started)
        if counts:  # a pipe that stayed empty, perhaps by a typing error, must not block the output
            save({**entry_for([]), "complete": True}, [])
        return Tally(counts, resumed, monotonic() - started, True, flawed=flawed)


@contextmanager
def pool_for(job: Job, slots: int, scheduler: str | None) -> Iterator[Pool]:
    if scheduler is None:
        with ProcessPool() as processes:
            yield LocalPool(job, processes, slots)
    else:
        with connected(scheduler) as client:
            yield RemotePool(job, client)
