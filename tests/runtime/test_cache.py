"""The cache of kernels, and what happens without it or without a compiler."""

import errno
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest
from dask_cluster import wait_until
from filelock import FileLock
from tiny_kernel import fill, filled

from linlay import InputError
from linlay.runtime import notes
from linlay.runtime.kernels import building, cache
from linlay.runtime.kernels.kernel import NO_COMPILER, Kernel

TESTS = Path(__file__).parent.parent
COMPILED = ([7, 7, 7], True)
TALKATIVE_START = """
import os
from linlay.runtime.kernels import compiler
print("Welcome to the cluster", end="")

def logged(function, compiled=compiler.object_code):
    with open(os.environ["COMPILERS"], "a") as log:
        log.write("started ")
    return compiled(function)

compiler.object_code = logged
"""
COMPILING_AT_ONCE = "from linlay.runtime.kernels import kernel; kernel.INTERPRETED_STEPS = 0"
THREE_AT_ONCE = """
from tiny_kernel import filling
from linlay.runtime.deadline import Deadline
from linlay.runtime.race import streamed
print("", list(streamed([(filling,)] * 3, Deadline.after(100))))
"""
UNTIL_COMPILING = """
import psutil
from tiny_kernel import filling
from linlay.runtime.pool import ProcessPool
from linlay.runtime.deadline import Deadline
from linlay.runtime.kernels.cache import warn_if_uncompiled
with ProcessPool() as pool:
    child = psutil.Process(pool.start(filling).process.pid)
    while not child.children():
        pool.receive(Deadline.after(0.05))
    pool.receive(Deadline.after(0.2))
warn_if_uncompiled()
warn_if_uncompiled()
"""


@pytest.fixture(scope="module")
def cold_start(tmp_path_factory):
    """Three children need one kernel, while Python prints as it starts."""
    folder = tmp_path_factory.mktemp("cold")
    (folder / "sitecustomize.py").write_text(TALKATIVE_START)
    settings = {
        "PYTHONPATH": os.pathsep.join(map(str, (folder, TESTS))),
        "LINLAY_CACHE": str(folder / "cache"),
        "COMPILERS": str(folder / "compilers"),
        "PYTHONUNBUFFERED": "1",
    }
    command = [sys.executable, "-P", "-c", THREE_AT_ONCE]
    run = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)
    return folder, run


@pytest.fixture
def compilations(cold_start, tmp_path, monkeypatch):
    """An empty cache, and a compiler that repeats what the real one gave. It logs each call."""
    (stored,) = (cold_start[0] / "cache").glob("*.o")
    calls = []
    monkeypatch.setattr(building, "run_detached", lambda *_: None)
    monkeypatch.setattr(
        building, "object_code", lambda _: calls.append(1) or cache.read_cached(stored)
    )
    monkeypatch.setattr(notes, "_said", {})
    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path))
    return calls


def test_what_python_or_the_compiler_print_reaches_neither_replies_nor_cache(
    cold_start, monkeypatch
):
    folder, run = cold_start
    assert (run.stdout, run.stderr) == (f"Welcome to the cluster {[COMPILED] * 3}\n", "")
    monkeypatch.setenv("LINLAY_CACHE", str(folder / "cache"))
    monkeypatch.delattr(building, "built")
    assert filled() == COMPILED


def test_one_process_compiles_while_the_others_wait(cold_start):
    assert (cold_start[0] / "compilers").read_text() == "started "


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(path.read_bytes()[:-1]),
        lambda path: path.write_bytes(
            path.read_bytes()[:200] + bytes(len(path.read_bytes()) - 200)
        ),
        lambda path: (path.unlink(), path.mkdir()),
        lambda path: (
            cache.write_cached(path.with_name("other.o"), b"code of another kernel"),
            path.with_name("other.o").replace(path),
        ),
    ],
    ids=["emptied", "cut", "zeroed", "a folder", "swapped"],
)
def test_a_damaged_file_is_compiled_once_more(compilations, tmp_path, damage):
    filled()
    damage(*tmp_path.glob("*.o"))
    assert [filled(), filled(), len(compilations)] == [COMPILED, COMPILED, 2]


def fill_the_disk(tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "replace", refuse)


def block_the_folder(tmp_path, monkeypatch):
    """Permissions would not stop root."""
    (tmp_path / "file").touch()
    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path / "file" / "cache"))


