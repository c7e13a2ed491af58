"""Files that look like edge lists and are not: each is read rightly, or refused with a way out."""

import csv
import gzip
import re
import struct
from pathlib import Path

import networkx as nx
import pytest

from linlay import InputError
from linlay.formats.constraints import parse_constraints, read_constraints
from linlay.formats.layouts import read_layout
from linlay.formats.orders import read_order
from linlay.formats.reading import iter_indexed

FOLDER = Path(__file__).parent / "misread"
with open(FOLDER / "sizes.tsv", encoding="utf-8") as table:
    SIZES = {row[0]: list(map(int, row[1:4])) for row in list(csv.reader(table, "excel-tab"))[1:]}
AMBIGUOUS = {"gephi-lists.csv": "adjacency"}

K4 = "1 2 3 4 | 1-2 1-3 1-4 2-3 2-4 3-4"
PATH = "1 2 3 | 1-2 2-3"
FROM_ZERO = "0 1 2 | 0-1 1-2"
DL = "DL N=3 FORMAT="


def sizes(path, **options):
    graphs = list(iter_indexed(path, notify=lambda note: None, **options))
    return [len(graphs), graphs[0].n, graphs[0].m]


@pytest.mark.parametrize("name", SIZES)
def test_each_kind_is_read_under_any_name_and_compressed(saved, name):
    data = (FOLDER / name).read_bytes()
    for path in (FOLDER / name, saved(data, "g.txt"), saved(gzip.compress(data), f"{name}.gz")):
        if name in AMBIGUOUS:
            with pytest.raises(InputError, match=f"--format {AMBIGUOUS[name]}"):
                sizes(path)
        assert sizes(path, format=AMBIGUOUS.get(name)) == SIZES[name]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1: 2 3 4 0\n2: 1 3 4 0\n3: 1 2 4 0\n4: 1 2 3 0\n", K4),
        ("1 2 3 4 0\n2 1 3 4 0\n3 1 2 4 0\n4 1 2 3 0\n", K4),
        ("4\n2 3 4 0\n1 3 4 0\n1 2 4 0\n1 2 3 0\n", K4),
        ("2 3 4\n1 3 4\n1 2 4\n1 2 3\n", K4),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", K4),
        ("[[2, 3, 4], [1, 3, 4], [1, 2, 4], [1, 2, 3]]", K4),
        ("N=3\n0: 1 -1\n1: 2 -1\n2: -1\n", FROM_ZERO),
        ("1: 1 2\n2: 2 1 3\n3: 1 2\n", PATH),
        ("1 0\n2 0\n3 0\n", "1 0 2 3 | 1-0 2-0 3-0"),
        ("1 2\n2 3\n0 0\n", PATH),
        ("0 1\n1 2\n-1\nEOF\n", FROM_ZERO),
        ("4\n1 2\n2 3\n0\n", "1 2 3 4 | 1-2 2-3"),
        ("Problem: path\n3 3 2\n1 2 0.5\n2 3 1\n", PATH),
        ("3 2\n0 1  1 2\n", FROM_ZERO),
        ("3 2 1\n2 7\n1 7 3 4\n2 4\n", PATH),
        ("3 2 111 2\n9 1 1 2 7\n9 1 1 1 7 3 4\n9 1 1 2 4\n", PATH),
        ("4 2\n\n3\n2 4\n3\n", "1 2 3 4 | 2-3 3-4"),
        ("3\n2\n2\n0\n1\n0 1 [1]\n1 2 [0]\n", "2 0 1 | 0-1 1-2"),
        ("3\n2\n2\n0\n1\n0 1\n1 2\n", "2 0 1 | 0-1 1-2"),
        ("p ocr 1 2 2 1\n2\nc x\n1\n3\n1 2\n1 3\n", "2 1 3 | 1-2 1-3"),
        ("3 2 0 1 2 1\n", "0 1 2 | 0>1 2>1"),
        ("3 2 2 0 1 2 1\n", "0 1 2 | 0>1 2>1"),
        ("1-2, 2-3", PATH),
        ("1 <-> 2, 2 -> 3", "1 2 3 | 1-2 2>3"),
        ("1 \\[UndirectedEdge] 2, 2 \uf3d4 3", PATH),
        ("a-1 a-2\na-2 a-3\n", "a-1 a-2 a-3 | a-1-a-2 a-2-a-3"),
        ('Graph[{3, 2, 1}, {1 <-> 2, DirectedEdge[2, 3]}, Style -> "x"]', "3 2 1 | 1-2 2>3"),
        ("Out[3]= {{1, 2},\n {2, 3}}", PATH),
        ("(1,2),(2,3)\n", PATH),
        ("sage: G = Graph({1: [2], 2: [3]}, name='x')", PATH),
        ("DiGraph({1: [2], 2: [3]})", "1 2 3 | 1>2 2>3"),
        ("Graph(4, [(0, 1)])", "0 1 2 3 | 0-1"),
        ("import networkx as nx\nG = nx.Graph()\nG.add_edges_from([(1, 2), (2, 3)])", PATH),
        ("V = [1, 2, 3]\nE = [\n  (2, 1),  # first\n]", "1 2 3 | 2-1"),
        ("[(np.int64(1), np.int64(2)), (2, 3)]", PATH),
        ("array([[1, 2],\n       [2, 3]], dtype=int32)", PATH),
        ("[['a' 'b']\n ['b' 'c']]", "a b c | a-b b-c"),
        ("   source  target\n4       1       2\n7       2       3\n", PATH),
        ("0  1\n0  1  2\n1  2  3\n", PATH),
        (",0,1\n0,1,2\n1,2,3\n", PATH),
        ('{"source": {"0": 1, "1": 2}, "target": {"0": 2, "1": 3}}', PATH),
        ('{"1": [[2, 0.5]], "2": [[3, 7]], "3": []}', PATH),
        ("[[[1, 5]], [[0, 5], [2, 3]], [[1, 3]]]", FROM_ZERO),
        ('{"a": {"a": 0, "b": 0}, "b": {"a": 0, "b": 0}}', "a b |"),
        ('[{"data": {"id": "b"}}, {"data": {"source": "b", "target": "b"}}]', "b |"),
        ("1 2 7\n2 1 7\n2 3 5\n3 2 5\n", PATH),
        ("My graph\n\na,b,c\nb,a\nc,a\n", "a b c | a-b a-c"),
        ("[[2.0, 3.0, 4.0], [1.0, 3.0, 4.0], [1.0, 2.0, 4.0], [1.0, 2.0, 3.0]]", K4),
        ("```\n3 b,ac,b\n```\n", "a b c | a-b b-c"),
        ("1 pp 2\n2 pp 3\n", PATH),
        ("# 1\n2 5\n# 2\n3 1\n", PATH),
        ("# path\n1 2\n2 3\n", PATH),
        ("1 -1 0 0\n-1 2 -1 0\n0 -1 1 0\n0 0 0 0\n", "0 1 2 3 | 0-1 1-2"),
        (f"{DL}LOWERHALF DIAGONAL ABSENT\nDATA:\n1\n0 1\n", "1 2 3 | 2-1 3-2"),
        (f"{DL}UH\nROW LABELS:\na b c\nCOLUMN LABELS:\na,b,c\nDATA:\n0 1 0 0 1 0", PATH),
        (f"{DL}nodelist1\nlabels embedded\ndata:\nAl Bo\nbo Cy\n", "Al Bo Cy | Al>Bo Bo>Cy"),
        (f"{DL}edgelist1\ndata:\n1 2 0\n2 3 4\n", "1 2 3 | 2>3"),
        ("dl n=2 labels embedded data:\na b\nb 1 0\na 0 1\n", "a b | b-a"),
        ("\n 2 1 1 0\npsa 3 3 2 0\n(4i1) (2i1)\n1233\n23\n", "1 2 3 | 2-1 3-2"),
        (
            '<gexf><graph defaultedgetype="directed"><edges><edge source="1" target="2"/>'
            '<edge source="2" target="3" type="mutual"/></edges></graph></gexf>',
            "1 2 3 | 1>2 2-3",
        ),
        ("2 3 0\n3 0\n0\n0\n", "1 2 3 4 | 1-2 1-3 2-3"),
        ("4\n1 2 3 4 0\n2 3 4 0\n3 4 0\n4 0\n", K4),
        ("2 3 4 -1\n3 4 -1\n4 -1\n-1\n", K4),
        ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", K4),
        ("4 3\n0 1\n0 2\n0 3\n1 0\n2 0\n3 0\n", "0 1 2 3 | 0-1 0-2 0-3"),
        ("G.add_nodes_from([1, 2, 3])\nG.add_edges_from([(2, 1)])", "1 2 3 | 2-1"),
        ("Graph(Matrix([[0, 1, 0], [1, 0, 1], [0, 1, 0]]))", FROM_ZERO),
        ('{"0": {"0": 1, "1": 2, "2": 3}, "1": {"0": 2, "1": 3, "2": 1}}', "1 2 3 | 1-2 2-3 3-1"),
        ('{"0": {"source": 1, "target": 2}, "1": {"source": 2, "target": 3}}', PATH),
        ('{"a": [1, 2], "b": [2, 3]}', "a b 1 2 3 | a-1 a-2 b-2 b-3"),
        ('{"a": {"0": 0.5, "1": 2}, "b": {"0": 1, "1": 3}}', "a b 0 1 | a-0 a-1 b-0 b-1"),
        ('{"columns": ["w", "u", "v"], "index": [0, 1], "data": [[9, 1, 2], [9, 2, 3]]}', PATH),
        ('[{"u": 1, "v": 2}, {"u": 2, "v": 3}]', PATH),
        (b">>multi_code<<\3\2\0\3\0", PATH),
        (b"\3\2\0\3\0", PATH),
        (b"\3\2\0\1\3\0\2\0", PATH),
    ],
)
def test_the_reading_that_explains_everything_is_taken(sketch, content, expected):
    assert sketch(content) == expected


