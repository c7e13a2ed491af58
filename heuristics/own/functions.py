"""A heuristic that is a Python function."""

import ctypes
import io
import os
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from itertools import islice
from time import monotonic
from typing import Any

from ...layout.errors import EngineError
from ...layout.graph import IndexedGraph
from ...layout.pages import QUEUE, STACK
from ...runtime import child
from ...runtime.deadline import Deadline
from ...runtime.program import out_of_time
from ...runtime.race import in_children, streamed
from ...runtime.user_code import UserCodeError, UserFunction, blaming
from ..heuristic import heuristic
from .answers import Proposal, Task, returned

LOADING_SECONDS = 10.0  # for a file and its imports, which do not count as running time
MAX_PRINTED = 2000  # characters that one call may pass on to standard error


@dataclass(frozen=True)
class Function:
    """It runs in a child process, which can be killed. A function object that is given to ``gap``
    itself stays with the caller's data: it runs in a thread, on a copy of the caller's graph."""

    function: UserFunction
    is_object: bool

    @property
    def digest(self) -> str:
        return self.function.digest

    @property
    def runs_here(self) -> bool:
        return self.is_object and not child.active

    def propose(self, task: Task, seconds: float, graph: Any = None) -> Proposal:
        if self.runs_here:
            return _in_thread(self.function, task, graph, seconds)
        try:
            with in_children():
                loading = max(seconds, LOADING_SECONDS)
                if not list(streamed([(_load, self.function)], Deadline.after(loading))):
                    raise out_of_time(loading)
                call = (_in_child, self.function, task)
                proposals: list[Proposal] = list(streamed([call], Deadline.after(seconds)))
        except EngineError as error:
            raise UserCodeError(str(error).replace("a child process", "its process")) from None
        if not proposals:
            raise out_of_time(seconds)
        return proposals[0]


def _called(function: UserFunction, task: Task, graph: Any) -> Proposal:
    order = None if task.order is None else [task.graph.nodes[v] for v in task.order]
    offered = {"stacks": task.kinds.count(STACK), "queues": task.kinds.count(QUEUE)}
    wanted = {key: value for key, value in offered.items() if function.takes(key)}
    if order is not None and function.takes("order"):
        wanted["order"] = order  # type: ignore[assignment]
    bare, started = function.load(), monotonic()
    with blaming(function.name, bare):
        value = bare(graph, **wanted)
        if isinstance(value, Iterator):
            value = list(islice(value, task.graph.n + 1))
    seconds = monotonic() - started
    try:
        return returned(value, task.graph, task.kinds)._replace(seconds=seconds)
    except Exception as error:
        raise UserCodeError(str(error)) from None  # such as a Layout with anything in its fields


def _load(function: UserFunction) -> Iterator[bool]:
    """Also what it would otherwise load within its running time."""
    edge = IndexedGraph.numbered(2, [(0, 1)]).to_networkx()
    with _little_output():
        if "linlay" in getattr(function.load(), "__globals__", ()):
            heuristic(edge, 1, 1)
    yield True


def _in_child(function: UserFunction, task: Task) -> Iterator[Proposal]:
    with _little_output():
        proposal = _called(function, task, task.graph.to_networkx())
    yield proposal


def _in_thread(function: UserFunction, task: Task, graph: Any, seconds: float) -> Proposal:
    own = graph.copy() if hasattr(graph, "adj") else task.graph.to_networkx()
    outcome: Future[Proposal] = Future()

    def run() -> None:
        try:
            outcome.set_result(_called(function, task, own))
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    try:
        return outcome.result(min(seconds, threading.TIMEOUT_MAX / 2))
    except TimeoutError:
        raise out_of_time(seconds) from None
    finally:
        if not outcome.done():  # it ends as soon as it runs Python code again
            identity = ctypes.c_ulong(thread.ident or 0)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, ctypes.py_object(SystemExit))


class _Excerpt(io.TextIOBase):
    def __init__(self, descriptor: int) -> None:
        self.descriptor, self.room = descriptor, MAX_PRINTED

    def write(self, text: str) -> int:
        if self.room > 0:
            cut = "\n[further output is not shown]\n" * (len(text) >= self.room)
            with suppress(OSError):
                os.write(self.descriptor, (text[: self.room] + cut).encode(errors="replace"))
            self.room -= len(text)
        return len(text)


@contextmanager
def _little_output() -> Iterator[None]:
    """In a child. The start of what Python prints is shown; what compiled code prints is not."""
    shown = os.dup(2)
    excerpt: Any = _Excerpt(shown)
    try:
        with open(os.devnull, "wb") as nothing:
            for descriptor in (1, 2):
                os.dup2(nothing.fileno(), descriptor)
            excerpt.buffer, excerpt.fileno = nothing, nothing.fileno
            with redirect_stdout(excerpt), redirect_stderr(excerpt):
                yield
    finally:
        sys.stdout.flush()
        for descriptor in (1, 2):
            os.dup2(shown, descriptor)
        os.close(shown)
