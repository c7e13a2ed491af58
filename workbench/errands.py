"""Reading, building and exporting, in a child process that ends when nobody waits for it."""

import threading
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Any, TypeVar

from ..layout.errors import InputError
from ..runtime.deadline import Deadline
from ..runtime.pool import ProcessPool
from .limits import ERRAND_SECONDS, POLL_SECONDS

T = TypeVar("T")

# Of the request at hand. It is set when the page gives up, or the server stops.
abandoned: ContextVar[threading.Event] = ContextVar("abandoned")


def errand(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function whose input may be far too large for it, and give up in time."""
    deadline, given_up = Deadline.after(ERRAND_SECONDS), abandoned.get(threading.Event())
    found: list[T] = []
    with ProcessPool() as pool:
        pool.start(_result, function, *arguments)
        while pool.busy and not deadline.expired and not given_up.is_set():
            message = pool.receive(Deadline.after(POLL_SECONDS))
            if message and message.kind == "failed":
                raise message.value
            if message and message.kind == "item":
                found.append(message.value)
    if not found:
        raise InputError(f"this is too large to edit: it took over {ERRAND_SECONDS:.0f} seconds")
    return found[0]


def _result(function: Callable[..., T], *arguments: Any) -> Iterator[T]:
    yield function(*arguments)
