"""Running work under a hard deadline."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from . import child
from .deadline import Deadline
from .notes import note_once
from .turns import pausing
from .work import Work

T = TypeVar("T")

Call = tuple[Any, ...]  # a generator function and its arguments

PATIENT_SECONDS = 0.25

_in_children = ContextVar("in_children", default=False)


@contextmanager
def in_children() -> Iterator[None]:
    """For one short run after another. Even a child then has children, so that it outlives work
    that has to be killed. They get longer to stop by themselves, as a new one is slow to start."""
    token = _in_children.set(True)
    try:
        yield
    finally:
        _in_children.reset(token)


def streamed(
    calls: Sequence[Call], deadline: Deadline, here: bool = False
) -> Generator[Any, None, None]:
    """What the generators yield, other than ``None``, until all end or the deadline passes.

    Each runs in a child process, and the death of one raises ``EngineError``. If it died for lack
    of memory, the others go on, and the error is raised only if they all end before the deadline.
    A single one runs in this process if that is asked for, or if this is a child already, which
    can be killed.
    """
    if deadline.expired:
        return
    if len(calls) == 1 and (here or (child.active and not _in_children.get())):
        task, *arguments = calls[0]
        for item in task(*arguments):
            if item is not None:
                yield item
            if deadline.expired:
                return
        return
    from .pool import ProcessPool

    with ProcessPool(PATIENT_SECONDS) if _in_children.get() else ProcessPool() as pool:
        for call in calls:
            pool.start(*call)
        loss = None
        while message := pool.receive(deadline):
            if message.kind == "item":
                yield message.value
            elif message.kind == "failed":
                loss = message.value
                if not (isinstance(loss, child.OutOfMemory) and pool.busy):
                    raise loss
                note_once("memory", f"{loss}; the others go on")
        if loss is not None and not pool.busy:
            raise loss


def first_result(calls: Sequence[Call], deadline: Deadline, here: bool = False) -> Any:
    """Race functions that return ``Work``. The first result other than ``None`` stops the rest."""
    results = streamed([(result_of, *call) for call in calls], deadline, here)
    with closing(results):
        return next(results, None)


def result_of(function: Callable[..., Work[T]], *arguments: Any) -> Iterator[T | None]:
    """Turn work into a task, which yields ``None`` at each pause and then the result."""
    yield (yield from pausing(function(*arguments)))
