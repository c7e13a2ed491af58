"""What differs on macOS and Windows, by simulation. Neither is run."""

import errno
import os
import pickle
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import child_tasks
import pytest

from linlay import InputError
from linlay.experiments.runner.journal import Journal
from linlay.layout.saving import save_text
from linlay.runtime import spawning
from linlay.runtime.deadline import Deadline
from linlay.runtime.race import streamed

CROSS_COMPILING = """
import llvmlite.binding as llvm
from tiny_kernel import fill
from linlay.runtime.kernels.compiler import object_code
llvm.initialize_all_targets()
llvm.initialize_all_asmprinters()
for triple in ("arm64-apple-darwin", "x86_64-apple-darwin", "x86_64-pc-windows-msvc-elf"):
    code = object_code(fill, llvm.Target.from_triple(triple).create_target_machine(jit=True))
    print(code[:4].hex(), b"linlay_kernel" in code)
"""
ELSEWHERE = """
import sys
sys.path[:] = {!r}
from linlay.runtime.child import serve
sys.platform = "darwin"
serve(0)
"""


def test_a_kernel_compiles_for_macos_and_windows():
    settings = {"PYTHONPATH": str(Path(__file__).parent.parent)}
    command = [sys.executable, "-P", "-c", CROSS_COMPILING]
    printed = subprocess.check_output(command, env=os.environ | settings, text=True)
    mach_o, elf = "cffaedfe True", "7f454c46 True"
    assert printed.splitlines() == [mach_o, mach_o, elf]


def test_no_thread_of_a_child_blocks_on_its_standard_input():
    """On Windows that would deadlock the import of numpy."""
    assert list(streamed([(child_tasks.standard_input,)], Deadline.after(60))) == [(True, "")]


def test_without_a_death_signal_a_busy_child_ends_when_its_pipe_closes(tmp_path):
    request = pickle.dumps(pickle.dumps((child_tasks.once_there_is, (tmp_path / "never",))))
    command = [sys.executable, "-P", "-c", ELSEWHERE.format(sys.path)]
    assert subprocess.run(command, input=request, timeout=60).returncode == 0


@pytest.mark.parametrize(("console", "flags"), [(sys.__stderr__, 0x200), (None, 0x8000200)])
def test_on_windows_a_child_gets_neither_ctrl_c_nor_a_window(monkeypatch, console, flags):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "__stderr__", console)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **options: options)
    options = spawning.spawn({})
    assert (options["creationflags"], "start_new_session" in options) == (flags, False)
    assert options["stderr"] == (None if console else subprocess.DEVNULL)


def test_on_windows_saving_waits_for_a_reader(tmp_path, monkeypatch):
    refusals, replace = [PermissionError(errno.EACCES, "in use")] * 2, os.replace

    def reluctant(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(os, "replace", reluctant)
    save_text(tmp_path / "file", "saved")
    assert (tmp_path / "file").read_text() == "saved"


def test_on_windows_a_batch_locks_its_journal_beyond_the_content(tmp_path, monkeypatch):
    locked = []

    def locking(descriptor, mode, length):
        if (place := os.lseek(descriptor, 0, os.SEEK_CUR)) in locked:
            raise PermissionError(errno.EACCES, "Permission denied")
        locked.append(place)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setitem(sys.modules, "fcntl", None)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    outputs = [tmp_path / "rows.jsonl"]
    with Journal(outputs, {}), pytest.raises(InputError, match="another run"):
        Journal(outputs, {}).__enter__()
    assert (locked[0] > 10**12, os.listdir(tmp_path)) == (True, [])
