"""The gadgets on 1 stack and 1 queue that docs/gadgets.md lists."""

from pathlib import Path

import networkx as nx
import pytest

import linlay

FILE = Path(__file__).parents[2] / "docs" / "results" / "gadgets.toml"
STEPS = {"stack": [[1], [], [1, 2, 3]], "queue": [[3, 4], [3, 4, 5], [4]]}  # by vertex, modulo 3


def strip(n):
    pages = (
        linlay.Page(kind, tuple((u, u + s) for u in range(n) for s in steps[u % 3] if u + s < n))
        for kind, steps in STEPS.items()
    )
    layout = linlay.Layout(tuple(range(n)), tuple(pages))
    return nx.Graph(edge for page in layout.pages for edge in page.edges), layout


def test_the_strip_has_a_layout_at_any_length():
    """Edges span at most 5 steps, so each pair that could clash occurs within 30 vertices."""
    assert linlay.verify(*strip(30)).valid
    graphs = {claim.id: claim.graph.to_networkx() for claim in linlay.read_claims(FILE)}
    for n in (19, 31):
        assert nx.utils.graphs_equal(nx.relabel_nodes(graphs[f"strip-{n}"], int), strip(n)[0])


@pytest.mark.slow
def test_each_has_a_valid_proof(tmp_path):
    report = linlay.gadgets(file=FILE, proofs=tmp_path)
    assert report
    assert len(linlay.audit(tmp_path).statements) == len(report.claims) == 7
