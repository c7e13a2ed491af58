import random
import shutil
import subprocess

import pytest

from linlay.formats.reading import iter_indexed


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("STRICT Graph G { a -- b -- c }", "a b c | a-b b-c"),
        ("graph{{a b}--{c;d}}", "a b c d | a-c a-d b-c b-d"),
        ("graph { a, b -- c }", "a b c | a-c b-c"),
        ("graph { subgraph s { a } x -- subgraph s { b } }", "a x b | x-a x-b"),
        ('graph { a:p:n -- "b":"q" [color=red; x="]"][y=1] }', "a b | a-b"),
        ('graph { "a" + "b" -- <ab<i>> -- "c\\\nd" }', "ab ab<i> cd | ab-ab<i> ab<i>-cd"),
        ('graph { "a\\"b" -- "//" }', 'a"b // | a"b-//'),
        ("# cpp\n/* a */ graph { rankdir=LR // b -- c\n -1 -- .5 }", "-1 .5 | -1-.5"),
        ('graph { "node" -- Ωx }', "node Ωx | node-Ωx"),
        ("digraph { a -> b [dir=none]; b -> c; { edge [dir=none] c -> d } d -> a }", None),
        ("graph {}\n", "|"),
    ],
)
def test_the_grammar(sketch, content, expected):
    assert sketch(content) == (expected or "a b c d | a-b b>c c-d d>a")


def test_equal_labels_do_not_merge(read):
    graph = read('graph { a [label=x]; b [label="x"]; a -- b [label=y] }')
    assert (graph.nodes, graph.labels) == (("a", "b"), {"a": "x", "b": "x"})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("graph {\n a -- b\n", "line 2: the file is truncated"),
        ("graph {\n a -> b }", "line 2: -> is allowed only in a digraph"),
        ('graph {\n a -- "b\n}\n', "line 2: a string or comment"),
        ("graph {\n a /* b -- c }", "line 2: a string or comment"),
        ("graph { 2a -- b }", "unexpected '2a'"),
        ("graph { a-1 -- b }", "unexpected 'a-1'"),
        ("graph { v1.2 -- b }", "unexpected 'v1.2'"),
        ("graph { a -- node }", "expected a name, not 'node'"),
        ("graph { a -- b }\n c -- d }", "line 2: expected 'graph' or 'digraph'"),
        ("graph {" + "{" * 5000, "nesting"),
    ],
)
def test_errors_name_the_line(refusal, content, cause):
    assert cause in refusal(content)


def test_groups_cannot_multiply_past_the_limit(refusal):
    group = "{" + " ".join(map(str, range(4000))) + "}"
    assert "16,000,000 edges are more than the limit" in refusal(f"graph {{ {group} -- {group} }}")


def random_dot(rng):
    arrow = rng.choice(["--", "->"])
    names = ["a", "b", "C", "_x1", "7", "-2.5", '"a"', '"p q"', '"x:y"', '"e\\"f"', "<h>", "ü"]
    names += ['"a" + "b"', '"{"', '"--"', '"g\\\\"', '"Node"']

    def gap():
        return rng.choice([" ", " ", "\n", " /* a -- b */ ", " // c -- d\n", "\n# e\n"])

    def vertex():
        return rng.choice(names) + rng.choice(["", "", "", ":n", ':"p":sw'])

    def end(depth):
        if depth < 3 and rng.random() < 0.25:
            return rng.choice(["", "subgraph ", "subgraph s", "subgraph cluster_t"]) + block(
                depth + 1
            )
        return ", ".join(vertex() for _ in range(rng.choice([1, 1, 1, 2])))

    def statement(depth):
        if rng.random() < 0.15:
            return rng.choice(["rank = same", "node [shape=box]", 'edge [label="a -- b"]'])
        chain = f"{gap()}{arrow}{gap()}".join(end(depth) for _ in range(rng.randint(1, 3)))
        return chain + rng.choice(["", "", " [w=1, x=<<b>y</b>>]"])

    def block(depth):
        body = (statement(depth) + rng.choice(["", ";"]) + gap() for _ in range(rng.randint(0, 4)))
        return "{" + "".join(body) + "}"

    return rng.choice(["", "strict "]) + ("graph " if arrow == "--" else "digraph ") + block(0)


@pytest.mark.skipif(not shutil.which("gvpr"), reason="Graphviz is not installed")
def test_generated_files_are_read_as_graphviz_reads_them(saved):
    rng = random.Random(1)
    path = saved("\n".join(random_dot(rng) for _ in range(400)))
    program = r"""BEG_G { printf("G\n") } N { printf("N\t%s\n", $.name) }
        E { printf("E\t%s\t%s\n", $.tail.name, $.head.name) }"""
    listing = subprocess.run(["gvpr", program, path], capture_output=True, check=True).stdout
    reports = listing.decode().split("G\n")[1:]
    assert len(reports) == 400
    for graph, report in zip(iter_indexed(path), reports, strict=True):
        rows = [line.split("\t") for line in report.splitlines()]
        pairs = {(row[1], row[2]) for row in rows if row[0] == "E" and row[1] != row[2]}
        assert list(graph.nodes) == [row[1] for row in rows if row[0] == "N"]
        assert set(map(frozenset, graph.named_edges())) == set(map(frozenset, pairs))
        assert not graph.arcs or {(graph.nodes[u], graph.nodes[v]) for u, v in graph.arcs} == pairs
