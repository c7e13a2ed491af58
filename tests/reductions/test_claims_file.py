"""Claims files."""

import codecs
import json
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

import linlay
from linlay import constraints as c
from linlay.reductions.paper.samples import CLAIMS_FILE

PAPER = '''version = 1
pages = "stack=1"

[gadget.square]
edges = "north--east, east--south, south--west, west--north"

[gadget.two]
parts = { L = "square", R = "square" }
edges = "Lnorth--Rnorth"

[[claim]]
id = "opposite"
gadget = "square"
given = "first(north)"
that = """
  between(south, east, west)  # as on a compass
  and not adjacent(north, south)"""

[[claim]]
id = "states"
gadget = "square"
terminals = "north, east, south, west"

[[claim]]
id = "wrong"
gadget = "square"
that = "first(north)"
expect = "refuted"

[[claim]]
id = "both"
gadget = "two"
given = ["first(Lnorth)", "before(Rnorth, [Reast, Rsouth, Rwest])"]
that = ["between(Lsouth, Least, Lwest)", "between(Rsouth, Reast, Rwest)"]
'''


def saved(tmp_path, text):
    (tmp_path / "paper.toml").write_text(text)
    return tmp_path / "paper.toml"


def test_a_file_is_checked_with_its_lemmas_and_audited_as_one_folder(tmp_path, cli):
    saved(tmp_path, PAPER)
    run = cli("gadgets", "--file", "paper.toml", "--proofs", "proofs", "--json")
    claims = {claim["id"]: claim for claim in json.loads(run.stdout)["claims"]}
    assert run.returncode == 0
    assert [claim["verdict"] for claim in claims.values()] == ["holds", "holds", "refuted", "holds"]
    assert claims["states"]["states"]["count"] == 8
    # "opposite" speaks of adjacency, which does not carry over, and "wrong" is no lemma.
    assert (claims["both"]["uses"], claims["both"]["copies"]) == (["states"], 2)
    assert len(linlay.audit(tmp_path / "proofs").statements) == 3
    saved(tmp_path, PAPER.replace('expect = "refuted"', ""))
    assert cli("gadgets", "wrong", "--file", "paper.toml").returncode == 1


def test_a_refuted_claim_is_never_assumed(tmp_path):
    again = '[[claim]]\nid = "again"\ngadget = "square"\nthat = "first(north)"\nlemmas = ["wrong"]'
    (checked,) = linlay.gadgets("again", file=saved(tmp_path, PAPER + again)).claims
    assert (checked.verdict, checked.uses) == ("refuted", ())


def test_a_file_as_windows_saves_it_has_the_same_claims(tmp_path):
    clean = linlay.read_claims(saved(tmp_path, PAPER))
    crlf = PAPER.replace("\n", "\r\n")
    for content in (codecs.BOM_UTF8 + crlf.encode(), crlf.encode("utf-16")):
        (tmp_path / "paper.toml").write_bytes(content)
        assert linlay.read_claims(tmp_path / "paper.toml") == clean


def test_a_gadget_comes_from_a_file_beside_it_or_by_name(tmp_path):
    linlay.write_graph(nx.path_graph("abc"), tmp_path / "path.dot")
    for source, size in (("path.dot", 2), ("K4", 6)):
        text = f'version = 1\n[gadget.g]\ngraph = "{source}"\n[[claim]]\nid = "c"\ngadget = "g"\n'
        (claim,) = linlay.read_claims(saved(tmp_path, text + 'pages = "stack=1"\nthat = "forest"'))
        assert claim.graph.m == size


def test_what_is_written_is_read_back(tmp_path):
    names = ["New York", 'say "or"', "a--b", "or", "Zürich\x7f", "#1", "😀", "x\\y", "alone"]
    graph = nx.DiGraph(pairwise(names[:-1]))
    graph.add_node("alone")
    rule = c.forward() & c.on_stack((names[0], names[1])) | c.before(names[2:4], names[4])
    own = [
        linlay.Claim("one", graph, {"stack": 1}, rule, (c.first("or"),), 'a "b"\n', tuple(names)),
        linlay.Claim(
            "v1.2", graph, "queue=2", terminals=("#1",), edges=(("😀", "x\\y"),), lemmas=()
        ),
    ]
    linlay.write_claims(own, tmp_path / "own.toml")
    for ours, read in zip(own, linlay.read_claims(tmp_path / "own.toml"), strict=True):
        assert nx.utils.graphs_equal(read.graph.to_networkx(), graph)
        assert read == replace(ours, graph=read.graph, pages=ours.kinds)
    papers = linlay.read_claims(CLAIMS_FILE)
    linlay.write_claims(papers, tmp_path / "again.toml")
    assert linlay.read_claims(tmp_path / "again.toml") == papers


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("version = 1", "", 1, "starts with the line: version = 1"),
        ("version = 1", "version = 2", 1, "does not know that format"),
        ("stack=1", "stak=1", 2, "did you mean 'stack'"),
        ("[gadget.two]", "[gadget.two", 7, "this is not TOML"),
        ('R = "square"', 'R = "sqare"', 8, "did you mean 'square'"),
        ("Lnorth--Rnorth", "Lnorth--Lnorth", 9, "joined to itself"),
        ("Lnorth--Rnorth", "Lnorth-Rnorth", 9, "expected an edge, such as a--b"),
        ('edges = "Lnorth--Rnorth"', 'cliques = ["Lnorth", "Rnorth"]', 9, "a clique is one text"),
        ('id = "opposite"', 'id = "../up"', 12, "an id has only letters"),
        ('given = "first', 'givn = "first', 14, "did you mean 'given'"),
        ('given = "first', 'given = "frist', 14, "did you mean 'first'"),
        ("adjacent(north, south)", "adjacent(north, suoth)", 17, "did you mean 'south'"),
        ("north, east, south, west", "north, eastt", 22, "did you mean 'east'"),
        ("north, east, south, west", "north, north", 22, "named twice"),
        ('id = "wrong"', 'id = "States"', 25, "an earlier claim is called"),
        ('that = "first(north)"', "", 24, "either 'that', or 'terminals'"),
        ('that = "first(north)"', "that = []", 27, "expected a rule"),
        ('that = "first(north)"', "that = 3", 27, "a text in quotes"),
        ('that = "first(north)"', 'that = "on_pages(north--east, stack2)"', 27, "no page 'stack2'"),
        ('expect = "refuted"', 'expect = "refutd"', 28, "did you mean 'refuted'"),
        ('expect = "refuted"', 'lemmas = ["both"]', 28, "no earlier claim 'both'"),
        ('gadget = "two"', 'gadget = "tow"', 32, "did you mean 'two'"),
    ],
)
def test_an_error_has_its_line(tmp_path, old, new, line, cause):
    with pytest.raises(linlay.InputError, match=f"paper.toml, line {line}: .*{cause}"):
        linlay.read_claims(saved(tmp_path, PAPER.replace(old, new)))


def test_parts_that_double_for_ever_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("linlay.instances.common.MAX_SIZE", 1000)
    text = 'version = 1\n[gadget.g0]\nvertices = "a"\n'
    text += "".join(f'[gadget.g{i + 1}]\nparts = {{ L = "g{i}", R = "g{i}" }}\n' for i in range(60))
    with pytest.raises(linlay.InputError, match="line 23"):
        linlay.read_claims(saved(tmp_path, text))
