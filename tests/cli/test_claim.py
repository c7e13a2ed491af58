import json
from xml.etree import ElementTree

import pytest

import linlay

OPPOSITE = ("-s", 1, "--that", "between(3, 2, 4)")
FIRST = ("--given", "first(1)")


@pytest.mark.parametrize(
    ("arguments", "verdict", "status"),
    [
        (FIRST, "holds", 0),
        ((), "refuted", 1),
        ((*FIRST, "--given", "first(2)"), "vacuous", 1),
        (("--time-limit", 0), "unknown", 3),
    ],
)
def test_each_verdict_has_its_status_and_only_a_true_claim_a_proof(
    cli, tmp_path, arguments, verdict, status
):
    run = cli("claim", "C4", *OPPOSITE, *arguments, "--json", "--proofs", "proofs")
    result = json.loads(run.stdout)
    assert (result["verdict"], run.returncode) == (verdict, status)
    assert (result["layout"] is not None) == (verdict == "refuted")
    assert linlay.audit(tmp_path / "proofs").valid == (verdict == "holds")


def test_a_repair_is_saved_or_null(cli, tmp_path):
    run = cli("claim", "P4", *OPPOSITE, *FIRST, "--repair", 1, "--json", "--save", "mended.dot")
    assert (json.loads(run.stdout)["added"], run.returncode) == ([["1", "4"]], 0)
    assert linlay.read_graph(tmp_path / "mended.dot").size() == 4
    (tmp_path / "order").write_text("1 4 2 3")
    run = cli("claim", "P4", *OPPOSITE, *FIRST, "--repair", 3, "--keep", "order", "--json")
    assert (json.loads(run.stdout)["added"], run.returncode) == (None, 1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("claim", "C4", "-s", 1, "--that", "frist(1)"), "--that 'frist(1)': unknown rule"),
        (("claim", "C4", *OPPOSITE, "--keep", "input"), "--keep goes with --repair"),
        (("enumerate", "double-k8", "-s", 3, "--terminals", "w,zz"), "did you mean 'z'"),
        (("build", "attach", "C4", "P2", "--identify", "4=3"), "right of =: the graph has no"),
    ],
)
def test_a_mistake_is_named(cli, arguments, cause):
    run = cli(*arguments)
    assert (run.returncode, cause in run.stderr) == (2, True), run.stderr


def test_states_come_as_json_and_as_a_sheet(cli, tmp_path):
    asked = ("enumerate", "K4", "-s", 1, "-q", 1, "--terminals", "1,2", "--edges", "1--2", "--json")
    result = json.loads(cli(*asked, "--draw", "sheet.svg").stdout)
    assert (result["count"], result["complete"]) == (4, True)
    assert [result["states"][0][key] for key in ("order", "kinds")] == [["1", "2"], ["queue"]]
    texts = [node.text for node in ElementTree.parse(tmp_path / "sheet.svg").iter()]
    assert {"4 states", "4: 2 1; 1--2 on a stack"} <= {*texts}
    late = cli(*asked, "--time-limit", 0)
    assert (json.loads(late.stdout)["complete"], late.returncode) == (False, 3)


def test_trimming_drops_the_edges_that_the_claim_does_not_need(cli, tmp_path):
    (graph := tmp_path / "tailed.edges").write_text("a b\nb c\nc d\nd a\nd e\n")
    words = ["claim", graph, "-s", 1, "--given", "first(a)", "--trim", "--that"]
    text = cli(*words, "between(c, b, d)").stdout
    assert "trimmed by 1 edge; the claim needs each of the others" in text
    found = json.loads(cli(*words, "between(c, b, d)", "--json").stdout)
    assert (found["removed"], found["minimal"]) == ([["d", "e"]], True)
    refuted = cli(*words, "between(b, c, d)")
    assert refuted.returncode == 1
    assert "nothing is trimmed" in refuted.stdout
