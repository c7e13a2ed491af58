"""The examples in the README, the manual and the docstrings run, and print what they show.

A command must exit with 0, unless it ends in a comment such as ``# exits with 1``.
"""

import doctest
import os
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import linlay

ROOT = Path(__file__).parent.parent
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
SLOW = ("claims.md", "tutorial-gadgets.md", "tutorial-gaps.md")
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def pattern_of(line):
    """Times vary, and an ellipsis stands for anything."""
    pattern = r"\s+".join(map(re.escape, line.split()))
    return re.sub(r"\d+\\\.\d+(?![\d%])", r"[0-9.]+", pattern).replace("…", ".*")


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            env={**os.environ, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        stated = re.search(r"  # exits with (\d+)$", command)
        assert run.returncode == (int(stated[1]) if stated else 0), (command, run.stdout)
        assert "Traceback" not in run.stdout
        printed = iter(run.stdout.splitlines())
        for line in filter(str.strip, shown.splitlines()):
            assert any(re.fullmatch(pattern_of(line), other.strip()) for other in printed), (
                line,
                run.stdout,
            )


@pytest.mark.parametrize("block", ["$ false\n", "$ true  # exits with 1\n", "$ false | cat\n"])
def test_an_example_with_another_exit_status_fails(block):
    with pytest.raises(AssertionError):
        run_console(block)


@pytest.mark.parametrize(
    "page",
    [pytest.param(p, id=p.name, marks=[pytest.mark.slow] * (p.name in SLOW)) for p in PAGES],
)
def test_the_examples_of_a_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in re.findall(
        r"^```(console|python|toml)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE
    ):
        if language == "console":
            run_console(block)
        elif language == "toml":  # a file for later examples, if its first line names it
            for name in re.findall(r"\A# (\S+\.toml)$", block, re.MULTILINE):
                Path(name).write_text(block)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            result = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
            assert (result.failed, result.attempted > 0) == (0, True)
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_examples_in_docstrings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = [module.name for module in pkgutil.walk_packages(linlay.__path__, "linlay.")]
    results = [
        doctest.testmod(import_module(n), optionflags=FLAGS)
        for n in names
        if n != "linlay.__main__"
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30
