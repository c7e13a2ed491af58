"""Getting the machine code of a kernel that the cache lacks."""

import pickle
import sys
from collections.abc import Callable
from pathlib import Path

from ...layout.errors import InputError
from ..notes import note_once
from ..spawning import run_detached
from .cache import awaiting, read_cached, require_writable_cache, turn_to_compile, write_cached
from .compiler import object_code


def built(function: Callable[..., int], path: Path, must_keep: bool) -> bytes:
    """A process of its own fills the cache, and finishes even if a time limit ends this one.

    If that leaves no code, the work is repeated here, where its failure can be reported.
    """
    with awaiting(path):
        run_detached(f"from {__name__} import fill_cache; fill_cache()", (function, path))
        if (code := read_cached(path)) is None:
            code = object_code(function)
            try:
                write_cached(path, code)
            except InputError as error:
                if must_keep:
                    raise
                note_once("cache", str(error))
    return code


def fill_cache() -> None:
    function, path = pickle.load(sys.stdin.buffer)
    require_writable_cache()
    with turn_to_compile(path):
        if read_cached(path) is None:
            write_cached(path, object_code(function))
