"""What users stored with a released commit opens whole. Each release wrote its own stored/."""

import hashlib
import json
import shutil
import warnings
from pathlib import Path

import pytest
from release import store

import linlay

HERE = Path(__file__).parent


@pytest.fixture
def stored(tmp_path, monkeypatch):
    for folder in HERE.glob("*/stored"):
        shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        warnings.filterwarnings("error", ".*another version")
        yield tmp_path


def saved(name, table):
    return json.loads(Path(f"{name}.checkpoint").read_text())["state"][table]


def test_a_stored_result_verifies_under_its_stored_constraints(stored, cli):
    assert cli("verify", "kite.txt", "kite.json", "--constraints", "kite.rules").returncode == 0


def test_a_stored_cnf_has_the_same_variables_and_its_model_decodes(stored):
    formula = linlay.cnf(linlay.read_graph("kite.txt"), 1, 1)
    formula.save("new.cnf")
    old, new = (json.loads(Path(f"{name}.cnf.map.json").read_text()) for name in ("kite", "new"))
    assert sorted(new["before"]) == sorted(old["before"])
    assert new["on_page"] == old["on_page"]
    assert formula.decode("kite.model").status == "yes"


def test_a_stored_proof_folder_can_be_replaced_by_one_with_the_same_keys(stored):
    old = json.loads(Path("k5-proof/manifest.json").read_text())
    assert linlay.prove(linlay.named_graph("K5"), 2, folder="k5-proof").status == "no"
    new = json.loads(Path("k5-proof/manifest.json").read_text())
    assert old.keys() <= new.keys()
    for name in old["sha256"]:
        assert (
            new["sha256"][name] == hashlib.sha256(Path("k5-proof", name).read_bytes()).hexdigest()
        )


def test_a_half_finished_batch_resumes(stored):
    before = Path("five.jsonl").read_text()
    result = linlay.batch("check", "five.g6", "five.jsonl", stacks=1, noes="five-noes.g6", jobs=1)
    assert (result.resumed, result.yes, result.no) == (len(before.splitlines()), 13, 8)
    assert 0 < result.resumed < 21
    assert Path("five.jsonl").read_text().startswith(before)
    assert len(Path("five-noes.g6").read_text().split()) == 8


@pytest.mark.parametrize(("study", "finished"), [("heuristics", 32), ("gaps", 2)])
@pytest.mark.slow
def test_a_half_finished_experiment_resumes(stored, study, finished):
    def stop_after_one_more(tally, total):
        assert tally.resumed == finished
        if tally.total > finished:
            raise InterruptedError

    table = Path("experiment", f"{study}.csv")
    before = table.read_bytes()
    with pytest.raises(InterruptedError):
        linlay.experiment("experiment", study, samples=1, jobs=1, progress=stop_after_one_more)
    assert table.read_bytes().startswith(before)
    assert len(table.read_bytes()) > len(before)


def test_every_stored_proof_still_shows_the_same(stored):
    assert linlay.audit("k5-proof").valid
    for name, statements in json.loads(Path("statements.json").read_text()).items():
        result = linlay.audit(Path("proofs", name))
        assert (result.valid, list(result.statements)) == (True, statements), name


def test_a_stored_problem_opens_whole_and_asks_its_question(stored, cli):
    problem = linlay.open_problem("kite.linlay.json")
    written = json.loads(Path("kite.linlay.json").read_text())
    assert problem.to_json().items() >= written.items()
    assert (problem.claim, problem.points["d"]) == ("last(d)", (30.0, 22.5))
    answer = json.loads(cli("check", "kite.linlay.json", "--json").stdout)
    assert answer["layout"]["order"] == list("abcd")


def test_a_finished_checkpoint_answers_before_any_engine_reports(stored):
    def at_once(name):
        return store.run(name, until=lambda progress: True)

    assert (at_once("check-no").status, at_once("check-yes").status) == ("no", "yes")
    assert (at_once("minimize-done").optimal, at_once("minimize-done").conflicts) == (True, 5)
    assert at_once("number-done").pairs == ((0, 3), (1, 2), (2, 1), (4, 0))


@pytest.mark.parametrize("name", ["check-stopped", "number-stopped"])
def test_a_stopped_search_goes_on_where_it_was(stored, name):
    ((search, [[_, reached]]),) = saved(name, "searches").items()
    store.run(name, store.under_way)
    assert saved(name, "searches").keys() == {search}
    assert saved(name, "searches")[search][0][1] >= reached > 0


def test_a_stopped_minimisation_keeps_its_layout_and_bound(stored):
    ((conflicts, _),) = saved("minimize-stopped", "layouts").values()
    ((bound, _),) = saved("minimize-stopped", "bounds").values()
    result = store.run("minimize-stopped", time_limit=0.5)
    assert 3 <= bound <= result.lower_bound <= result.conflicts <= conflicts


def test_a_stopped_search_still_finds_a_rare_layout(stored):
    assert saved("check-rare", "searches")
    assert store.run("check-rare").status == "yes"
