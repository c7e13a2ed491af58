"""A row or a column is never dropped, or kept in doubt, without naming the option for it."""

import csv
import json
import warnings
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import linlay

FOLDER = Path(__file__).parent / "tables"
with open(FOLDER / "sizes.tsv", encoding="utf-8") as table:
    SIZES = {name: (int(n), int(m)) for name, n, m in list(csv.reader(table, "excel-tab"))[1:]}


def edges_and_notes(path, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph = linlay.read_graph(path, **options)
    return " ".join(map("-".join, graph.edges)), " ".join(str(note.message) for note in caught)


@pytest.mark.parametrize("name", SIZES)
def test_tables_of_other_programs_are_read_under_any_name(read, name):
    data = (FOLDER / name).read_bytes()
    for graph in (read(data, name, index=0), read(data.replace(b"\n", b"\r\n"), index=0)):
        assert (graph.n, graph.m) == SIZES[name]


@pytest.mark.parametrize("headings", [None, ["u", "v"], ["X1", "X2"], ["from", "to"]])
@pytest.mark.parametrize(
    "name", [lambda v: 100 + 7 * v, ["ash", "elm", "fir", "oak", "yew", "box"].__getitem__]
)
def test_a_data_frame_is_read_however_pandas_saves_it(saved, read, headings, name):
    edges = [(name(u), name(v)) for u, v in nx.wheel_graph(6).edges]
    frame = pd.DataFrame(edges, columns=headings)
    gaps = frame.set_axis(range(30, 10, -2))
    reloaded = pd.read_csv(saved(frame.to_csv()))
    texts = [frame.to_csv(index=False), frame.to_csv(sep="\t"), gaps.to_csv(), gaps.to_string()]
    texts += [reloaded.to_csv(index=False), reloaded.to_csv()]
    texts += [f"My edges\n\n{gaps.to_csv()}", frame.T.to_csv()]
    texts += [frame.T.to_csv(header=False)] * (headings == ["from", "to"])
    for text in texts:
        assert read(text).named_edges() == [(str(u), str(v)) for u, v in edges], text


@pytest.mark.parametrize(
    ("content", "edges", "option"),
    [
        ("0,1\n0,2\n1,2\n", "0-1 0-2 1-2", "--header"),
        ("0,1\n5,6\n6,7\n", "5-6 6-7", "--no-header"),
        ("0 1\na b\nb c\n", "a-b b-c", "--no-header"),
        ("u,v\na,b\nb,c\n", "a-b b-c", "--no-header"),
        ("x y\na b\nb c\n", "x-y a-b b-c", "--header"),
        ("v1 v2\nv3 v4\nv4 v5\n", "v1-v2 v3-v4 v4-v5", "--header"),
        ("| Who | Whom |\n|:--|--:|\n| a | b |\n", "a-b", "--no-header"),
        ("a;b;c\nb;d;c\nd;a;c\n", "a-b a-d b-d", "--format adjacency"),
        ("a;b;x\na;d;y\nb;d;z\n", "a-b a-d b-d", "--columns 1,2"),
        ("source,target,via\na,b,c\n", "a-b", "--columns 1,2"),
        ('"V1" "V2"\n"1" 5 6\n"2" 6 7\n', "5-6 6-7", "--columns 2,3"),
    ],
)
def test_a_doubt_names_its_option(saved, content, edges, option):
    found, notes = edges_and_notes(saved(content))
    assert found == edges
    assert option in notes


@pytest.mark.parametrize(
    ("content", "options", "edges"),
    [
        ("0,1\n0,2\n1,2\n", {"header": True}, "0-2 2-1"),
        ("0,1\n0,2\n1,2\n", {"header": False}, "0-1 0-2 1-2"),
        ("0,1\n5,6\n6,7\n", {"header": False}, "0-1 5-6 6-7"),
        ("from to\na b\n", {"header": False}, "from-to a-b"),
        ("source target\nsource a\n", {"header": True}, "source-a"),
        ("a b\nb c\n", {"header": True, "format": "edges"}, "b-c"),
        ("1 2 3\n2 3 4\n3 4 1\n", {"columns": (1, 2)}, "1-2 2-3 3-4"),
        ("0,0,1\n1,0,2\n2,1,2\n", {"columns": (2, 3)}, "0-1 0-2 1-2"),
        ("when,who,why,whom\nMay,a,,b\n", {"columns": ("who", "whom")}, "a-b"),
        ("source,target,via\na,b,c\n", {"columns": [3, "source"]}, "c-a"),
        ("V1 V2\n1 a b\n2 b c\n", {"columns": ("V1", "V2")}, "a-b b-c"),
        ("Euqo 2\nEuLg 2\n", {"header": False}, "Euqo-2 2-EuLg"),
    ],
)
def test_the_options_settle_it_without_a_note(saved, content, options, edges):
    assert edges_and_notes(saved(content), **options) == (edges, "")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": (0, 1)}, "at least 1"),
        ({"columns": (1, 3)}, "no column 3"),
        ({"columns": ("a", "z")}, "no column 'z'; its headings are 'a', 'b'"),
        ({"columns": "ab"}, "two different columns"),
        ({"columns": ("a", "b"), "header": False}, "by their numbers"),
        ({"header": 0}, "True, False or None"),
    ],
)
def test_a_wrong_option_is_refused(saved, options, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.read_graph(saved("a b\nb c\n"), **options)


def test_an_option_that_does_not_apply_is_mentioned(saved):
    assert "read as dot" in edges_and_notes(saved("graph { a -- b }"), header=True)[1]


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("info -", "names       a b c\n"),
        ("convert -", "a b\nb c\n"),
        ("heuristic - -s 1 --order input", "a--b b--c"),
        ("cnf - -s 1 -o g.cnf", "wrote"),
        ("batch check - -s 1 -j 1", json.dumps("c")),
    ],
)
def test_commands_take_the_options(cli, command, said):
    done = cli(*command.split(), "--header", "--columns", "2,z", stdin="x y z\n1 a b\n2 b c\n")
    assert (done.returncode, "--columns" in done.stderr) == (0, False)
    assert said in done.stdout


