"""The ``linlay`` command: finds the subcommand, and turns errors into exit statuses.

0 and 1 are answers, so only a command that has run to its end may give them. Python itself exits
with 1 if an import fails, which is why this module imports next to nothing before ``main`` runs.
"""

import errno
import gc
import os
import signal
import sys
import warnings
from contextlib import suppress
from typing import NoReturn

from .status import Exit

# By job, as `--help` lists them. Each is a module of cli/commands with a function `command`.
JOBS = {
    "Find layouts": ("check", "number", "minimize", "heuristic", "enumerate"),
    "Get evidence": ("verify", "explain", "prove", "audit", "cnf"),
    "See and edit": ("serve", "draw"),
    "Make and read graphs": ("generate", "build", "convert", "info"),
    "Study many graphs": ("batch", "gap", "report", "experiment", "hunt"),
    "Check hardness proofs": ("claim", "gadgets", "reduce"),
    "Set up": ("compile",),
}
COMMANDS = tuple(name for names in JOBS.values() for name in names)

FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def main() -> NoReturn:
    try:
        status = _run()
    except BaseException as error:
        status = Exit.INTERNAL
        with suppress(BaseException):  # even the report may fail, for want of memory or disk
            status, message = _diagnosis(error)
            if message:
                _report(message, error)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, ValueError):  # Python would try again as it ends, and exit with 120
            with suppress(OSError, ValueError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    if status == Exit.INTERRUPTED and signal.signal(signal.SIGTERM, signal.SIG_DFL) is _carry_on:
        os.kill(os.getpid(), signal.SIGTERM)  # all is saved; the caller learns what ended us
    gc.freeze()  # or Python, as it ends, searches all that was imported for garbage
    sys.exit(status)


def _run() -> int:
    """Only the command that was asked for is imported, which keeps start-up short."""
    _set_up()
    from .head_start import give_head_start
    from .native_exit import guard_openblas, native_exits_caught

    guard_openblas()
    with native_exits_caught():
        give_head_start(sys.argv[1:])
        from .application import run

        asked = [word for word in sys.argv[1:2] if word in COMMANDS]
        status = run({"": asked} if asked else JOBS)
    sys.stdout.flush()
    return status


def _set_up() -> None:
    gc.set_threshold(50_000)  # a large graph is millions of objects, and none of them is garbage
    signal.signal(signal.SIGTERM, _interrupt)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, who wants only the status
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
        if hasattr(stream := getattr(sys, name), "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    warnings.showwarning = lambda message, *_, **__: print(f"linlay: {message}", file=sys.stderr)
    if cache := os.environ.get("LINLAY_CACHE"):  # matplotlib keeps a list of fonts
        os.environ.setdefault("MPLCONFIGDIR", os.path.join(os.path.expanduser(cache), "matplotlib"))


def _interrupt(*_: object) -> None:
    """SIGTERM does what Ctrl-C does, but only once: ``timeout`` sends it twice."""
    signal.signal(signal.SIGTERM, _carry_on)
    raise KeyboardInterrupt


def _carry_on(*_: object) -> None:
    """Unlike an ignored signal, this is not inherited by the processes that we start."""


def _diagnosis(error: BaseException) -> tuple[Exit, str]:
    from ..layout.errors import EngineError, LinlayError

    if isinstance(error, KeyboardInterrupt):
        return Exit.INTERRUPTED, ""
    if _is_closed_pipe(error.__context__ if isinstance(error, SystemExit) else error):
        return Exit.CLOSED_PIPE, ""  # a reader such as ``head`` has seen enough
    if isinstance(error, OSError) and error.errno in FULL:
        return Exit.USAGE, f"error: cannot write {error.filename or 'the output'}: {error.strerror}"
    if isinstance(error, EngineError):
        return Exit.INTERNAL, f"internal error: {error}"
    if isinstance(error, LinlayError):
        return Exit.USAGE, f"error: {error}"
    if isinstance(error, MemoryError):
        return Exit.INTERNAL, "internal error: out of memory"
    return Exit.INTERNAL, f"internal error: {error!r} (LINLAY_DEBUG=1 shows where)"


def _is_closed_pipe(error: BaseException | None) -> bool:
    """Windows reports a write to one as an invalid argument."""
    if isinstance(error, OSError) and sys.platform == "win32" and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def _report(message: str, error: BaseException) -> None:
    if os.environ.get("LINLAY_DEBUG"):
        import traceback

        traceback.print_exception(error)
    print(f"linlay: {message}", file=sys.stderr)
