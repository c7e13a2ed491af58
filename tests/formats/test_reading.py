import bz2
import csv
import gzip
import lzma
import random
import subprocess
import sys
import tracemalloc
from pathlib import Path

import networkx as nx
import pytest

import linlay
from linlay import InputError, LinlayError
from linlay.formats.detection import FORMATS
from linlay.formats.files import limits, streams
from linlay.formats.files.text import ReadingWarning
from linlay.formats.reading import iter_indexed, iter_records
from linlay.formats.writing import graph_text

INPUTS = Path(__file__).parent / "inputs"
SAMPLES = {
    "edges": "# a comment\nKöln b\nb c\nc d\n",
    "counted": "4 3\n1 2\n2 3\n3 4\n",
    "adjacency": "a: b\nb: a c\nc: b d\n",
    "matrix": ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n",
    "csv": 'Title;;\nSource;Target;Weight\n"Köln";b;1,5\nb;c;2\nc;d;3\n',
    "tsv": "from\tto\na a\tb\nb\tc\nc\td\n",
    "dot": 'digraph g {\n"Köln" -> b:n -> {c} [label=<x>]; // x\nsubgraph s { c -> d }\n}\n',
    "gml": 'graph [\nnode [ id 1 label "ö" ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n'
    + "".join(f"edge [ source {v} target {v + 1} ]\n" for v in (1, 2, 3))
    + "]\n",
    "graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><key id="k" attr.name="label"/>\n'
    '<graph><node id="1"><data key="k">ö</data></node><node id="2"/><node id="3"/><node id="4"/>\n'
    + "".join(f'<edge source="{v}" target="{v + 1}"/>\n' for v in (1, 2, 3))
    + "</graph></graphml>\n",
    "json": '{"nodes": [{"id": "ö"}, {"id": 2}, {"id": [3]}, {"id": 4}],\n"links": [["ö", 2],\n'
    '{"source": 2, "target": [3]}, [[3], 4]]}\n',
    "graph6": "Ch\n",
    "sparse6": ":Cdv\n",
    "digraph6": "&COGO\n",
    "plantri_ascii": "4 b,ac,bd,c\n",
    "dimacs": "c path\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n",
    "pace": "p tw 4 3\n1 2\n2 3\n3 4\n",
    "metis": "4 3\n2\n1 3\n2 4\n3\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n4 4 3\n2 1 1\n3 2 .5\n4 3 2\n",
    "pajek": '*Vertices 4\n1 "ö"\n*Edges\n1 2\n*Arcslist\n2 3\n*Arcs 1\n3 4\n',
    "rome": "1 0\n2 0\n3 0\n4 0\n#\n1 0 1 2\n2 0 2 3\n3 0 3 4\n",
    "tgf": "1 ö\n2\n3\n4\n#\n1 2\n2 3 x\n3 4\n",
    "blocks": "0 1\n1 2\n2 3\n-1 -1\n",
    "indexed": "0,0,1\n1,1,2\n2,2,3\n",
    "links": "1-2, 2-3,\n3-4\n",
    "pairs": "a b b\nc c d\n",
    "columns": "1 1 2\n2 3 4\n",
    "neighbours": "4\n1 -1\n0 2 -1\n1 3 -1\n2 -1\n",
    "multiline": "a 1\nb {}\nb 1\nc {'w': 2}\nc 1\nd {}\nd 0\n",
    "expression": "g = Graph[{a, b, c, d}, {a <-> b, UndirectedEdge[b, c],\nc -> d}, X -> 1];\n",
    "showg": "Graph 1, order 4.\n  0 : 1;\n  1 : 0\n  2;\n  2 : 1 3;\n  3 : 2;\n",
    "directg": "4 3 0 1 1 2 2 3\n",
    "book": "# path\n4\n2\n3\n1\n0\n2\n0 1 [0]\n1 2 [1]\n2 3 [0]\n",
    "pages": "2\n4\n0 1\t2 3\n1 2\n",
    "rotation": "4 3\n0 1\n1 0,2\n2 1,3\n3 2\n",
    "lg": "4,3,u,graph\n1,2\n2,3\n3,4\n",
    "gexf": '<gexf><graph>\n<nodes><node id="1" label="ö"/><node id="2"/><node id="3"/>\n'
    '<node id="4"/></nodes><edges>\n'
    + "".join(f'<edge source="{v}" target="{v + 1}"/>\n' for v in (1, 2, 3))
    + "</edges></graph></gexf>\n",
    "harwell_boeing": "A path\n 2 1 1 0\nPSA 4 4 3 0\n(5I1) (3I2)\n12344\n 2 3 4\n",
    "lgl": "# ö\nb 2\n# b\nc\n# c\nd\n",
    "sif": "ö pp b c\nc pp d\nd pp c\n",
    "dl": "DL n=4 format=edgelist1\nlabels:\nö,b,c,d\ndata:\n1 2\n2 3 0.5\n3 4\n",
}
CODES = {"planar_code": ">>planar_code<<\3\2\3\0\1\3\0\1\2\0", "multicode": "\3\2\3\0\3\0"}
NEED_A_NAME = ("counted", "tgf", "pairs", "indexed")
SAVED_AS = [
    *(lambda text, name=name: text.encode(name) for name in ("utf-8-sig", "cp1252", "utf-32")),
    *(lambda text, name=name: text.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be")),
    lambda text: text.replace("\n", "\r\n"),
    lambda text: text.replace("\n", "\r"),
    lambda text: text.rstrip("\n"),
    lambda text: "\n\n" + text.replace("\n", "  \n") + "\n \n",
    lambda text: gzip.compress(text.encode("utf-16")),
    lambda text: lzma.compress(text.encode(), preset=0),
    lambda text: bz2.compress(text.encode()),
]


def assert_sizes(folder):
    with open(folder / "sizes.tsv", encoding="utf-8") as table:
        rows = list(csv.reader(table, delimiter="\t"))[1:]
    assert rows
    for name, *sizes in rows:
        graphs = list(iter_indexed(folder / name, notify=lambda note: None))
        assert [len(graphs), graphs[0].n, graphs[0].m] == list(map(int, sizes)), name


def test_files_as_people_save_them():
    assert_sizes(INPUTS)


def test_other_people_s_files(corpus):
    assert_sizes(corpus)


@pytest.mark.parametrize("format", SAMPLES)
def test_the_way_a_file_was_saved_does_not_matter(read, format):
    expected = read(SAMPLES[format], format=format)
    assert (expected.n, expected.m) == (4, 3)
    for save in SAVED_AS:
        assert read(save(SAMPLES[format]), format=format) == expected
        if format not in NEED_A_NAME:
            assert read(save(SAMPLES[format])) == expected


@pytest.mark.parametrize("format", FORMATS)
def test_a_mangled_file_gives_a_graph_or_our_error(saved, format):
    rng = random.Random(format)
    sample = {**SAMPLES, **CODES}[format].encode()
    pieces = [bytes([byte]) for byte in b"\0\xff\n\r\t \"'\\#,;:[]{}()<>-&01"] + sample.split()
    pieces += [b"9" * 5000, "²".encode(), b"null", b"nan"]
    outcomes = set()
    for _ in range(200):
        data = bytearray(sample)
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(data) + 1)
            data[start : start + rng.choice([0, 0, 1, 2, 8, 999])] = rng.choice([b"", *pieces])
        try:
            asked = rng.choice([None, format])
            for graph in iter_indexed(saved(bytes(data)), format=asked, notify=lambda note: None):
                assert all(isinstance(node, str) for node in graph.nodes)
                assert all(0 <= min(edge) < max(edge) < graph.n for edge in graph.edges)
                assert len(set(map(frozenset, graph.edges))) == graph.m
                outcomes.add("graph")
        except LinlayError as error:
            outcomes.add("error" if "graph" in str(error) else f"no file name in: {error}")
    assert outcomes <= {"graph", "error"}
    assert "error" in outcomes


