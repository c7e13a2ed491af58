"""This machine's processor, as LLVM sees it, and loading code for it."""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

import llvmlite
import llvmlite.binding as llvm

SYMBOL = "linlay_kernel"
SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64)

_engines: list[Any] = []  # they own the loaded code


@cache
def host() -> tuple[str, str, str, str]:
    """The version of llvmlite, and the target: its triple, processor and features."""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on every platform
        features = ""
    return llvmlite.__version__, llvm.get_process_triple(), llvm.get_host_cpu_name(), features


def host_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    _, triple, cpu, features = host()
    target = llvm.Target.from_triple(triple)
    return target.create_target_machine(cpu=cpu, features=features, opt=3, jit=True)


def loaded(code: bytes) -> Callable[..., int]:
    llvm.check_jit_execution()  # raises where a security policy forbids it, before LLVM aborts
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), host_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    if not (address := engine.get_function_address(SYMBOL)):
        raise OSError("the compiled code has no entry point")
    return SIGNATURE(address)
