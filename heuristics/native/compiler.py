"""Turning a kernel into a self-contained object file, with numba, in a process of its own."""

import os
import pickle
import re
import sys
import threading
from collections.abc import Callable
from inspect import isfunction
from typing import Any, get_args

import llvmlite.binding as llvm
import numba
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic, overload, register_jitable

from ...layout.errors import EngineError
from .kernel import SYMBOL, host_machine
from .primitives import count_bits, lowest_bit

# Kernels neither allocate nor raise, so the machine code needs nothing of numba's run time.
OPTIONS = {"_nrt": False, "error_model": "numpy"}
LIBRARY_CALLS = re.compile(r"llvm\.|(exp|log|pow|memset|memcpy|memmove)$")


def _population(context: Any, word: Any) -> Any:
    return word(word), lambda context, builder, signature, values: builder.ctpop(values[0])


_ctpop = intrinsic(_population)
_known: set[Callable[..., Any]] = {count_bits, lowest_bit}
overload(count_bits, jit_options=OPTIONS)(lambda word: lambda word: _ctpop(word))
overload(lowest_bit, jit_options=OPTIONS)(lambda word: lambda word: trailing_zeros(word))


def serve() -> None:
    """Read a kernel from stdin and write its code to stdout. End as soon as stdin does."""
    function, state_type = pickle.load(sys.stdin.buffer)
    threading.Thread(target=lambda: os.read(0, 1) or os._exit(1), daemon=True).start()
    sys.stdout.buffer.write(object_code(function, state_type))


def object_code(function: Callable[..., int], state_type: Any) -> bytes:
    """Compile ``function(state, steps)`` into ``SYMBOL(&result, &error, &state, steps)``.

    That is numba's own calling convention. Its C wrapper is left out, as it calls into Python.
    """
    _register(function)
    state_pointer = numba.types.CPointer(_field_type(state_type))

    def entry(state: Any, steps: int) -> int:
        return function(state[0], steps)

    compiled = numba.cfunc(numba.int64(state_pointer, numba.int64), **OPTIONS)(entry)
    module = llvm.parse_assembly(compiled.inspect_llvm())
    module.get_function(compiled.native_name.removeprefix("cfunc.")).name = SYMBOL
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != SYMBOL:
            value.linkage = "internal"
    machine = host_machine()
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    builder.getModulePassManager().run(module, builder)
    needed = [value.name for value in module.functions if value.is_declaration]
    if foreign := [name for name in needed if not LIBRARY_CALLS.match(name)]:
        raise EngineError(f"the kernel {function.__name__} is not self-contained: {foreign}")
    return bytes(machine.emit_object(module))


def _register(function: Callable[..., Any]) -> None:
    """Let numba compile a plain function, and those that it calls."""
    if function not in _known:
        _known.add(function)
        register_jitable(**OPTIONS)(function)
        for name in function.__code__.co_names:
            if isfunction(callee := function.__globals__.get(name)):
                _register(callee)


def _field_type(hint: Any) -> Any:
    if hint in (int, float):
        return numba.int64 if hint is int else numba.float64
    if not get_args(hint):
        return numba.types.NamedTuple([*map(_field_type, hint.__annotations__.values())], hint)
    return numba.types.CPointer(getattr(numba, get_args(hint)[1]))
