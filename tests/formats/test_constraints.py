import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linlay import InputError, read_constraints
from linlay import constraints as c
from linlay.formats.constraints import parse_constraints, read_problem, write_constraints
from linlay.formats.rule_grammar import EDGE_SETS, SIGNATURES
from linlay.layout.graph import IndexedGraph

VERTEX = st.sampled_from(["a", "1", "and", "Not", "first", "edges_at", "stack1"]) | st.text(
    "a1 \\\"'#,;-()[]&|~\n\r\0ü“", max_size=3
)
EDGE = (
    st.tuples(VERTEX, VERTEX)
    | st.builds(c.edges_at, VERTEX)
    | st.builds(c.edges_inside, VERTEX, VERTEX)
)
SLOTS = {
    "vertex": VERTEX,
    "vertices": st.lists(VERTEX, max_size=3),
    "edges": st.lists(EDGE, max_size=3),
    "page": st.sampled_from(["stack", "queue2", "deque1", "free"]),
    "number": st.integers(0, 20),
}


@st.composite
def constraints(draw, depth=0):
    name = draw(st.sampled_from([n for n in SIGNATURES if depth < 2 or "con" not in SIGNATURES[n]]))
    arguments = []
    for slot in SIGNATURES[name].split():
        count = draw(st.integers(0, {"?": 1, "*": 3}[slot[-1]])) if slot[-1] in "?*" else 1
        values = SLOTS.get(slot.rstrip("?*"), constraints(depth + 1))
        arguments += [draw(values) for _ in range(count)]
    rule = getattr(c, name)(*arguments)
    return ~rule if draw(st.booleans()) else rule


def simplified(rule):
    """An and, or an or, of one part is printed as that part."""
    parts = tuple(map(simplified, rule.parts))
    return (
        parts[0] if rule.rule in ("and", "or") and len(parts) == 1 else replace(rule, parts=parts)
    )


@given(st.lists(constraints(), min_size=3, max_size=6))
def test_what_is_printed_is_read_back(tmp_path, rules):
    write_constraints(rules, tmp_path / "rules")
    assert read_constraints(tmp_path / "rules") == tuple(map(simplified, rules))


def test_files_know_the_whole_vocabulary():
    assert {*SIGNATURES, *EDGE_SETS, "Constraint"} == set(c.__all__)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("before(n1.2, a-b)  # why", c.before("n1.2", "a-b")),
        ("before(C#, -1);", c.before("C#", "-1")),
        ("FORWARD", c.forward()),
        ("hamiltonian-path", c.hamiltonian_path()),
        ("forest", c.forest()),
        ("on_queue(a-b--c, x -- -1)", c.on_queue(("a-b", "c"), ("x", "-1"))),
        ("on_pages([('a', 'b c')], Stack2)", c.on_pages(("a", "b c"), "stack2")),
        ("first(a) or not last(a) and last(b)", c.first("a") | (~c.last("a") & c.last("b"))),
        ("~(first(a) | last(a)) & tree()", ~(c.first("a") | c.last("a")) & c.tree()),
        ("implies(first(a), last(“b”))", c.implies(c.first("a"), c.last("b"))),
    ],
)
def test_lenient_spellings(line, expected):
    assert parse_constraints(line) == (expected,)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("befor(alpha, beta)", "unknown rule 'befor' (did you mean 'before'?)"),
        ("first(alpah)", "no vertex 'alpah' (did you mean 'alpha'?)"),
        ("on_stack(alpha--gamma)", "no edge alpha--gamma"),
        ("on_stack(alpha, beta)", "expected an edge, such as a--b"),
        ("matching(stak1)", "did you mean 'stack1'"),
        ("before(alpha)", "too few arguments for before(vertices, vertices)"),
        ("adjacent(alpha, beta, gamma)", "')' to end adjacent(vertex, vertex)"),
        ("first(alpha", "not the end of the line"),
        ("first(alpha) last(beta)", "expected 'and', 'or' or the end"),
        ('first("alpha)', "never ends"),
        ("at_most(-1)", "whole number"),
        ("edges_at(alpha)", "only selects edges"),
        ("forward", "no directed edges"),
        ("not " * 500 + "tree", "nesting"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_name_file_line_and_cause(saved, line, cause):
    path = saved(f"# rules\r\n\r\n{line}\r\n".encode("utf-16"), "rules.txt")
    with pytest.raises(InputError, match=r"rules\.txt, line 3: ") as caught:
        read_constraints(path, nx.path_graph(["alpha", "beta", "gamma"]))
    assert cause in str(caught.value)


def test_names_become_the_graph_s_own_nodes(saved):
    graph = nx.Graph([(1, (0, 2))])
    assert read_problem(saved('on_pages(1--"(0, 2)", stack3)'), graph) == (
        None,
        (c.on_pages((1, (0, 2)), "stack3"),),
    )


def test_a_label_is_never_taken_for_an_id_silently(saved, notes):
    graph = IndexedGraph(("0", "1"), (), labels={"0": "1", "1": "2"})
    assert read_constraints(saved("first(1)"), graph, notify=notes.append) == (c.first("1"),)
    assert "also the label of vertex '0'" in notes[0]
    with pytest.raises(InputError, match="it is the label of '1'"):
        read_constraints(saved("first(2)"), graph)


def test_any_jumble_gives_constraints_or_our_error():
    rng, refused = random.Random(1), 0
    words = 'at_most ( 1 , not first ( a , [ b , "c" ] ) or on_pages ( [ a -- b , edges_at ( c ) ]'
    words = (words + " , stack1 ) )").split()
    for _ in range(3000):
        line = list(words)
        start = rng.randrange(len(line))
        line[start : start + rng.choice([0, 1, 2, 99])] = rng.sample(words, rng.randint(0, 2))
        try:
            parse_constraints(" ".join(line), nx.path_graph("abc"))
        except InputError:
            refused += 1
    assert 0 < refused < 3000
