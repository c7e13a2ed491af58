"""Running generators in child processes that can be killed at any moment.

CaDiCaL cannot be interrupted and holds the GIL, so only a process boundary makes a time limit
hard. The children are plain subprocesses, not ``multiprocessing`` ones: they never import the
caller's script, so it needs no ``__main__`` guard, and a daemonic Dask worker may start them.
A child that ends its task in good order is kept for a while, with its imports warm.
"""

from __future__ import annotations

import atexit
import os
import pickle
import subprocess
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Literal, NamedTuple

from ..layout.errors import EngineError
from .child import in_parent
from .deadline import Deadline
from .spawning import cause_of_death, skip_to_replies, spawn

GRACE_SECONDS = 0.02  # for a cancelled task to reach its next yield, before its child is killed
IDLE_SECONDS = 10.0  # for which an unused child is kept
BACKLOG = 256  # unread messages at which a child is made to wait

Task = Callable[..., Iterator[Any]]


class Message(NamedTuple):
    """``item``: the task yielded ``value``. ``done``: it ended. ``failed``: ``value`` says why.

    A ``call`` comes from ``in_parent``, and the pool deals with it.
    """

    child: ChildProcess
    kind: Literal["item", "done", "failed", "call"]
    value: Any


class ChildProcess:
    """One child process, and two threads that talk to it. So a stopped child blocks no caller."""

    def __init__(self, preloading: str = "") -> None:
        self.inbox: SimpleQueue[Message] = SimpleQueue()
        self.credit = threading.Semaphore(BACKLOG)
        self.idle_since = 0.0
        self.alive = self.reusable = True
        self.is_under_way = False  # whether it has started and loaded its first task
        self._outbox: SimpleQueue[bytes] = SimpleQueue()
        started: SimpleQueue[subprocess.Popen[bytes] | Exception] = SimpleQueue()
        threading.Thread(target=self._attend, args=(started, preloading), daemon=True).start()
        process = started.get()
        if isinstance(process, Exception):
            raise EngineError(f"cannot start a child process: {process}")
        self.process = process
        threading.Thread(target=self._write, daemon=True).start()

    def send(self, request: bytes | None) -> None:
        self._outbox.put(pickle.dumps(request))

    def kill(self) -> None:
        self.alive = False
        self.process.kill()
        self.credit.release(BACKLOG)

    def _write(self) -> None:
        assert self.process.stdin is not None
        with suppress(OSError, ValueError):  # a dead child is reported by the reading thread
            while request := self._outbox.get():
                self.process.stdin.write(request)
                self.process.stdin.flush()

    def _attend(
        self, started: SimpleQueue[subprocess.Popen[bytes] | Exception], preloading: str
    ) -> None:
        # Linux ties a child's death signal to the thread that started it, so the child is
        # started by the one thread that is sure to live as long as it does.
        try:
            process = spawn(preloading)
        except Exception as error:
            started.put(error)
            return
        started.put(process)
        with suppress(OSError), process:
            failure = self._read(process)
            self.alive = False
            process.kill()
        self._outbox.put(b"")
        self.inbox.put(Message(self, "failed", failure))

    def _read(self, process: subprocess.Popen[bytes]) -> EngineError:
        """Pass the replies on until they end, and say why they did."""
        assert process.stdout is not None
        try:
            with suppress(EOFError, OSError, pickle.UnpicklingError):
                skip_to_replies(process.stdout)
                self.is_under_way = True
                while self.credit.acquire() and self.alive:
                    kind, value = pickle.load(process.stdout)
                    self.inbox.put(Message(self, kind, value))
        except Exception as error:
            return EngineError(f"cannot read the reply of a child process: {error!r}")
        self.alive = False
        return cause_of_death(process)


class ProcessPool:
    """The children at work for one caller. Leaving the ``with`` block stops them all.

    A task is a module-level generator function with picklable arguments. It yields results, and
    ``None`` wherever it could be cancelled.
    """

    def __init__(self, grace: float = GRACE_SECONDS) -> None:
        self.grace = grace
        self.busy: set[ChildProcess] = set()
        self._inbox: SimpleQueue[Message] = SimpleQueue()

    def __enter__(self) -> ProcessPool:
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            for child in list(self.busy):
                if child.is_under_way:
                    child.send(None)
                else:  # it would only use up its grace
                    self.kill(child)
            grace = Deadline.after(self.grace)
            while self.receive(grace):
                pass
        finally:
            for child in list(self.busy):
                self.kill(child)

    def start(self, task: Task, *arguments: Any) -> ChildProcess:
        request = pickle.dumps((task, arguments))
        child = _idle.take() or ChildProcess()
        child.inbox = self._inbox
        self.busy.add(child)
        if not child.alive:  # it died before it knew whom to tell
            self._inbox.put(Message(child, "failed", EngineError("a child process died")))
        child.send(request)
        return child

    def kill(self, child: ChildProcess) -> None:
        self.busy.discard(child)
        child.kill()

    def receive(self, deadline: Deadline) -> Message | None:
        """The next message, or ``None`` once the deadline has passed or no task is left."""
        while self.busy and not deadline.expired:
            try:
                message = self._inbox.get(timeout=min(deadline.remaining, 0.2))
            except Empty:
                continue
            message.child.credit.release()
            if message.kind == "call":
                function, arguments = message.value
                in_parent(function, *arguments)
            elif message.child in self.busy:
                if message.kind != "item":
                    self.busy.remove(message.child)
                    _idle.keep(message.child)
                return message
        return None


def stand_by(preloading: str) -> None:
    """Start a child for the next task. Until then it takes the ``steps()`` of the named module."""
    with suppress(EngineError, RuntimeError):  # whoever needs a child will hear why there is none
        _idle.keep(ChildProcess(preloading=preloading))


class _IdleChildren:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._children: list[ChildProcess] = []
        self._lock = threading.Lock()
        self._timer: threading.Timer | None = None

    def take(self) -> ChildProcess | None:
        with self._lock:
            self._children = [child for child in self._children if child.alive]
            return self._children.pop() if self._children else None

    def keep(self, child: ChildProcess) -> None:
        if not child.reusable:
            child.kill()
            return
        with self._lock:
            child.idle_since = monotonic()
            self._children.append(child)
            self._schedule()

    def dismiss(self, idle_for: float = 0.0) -> None:
        with self._lock:
            for child in self._children:
                if monotonic() - child.idle_since >= idle_for:
                    child.kill()
            self._children = [child for child in self._children if child.alive]
            self._timer = None
            self._schedule()

    def _schedule(self) -> None:
        if self._children and self._timer is None:
            self._timer = threading.Timer(IDLE_SECONDS, self.dismiss, [IDLE_SECONDS / 2])
            self._timer.daemon = True
            self._timer.start()


_idle = _IdleChildren()
atexit.register(_idle.dismiss)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.forget)
