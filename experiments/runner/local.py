"""Chunks in child processes of this machine, with a hard time limit for each item."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from time import monotonic

from ...layout.errors import EngineError, InputError
from ...runtime.deadline import Deadline
from ...runtime.pool import ChildProcess, Message, ProcessPool
from .job import ERROR, UNKNOWN, Harvest, Item, Job, Outcome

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
class _Shift:
    waiting: deque[Item]  # the first is being worked on
    since: float | None = None  # when it was begun; None while the child prepares


class LocalPool:
    chunk_seconds = 0.25

    def __init__(self, job: Job, processes: ProcessPool, slots: int) -> None:
        self.job, self.processes = job, processes
        self.workers = self.slots = slots
        self._shifts: dict[ChildProcess, _Shift] = {}
        self._failed_starts = 0
        # Only the time spent listening counts against a child. While this process is suspended or
        # stuck on a full pipe, the child's answer may well be waiting.
        self._listened = 0.0

    @property
    def busy(self) -> int:
        return len(self._shifts)

    def submit(self, chunk: list[Item]) -> None:
        self._shifts[self.processes.start(work, self.job, chunk)] = _Shift(deque(chunk))

    def collect(self, seconds: float) -> Harvest:
        harvest, deadline, busy = Harvest(), Deadline.after(seconds), self.busy
        start = self._listened
        while self.busy == busy and (message := self.processes.receive(deadline)):
            self._listened = start + min(deadline.elapsed, 2 * seconds)
            self._read(message, harvest)
        self._listened = start + min(deadline.elapsed, 2 * seconds)
        if self.job.time_limit is not None:
            self._kill_overdue(self.job.time_limit + OVERRUN_SECONDS, harvest)
        return harvest

    def _read(self, message: Message, harvest: Harvest) -> None:
        shift = self._shifts[message.child]
        if message.kind == "item":
            if shift.since is None:
                self._failed_starts = 0
            else:
                outcome, seconds = message.value
                harvest.done.append((shift.waiting.popleft(), outcome))
                harvest.seconds += seconds
            shift.since = self._listened
            return
        del self._shifts[message.child]
        if message.kind == "failed":
            if message.child.alive:  # the job itself is at fault, and no single item
                raise message.value
            if shift.since is None:
                self._failed_starts += 1
                if self._failed_starts >= FAILED_STARTS * self.slots:
                    raise EngineError(f"workers keep dying as they start: {message.value}")
            elif shift.waiting:
                harvest.lost.append((shift.waiting.popleft(), str(message.value)))
        harvest.untouched += shift.waiting

    def _kill_overdue(self, limit: float, harvest: Harvest) -> None:
        for worker, shift in list(self._shifts.items()):
            if shift.waiting and shift.since is not None and self._listened - shift.since > limit:
                self.processes.kill(worker)
                del self._shifts[worker]
                item = shift.waiting.popleft()
                harvest.done.append((item, self.job.failed(item, UNKNOWN, "time limit reached")))
                harvest.seconds += limit
                harvest.untouched += shift.waiting
