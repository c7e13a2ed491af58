"""Compiling ahead of time what would otherwise be compiled on first use."""

from concurrent.futures import ThreadPoolExecutor

from ..heuristics.heuristic import ASSIGNMENTS, heuristic
from ..heuristics.search import annealing, growing
from ..instances.named import complete
from .insertion import search
from .optimize import rivalry
from .processes.deadline import job_count


def compile_kernels() -> None:
    kernels = (search.KERNEL, growing.KERNEL, annealing.KERNEL, rivalry.KERNEL)
    with ThreadPoolExecutor(job_count(None)) as pool:
        compilations = [pool.submit(kernel.prepare) for kernel in kernels]
        for assign in ASSIGNMENTS:
            for order in ("congreedy", "congreedy+"):
                heuristic(complete(6), 1, 1, order=order, assign=assign)
        for compilation in compilations:
            compilation.result()