@pytest.mark.parametrize("format", ["dot", "gml", "graphml", "json", "dimacs", "pace", "mtx"])
def test_no_truncation_passes_for_a_smaller_graph(refusal, format):
    whole = SAMPLES[format].rstrip()
    for end in range(len(whole)):
        assert "graph" in refusal(whole[:end], format=format)


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress, bz2.compress])
def test_damaged_compression_is_reported(refusal, compress):
    data = compress(b"".join(b"%d %d\n" % (v, v + 1) for v in range(500)))
    assert "truncated" in refusal(data[:-9])
    assert "damaged" in refusal(data[:40] + bytes(20) + data[60:])


def test_a_file_past_the_size_limit_is_refused_in_little_memory(monkeypatch, saved):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**25)
    monkeypatch.setattr(streams, "COUNT_FROM", 2**20)
    path = saved(gzip.compress(b"a b\n" * 2**18) * 40)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="limit of 32 MiB"):
            linlay.read_graph(path)
        assert tracemalloc.get_traced_memory()[1] < 2**23
    finally:
        tracemalloc.stop()


def test_lines_and_tokens_may_straddle_chunks(read):
    graph = nx.path_graph(30_000)
    for format in ("edges", "graphml"):
        text = graph_text(graph, format).replace("\n", "\r\n")
        assert read(text).edges == tuple(graph.edges)


