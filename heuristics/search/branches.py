"""Cutting a branch off the layout, so that it grows anew.

A vertex of a tree-like graph cannot move far, because later vertices have settled around it. So a
conflict that outlasts a few moves is removed with its latest vertex and all that hangs on it. That
makes planar 3-trees with a thousand vertices easy; without it most attempts stall.
"""

from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...runtime.kernels.primitives import Floats, Ints, floats, ints
from .spine import ABSENT, ADMITTED, PLACED, STEPS, SearchLayout, leave
from .tuning import HASTE, MAX_JOINT

TRUNK = -1  # the parent of a vertex that is never cut


class Branches(NamedTuple):
    parent: Ints
    turn: Floats  # of the vertices that are cut, the one with the earliest turn comes back first


def branches_of(graph: IndexedGraph) -> Branches:
    """The outer part of the elimination tree of a ``renumbered`` graph, where it is narrow.

    Cutting slows the search down on graphs that are mostly trunk, so those get no branches.
    """
    joints = [{u for u in graph.neighbours[v] if u < v} for v in range(graph.n)]
    parent, trunk = [TRUNK] * graph.n, set(range(MAX_JOINT))
    for vertex, joint in reversed(list(enumerate(joints))):
        if vertex in trunk or not 0 < len(joint) <= MAX_JOINT:
            trunk |= joint
        else:
            parent[vertex] = max(joint)
            joints[parent[vertex]] |= joint - {parent[vertex]}
    if 2 * parent.count(TRUNK) > graph.n:
        return no_branches(graph.n)
    return Branches(ints(parent), floats(range(graph.n)))


def is_tree_like(graph: IndexedGraph) -> bool:
    return any(parent != TRUNK for parent in branches_of(graph).parent)


def no_branches(n: int) -> Branches:
    return Branches(ints([TRUNK] * n), floats(n))


def cut(layout: SearchLayout, branches: Branches, vertex: int) -> None:
    """Take a vertex and its descendants off the spine."""
    ancestor = vertex
    while ancestor != TRUNK:
        branches.turn[ancestor] *= HASTE
        ancestor = branches.parent[ancestor]
    leave(layout, vertex)
    for later in range(vertex + 1, layout.counters[ADMITTED]):
        if layout.position[later] != ABSENT and not is_held(layout, branches, later):
            leave(layout, later)
    layout.counters[STEPS] += layout.counters[ADMITTED] - vertex


def is_held(layout: SearchLayout, branches: Branches, vertex: int) -> bool:
    return branches.parent[vertex] == TRUNK or layout.position[branches.parent[vertex]] != ABSENT


def next_vertex(layout: SearchLayout, branches: Branches) -> int:
    """One that was cut and whose parent is back. A new one only when all are back."""
    best = admitted = layout.counters[ADMITTED]
    if layout.counters[PLACED] < admitted:
        for vertex in range(admitted):
            is_ready = layout.position[vertex] == ABSENT and is_held(layout, branches, vertex)
            if is_ready and (best == admitted or branches.turn[vertex] < branches.turn[best]):
                best = vertex
        layout.counters[STEPS] += admitted
    return best
