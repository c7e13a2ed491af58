"""``linlay compile``."""


def command() -> None:
    """Compile the engines now, not during the first hard run.

    This takes a few seconds, once for each machine and version.
    """
    from ...runtime.bytecode import compile_modules
    from ...runtime.kernels.cache import cache_folder, require_writable_cache
    from ...solver.compile import compile_kernels

    require_writable_cache()
    compile_modules()
    compile_kernels()
    print(f"the compiled engines are in {cache_folder()}")