@pytest.mark.parametrize(
    "content",
    ["graph,girth\nEuqo,3\n,\nEuLg,3\n", '1;"Euqo";a\n2;"EuLg";b\n', "Euqo\t2.5 7\nEuLg\t1 7\n"],
)
def test_graph6_is_found_in_its_column(saved, content):
    with pytest.warns(linlay.ReadingWarning, match="as graphs in graph6"):
        assert [len(graph.edges) for graph in linlay.read_graphs(saved(content))] == [9, 9]


@pytest.mark.parametrize("content", ["Bo 1\nCy 1\n", "Eric 1\nEmma 1\n", "Euqo EuLg\nEuLg Etdg\n"])
def test_names_that_resemble_graph6_stay_names(read, content):
    assert read(content).m == 2


@pytest.mark.parametrize(
    ("content", "expected"),
    [("3,1,u,graph\n1,2\n", "1 2 3 | 1-2"), ("2,1,d,g\n2,1\n", "1 2 | 2>1"), ("1,0,u,g", "1 |")],
)
def test_julia_s_short_header(sketch, content, expected):
    assert sketch(content) == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("3,2,u,graph\n1,2\n", "announces 2 edges"),
        ("3 3\n0 1,2\n1 2,0\n", "announces 3 lists"),
        ("3 3\n0 1,2\n1 0\n2 0\n", "announces 3 edges"),
    ],
)
def test_counts_that_do_not_fit_are_the_cause(refusal, content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("time", ['timestamp="1"', 'timestamps="&lt;[1]&gt;"', 'intervals="[1,2]"'])
def test_a_graph_over_time_gets_a_note(read, notes, time):
    read(f'<gexf><graph><edges><edge source="a" target="b" {time}/></edges></graph></gexf>')
    assert "changes over time" in notes[0]


@pytest.mark.parametrize("content", ["", "<graphml><constraints/></graphml>"])
def test_a_constraints_file_without_one_gets_a_note(cli, saved, content):
    done = cli("cnf", "K4", "-s", 2, "--constraints", saved(content), PYTHONWARNINGS="ignore")
    assert "holds no constraint" in done.stderr


def test_a_damaged_row_among_graphs_is_not_skipped(saved):
    with pytest.raises(linlay.InputError, match="line 4"), pytest.warns(linlay.ReadingWarning):
        list(linlay.read_graphs(saved("Euqo,1\nEuLg,2\nEtdg,2\nTotal,5\n")))
