"""The life of a child process: run one generator at a time, and send back what it yields."""

import errno
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import Any, BinaryIO

from ..layout.errors import EngineError, InputError, LinlayError

PR_SET_PDEATHSIG = 1
NO_MEMORY = 12  # an exit status
NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
GREETING = b"\0linlay replies\0\n"  # before it, start-up code such as sitecustomize may print

active = False  # whether this process is a child, which its parent can kill at any moment
_replies: BinaryIO
_replying = threading.Lock()


class OutOfMemory(EngineError):
    """A child ran out of memory, or was killed in the way in which the system reclaims it."""


def serve(parent: int, preloading: str = "") -> None:
    global active, _replies
    active = True
    _die_with(parent)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # SLURM and systemd send SIGTERM to every process of a job. The parent then ends its children.
    signal.signal(signal.SIGTERM, lambda *_: None)
    requests, _replies = _private_pipes()
    _replies.write(GREETING)  # it stays in the buffer until the child is under way
    tasks: SimpleQueue[bytes] = SimpleQueue()
    cancelled = threading.Event()
    threading.Thread(target=_listen, args=(requests, tasks, cancelled), daemon=True).start()
    if preloading:
        _preload(preloading, tasks)
    while True:
        request = tasks.get()
        try:
            _run(request, cancelled)
        except BaseException as error:
            _reply("failed", _failure(error))
        else:
            _reply("done", None)


def in_parent(function: Callable[..., object], *arguments: Any) -> None:
    """Have the process that is nobody's child call a module-level function. This does not wait."""
    if active:
        _reply("call", (function, arguments))
    else:
        function(*arguments)


def _preload(module: str, tasks: SimpleQueue[bytes]) -> None:
    """Take the ``steps()`` of a module until a task comes. If one fails, so will the task."""
    with suppress(Exception):
        for _ in import_module(module).steps():
            if not tasks.empty():
                return


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Take the pipes away from the standard streams, where libraries would use them.

    What one prints must not end up among the replies. And on Windows, loading numpy or scipy
    inspects standard input, which blocks for as long as a thread is reading from it.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return pipes


def _failure(error: BaseException) -> LinlayError:
    import traceback

    if isinstance(error, LinlayError):
        return error
    if isinstance(error, MemoryError):
        traceback.clear_frames(error.__traceback__)
        return OutOfMemory("a child process ran out of memory")
    if isinstance(error, OSError) and error.errno in NO_SPACE:
        return InputError(f"cannot write {error.filename or 'a file'}: {error.strerror}")
    failure = EngineError(f"an engine failed with {error!r}")
    failure.add_note("".join(traceback.format_exception(error)))
    return failure


def _run(request: bytes, cancelled: threading.Event) -> None:
    task, arguments = pickle.loads(request)
    _send(b"")
    for item in task(*arguments):
        if cancelled.is_set():
            return
        if item is not None:
            _reply("item", item)


def _reply(kind: str, value: Any) -> None:
    _send(pickle.dumps((kind, value)))


def _send(message: bytes) -> None:
    try:
        with _replying:
            _replies.write(message)
            _replies.flush()
    except OSError:
        os._exit(1)


def _listen(requests: BinaryIO, tasks: SimpleQueue[bytes], cancelled: threading.Event) -> None:
    while True:
        try:
            request = pickle.load(requests)
        except (EOFError, OSError, pickle.UnpicklingError):
            os._exit(0)  # the parent is gone
        except MemoryError:  # without this thread, the child would wait for ever
            os._exit(NO_MEMORY)
        if request is None:
            cancelled.set()
        else:
            cancelled.clear()
            tasks.put(request)


def _die_with(parent: int) -> None:
    """On Linux the kernel ends us with the parent, even while a solver holds the GIL.

    Elsewhere ``_listen`` does, as soon as the solver's current slice of work is over.
    """
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(0)
        # Short of memory, the kernel should end a child, and not the parent with the results.
        with suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
            score.write("1000")
