"""Chunks in child processes of this machine, with a hard time limit for each item."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from time import monotonic

from ...layout.errors import EngineError, InputError
from ...runtime.deadline import Deadline
from ...runtime.pool import ChildProcess, Message, ProcessPool
from .job import ERROR, UNKNOWN, Collected, Item, Job, Outcome

OVERRUN_SECONDS = 1.0  # past an item's time limit, after which its process is killed
RETURN_SECONDS = 2.0  # after which a chunk is given back, so that others can share its rest
FAILED_STARTS = 3  # in a row, after which the fault cannot be bad luck


def work(job: Job, chunk: list[Item]) -> Iterator[tuple[Outcome, float] | str]:
    """In the child: say when the clock may start, then yield each outcome with its seconds."""
    job.prepare()
    yield "ready"
    deadline = Deadline.after(RETURN_SECONDS)
    for item in chunk:
        started = monotonic()
        try:
            outcome = job.run(item)
        except InputError as error:
            outcome = job.failed(item, ERROR, str(error))
        except Exception as error:
            outcome = job.failed(item, ERROR, f"internal error: {error!r}")
        yield outcome, monotonic() - started
        if deadline.expired:
            return


@dataclass
class _Assignment:
    waiting: deque[Item]  # the first is being worked on
    since: float | None = None  # when it was begun; None while the child prepares


class LocalPool:
    chunk_seconds = 0.25

    def __init__(self, job: Job, processes: ProcessPool, slots: int) -> None:
        self.job, self.processes = job, processes
        self.workers = self.slots = slots
        self._assignments: dict[ChildProcess, _Assignment] = {}
        self._failed_starts = 0
        # Only the time spent listening counts against a child. While this process is suspended or
        # stuck on a full pipe, the child's answer may well be waiting.
        self._listened = 0.0

    @property
    def busy(self) -> int:
        return len(self._assignments)

    def submit(self, chunk: list[Item]) -> None:
        self._assignments[self.processes.start(work, self.job, chunk)] = _Assignment(deque(chunk))

    def collect(self, seconds: float) -> Collected:
        collected, deadline, busy = Collected(), Deadline.after(seconds), self.busy
        start = self._listened
        while self.busy == busy and (message := self.processes.receive(deadline)):
            self._listened = start + min(deadline.elapsed, 2 * seconds)
            self._read(message, collected)
        self._listened = start + min(deadline.elapsed, 2 * seconds)
        if self.job.time_limit is not None:
            self._kill_overdue(self.job.time_limit + OVERRUN_SECONDS, collected)
        return collected

    def _read(self, message: Message, collected: Collected) -> None:
        assignment = self._assignments[message.child]
        if message.kind == "item":
            if assignment.since is None:
                self._failed_starts = 0
            else:
                outcome, seconds = message.value
                collected.done.append((assignment.waiting.popleft(), outcome))
                collected.seconds += seconds
            assignment.since = self._listened
            return
        del self._assignments[message.child]
        if message.kind == "failed":
            if message.child.alive:  # the job itself is at fault, and no single item
                raise message.value
            if assignment.since is None:
                self._failed_starts += 1
                if self._failed_starts >= FAILED_STARTS * self.slots:
                    raise EngineError(f"workers keep dying as they start: {message.value}")
            elif assignment.waiting:
                collected.lost.append((assignment.waiting.popleft(), str(message.value)))
        collected.untouched += assignment.waiting

    def _kill_overdue(self, limit: float, collected: Collected) -> None:
        for worker, assignment in list(self._assignments.items()):
            if (
                assignment.waiting
                and assignment.since is not None
                and self._listened - assignment.since > limit
            ):
                self.processes.kill(worker)
                del self._assignments[worker]
                item = assignment.waiting.popleft()
                collected.done.append((item, self.job.failed(item, UNKNOWN, "time limit reached")))
                collected.seconds += limit
                collected.untouched += assignment.waiting