@pytest.mark.parametrize(
    "content",
    [
        "1: 2\n2: 1\n\n1: 2\n2: 1 3\n3: 2\n",
        "1: 2\n2: 1\n1: 2\n2: 1 3\n3: 2\n",
        "N=2\n1: 2 0\n2: 1 0\nN=3\n1: 2 0\n2: 1 3 0\n3: 2 0\n",
        "Graph 1:\n1: 2\n2: 1\nGraph 2:\n1: 2\n2: 1 3\n3: 2\n",
        "1: 2\n2: 1\n\nGirth: undefined\nGenus: 0\n\n1: 2\n2: 1 3\n3: 2\n\nNumber of Edges: 2\n",
        "0 1\n1\n\n0 1\n1 2\n2\n",
        "0 1\n1 0\n\n0 1 0\n1 0 1\n0 1 0\n",
        "2\n1 2\n-1 -1\n3\n1 2\n2 3\n-1 -1\n",
        "2 1 0 1\n3 2 0 1 1 2\n",
        "0 1\n-1 -1\n0 1\n1 2\n-1 -1\n",
        "1 2\n0\n1 3\n2 3\n0\n",
        "0 1\n1 0\n\nGirth: undefined\n\n0 1 0\n1 0 1\n0 1 0\n\nNumber of Edges: 2\n",
        "p edge 2 1\ne 1 2\np edge 3 2\ne 1 2\ne 2 3\n",
        "g1 = [(0, 1)]\ng2 = [(0, 1), (1, 2)]\n",
        "[[[0, 1]], [[0, 1], [1, 2]]]",
        b"\2\2\0\3\2\0\3\0",
    ],
)
def test_several_graphs_are_never_merged(saved, content):
    graphs = iter_indexed(saved(content), notify=lambda note: None)
    assert [(graph.n, graph.m) for graph in graphs] == [(2, 1), (3, 2)]


