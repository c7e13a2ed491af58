"""Chunks on a dask.distributed cluster. Each runs in a child of its worker, as it would here."""

import pickle
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

from ...layout.errors import InputError, LinlayError
from ...runtime.cluster import abandoned, thread_count
from ...runtime.pool import ProcessPool
from .job import Collected, Item, Job
from .local import LocalPool

CHUNKS_PER_THREAD = 2  # one is at work while the next one travels
RECOUNT_SECONDS = 1.0  # workers may join and leave at any time


def work_remotely(request: bytes) -> bytes:
    """On a Dask worker. Chunks travel as bytes, or Dask would search them for task keys."""
    job, chunk = pickle.loads(request)
    collected = Collected()
    with ProcessPool() as processes:
        pool = LocalPool(job, processes, 1)
        pool.submit(chunk)
        while pool.busy:
            collected.absorb(pool.collect(0.1))
            if abandoned():  # Dask may yet revive the task, so account for every item
                return pickle.dumps(Collected(untouched=chunk))
    return pickle.dumps(collected)


class RemotePool:
    chunk_seconds = 0.5

    def __init__(self, job: Job, client: Any) -> None:
        self.job, self.client = job, client
        self.workers = thread_count(client)
        self._counted = monotonic()
        self._chunks: dict[Any, list[Item]] = {}
        self._finished: SimpleQueue[Any] = SimpleQueue()

    @property
    def slots(self) -> int:
        return CHUNKS_PER_THREAD * max(self.workers, 1)

    @property
    def busy(self) -> int:
        return len(self._chunks)

    def submit(self, chunk: list[Item]) -> None:
        if self.client.status != "running":
            thread_count(self.client)  # raises the error for a lost scheduler
        future = self.client.submit(work_remotely, pickle.dumps((self.job, chunk)), pure=False)
        self._chunks[future] = chunk
        future.add_done_callback(self._finished.put)

    def collect(self, seconds: float) -> Collected:
        from distributed import KilledWorker

        if monotonic() - self._counted > RECOUNT_SECONDS:
            self.workers, self._counted = thread_count(self.client), monotonic()
        try:
            future = self._finished.get(timeout=seconds)
        except Empty:
            return Collected()
        chunk = self._chunks.pop(future)
        try:
            collected: Collected = pickle.loads(future.result(timeout=RECOUNT_SECONDS * 10))
        except KilledWorker:  # Dask has already tried it on several workers
            return Collected(lost=[(item, "its Dask workers died") for item in chunk])
        except TimeoutError:  # the worker died with the result
            return Collected(untouched=chunk)
        except LinlayError:
            raise
        except Exception as error:
            thread_count(self.client)
            raise InputError(
                f"the cluster failed with {error!r}; "
                "the scheduler and every worker need this version of linlay"
            ) from None
        finally:
            future.release()
        return collected