def test_a_name_is_the_same_in_both_encodings_of_a_mixed_file(sketch):
    assert sketch("ö ü\n".encode() + "ü ".encode() + "ä\n".encode("cp1252")) == "ö ü ä | ö-ü ü-ä"


def test_what_is_no_graph_is_named(refusal, tmp_path):
    assert "holds no graph" in refusal("\n")
    assert "workbook" in refusal(b"PK\3\4rest")
    assert "did you mean 'graphml'" in refusal("a b", format="grapml")
    assert "expected 'graph'" in refusal("a -- b", "edges.dot")
    for path, cause in ((tmp_path / "absent", "no such file"), (tmp_path, "is a directory")):
        with pytest.raises(InputError, match=cause):
            linlay.read_graph(path)


def test_the_library_returns_networkx_graphs(saved):
    graph = linlay.read_graph(saved("digraph { z; a -> b; a [label=x] }"))
    assert (list(graph), list(graph.edges)) == (["z", "a", "b"], [("a", "b")])
    assert graph.is_directed()
    assert graph.nodes["a"] == {"label": "x"}
    assert [len(graph) for graph in linlay.read_graphs(saved("Bw\nC~\n"))] == [3, 4]
    with pytest.warns(ReadingWarning, match="Windows-1252"):
        linlay.read_graph(INPUTS / "spreadsheet.csv")


def test_a_digest_follows_the_graph_and_not_the_file(saved):
    def digest(content):
        return next(iter_records(saved(content))).digest_bytes

    assert digest("a b\n") == digest("graph { a -- b }") != digest("digraph { a -> b }")


def test_reading_imports_nothing_heavy():
    script = """import sys
from linlay.formats.reading import read_indexed
for path in sys.argv[1:]:
    read_indexed(path)
    print(*(name for name in sys.modules if name.startswith(("linlay.formats.", "n"))))"""
    names = ("cluster.dot", "ids-only.gml", "no-namespace.graphml", "newline.g6", "notepad.txt")
    command = [sys.executable, "-P", "-c", script, *(INPUTS / name for name in names)]
    steps = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert [name for name in steps[0].split() if ".graphs." in name] == [
        "linlay.formats.graphs.dot"
    ]
    assert not {"networkx", "numpy"} & set(steps[-1].split())