@pytest.mark.parametrize(
    ("content", "format", "size"),
    [
        ("1: 2 3 0\n2: 3 0\n3: 0\n", "neighbours", (3, 3)),
        ("1 2 3 0\n2 3 0\n3 0\n", "neighbours", (3, 3)),
        ("3\n0 1 2\n1 2\n2\n", "neighbours", (3, 3)),
        ("[[1, 2], [2], []]", "neighbours", (3, 3)),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "neighbours", (4, 4)),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "pairs", (4, 2)),
        ("1 2 3\n2 4 5\n3 6 7\n", "adjacency", (7, 6)),
        ("a,b,c\nb,d,e\n", "adjacency", (5, 4)),
        ("a: b c\nb: d\na: e\n", "adjacency", (5, 4)),
        ("0 1 2 3\n1 2 3 4\n", "columns", (5, 4)),
        ("0 1 1 2 2 0\n", "pairs", (3, 3)),
        ("1 2, 2 3, 3 1\n", "pairs", (3, 3)),
        ("1-2 5\n2-3 7\n", "links", (3, 2)),
        ("a pp b c d\n", "sif", (4, 3)),
        ("# 0\n1 5\n2 7\n", "lgl", (3, 2)),
        ("0,0,1\n1,0,2\n2,1,2\n", "indexed", (3, 3)),
        ('{"a": [1, 1], "b": [2, 3]}', "columns", (3, 2)),
        ('[{"id": 1, "parent": 0}, {"id": 2, "parent": 1}]', "columns", (3, 2)),
        ("2 3 4 0\n3 4 0\n4 0\n0\n", "neighbours", (4, 6)),
        ("[[3], [3], [3], []]", "neighbours", (4, 3)),
        ("0 3 4\n1 3 4\n2 3 4\n", "adjacency", (5, 6)),
        ("(0,1) (0,2) (1,2)", "pairs", (3, 3)),
        ('{"a": {"0": 0, "1": 1}, "b": {"0": 2, "1": 2}}', "columns", (3, 2)),
        ("K\xf6ln a\nKo\u0308ln b\n", "edges", (4, 2)),
        ("1 2\n" * 9 + "2 3\n", "edges", (3, 2)),
    ],
)
def test_a_refusal_names_a_flag_that_gives_the_graph(read, refusal, content, format, size):
    assert f"--format {format}" in refusal(content)
    graph = read(content, format=format)
    assert (graph.n, graph.m) == size


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("0 1\n1 2\n\n0 1\n0 2\n", "g", "line 4: this may not be one edge list"),
        ("1 2\n-1 -1\n1 3\n", "g.edges", "seems to end a graph"),
        ("Graph 1\n0 1\n1 2\nGraph 2\n0 2\n", "g", "looks like a heading"),
        ("4 4 4\n1 2\n2 3\n3 4\n", "g", "looks like counts"),
        ("5 9\n1 2\n2 3\n3 4\n4 5\n", "g", "looks like counts"),
        ("A graph\n0/1/2\n1/2\n2/3\n", "g", "line 2: '0/1/2' is no edge"),
        ("0/1/2\n1/2\n2\n", "g.adjlist", "no known separator"),
        ("1: 2 3\n2: 1\n3: 1\n\n1: 2 3\n2: 1\n", "g", "line 5: '1' has a second list"),
        ("N=4\n1: 2\n2: 1\n", "g", "line 1: the header announces 4 vertices"),
        ("1: 2\n2: 1\n\nNumber of Edges: 2\n", "g", "line 4: this line announces 2 edges"),
        ("0 1\n1 0\n\nNumber of Edges: 2\n", "g", "line 4: this line announces 2 edges"),
        ("[[3,4,5], [3,4,5], [3,4,5], [0,1,2], [0,1,2],\n[0,1,4]]", "g", "lacks its mirror image"),
        ("0 1 2 3 4\n1 2 3 4 5\n", "g.edges", "--format columns"),
        ('{"0": {"0": 0, "1": 1}, "1": {"0": 1, "1": 2}}', "g", "--format columns"),
        ("a: b(3)\nb: a(3)\n", "g", "looks like a weight"),
        ("[[1, 2], [2, NaN]]", "g", "is a value missing?"),
        ("6 bf,ac,bd,ce,df,ea\n6 bf,ac,b\n", "g", "line 2: the line announces 6 vertices"),
        ("Id,Label\n1,Al\n2,Bo\n", "g.csv", "table of nodes"),
        ("7 6\n2 3\n1 4 5\n1 6 7\n2\n2\n3\n", "g.graph", "announces 12 paired neighbours"),
        ("3 2\n2 3\n3\n2\n", "g.metis", "once at each of its ends"),
        ("Graph 1, order 3.\n 0 : 1;\n 1 : 0 2;\n", "g", "announces 3 lists"),
        ("3\n2\n0\n1\n0 1 [0]\n", "g", "announces 3 vertices in order"),
        ("p ocr 1 1 1 1\n1\n1\n1 2\n", "g", "line 3: the order that ends here names vertex 1"),
        ("dl nr=2 nc=3\ndata:\n", "g", "two-mode"),
        ("dl n=2\ndata:\n0 1\n1\n", "g", "announces 4 entries"),
        ("[[0 1]\n ...\n [7 8]]", "g", "line 2: a part was left out"),
        ("g = Complement([(1, 2)])", "g", "'Complement' is not run"),
        ("e = [(1, 2)]\npos = {1: (0, 0)}", "g", "line 2: a second statement"),
        ('<!DOCTYPE g [<!ENTITY e "ha">]><gexf>&e;</gexf>', "g.gexf", "never expanded"),
        ("<gexf>" + "<a>" * 200, "g", "nesting"),
        ("dl n=999999999 data:", "g", "more than the limit"),
        ("Graph(999999999, [(0, 1)])", "g", "more than the limit"),
        (b">>multi_code<<\3\1\0\3\0", "g", "vertex 1 cannot list 1"),
        ("NAME : G\nTYPE : HCP\n1 2\n", "g", "TSPLIB or HCP"),
        ("# by hand\nLEDA.GRAPH\n", "g", "LEDA"),
        *(("1 2\n2 3\n", f"g.{ending}", "") for ending in ("lgl", "sif", "dl", "gexf", "rsa")),
        *(("1 2\n2 3\n", f"g.{ending}", "") for ending in ("cyjs", "mc", "hgr", "gdf", "tlp")),
    ],
)
def test_what_no_reading_explains_is_refused(refusal, content, name, cause):
    assert cause in refusal(content, name)


