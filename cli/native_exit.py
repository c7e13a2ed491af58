"""Keeping a C library that gives up from choosing the exit status.

OpenBLAS calls ``exit(1)`` when it is refused memory, as under ``ulimit -v``, and 1 means no.
"""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from .status import Exit

SCIPY_BYTES = 120_000_000
MESSAGE = b"linlay: internal error: a library ended the process, perhaps for lack of memory\n"


@contextmanager
def native_exits_caught() -> Iterator[None]:
    """This needs glibc: other C libraries may not let an exit handler be taken back."""
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    if library is None or not hasattr(library, "gnu_get_libc_version"):
        yield
        return
    armed = True

    def leave(_: object) -> None:
        if armed:
            try:
                os.write(2, MESSAGE)
            finally:
                os._exit(Exit.INTERNAL)

    handler = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(leave)
    library.__cxa_atexit(handler, None, handler)  # the last argument is a key for the next call
    try:
        yield
    finally:
        armed = False
        library.__cxa_finalize(handler)  # runs the handler, and removes it


def guard_openblas() -> None:
    """Short of address space, it sends SIGINT as it starts threads, or asks for memory for ever."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[0] > 0:
            sys.addaudithook(_require_room_for_scipy)


def _require_room_for_scipy(event: str, arguments: tuple[object, ...]) -> None:
    if event == "import" and arguments[0] == "scipy._lib":  # by then numpy is loaded
        bytes(SCIPY_BYTES)  # untouched, it takes address space alone; or it raises MemoryError
