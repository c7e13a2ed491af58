"""Exported DRAT proofs pass checkers other than the one that the auditor uses."""

import shutil
import subprocess
from collections import defaultdict

import pytest

import linlay


@pytest.fixture(scope="module", params=[("K7", 1, 1), ("goldner-harary", 2, 0)], ids=str)
def proof(request, tmp_path_factory):
    name, *pages = request.param
    folder = tmp_path_factory.mktemp("proof")
    assert not linlay.prove(linlay.named_graph(name), *pages, folder=folder)
    return folder


def clauses_in(path):
    """Deletions are ignored, which can only make more steps follow."""
    lines = (line.split() for line in path.read_text().splitlines())
    return [[*map(int, words[:-1])] for words in lines if words[0] not in ("c", "p", "d")]


def refutes(clauses, steps):
    """Whether each step follows by unit propagation, and the last is the empty clause."""
    having, units = defaultdict(list), []

    def add(clause):
        units.extend(clause * (len(clause) == 1))
        for literal in clause:
            having[literal].append(clause)

    def follows(step):
        waiting, true = [*units, *(-literal for literal in step)], set()
        for literal in waiting:
            if -literal in true:
                return True
            for clause in () if literal in true else having[-literal]:
                left = {other for other in clause if -other not in true} - {-literal}
                if not left:
                    return True
                waiting.extend(left if len(left) == 1 else ())
            true.add(literal)
        return False

    for clause in clauses:
        add(clause)
    return all(follows(step) and not add(step) for step in steps) and steps[-1] == []


@pytest.mark.slow
def test_plain_unit_propagation_accepts_the_proof_and_not_its_last_step_alone(proof):
    clauses, steps = clauses_in(proof / "problem.cnf"), clauses_in(proof / "proof.drat")
    assert refutes(clauses, steps)
    assert not refutes(clauses, steps[-1:])


@pytest.mark.skipif(not shutil.which("drat-trim"), reason="drat-trim is not installed")
def test_drat_trim_accepts_the_proof_and_so_do_the_checkers_of_its_lrat(proof, tmp_path):
    def run(*words):
        return subprocess.run(words, cwd=proof, capture_output=True, text=True).stdout

    lrat = tmp_path / "proof.lrat"
    assert "s VERIFIED" in run("drat-trim", "problem.cnf", "proof.drat", "-L", lrat)
    for checker in filter(shutil.which, ("lrat-check", "cake_lpr")):
        assert " VERIFIED" in run(checker, "problem.cnf", lrat).replace("NOT VERIFIED", "")
