"""Running a kernel: from the disk cache if it is there, else in Python until compiling pays.

A kernel is a plain function ``f(state, steps) -> int``. Its state is a named tuple of numbers, of
the arrays in ``primitives`` and of such tuples. It does about ``steps`` inner steps, and resumes.
It may call other plain functions, whose parameters are annotated with such types.
The cache holds object files, which llvmlite loads. Both ways of running a kernel compute
the same, so a result does not depend on what is cached. If compiling fails, it stays in Python.
"""

import hashlib
import struct
import sys
import threading
from array import array
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from types import FunctionType
from typing import Any, Generic, TypeVar

from ...layout.errors import EngineError, InputError
from .. import child
from ..notes import note_once
from ..work import Work
from .cache import cache_folder, read_cached

INTERPRETED_STEPS = 600_000  # about half a second of Python, spent before a second of compiling
FIRST_SLICE, LAST_SLICE = 20_000, 2_000_000
STEPS_PER_UNIT = 400
UNITS_PER_SLOW_STEP = (
    4  # without a compiler; more than it takes, so that other engines get the core
)
NO_COMPILER = "going on without the compiled engines, which is far slower on hard questions"

State = TypeVar("State", bound=tuple[Any, ...])
Native = Callable[..., int]


class Kernel(Generic[State]):
    def __init__(self, function: Callable[[State, int], int]) -> None:
        self.function = function
        self._native: Native | None = None
        self._uncompilable = False
        self._interpreted = 0
        self._lock = threading.Lock()

    def bind(self, state: State) -> Callable[[int], int]:
        """A function that advances ``state`` by some steps. Its arrays must keep their sizes."""
        packed = _packed(state)

        def run(steps: int) -> int:
            native = self._native or self._load(steps)
            return self.function(state, steps) if native is None else native(packed, steps)

        return run

    def slices(self, state: State, steps_done: Callable[[], int]) -> Work[int]:
        """Run in slices of a few milliseconds, until the kernel returns something other than 0."""
        advance, steps, outcome = self.bind(state), FIRST_SLICE, 0
        while not outcome:
            before = steps_done()
            outcome = advance(FIRST_SLICE if self._uncompilable else steps)
            done = steps_done() - before
            yield done * UNITS_PER_SLOW_STEP if self._uncompilable else done // STEPS_PER_UNIT
            steps = min(LAST_SLICE, 2 * steps)
        return outcome

    def complete(self, state: State, expected_steps: int) -> None:
        """Run until the kernel returns something other than 0. Ctrl-C works between slices."""
        advance = self.bind(state)
        while not advance(min(expected_steps + 1, LAST_SLICE)):
            pass

    def can_do(self, steps: int) -> bool:
        """Whether so many steps are quick, which they are not in Python. This may compile."""
        return steps <= INTERPRETED_STEPS or self._load(steps) is not None

    def load_if_cached(self) -> None:
        with self._lock:
            self._link(may_compile=False, must_keep=False)

    def prepare(self) -> None:
        """Compile into the cache now, or raise. A child, which has a question to answer, notes."""
        if child.active:
            self._load(INTERPRETED_STEPS + 1)
            return
        try:
            with self._lock:
                self._link(may_compile=True, must_keep=True)
        except InputError:
            raise
        except Exception as error:
            raise EngineError(
                f"cannot compile the kernel {self.function.__name__}: {_cause(error)}"
            ) from error

    def _load(self, steps: int) -> Native | None:
        with self._lock:
            if self._native is None and not self._uncompilable:
                self._interpreted += steps
                pays = self._interpreted > INTERPRETED_STEPS
                try:
                    self._link(may_compile=pays, must_keep=False)
                except Exception as error:  # a broken llvmlite raises all sorts
                    if pays:
                        self._uncompilable = True
                        note_once("compiler", f"{NO_COMPILER}: {_cause(error)}")
        return self._native

    def _link(self, may_compile: bool, must_keep: bool) -> None:
        from .machine import loaded

        path = self._cache_path()
        code = read_cached(path)
        if code is None and may_compile:
            from .building import built

            code = built(self.function, path, must_keep)
        if code is not None and self._native is None:
            self._native = loaded(code)

    def _cache_path(self) -> Path:
        return cache_folder() / f"{self.function.__name__}-{self._key}.o"

    @cached_property
    def _key(self) -> str:
        """It depends on the processor, on LLVM, on the compiler and on the kernel."""
        from .machine import host

        digest = hashlib.sha256(repr((host(), sys.version_info[:2])).encode())
        for name in ("compiler.py", "translation.py", "operations.py"):
            digest.update(Path(__file__).with_name(name).read_bytes())
        digest.update(repr(_described(self.function, set())).encode())
        return digest.hexdigest()[:24]


def _cause(error: Exception) -> str:
    first_line = str(error).replace("\\n", "\n").partition("\n")[0][:200]
    return first_line.removeprefix("an engine failed with ") or repr(error)


def _described(value: Any, seen: set[int]) -> Any:
    """All that the machine code depends on: a function's code, its types, and what it refers to."""
    if isinstance(value, FunctionType) or hasattr(value, "_fields"):
        if id(value) in seen:
            return value.__module__, value.__name__
        seen.add(id(value))
        parts = [(name, _described(hint, seen)) for name, hint in value.__annotations__.items()]
        if isinstance(value, FunctionType):
            code, known = value.__code__, value.__globals__
            parts += [(name, _described(known.get(name), seen)) for name in code.co_names]
            return code.co_code, code.co_consts, parts
        return parts
    return value


def _packed(state: tuple[Any, ...]) -> bytes:
    """A state as the C struct that compiled code reads: eight bytes for each number or array."""
    return array("q", _words(state)).tobytes()


def _words(state: tuple[Any, ...]) -> list[int]:
    """A search on a small graph takes less time than a call for each of its hundred fields."""
    words: list[int] = []
    for value in state:
        if isinstance(value, array):
            words.append(value.buffer_info()[0])
        elif isinstance(value, int):
            words.append(value)
        elif isinstance(value, tuple):
            words += _words(value)
        else:
            words += struct.unpack("q", struct.pack("d", value))
    return words
