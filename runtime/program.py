"""Running a user's program, without a shell, within limits on its time and its output."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from time import monotonic
from typing import IO, Any

from ..layout.errors import InputError
from .user_code import MAX_MESSAGE, UserCodeError

BLOCK = 1 << 16
LAST_OUTPUT_SECONDS = 2.0  # for the pipes to close once the program has ended

# This leads the program's process group. Its input ends when we do, even by SIGKILL.
GROUP_LEADER = "import os; os.read(0, 1); os.killpg(0, 9)"


def command_words(command: str) -> tuple[str, ...]:
    """Split as a shell would, but expand nothing. The program must exist."""
    try:
        words = shlex.split(command.replace("\\", "\\\\") if sys.platform == "win32" else command)
    except ValueError as error:
        raise InputError(f"cannot split the command {command!r}: {str(error).lower()}") from None
    if not words:
        raise InputError("the command is empty")
    if shutil.which(words[0]) is None:
        hint = ""
        if words[0].endswith(".py"):
            hint = f"; write {words[0]}:FUNCTION, or 'python {words[0]} {{graph}}'"
        elif os.path.isfile(words[0]):
            hint = "; a file here must be executable, and be written with ./ in front"
        raise InputError(f"there is no program {words[0]!r}{hint}")
    return tuple(words)


def run_program(
    words: Sequence[str], given: IO[bytes], seconds: float, most_bytes: int
) -> tuple[bytes, float]:
    """Its standard output and its running time, with the file ``given`` as its standard input.

    Nothing that it has started outlives it, except on Windows.
    """
    output, errors = bytearray(), bytearray()
    timed_out = threading.Event()
    with _process_group() as group:
        started = monotonic()
        try:
            process = subprocess.Popen(
                words, stdin=given, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **group
            )
        except (OSError, ValueError) as error:
            raise UserCodeError(f"cannot run {words[0]}: {error}") from None

        def read(pipe: IO[bytes], kept: bytearray) -> None:
            with pipe:
                while block := os.read(pipe.fileno(), BLOCK):
                    kept += block
                    del errors[:-BLOCK]
                    if len(output) > most_bytes:
                        process.kill()
                        break

        def stop() -> None:
            timed_out.set()
            process.kill()

        pipes = ((process.stdout, output), (process.stderr, errors))
        readers = [threading.Thread(target=read, args=pair, daemon=True) for pair in pipes]
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX / 2), stop)
        try:
            for thread in (*readers, timer):
                thread.start()
            status, elapsed = process.wait(), monotonic() - started
        finally:
            timer.cancel()
            process.kill()
            process.wait()
    for reader in readers:
        reader.join(LAST_OUTPUT_SECONDS)
    if len(output) > most_bytes:
        raise UserCodeError(f"it printed more than {most_bytes:,} bytes")
    if timed_out.is_set():
        raise out_of_time(seconds)
    if status:
        last = errors.decode(errors="replace").strip().rpartition("\n")[2][:MAX_MESSAGE]
        raise UserCodeError(_ending(status) + f": {last}" * bool(last))
    return bytes(output), elapsed


def out_of_time(seconds: float) -> UserCodeError:
    return UserCodeError(f"it did not finish within its time limit of {seconds:.3g} s")


@contextmanager
def _process_group() -> Iterator[dict[str, Any]]:
    if sys.platform == "win32":
        yield {}
        return
    command = [sys.executable, "-I", "-S", "-c", GROUP_LEADER]
    with subprocess.Popen(command, stdin=subprocess.PIPE, process_group=0) as leader:
        try:
            yield {"process_group": leader.pid}
        finally:
            with suppress(OSError):
                os.killpg(leader.pid, signal.SIGKILL)


def _ending(status: int) -> str:
    with suppress(ValueError):
        return f"it died of {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
