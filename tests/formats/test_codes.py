"""The formats of nauty and plantri, which stream."""

import io
import pickle
import shutil
import struct
import subprocess
import sys
import tracemalloc
from itertools import islice
from types import SimpleNamespace

import networkx as nx
import pytest

from linlay import InputError
from linlay.formats.graphs.planar_code import decode, split_codes
from linlay.formats.reading import iter_indexed, iter_records
from linlay.formats.writing import graph_text

K4 = bytes([4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0])


def pairs(edges):
    return set(map(frozenset, edges))


def cycle_code(n):
    return [n, *(entry for v in range(n) for entry in ((v + 1) % n + 1, (v - 1) % n + 1, 0))]


@pytest.mark.parametrize(
    ("format", "theirs", "back"),
    [
        ("graph6", nx.to_graph6_bytes, nx.from_graph6_bytes),
        ("sparse6", nx.to_sparse6_bytes, nx.from_sparse6_bytes),
    ],
)
def test_both_directions_agree_with_networkx(saved, format, theirs, back):
    graphs = nx.graph_atlas_g()[:209]
    sizes = [(n, m) for n in (8, 16, 17, 32, 62, 63, 64, 130) for m in range(1, 12)]
    graphs += [nx.gnm_random_graph(n, m, seed=m) for n, m in sizes]
    path = saved(b"".join(map(theirs, graphs)))
    for graph, found in zip(graphs, iter_indexed(path), strict=True):
        written = back(graph_text(graph, format).strip().encode())
        assert found.n == len(graph) == len(written)
        assert pairs(found.edges) == pairs(graph.edges) == pairs(written.edges())


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="nauty is not installed")
def test_nauty_s_formats_give_the_same_graphs(saved):
    def run(command):
        output = subprocess.run(command, shell=True, capture_output=True, check=True).stdout
        return [pairs(graph.edges) for graph in iter_indexed(saved(output))]

    planar = "nauty-geng -c 8 7:9 | nauty-planarg"
    expected = run(planar)
    assert len(expected) > 300
    for other in (" | nauty-copyg -s", " | nauty-copyg -z", " -p"):
        assert run(planar + other) == expected


@pytest.mark.parametrize("n", [3, 62, 256, 257, 300, 512, 513])
@pytest.mark.parametrize(("mark", "order"), [(b" le", "<"), (b" be", ">"), (b"", "<"), (b"", ">")])
def test_wide_planar_code_in_either_byte_order(saved, n, mark, order):
    code = b"\0" + struct.pack(f"{order}{3 * n + 1}H", *cycle_code(n))
    graphs = iter_indexed(saved(b">>planar_code" + mark + b"<<" + code + K4 + code))
    assert [(graph.n, graph.m) for graph in graphs] == [(n, n), (4, 6), (n, n)]


def test_planar_code_may_arrive_byte_by_byte():
    wide = b"\0" + struct.pack(">901H", *cycle_code(300))
    data = b">>planar_code<<" + K4 + bytes(cycle_code(62)) + b">>planar_code be<<" + wide
    codes = split_codes((bytes([byte]) for byte in data), "pipe")
    assert [decode(code).m for code in codes] == [6, 62, 300]


def test_plantri_s_other_outputs(sketch, read):
    assert sketch("3 bc,ca,ab\n") == "a b c | a-b a-c b-c"
    assert read(K4, "headless.pc").m == 6


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"D~", "line 1: the line is truncated"),
        (b"D~{{", "too long"),
        (b"D~~", "past the last edge"),
        (b"D~ {", "' ' cannot occur"),
        (b":~~~~~~~~", "more than the limit"),
        (b";Fa", "incremental"),
        (b">>planar_code<<" + K4[:-3], "graph 0: the file is truncated"),
        (b">>planar_code<<\2\2\0\0", "one-sided"),
        (b">>edge_code<<\2\2\0\0", "edge_code"),
    ],
)
def test_damage_is_reported(refusal, content, cause):
    assert cause in refusal(content, "graph.g6")


def test_a_bad_line_does_not_end_the_stream(saved):
    records = list(iter_records(saved("D~{\nnot a graph\n\nD~{\n")))
    good, bad, again = pickle.loads(pickle.dumps(records))
    assert good.load().m == again.load().m == 10
    assert good.digest_bytes == again.digest_bytes != bad.digest_bytes
    with pytest.raises(InputError, match="line 2"):
        bad.load()


@pytest.mark.parametrize(("head", "item"), [(b"", b"C~\n"), (b">>planar_code<<", K4)])
def test_an_endless_pipe_takes_flat_memory(monkeypatch, head, item):
    class Endless(io.RawIOBase):
        waiting = head

        def readable(self):
            return True

        def readinto(self, buffer):
            data, self.waiting = self.waiting + item * 100, b""
            buffer[: len(data)] = data
            return len(data)

    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BufferedReader(Endless())))
    records = iter_records("-")
    assert next(records).load().m == 6
    tracemalloc.start()
    try:
        assert next(islice(records, 40_000, None)).load().m == 6
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()
