import random

import networkx as nx
import numpy as np
import pytest

from linlay import InputError
from linlay.formats.reading import read_indexed

PATH = "a b c | a-b b-c"
NUMBERS = "1 2 3 | 1-2 2-3"
MATRIX = "0 1 2 | 0-1 1-2"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a b\nb c", PATH),
        ("a\tb\n  b   c  \n\n", PATH),
        ("a,b\nb,c\n", PATH),
        ("a, b\nb,\tc,\n", PATH),
        ("a|b\nb|c\n", PATH),
        ("a b {'weight': 1, 'c': 'x y'}\nb c {}\n", PATH),
        ("% comment\n// another\na b # first, really\nb c\n", PATH),
        ("a -- b;\nb--c;\n", PATH),
        ("a - b\nb - c\n", PATH),
        ("(a, b)\n(b, c)\n", PATH),
        ("('a', 'b'),\n('b', 'c')\n", PATH),
        ("[a, b]\n[b, c]\n", PATH),
        ("a\t\tb\nb\tc\n", PATH),
        ('"a" , "b"\n"b","c"\n', PATH),
        ("sep=;\na;b\nb;c\n", PATH),
        (",a,b\n,b,c\n", PATH),
        ("FROM TO\na b\nb c\n", PATH),
        ("node1,node2\na,b\nb,c\n", PATH),
        ("a.1--b\nb-->c\n", "a.1 b c | a.1-b b>c"),
        ("{1,2} {3,4} {'a': {'b': {'c': 1, 'd': 2}}}\n", "{1,2} {3,4} | {1,2}-{3,4}"),
        ("a: b\nb: a, c\nc: [b]\n", PATH),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        (";a;b;c\nb;1;;1\nc;;1;\na;;1;\n", "a b c | b-a b-c"),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", PATH),
        ("name,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", PATH),
        (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", MATRIX),
        ("0 1 0\n1 0 1\n0 1 0\n", MATRIX),
        ("0 2.5 0\n2.5 0 7\n0 7 0\n", MATRIX),
        ("3\n010\n101\n010\n", MATRIX),
        ("[0 1 0]\n[1 0 1]\n[0 1 0]\n", MATRIX),
        ("[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]\n", MATRIX),
        ("0 1 0\n0 0 1\n0 0 0\n", "0 1 2 | 0>1 1>2"),
        ("1;2\n2;3\n", NUMBERS),
        ("1 2;\n2 3;\n", NUMBERS),
        ("a -> b\nb -> c\n", "a b c | a>b b>c"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a b c | a>b b-c"),
        ("z\na b\n", "z a b | a-b"),
        ("a,b\nz,\n", "a b z | a-b"),
        ("C# F#\n", "C# F# | C#-F#"),
        ("01 1\n1.10 1.1\n", "01 1 1.10 1.1 | 01-1 1.10-1.1"),
        ("```csv\na,b\nb,c\n```\n", PATH),
        ("Bo\nAl Bo\n", "Bo Al | Al-Bo"),
        ("a 1\n1 2\n", "a 1 2 | a-1 1-2"),
        ("a b\nb c\n1 2\n", "a b c 1 2 | a-b b-c 1-2"),
        ("node1 node2\nnode2 node3\n", "node1 node2 node3 | node1-node2 node2-node3"),
        (
            "a source\nsource target\ntarget a\n",
            "a source target | a-source source-target target-a",
        ),
        ("0,0 0,1\n0,1 1,1\n", "0,0 0,1 1,1 | 0,0-0,1 0,1-1,1"),
        ("New York,Rio\nRio,São Paulo\n", "New York Rio São Paulo | New York-Rio Rio-São Paulo"),
        ('"Doe, J",O\'Neil\n', "Doe, J O'Neil | Doe, J-O'Neil"),
        ('"New York" Rio\n', "New York Rio | New York-Rio"),
        ("Doe, J\tRoe, K\nRoe, K\tx\n", "Doe, J Roe, K x | Doe, J-Roe, K Roe, K-x"),
    ],
)
def test_tables_are_read_without_a_guess(sketch, notes, content, expected):
    assert sketch(content) == expected
    assert notes == []


