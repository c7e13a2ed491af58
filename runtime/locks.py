"""Keeping two runs from writing one file. filelock would leave a second file beside it."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..layout.errors import InputError

# On Windows a lock keeps others from reading, so it is put on a byte that no file reaches.
FAR_AWAY = 1 << 40


def lock(file: BinaryIO) -> bool:
    """Hold it until it is closed. False if another process does.

    Some cluster file systems have no locks. There the answer is always true.
    """
    try:
        if sys.platform == "win32":
            import msvcrt

            here = os.lseek(file.fileno(), 0, os.SEEK_CUR)
            try:
                os.lseek(file.fileno(), FAR_AWAY, os.SEEK_SET)
                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            finally:
                os.lseek(file.fileno(), here, os.SEEK_SET)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


@contextmanager
def reserved(path: str | os.PathLike[str]) -> Iterator[None]:
    """For a file that is replaced as a whole, so that a lock on itself would not last."""
    target = Path(path).resolve()
    marker = target.parent / f".{target.name}.lock"
    with ExitStack() as stack:
        with suppress(OSError):  # whoever writes the file will hear what is wrong with its folder
            file = stack.enter_context(open(marker, "ab"))
            # A run that has just ended may have removed the marker that we opened.
            if not (lock(file) and marker.exists() and os.path.samefile(file.fileno(), marker)):
                raise InputError(f"another run is using {path}")
            stack.callback(_remove, marker)
        yield


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