@pytest.mark.parametrize("obstacle", [fill_the_disk, block_the_folder])
def test_a_cache_that_cannot_be_written_costs_one_note(
    compilations, tmp_path, monkeypatch, obstacle
):
    obstacle(tmp_path, monkeypatch)
    with pytest.warns(UserWarning, match="set LINLAY_CACHE") as caught:
        assert [filled(), filled()] == [COMPILED, COMPILED]
    cache.warn_if_uncompiled()
    assert (len(caught), list(tmp_path.glob(".*.part"))) == (1, [])
    with pytest.raises(InputError, match="cannot be kept"):
        Kernel(fill).prepare()


def test_compile_fails_if_it_cannot_keep_its_work(cli, tmp_path, monkeypatch):
    block_the_folder(tmp_path, monkeypatch)
    run = cli("compile")
    assert (run.returncode, run.stdout) == (2, "")
    assert "cannot be kept" in run.stderr


def test_a_read_only_home_gives_way_to_a_private_temporary_folder(
    compilations, tmp_path, monkeypatch
):
    (tmp_path / "home").touch()
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.delenv("LINLAY_CACHE")
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    assert [filled(), filled(), len(compilations)] == [COMPILED, COMPILED, 1]
    folder = cache.cache_folder()
    assert folder.parent == tmp_path
    folder.chmod(0o777)  # now anyone could have put code there
    assert cache.cache_folder() != folder


def test_a_stuck_compiler_holds_others_up_only_for_a_while(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 0.1)
    with cache.turn_to_compile(tmp_path / "k.o"), cache.turn_to_compile(tmp_path / "k.o"):
        assert (tmp_path / "k.lock").exists()


def test_a_compilation_outlives_the_run_that_asked_for_it(tmp_path, monkeypatch):
    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path))
    lock = FileLock(Kernel(fill)._cache_path().with_suffix(".lock"))
    command = [sys.executable, "-P", "-c", UNTIL_COMPILING]
    with lock:  # so that the compiler cannot finish while the run lasts
        environment = os.environ | {"PYTHONPATH": str(TESTS)}
        run = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert run.stderr.count("ended while an engine was being compiled") == 1
    wait_until(lambda: list(tmp_path.glob("fill-*.o")))


@pytest.mark.slow
def test_a_first_run_says_that_it_compiles(cli, tmp_path):
    graph = TESTS.parent / "benchmarks" / "suite" / "delaunay-100.dot"
    runs = [cli("check", graph, "-s1", "-q1", "-j1", LINLAY_CACHE=tmp_path) for _ in range(2)]
    assert [(run.returncode, "compiling" in run.stderr) for run in runs] == [(0, True), (0, False)]


def test_the_least_used_code_is_dropped_and_no_file_of_the_user(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 3500)
    used, unused, newer, newest = (tmp_path / f"kernel-{digit * 24}.o" for digit in "abcd")
    own, lock = tmp_path / "main.o", used.with_suffix(".lock")
    for age, path in enumerate([newer, unused, used, own, lock], 2):
        path.write_bytes(bytes(1000))
        os.utime(path, (time.time() - age * cache.DAY,) * 2)
    cache.read_cached(used)
    cache.write_cached(newest, bytes(1000))
    assert set(tmp_path.iterdir()) == {used, newer, newest, own}


@pytest.fixture
def broken(cli, tmp_path):
    """Run a command with an empty cache, where a package cannot be imported."""

    def run(package, *arguments):
        (site := tmp_path / "site").mkdir()
        (site / f"{package}.py").write_text(f"raise ImportError('{package} is broken')")
        (site / "sitecustomize.py").write_text(COMPILING_AT_ONCE)
        return cli(*arguments, PYTHONPATH=site, LINLAY_CACHE=tmp_path / "cache")

    return run


@pytest.mark.parametrize(
    ("package", "command", "key", "value"),
    [
        ("llvmlite", "check Q4 -s 2 -q 1 -j 1", "status", "yes"),
        ("llvmlite", "minimize K7 -s 1 -q 1 -j 2", "conflicts", 1),
        ("llvmlite", "batch check K8 K7 -s 2 -q 1 --time-limit 60 -j 2 -o rows.jsonl", "yes", 2),
        ("llvmlite", "heuristic K10 -s 1 -q 1", "order", "rbfs"),
    ],
)
def test_without_a_compiler_there_is_an_answer_and_one_note(broken, package, command, key, value):
    run = broken(package, *command.split(), "--json")
    assert json.loads(run.stdout)[key] == value
    (note,) = run.stderr.splitlines()
    assert NO_COMPILER in note
    assert f"{package} is broken" in note


def test_compile_fails_without_a_compiler(broken):
    run = broken("llvmlite", "compile")
    assert (run.returncode, run.stdout) == (4, "")
    assert "cannot compile the kernel" in run.stderr
