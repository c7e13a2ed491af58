from itertools import combinations, permutations, product
from random import Random

import pytest

from linlay import Layout, Page
from linlay.layout.checker import IS_PAGE, structure_faults, track_faults

# Where edges may enter and leave the list of each kind of page.
ENDS = {
    "stack": ({"head"}, {"head"}),
    "queue": ({"head"}, {"tail"}),
    "rique": ({"head"}, {"head", "tail"}),
    "deque": ({"head", "tail"}, {"head", "tail"}),
}


def can_be_processed(spans, kind):
    """Try every way to run the list. It holds the right ends of the edges that are open."""
    entries, exits = ENDS[kind]
    states = {()}
    for vertex in sorted({end for span in spans for end in span}):
        remaining = set()
        for state in states:
            while "head" in exits and state[:1] == (vertex,):
                state = state[1:]
            while "tail" in exits and state[-1:] == (vertex,):
                state = state[:-1]
            if vertex not in state:
                remaining.add(state)
        starting = [right for left, right in spans if left == vertex]
        cuts = range(len(starting) + 1) if "tail" in entries else [len(starting)]
        states = {
            (*new[:cut], *state, *new[cut:])
            for state, new, cut in product(remaining, permutations(starting), cuts)
        }
    return bool(states)


def small_pages():
    """Every page on five vertices, and random ones on up to nine."""
    pairs = list(combinations(range(5), 2))
    for size in range(len(pairs) + 1):
        yield from map(list, combinations(pairs, size))
    random = Random(0)
    for _ in range(400):
        pairs = list(combinations(range(random.randint(6, 9)), 2))
        yield random.sample(pairs, random.randint(3, 12))


@pytest.mark.parametrize("kind", ENDS)
def test_a_page_is_accepted_exactly_if_its_list_can_process_it(kind):
    verdicts = []
    for spans in small_pages():
        verdicts.append(can_be_processed(spans, kind))
        assert IS_PAGE[kind](spans) == verdicts[-1], spans
    assert min(verdicts.count(True), verdicts.count(False)) > 50


def test_a_free_page_holds_anything():
    assert IS_PAGE["free"](list(combinations(range(7), 2)))


@pytest.mark.parametrize(
    ("order", "pages", "faults"),
    [
        ("abc", [["ab"], ["cb"]], []),
        ("ab", [["ab", "bc"]], ["missing vertex c"]),
        ("abcx", [["ab", "bc"]], ["foreign vertex x"]),
        ("abca", [["ab", "bc"]], ["repeated vertex a"]),
        ("abc", [["ab"]], ["missing edge b--c"]),
        ("abc", [["ab", "bc", "ac"]], ["foreign edge a--c"]),
        ("abc", [["ab", "bc", "aa"]], ["foreign edge a--a"]),
        ("abc", [["ab", "bc", "ba"]], ["repeated edge a--b"]),
        ("abc", [["ab", "bc"], ["ab"]], ["repeated edge a--b"]),
        ("abc", [], ["missing edge a--b", "missing edge b--c"]),
    ],
)
def test_each_fault_of_structure_is_named(order, pages, faults):
    layout = Layout(tuple(order), tuple(Page("stack", tuple(map(tuple, page))) for page in pages))
    assert list(structure_faults("abc", [("a", "b"), ("b", "c")], layout)) == faults


def test_tracks_must_spell_the_order_and_come_without_pages():
    def faults(order, pages=()):
        layout = Layout(tuple(order), pages, (("a", "c"), ("b",)))
        return list(structure_faults("abc", [("a", "b")], layout))

    assert faults("acb") == []
    assert "one track after the other" in faults("abc")[0]
    assert "has no pages" in faults("acb", (Page("stack", (("a", "b"),)),))[0]


def test_track_faults_name_the_edges():
    assert list(track_faults([("a", "b"), ("a", "d"), ("c", "b")], ["ab", "cd"])) == [
        "edge a--b lies within track 1",
        "edges a--d and b--c cross",
    ]


def test_tracks_are_faulted_exactly_if_the_definition_is_broken():
    random, verdicts = Random(0), []
    for _ in range(500):
        tracks = [[], [], []]
        for vertex in random.sample(range(9), 9):
            random.choice(tracks).append(vertex)
        at = {v: (t, i) for t, track in enumerate(tracks) for i, v in enumerate(track)}
        pairs = [(u, v) for u, v in combinations(at, 2) if at[u][0] != at[v][0]]
        edges = [e[:: random.choice([1, -1])] for e in pairs if random.random() < 0.2]
        ends = [sorted((at[u], at[v])) for u, v in edges]
        crossed = any(
            (a[0], b[0]) == (c[0], d[0]) and a < c and d < b
            for (a, b), (c, d) in permutations(ends, 2)
        )
        assert bool(list(track_faults(edges, tracks))) == crossed
        verdicts.append(crossed)
    assert min(verdicts.count(True), verdicts.count(False)) > 50
