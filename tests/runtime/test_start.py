"""What shortens the start of a command: a child that stands by, and bytecode."""

import importlib.util
import os
from pathlib import Path

import child_tasks
import pytest

from linlay.cli import head_start
from linlay.runtime import deadline, pool
from linlay.runtime.bytecode import compile_modules
from linlay.runtime.deadline import Deadline
from linlay.runtime.race import streamed


@pytest.mark.parametrize(
    ("module", "preloaded"), [("child_tasks", True), ("no_such_module", False)]
)
def test_a_child_that_stands_by_takes_the_next_task_however_its_preloading_goes(module, preloaded):
    pool.stand_by(module)
    waiting = pool._idle._children[-1].process.pid
    assert list(streamed([(child_tasks.own_id,)], Deadline.after(60))) == [waiting]
    assert list(streamed([(child_tasks.has_preloaded,)], Deadline.after(60))) == [preloaded]


def test_the_preloading_runs_to_its_end_and_compiles_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path))
    assert list(importlib.import_module(head_start.PRELOADING).steps())
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize(
    ("words", "allowed", "running", "is_given"),
    [
        ("check K8 -s 1", 2, 1, True),
        ("number K8 --jobs 12", 2, 3, True),
        ("check K8 -s 1", 2, None, True),
        ("check K8 -s 1", 2, 4, False),
        ("check K8 -s 1", 1, 1, False),
        ("check K8 -j1", 2, 1, False),
        ("check -j 1 K8", 2, 1, False),
        ("check K8 --jobs 1", 2, 1, False),
        ("check K8 --jobs=1", 2, 1, False),
        ("verify K8 k8.json", 2, 1, False),
        ("", 2, 1, False),
    ],
)
def test_a_head_start_takes_a_spare_core_only(
    tmp_path, monkeypatch, words, allowed, running, is_given
):
    started = []
    if running is not None:
        (tmp_path / "load").write_text(f"0.10 0.20 0.30 {running}/142 999\n")
    monkeypatch.setattr(head_start, "LOAD", tmp_path / "load")
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    monkeypatch.setattr(pool, "stand_by", started.append)
    monkeypatch.setattr(deadline, "job_count", lambda jobs: allowed)
    head_start.give_head_start(words.split())
    assert bool(started) == is_given


def test_bytecode_is_written_wherever_it_can_be(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.dont_write_bytecode", True)
    modules = [tmp_path / "blocked" / "a.py", tmp_path / "open" / "b.py"]
    for module in modules:
        module.parent.mkdir()
        module.write_text("value = 1")
    (tmp_path / "blocked" / "__pycache__").touch()
    compile_modules(tmp_path)
    written = [Path(importlib.util.cache_from_source(module)).exists() for module in modules]
    assert written == [False, True]