@pytest.mark.parametrize(
    ("content", "expected", "note"),
    [
        ("a;b;1,5\nb;c;2,5\n", PATH, "--columns"),
        ("a b 1,5\nb c 2,5\n", PATH, "--columns"),
        ("a b 0.5\nb c 1e3\n", PATH, "--columns"),
        ("Id,Target,Source\n7,b,a\n8,c,b\n", PATH, "--columns"),
        (",source,target\n0,a,b\n1,b,c\n", PATH, "--columns"),
        ("My graph\n\nsource,target\na,b\nsource,target\nb,c\n", PATH, "--no-header"),
        ("id,u,v\n0,a,b\n1,b,c\n", PATH, "--columns"),
        ("from,to\na,b,1\nb,c,2\n", PATH, "--columns"),
        ("1 2 1\n2 3 1\n", NUMBERS, "--columns"),
        ("1 2 1,5\n2 3 2,5\n", NUMBERS, "--columns"),
        ('from,to,why\na,b,"one,\n""two"" x,y"\nb,c,three\n', PATH, "--columns"),
        ("u v\n1 2\n2 3\n", NUMBERS, "line 1: skipped 'u v'"),
        ("The karate club\n1 2\n2 3\n", NUMBERS, "line 1: skipped"),
        ("My graph\na,b\nb,c\n", PATH, "line 1: skipped"),
        ("Who,Whom,Cost\na,b,1\nb,c,2\n", PATH, "line 1: skipped"),
        ("Who,Whom\na,b\nb,c\n", "Who Whom a b c | Who-Whom a-b b-c", "--header or --no-header"),
        ("A path\n0 1 0\n1 0 1\n0 1 0\n", MATRIX, "title of a matrix"),
        ("A path\n  0 : 1;\n  1 : 0 2;\n  2 : 1;\n", MATRIX, "title"),
        ("1 2 7\n2 3 9\n", NUMBERS, "--format adjacency"),
        ("a b c\nb\nc\n", "a b c | a-b a-c", "read as adjacency lists"),
        ("1 2\nNaN 2\n", "1 2 NaN | 1-2 NaN-2", "line 2: 'NaN' looks like a missing value"),
        ("#REF!,2\n1,2\n", "#REF! 2 1 | #REF!-2 1-2", "line 1: '#REF!' looks like a missing"),
        ("Rio a\nrio a\n", "Rio a rio | Rio-a rio-a", "'Rio' and 'rio' are two vertices"),
        ("a b\n#x y\nb c\n", PATH, "line 2: skipped as a comment"),
        ("a b\nb c\nc", PATH, "line 3: read 'c' as a vertex"),
    ],
)
def test_a_guess_comes_with_a_note(sketch, notes, content, expected, note):
    assert sketch(content) == expected
    assert note in notes[0]


@pytest.mark.parametrize(
    ("content", "readings"),
    [
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2\n", {"edges": 4, "adjacency": 6}),
        ("a b c d\nb e\n", {"edges": 2, "adjacency": 4}),
        ("4 3\n1 2\n2 3\n1 3\n", {"edges": 4, "counted": 3}),
        ("3\n0 1\n1 2\n", {"edges": 2, "counted": 2}),
        ("1 a\n2 b\n#\n1 2\n", {"edges": 3, "tgf": 1}),
        ("New York Rio\nRio Lima\n", {"edges": 2}),
        ("1,2.0\n2,3.0\n3,1.0\n", {"edges": 3}),
        ("5\n2\n0 1\n1 2\n", {"edges": 2, "counted": 2}),
        ("1 2 3 4\n1 5\n", {"edges": 2, "adjacency": 4}),
        ("a\nb\nc\n", {"edges": 0}),
    ],
)
def test_an_ambiguous_table_names_the_flags_that_settle_it(read, refusal, content, readings):
    message = refusal(content)
    for format, edges in readings.items():
        assert f"--format {format}" in message
        assert read(content, format=format).m == edges


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,2\n2,3\n3 4\n", "line 3: '3 4' is not separated like"),
        ("1 2\n2 3\n3 4\n4 5\n5,6\n", "line 5: '5,6' is not separated like"),
        ("1 2\n2 3\n3-4\n", "line 3: '3-4' is not separated like"),
        ("a b\nb #c\n", "line 2: '#c' may be a name or a comment"),
        ("a,b,1\nb,,2\n", "line 2: the edge 'b,,2' lacks an end"),
        ('a,b\n"b,c\n', "line 2: the quotes"),
        ("0 1 0\n1 0 1\n", "2 rows and 3 columns; is it truncated?"),
        ("0 1 0\n1 0 1\n0 1", "line 3: this row has 2 entries"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "2 rows and 3 columns"),
        (",a,b,c\na,0,1,0\nb,1,0,NaN\nc,0,1,0\n", "line 3: 'NaN' may or may not mean an edge"),
        ("a,b\nb,c\nc a\n", "line 3: 'c a' is not separated like"),
        ("1 2, 2 3, 3 1\n", "line 1: '2,' is an unlikely name"),
        ("1 2; 2 3\n3 4; 4 1\n", "line 1: '1 2' is an unlikely name"),
        ("Source Target Weight\nNew York Rio 1\n", "line 2: this row has more cells"),
        ("source target\nsource a\n", "say which with --header or --no-header"),
        ("v 1\nv 2\ne 1 2\n", "line 3: this looks like DIMACS"),
        ("LEDA.GRAPH\nstring\n", "LEDA"),
        (",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "line 2: the row '0' has no column"),
        ("a -- b -- c\n", "line 1"),
        ("a: b\nb: c\nc d\n", "line 3: expected 'vertex: neighbours'"),
        ("a b\n\0\1\2", "line 2: this is binary"),
        ("# nothing\n", "nothing but comments"),
    ],
)
def test_a_damaged_table_is_refused(refusal, content, cause):
    assert cause in refusal(content)