@pytest.mark.parametrize("name", ["g.graph", "g.lst", "g.mat", "g.net"])
def test_a_clean_edge_list_may_have_an_extension_with_other_uses(sketch, name):
    assert sketch("1 2\n2 3\n", name) == PATH


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ('{"nodes": [1, 2],\n"edges": [\n[1, 2],\n[1, 3]]}', 4),
        ('{"nodes": [1],\n"links": [{\n"source": 1,\n"target": 7\n}]}', 4),
        ('{"nodes": [\n{"id": 1},\n{"id": null}],\n"edges": []}', 3),
        ('{"nodes": [1, 2],\n"edges": [\n[1, 2],\n{"source": 1}]}', 4),
        ('{"nodes": [1, 2],\n"edges": [\n[1, 2]\n[2, 1]]}', 4),
        ('{"nodes": [],\n\n"edges": 5}', 3),
        ('{"a": [1],\n"b": [2],\n"a": [3]\n}', 3),
        ('{"a": ["b"],\n"b": [c]}', 2),
        ('{"edges": [[1, 2]]}\n{"edges": [[1, 2],\n[3]]}', 3),
        ("[(1, 2),\n(2, 3),\n(3 4)]", 3),
        ("[[0, 1, 1, 0],\n[1, 0, 0, 0],\n[1, null, 0, 0],\n[0, 0, 0, 0]]", 3),
    ],
)
def test_an_error_in_json_names_its_own_line(refusal, content, line):
    assert re.search(r"line (\d+):", refusal(content))[1] == str(line)


