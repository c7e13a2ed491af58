"""Compiling ahead of time what would otherwise be compiled on first use."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

from ..heuristics.packing import kernel as packing
from ..heuristics.search import kernel as local_search
from ..runtime.deadline import job_count
from ..runtime.kernels.kernel import Kernel
from .constructions import track_search
from .exhaustive import mixed_search, search
from .learning import kernel as learning


@cache
def compile_kernels(optimising: bool = True) -> None:
    """Those that decide, and unless ``optimising`` is false, those that count conflicts too."""
    kernels: list[Kernel[Any]] = [
        search.KERNEL,
        learning.KERNEL,
        mixed_search.KERNEL,
        local_search.KERNEL,
        packing.KERNEL,
        track_search.KERNEL,
    ]
    if optimising:
        from ..heuristics.kernels import KERNELS
        from .bounds import page_annealing
        from .exhaustive import assignments, budgeted

        kernels += [
            page_annealing.KERNEL,
            assignments.KERNEL,
            budgeted.KERNEL,
            *KERNELS,
        ]
    with ThreadPoolExecutor(job_count(None)) as pool:
        compilations = [pool.submit(kernel.prepare) for kernel in kernels]
        for compilation in compilations:
            compilation.result()
