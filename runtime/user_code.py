"""A user's own function, in a form that can be sent to child processes and to Dask workers."""

from __future__ import annotations

import hashlib
import inspect
import os
import pickle
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from ..layout.errors import InputError, nearest_match

MAX_SOURCE = 16_000_000  # bytes
MAX_MESSAGE = 300  # characters of an exception's own text


class UserCodeError(InputError):
    """The user's code failed. The message says where and how, and the cause is chained."""


class UserFunction:
    """Calling it calls the function. What that prints goes to standard error, so that it stays out
    of a result, and what it raises becomes a ``UserCodeError``."""

    name: str  # for messages

    def load(self) -> Callable[..., Any]:
        """The bare function. The first time in each process, this runs the user's file."""
        raise NotImplementedError

    @property
    def digest(self) -> str:
        """Changes when the function's own code does, though not with the modules it imports."""
        raise NotImplementedError

    def takes(self, parameter: str) -> bool:
        """Whether the function names this parameter."""
        function = self.load()
        try:
            return parameter in inspect.signature(function).parameters
        except (TypeError, ValueError):  # compiled functions need not have a signature
            return False

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        function = self.load()
        with blaming(self.name, function), redirect_stdout(sys.stderr):
            result = function(*arguments, **keywords)
            # The code of a generator runs only as it is read.
            return list(result) if isinstance(result, Iterator) else result


def user_function(given: str | Callable[..., Any]) -> UserFunction:
    """From ``FILE.py:FUNCTION``, or from any callable, even a lambda.

    The file is read and compiled at once, but not yet run.
    """
    if isinstance(given, UserFunction):
        return given
    if callable(given):
        return _Given(getattr(given, "__name__", type(given).__name__), given)
    if not isinstance(given, str) or not names_function(given):
        raise InputError(f"expected a function or FILE.py:FUNCTION, not {given!r}")
    file, _, function = given.rpartition(":")
    path = os.path.abspath(os.path.expanduser(file))
    try:
        with open(path, "rb") as opened:
            source = opened.read(MAX_SOURCE + 1)
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
    if len(source) > MAX_SOURCE:
        raise InputError(f"{file} has more than {MAX_SOURCE:,} bytes")
    names = _compiled(path, source).co_names
    if function not in names and b"import *" not in source:
        raise InputError(f"{file} has no function {function!r}{nearest_match(function, names)}")
    return _InFile(given, path, source, function)


def names_function(text: str) -> bool:
    """Whether it has the form ``FILE.py:FUNCTION``."""
    file, _, function = text.rpartition(":")
    return file.lower().endswith(".py") and function.isidentifier()


@dataclass(frozen=True)
class _InFile(UserFunction):
    """The text travels along, so a worker needs no copy, and all run the same version."""

    name: str
    path: str
    source: bytes = field(repr=False)
    function: str

    def load(self) -> Callable[..., Any]:
        found: object = getattr(_module(self.path, self.source), self.function, None)
        if not callable(found):
            raise UserCodeError(f"{Path(self.path).name} has no function {self.function!r}")
        return found

    @property
    def digest(self) -> str:
        return _digest(self.source + self.function.encode())


@dataclass(frozen=True, eq=False)
class _Given(UserFunction):
    name: str
    function: Callable[..., Any] | bytes  # pickled, once it has been sent

    def load(self) -> Callable[..., Any]:
        return _unpickled(self.function) if isinstance(self.function, bytes) else self.function

    @property
    def digest(self) -> str:
        code = getattr(self.load(), "__code__", None)
        return _digest(self.name.encode() + (b"" if code is None else _instructions(code)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _Given, (self.name, _pickled(self.name, self.function))


@contextmanager
def blaming(name: str, code: str | Callable[..., Any]) -> Iterator[None]:
    """Report a failure at the last line that it passed in a file, or in the file of a function."""
    file = getattr(getattr(code, "__code__", None), "co_filename", str(code))
    try:
        yield
    except (Exception, SystemExit) as error:
        lines = [n for at, n in traceback.walk_tb(error.__traceback__) if _file_of(at) == file]
        place = f"{Path(file).name}, line {lines[-1]}" if lines else name
        text = " ".join(str(error).split())[:MAX_MESSAGE]
        raise UserCodeError(
            f"{place}: {type(error).__name__}" + f": {text}" * bool(text)
        ) from error


def _file_of(frame: Any) -> str:
    return str(frame.f_code.co_filename)


def _compiled(path: str, source: bytes) -> CodeType:
    try:
        return compile(source, path, "exec", dont_inherit=True)
    except SyntaxError as error:
        place = Path(path).name + f", line {error.lineno}" * bool(error.lineno)
        raise UserCodeError(f"{place}: {type(error).__name__}: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise UserCodeError(f"{Path(path).name} is no Python file: {error}") from None


@lru_cache(maxsize=32)
def _module(path: str, source: bytes) -> ModuleType:
    """It is not ``__main__``, and may import the files beside it, which hide no other module."""
    module = ModuleType(f"linlay_user_{_digest(os.fsencode(path) + source)}")
    module.__file__, sys.modules[module.__name__] = path, module
    if (folder := os.path.dirname(path)) not in sys.path:
        sys.path.append(folder)
    with blaming(Path(path).name, path), redirect_stdout(sys.stderr):
        exec(_compiled(path, source), vars(module))
    return module


def _pickled(name: str, function: Callable[..., Any] | bytes) -> bytes:
    """With its code, unless it belongs to an installed package: the receiver may be on another
    machine, or be unable to import the caller's module."""
    if isinstance(function, bytes):
        return function
    import cloudpickle

    module = inspect.getmodule(getattr(function, "func", function))  # through a `partial`
    own = module is not None and not _is_installed(module)
    own = own and getattr(module, "__name__", "") not in cloudpickle.list_registry_pickle_by_value()
    try:
        if own:
            cloudpickle.register_pickle_by_value(module)
        return bytes(cloudpickle.dumps(function))
    except Exception as error:
        raise InputError(
            f"the function {name} cannot be sent to another process ({error}); "
            "give it as FILE.py:FUNCTION"
        ) from None
    finally:
        if own:
            cloudpickle.unregister_pickle_by_value(module)


def _is_installed(module: ModuleType) -> bool:
    package, file = module.__name__.partition(".")[0], getattr(module, "__file__", None) or ""
    in_packages = not {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)
    return in_packages or package in ("linlay", *sys.stdlib_module_names)


@lru_cache(maxsize=32)
def _unpickled(function: bytes) -> Callable[..., Any]:
    with blaming("loading the function in another process", ""):
        loaded: Callable[..., Any] = pickle.loads(function)
    return loaded


def _instructions(code: CodeType) -> bytes:
    """Without addresses or the order of sets, which differ from run to run."""
    constants = (
        _instructions(value)
        if isinstance(value, CodeType)
        else repr(sorted(map(repr, value)) if isinstance(value, frozenset) else value).encode()
        for value in code.co_consts
    )
    return code.co_code + repr(code.co_names).encode() + b"".join(constants)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
