import json


def test_the_first_graph_is_described_and_all_are_counted(cli):
    summary = json.loads(cli("info", "-", "--json", stdin="D~{\nCh\n").stdout)
    assert summary.items() >= {"format": 1, "graphs": 2, "vertices": 5, "edges": 10}.items()
    summary = json.loads(cli("info", "-", "--json", "--index", 1, stdin="D~{\nCh\n").stdout)
    assert (summary["edges"], summary["bipartite"], summary["max_degree"]) == (3, True, 2)


def test_the_text_shows_how_the_file_was_understood(cli):
    done = cli("info", "-", stdin='digraph { a -> b -> a -> a; z [label="far off"] }')
    assert done.stdout.splitlines() == [
        "format      dot",
        "graphs      1",
        "vertices    3 (1 isolated)",
        "edges       1 (all directed)",
        "dropped     1 loop and 1 repeated edge",
        "degrees     0 to 1",
        "components  2",
        "bipartite   yes",
        "names       a b z",
        'labels      "" "" "far off"',
    ]


def test_a_built_in_graph_and_a_saved_report(cli, tmp_path):
    assert cli("info", "K8", "-o", "info.json").returncode == 0
    assert json.loads((tmp_path / "info.json").read_text())["edges"] == 28


def test_a_guess_goes_to_standard_error(cli):
    done = cli("info", "-", "--json", stdin="u v\n1 2\n")
    assert json.loads(done.stdout)["edges"] == 1
    assert done.stderr.startswith("linlay: standard input, line 1: skipped 'u v'")


def test_damage_after_the_first_graph_is_an_error(cli):
    done = cli("info", "-", stdin="D~{\nD~{\nD~")
    assert (done.returncode, done.stdout) == (2, "")
    assert "standard input, line 3: the line is truncated" in done.stderr


def test_the_editor_s_pages_are_mentioned(cli, tmp_path):
    content = "<graphml><graph/><pages><page></page></pages></graphml>"
    (tmp_path / "e.graphml").write_text(content)
    assert "--constraints e.graphml" in cli("info", "e.graphml").stderr
    assert "ignored the editor's pages" in cli("info", "-", stdin=content).stderr
