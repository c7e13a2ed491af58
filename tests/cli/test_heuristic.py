import json

import pytest


def test_the_saved_layout_has_the_conflicts_that_verify_counts(cli, tmp_path):
    pages = ("-s", 1, "-q", 1, "--order", "input", "--assign", "elen")
    done = cli("heuristic", "K10", *pages, "--json", "-o", "layout.json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["conflicts"]) == (0, 41)
    assert result["layout"]["order"] == [str(vertex) for vertex in range(1, 11)]
    assert json.loads((tmp_path / "layout.json").read_text()) == result
    assert json.loads(cli("verify", "K10", "layout.json", "--json").stdout)["conflicts"] == 41


def test_an_order_comes_from_a_file(cli, tmp_path):
    (tmp_path / "order.txt").write_text("a c b d\n")
    done = cli("heuristic", "-", "-s", 1, "--order", "order.txt", stdin="a b\nc d\n")
    assert done.stdout.splitlines()[:2] == [
        "1 conflict on 1 stack (custom order, stack-queue)",
        "order   a c b d",
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((), "-s 2 -q 1"), (("-s", 0), "needs a page"), (("-s", 1, "--assign", "elan"), "'elen'")],
)
def test_bad_usage_names_its_cause(cli, arguments, cause):
    done = cli("heuristic", "K4", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