@pytest.mark.parametrize("n", [27, 31, 60, 159])
@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
def test_plantri_s_letters_go_on_after_z(saved, n, encoding):
    wheel = nx.wheel_graph(n)
    line = f"{n} " + ",".join("".join(chr(97 + v) for v in wheel[u]) for u in wheel) + "\n"
    assert sizes(saved(line.encode(encoding) * 2)) == [2, n, 2 * n - 2]


@pytest.mark.parametrize("header", [b"", b">>multi_code<<"])
@pytest.mark.parametrize("n", [40, 62, 255, 300])
def test_multicode_is_not_taken_for_utf_16(saved, header, n):
    entries = [n, *(entry for v in range(2, n + 1) for entry in (v, 0))]
    code = bytes(entries) if n < 256 else b"\0" + struct.pack(f"<{len(entries)}H", *entries)
    assert sizes(saved(header + code * 3)) == [3, n, n - 1]


@pytest.mark.parametrize("ends", ["\r\r\n", "\n\r\n", "\r\n\r"])
def test_a_comment_ends_at_any_line_end(saved, read, ends):
    rules = "".join(map("".join, zip(["first(a)", "# and", "last(b)"], ends, strict=True)))
    assert len(read_constraints(saved(rules))) == len(parse_constraints(rules)) == 2
    assert read("graph {\n// x\ra -- b\n}\n").m == 1


