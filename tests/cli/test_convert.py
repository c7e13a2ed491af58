import json


def test_a_graph_survives_a_trip_through_a_file(cli):
    done = cli("convert", "-", "g.GraphML.gz", "--json", stdin='z\n"a b" c\nc c\n')
    assert json.loads(done.stdout)["file_format"] == "graphml"
    assert "dropped 1 loop" in done.stderr
    assert cli("convert", "g.GraphML.gz").stdout == '# linlay edge list\nz\n"a b" c\n'


def test_a_pipe_keeps_the_vertex_order_and_a_file_says_if_it_cannot(cli):
    assert cli("convert", "K2,2").stdout.startswith("# linlay edge list\n")
    done = cli("convert", "K2,2", "--to", "edges")
    assert [len(line.split()) for line in done.stdout.splitlines()] == [2] * 4
    assert "cannot keep the order" in done.stderr


def test_losing_the_names_is_mentioned(cli, tmp_path):
    done = cli("convert", "K5", "-o", "k5.g6")
    assert (tmp_path / "k5.g6").read_text() == "D~{\n"
    assert "no names" in done.stderr


def test_all_graphs_of_a_file_are_converted_or_none(cli):
    assert cli("convert", "-", "--to", "graph6", stdin=":Cdv\nD~{\n").stdout == "Ch\nD~{\n"
    done = cli("convert", "-", "--to", "gml", stdin="Ch\nD~{\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert "--index" in done.stderr
    assert cli("convert", "-", "--to", "g6", "--index", 1, stdin="Ch\nD~{\n").stdout == "D~{\n"


def test_bad_input_leaves_the_target_alone(cli, tmp_path):
    (tmp_path / "out.g6").write_text("old")
    assert cli("convert", "-", "out.g6", stdin="Ch\nCh\nD~\n").returncode == 2
    assert (tmp_path / "out.g6").read_text() == "old"
