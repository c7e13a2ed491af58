from itertools import combinations

import pytest

from linlay import Layout, Page


@pytest.fixture(scope="session")
def awkward():
    """A layout with one crossing and one nesting, whose names are markup in some format."""
    names = ("<b>", "a_1 & 50%", "$x$", "节点", "</script><!--", "\\end{x}#~^\"|`'")
    a, b, c, d, e, f = names
    return Layout(names, (Page("stack", ((a, c), (b, d), (e, f))), Page("queue", ((a, f), (b, c)))))


@pytest.fixture
def complete():
    """Make the complete graph on ``n`` vertices, with its edges dealt out to the pages."""

    def make(n, *kinds):
        edges = tuple(combinations(range(n), 2))
        pages = (Page(kind, edges[number :: len(kinds)]) for number, kind in enumerate(kinds))
        return Layout(tuple(range(n)), tuple(pages))

    return make