def test_orders_and_rules_may_store_their_accents_apart(saved, read):
    graph = read("K\xf6ln b\n")
    assert read_order(saved("b Ko\u0308ln", "order"), graph) == ["b", "K\xf6ln"]
    assert parse_constraints("first(Ko\u0308ln)", graph) == parse_constraints("first(K\xf6ln)")


def test_a_layout_may_store_its_accents_apart(saved, read):
    layout = saved('{"order": ["b", "Ko\u0308ln"], "pages": []}', "layout")
    assert read_layout(layout, read("K\xf6ln b\n")).order == ("b", "K\xf6ln")


def test_a_wrong_name_in_an_order_is_not_blamed_on_its_heading(saved, read):
    with pytest.raises(InputError, match="line 3: the graph has no vertex 'c'"):
        read_order(saved("vertex\na\nc\n", "order"), read("a b\n"))


@pytest.mark.parametrize("name", ["g.txt", "g.edges"])
@pytest.mark.parametrize("divider", ["\n", "# next\n", "-1 -1\n", "Graph 2\n"])
def test_edge_lists_one_below_the_other_are_told_apart_by_a_flag(saved, name, divider):
    path = saved(f"0 1\n0 2\n1 2\n{divider}0 1\n1 3\n2 3\n0 4\n", name)
    with pytest.raises(InputError, match="--format blocks"):
        sizes(path)
    assert [(g.n, g.m) for g in iter_indexed(path, format="blocks")] == [(3, 3), (5, 4)]


@pytest.mark.parametrize(
    "content",
    ["3\n1 2 3\n2 1\n3 1\n4\n1 2\n2 1 3\n3 2 4\n4 3\n", "1 2\n0\n0\n\n1\n0 2\n1 3\n2\n"],
)
def test_several_numbered_lists_are_several_graphs(saved, content):
    graphs = iter_indexed(saved(content), notify=lambda note: None)
    assert [(graph.n, graph.m) for graph in graphs] == [(3, 2), (4, 3)]


@pytest.mark.parametrize(
    ("content", "format", "size", "remark"),
    [
        ("0 1\n1 2\n2 3\n0 3\n\n0 2\n1 3\n", None, (4, 6), "--format blocks"),
        ("0 1 2\n0 2 3\n0 3 1\n1 3 2\n", None, (4, 4), "read columns 1 and 2 only"),
        ("0 1\n1/2\n", None, (3, 1), "'1/2' is no edge"),
        ("1 2\n2 3\n0\n", None, (4, 2), "if it ends the edges"),
        ("[[2], [3], [], []]", "neighbours", (4, 2), "counted from 0"),
    ],
)
def test_a_doubt_that_nothing_settles_gets_a_note(read, notes, content, format, size, remark):
    graph = read(content, format=format)
    assert (graph.n, graph.m) == size
    assert any(remark in note for note in notes)
