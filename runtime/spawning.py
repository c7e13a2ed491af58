"""Starting a child process on each platform, and telling why it ended."""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from typing import IO, Any

from ..layout.errors import EngineError
from .child import GREETING, NO_MEMORY, OutOfMemory

ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
NEW_PROCESS_GROUP, NO_WINDOW = 0x200, 0x8000000  # creation flags of Windows
KILLED = -9
EXIT_SECONDS = 1.0  # between closing its pipe and being gone


def spawn(preloading: str = "") -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        _python(f"from {__package__}.child import serve; serve({os.getpid()}, {preloading!a})"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=None if sys.__stderr__ else subprocess.DEVNULL,
        env={**os.environ, **ONE_THREAD},
        **_apart_from_the_terminal(),
    )


def run_detached(program: str, request: object) -> None:
    """Wait for a silent Python process that reads the pickled ``request``, and that outlives this
    one if need be. Whether it succeeds is not told."""
    with suppress(OSError):
        subprocess.Popen(
            _python(program),
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            **_apart_from_the_terminal(),
        ).communicate(pickle.dumps(request))


def _python(program: str) -> list[str]:
    # It searches this process's path, but the folder of the user's script last, so that a file
    # such as random.py there cannot stand in for a module that an engine needs.
    path = sorted(map(str, sys.path), key=lambda folder: folder in ("", os.getcwd()))
    return [sys.executable, "-P", "-c", f"import sys; sys.path[:] = {path!a}; {program}"]


def _apart_from_the_terminal() -> dict[str, Any]:
    """Ctrl-C is for the parent to handle. A program without a console must not open one."""
    if sys.platform == "win32":
        return {"creationflags": NEW_PROCESS_GROUP | (0 if sys.__stderr__ else NO_WINDOW)}
    return {"start_new_session": True}


def skip_to_replies(output: IO[bytes]) -> None:
    if not any(line.endswith(GREETING) for line in output):
        raise EOFError


def cause_of_death(process: subprocess.Popen[bytes]) -> EngineError:
    """For a child whose replies have ended."""
    try:
        status = process.wait(EXIT_SECONDS)
    except subprocess.TimeoutExpired:
        return EngineError("a child process stopped replying")
    if status in (KILLED, NO_MEMORY):
        return OutOfMemory("a child process died: it was killed, most likely for lack of memory")
    with suppress(ValueError):
        return EngineError(f"a child process died of {signal.Signals(-status).name}")
    return EngineError(f"a child process died with status {status}")