def test_a_counted_list_must_have_its_edges(refusal):
    assert "announces 3 edges, but the file has 2" in refusal("4 3\n1 2\n2 3\n", format="counted")


def test_an_extension_settles_weights_against_neighbours(read):
    rows = "1 2 3\n2 3 4\n3 4 1\n4 1 2\n"
    assert (read(rows, "g.edgelist").m, read(rows, "g.ADJLIST").m) == (4, 6)


@pytest.mark.parametrize("seed", range(8))
def test_what_networkx_and_numpy_write_is_read_by_content(tmp_path, seed):
    graph = nx.random_regular_graph(3 + seed % 2, 10, seed=seed)
    nx.set_edge_attributes(graph, {e: 1 + sum(e) % 5 for e in graph.edges}, "weight")
    path = tmp_path / "graph.txt"
    for write in (
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        nx.write_adjlist,
        lambda graph, path: nx.write_edgelist(graph, path, delimiter=","),
        lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph, range(10))),
    ):
        write(graph, path)
        found = read_indexed(path, notify=lambda note: None).named_edges()
        assert {frozenset(map(int, edge)) for edge in found} == set(map(frozenset, graph.edges))


def test_tuple_nodes_of_networkx_stay_whole(tmp_path):
    nx.write_edgelist(nx.grid_2d_graph(3, 3), tmp_path / "grid")
    graph = read_indexed(tmp_path / "grid")
    assert (graph.n, graph.m, graph.nodes[0]) == (9, 12, "(0, 0)")


def test_no_plain_table_is_misread_without_a_word(read, notes):
    """Small numbers make the readings collide often. Each must be right, noted or refused."""
    rng, right = random.Random(1), 0
    for _ in range(600):
        n, separator = rng.randint(3, 7), rng.choice(" \t,;")
        graph = nx.gnm_random_graph(n, rng.randint(2, 2 * n), seed=rng)
        edges = [rng.sample(edge, 2) for edge in rng.sample(list(graph.edges), len(graph.edges))]
        rows = rng.choice(
            [
                edges,
                [[*edge, rng.randint(1, n)] for edge in edges],
                [[v, *graph[v]] for v in graph],
                [[v, *(u for u in graph[v] if u > v)] for v in graph],
                nx.to_numpy_array(graph, dtype=int).tolist(),
            ]
        )
        notes.clear()
        try:
            found = read("".join(separator.join(map(str, row)) + "\n" for row in rows))
        except InputError:
            continue
        pairs = {frozenset(map(int, edge)) for edge in found.named_edges()}
        assert pairs == set(map(frozenset, graph.edges)) or notes, rows
        right += pairs == set(map(frozenset, graph.edges))
    assert right > 550
