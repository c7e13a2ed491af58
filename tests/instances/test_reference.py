from itertools import product

import linlay
from linlay.instances.reference import FILE, reference_set
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds

CLASSES = ("random3", "random6", "delaunay", "bipartite", "2tree", "3tree", "planted")


def test_the_set_is_complete_and_small():
    names = [f"{c}-{n}-{i}" for c, n, i in product(CLASSES, (15, 25, 50, 100, 200), (1, 2))]
    stored = [(one.name, one.stacks, one.queues) for one in reference_set()]
    assert sorted(stored) == sorted(product(names, (1, 2), [1]))
    assert FILE.stat().st_size < 2_000_000


def test_every_layout_has_the_conflicts_that_are_stored_with_it():
    for one in reference_set():
        graph, kinds = one.graph, page_kinds(one.stacks, one.queues)
        for found in (one.free, one.paper):
            report = linlay.verify(
                graph, Placement(found.order, found.pages).to_layout(graph, kinds)
            )
            assert (report.faults, report.conflicts) == ((), found.conflicts), one.name
            assert found.lower_bound <= found.conflicts
        assert one.free.conflicts <= one.paper.conflicts
        assert one.free.conflicts == 0 or not one.name.startswith("planted")
