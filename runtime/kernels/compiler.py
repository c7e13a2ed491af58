"""Turning a kernel into a self-contained object file.

numba could compile kernels too, but takes several times as long, and a first run waits for that.
"""

from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
from llvmlite import ir

from .machine import SYMBOL, host_machine
from .operations import POINTER, WORD
from .translation import translated


def object_code(function: Callable[..., int], machine: Any = None) -> bytes:
    """Compile ``function(state, steps)`` into the C function ``SYMBOL(&state, steps)``."""
    machine, source = machine or host_machine(), ir.Module()
    source.triple, source.data_layout = machine.triple, str(machine.target_data)
    entry = ir.Function(source, ir.FunctionType(WORD, [POINTER, WORD]), SYMBOL)
    builder = ir.IRBuilder(entry.append_basic_block())
    builder.ret(builder.extract_value(builder.call(translated(function, source), entry.args), 0))
    module = llvm.parse_assembly(str(source))
    module.verify()
    passes = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))
