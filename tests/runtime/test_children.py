"""Children that are stopped, killed or short of memory."""

import os
import signal
import subprocess
import sys
import warnings

import child_tasks
import conftest
import pytest

from linlay import EngineError, InputError
from linlay.runtime import notes
from linlay.runtime.deadline import Deadline
from linlay.runtime.pool import ProcessPool
from linlay.runtime.race import streamed


@pytest.mark.parametrize("victim", [child_tasks.killed, child_tasks.out_of_memory])
def test_the_others_go_on_when_memory_costs_a_child_but_the_stream_does_not_end_well(
    victim, tmp_path, monkeypatch
):
    """A caller may conclude something from the end of the stream, so that must be an error."""
    monkeypatch.setattr(notes, "_said", {})
    calls = [(victim,), (child_tasks.once_there_is, tmp_path / "note")]
    results = streamed(calls, Deadline.after(60))
    with warnings.catch_warnings(action="always"):
        warnings.showwarning = lambda note, *_: (tmp_path / "note").write_text(str(note))
        assert next(results) == "survived"
    assert "memory; the others go on" in (tmp_path / "note").read_text()
    with pytest.raises(EngineError, match="memory"):
        next(results)


def test_a_task_that_exits_has_failed():
    with pytest.raises(EngineError, match="SystemExit"):
        list(streamed([(child_tasks.exiting,)], Deadline.after(60)))


def test_a_full_disk_in_a_child_is_named():
    with pytest.raises(InputError, match=r"cannot write proof\.drat: No space"):
        list(streamed([(child_tasks.out_of_disk,)], Deadline.after(60)))


def test_a_stopped_child_does_not_hold_up_a_large_request():
    (child,) = streamed([(child_tasks.own_id,)], Deadline.after(60))
    os.kill(child, signal.SIGSTOP)
    with ProcessPool() as pool:
        assert pool.start(child_tasks.own_id, bytes(10**6)).process.pid == child
        assert pool.receive(Deadline.after(0.1)) is None


def test_commands_under_test_get_ctrl_c_even_if_pytest_was_started_in_the_background():
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        conftest.pytest_configure(None)
        program = "import signal; signal.raise_signal(signal.SIGINT)"
        ended = subprocess.run([sys.executable, "-S", "-c", program], capture_output=True)
    finally:
        signal.signal(signal.SIGINT, before)
    assert ended.returncode == -signal.SIGINT
