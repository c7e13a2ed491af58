"""Work in child processes, so that the server stays awake and a cancel frees the cores."""

import os
import secrets
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from tempfile import TemporaryDirectory
from time import monotonic
from typing import Any
from weakref import WeakValueDictionary

from ..formats.problems import SavedProblem
from ..layout.errors import InputError, LinlayError
from ..runtime.child import in_parent
from ..runtime.deadline import Deadline
from ..runtime.pool import ChildProcess, ProcessPool
from ..solver.portfolio.progress import Progress
from .answers import Answer, Request
from .limits import POLL_SECONDS
from .questions import QUESTIONS

PARTING_SECONDS = 8.0  # for an interrupted question to hand in what it has found

_runs: WeakValueDictionary[str, "Run"] = WeakValueDictionary()


class Run:
    """One question on its way. A later answer replaces an earlier one, to which it adds."""

    def __init__(self, problem: SavedProblem, request: Request) -> None:
        self.id, self.request = secrets.token_hex(8), request
        self.progress: Progress | None = None
        self.answer: Answer | None = None
        self.error: str | None = None
        self._started = self._ended = monotonic()
        self._cancelled, self._patience = threading.Event(), PARTING_SECONDS
        self._is_under_way = False  # whether the child is ready to be interrupted
        self._thread = threading.Thread(target=self._attend, args=(problem,), daemon=True)
        _runs[self.id] = self
        self._thread.start()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def cancel(self, keeping: bool = True) -> None:
        """When this returns, the processes have been killed. ``keeping`` waits for findings."""
        self._patience *= keeping
        self._cancelled.set()
        self._thread.join()

    def to_json(self) -> dict[str, Any]:
        running = self._thread.is_alive()
        return {
            "id": self.id,
            "running": running,
            "seconds": (monotonic() if running else self._ended) - self._started,
            "progress": self.progress and asdict(self.progress),
            "answer": self.answer,
            "stopped": self._cancelled.is_set(),
            "error": self.error,
        }

    def _attend(self, problem: SavedProblem) -> None:
        try:
            with TemporaryDirectory(prefix="linlay-") as folder, ProcessPool() as pool:
                request = self.request._replace(checkpoint=os.path.join(folder, "checkpoint"))
                worker = pool.start(_answers, self.id, problem, request)
                while pool.busy and not self._cancelled.is_set():
                    self._listen(pool, Deadline.after(POLL_SECONDS))
                if pool.busy:
                    self._interrupt(pool, worker)
        except LinlayError as error:
            self.error = error_text(error)
        self._ended = monotonic()

    def _listen(self, pool: ProcessPool, deadline: Deadline) -> None:
        while message := pool.receive(deadline):
            if message.kind == "failed":
                raise message.value
            if message.kind == "item":
                self.answer, self._is_under_way = message.value or None, True

    def _interrupt(self, pool: ProcessPool, worker: ChildProcess) -> None:
        """A question answers Ctrl-C with what it has found. Its workers die with their parent."""
        worker.reusable = False
        if self._is_under_way and self._patience and sys.platform != "win32":
            worker.process.send_signal(signal.SIGINT)
            with suppress(LinlayError):
                self._listen(pool, Deadline.after(self._patience))
        pool.kill(worker)


def error_text(error: LinlayError) -> str:
    return str(error) if isinstance(error, InputError) else f"internal error: {error}"


def _answers(run: str, problem: SavedProblem, request: Request) -> Iterator[Answer]:
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield {}
        yield from QUESTIONS[request.job](problem, request, lambda now: in_parent(_note, run, now))
    except KeyboardInterrupt:
        return  # the last answer stands
    finally:
        signal.signal(signal.SIGINT, handler)


def _note(run: str, progress: Progress) -> None:
    _runs[run].progress = progress
