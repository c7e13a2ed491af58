"""The folder of compiled kernels. It mends what is damaged, and drops what is least used."""

import hashlib
import os
import re
import time
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ...layout.errors import InputError
from ...layout.saving import saving
from ..child import in_parent

PATIENCE_SECONDS = 60.0  # with another process that compiles, which may have been stopped
MAX_BYTES = 20_000_000  # a kernel has about 10,000
DAY = 86_400.0
OUR_CODE = re.compile(r"\w+-[0-9a-f]{24}\.o")  # the user may keep other files in the folder
OUR_LITTER = re.compile(r"\w+-[0-9a-f]{24}\.lock|\.[0-9a-f]{12}\.part")

_awaited: set[Path] = set()  # code that this process or a child of it has begun to wait for


def cache_folder() -> Path:
    """``LINLAY_CACHE``, or else the platform's place for caches, or else a temporary folder."""
    if chosen := os.environ.get("LINLAY_CACHE"):
        return Path(os.path.expanduser(chosen))
    from platformdirs import user_cache_dir

    usual = Path(user_cache_dir("linlay", appauthor=False))
    with suppress(OSError):
        if usual.is_absolute():  # not so if there is no home
            usual.mkdir(parents=True, exist_ok=True)
            return usual
    return _temporary_folder() or usual


def _temporary_folder() -> Path | None:
    """It will hold machine code, so nobody else may have made it or be able to write to it."""
    import tempfile

    user = os.getuid() if hasattr(os, "getuid") else None  # on Windows each has their own anyway
    with suppress(OSError):
        folder = Path(tempfile.gettempdir(), f"linlay-{user or 0}")
        folder.mkdir(0o700, exist_ok=True)
        found = folder.lstat()
        if user is None or (found.st_uid == user and found.st_mode == 0o40700):
            return folder
    return None


def read_cached(path: Path) -> bytes | None:
    """A file starts with a digest of its name and code, so a damaged one is compiled anew."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    with suppress(OSError):
        os.utime(path)  # the time of its last use
    return content[32:] if content[:32] == _digest(path, content[32:]) else None


def write_cached(path: Path, code: bytes) -> None:
    """Raises ``InputError`` if the folder cannot be written, or the disk is full."""
    _make_room(path.parent, len(code))
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.rmdir()  # nothing may stand in its way
    try:
        with saving(path) as file:
            file.write(_digest(path, code) + code)
    except InputError as error:
        raise InputError(
            f"compiled engines cannot be kept ({error}); set LINLAY_CACHE to another folder"
        ) from None


@contextmanager
def turn_to_compile(path: Path) -> Iterator[None]:
    """Wait for any other process that compiles ``path``. The lock ends with its process."""
    from filelock import FileLock

    with ExitStack() as stack:
        # Without a folder to write to, or on a file system without locks, each one compiles.
        with suppress(OSError, NotImplementedError):
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_suffix(".lock"), PATIENCE_SECONDS))
        yield


@contextmanager
def awaiting(path: Path) -> Iterator[None]:
    """Let the first process know that this one waits for code. If it is killed, the note stays."""
    in_parent(_await, path)
    try:
        yield
    finally:
        in_parent(_stop_awaiting, path)


def is_compiling() -> bool:
    """Whether this process, or a child of it, has asked for code that is not yet in the cache."""
    return not all(map(os.path.exists, list(_awaited)))


def require_writable_cache() -> None:
    """Fail now, and not after compiling."""
    probe = cache_folder() / f"probe-{os.urandom(12).hex()}.o"
    write_cached(probe, b"")
    probe.unlink()


def warn_if_uncompiled() -> None:
    """For the end of a run, whose time limit may have been spent on waiting."""
    unfinished = is_compiling()
    _awaited.clear()
    if unfinished:
        warnings.warn(
            "this run ended while an engine was being compiled; later runs will find it ready",
            stacklevel=3,
        )


def _await(path: Path) -> None:
    _awaited.add(path)


def _stop_awaiting(path: Path) -> None:
    _awaited.discard(path)


def _digest(path: Path, code: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + code).digest()


def _make_room(folder: Path, size: int) -> None:
    """Each version and each kind of processor has its own code, so the folder would only grow."""
    with suppress(OSError):
        files = [(path.lstat(), path) for path in folder.iterdir()]
        for found, path in sorted(files, key=lambda pair: -pair[0].st_mtime):
            if OUR_CODE.fullmatch(path.name):
                size += found.st_size
                if size > MAX_BYTES:
                    path.unlink()
            elif OUR_LITTER.fullmatch(path.name) and time.time() - found.st_mtime > DAY:
                path.unlink()
