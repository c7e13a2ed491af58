"""What the paper says about its gadgets, in the vocabulary of constraints.

Each statement speaks only of the relative order and the pages within its gadget. So once it is
proved, it also holds for every copy of the gadget inside a larger graph.
"""

from itertools import permutations

from ..layout.constraints import (
    Constraint,
    all_of,
    any_of,
    at_most,
    before,
    between,
    different_pages,
    first,
    in_order,
    last,
    on_queue,
    on_stack,
)
from ..layout.constraints.vocabulary import Group
from ..layout.graph import Node
from .gadgets import DoubleK8, Positioning


def either_way(*groups: Group) -> Constraint:
    """The groups appear in this order, from left to right or from right to left."""
    return in_order(*groups) | in_order(*reversed(groups))


def k8_pages(v: list[Node]) -> Constraint:
    """Observation 1, for the vertices as they lie from left to right."""
    v1, v2, v3, _, _, v6, v7, v8 = v
    return (
        on_stack((v1, v8), (v1, v7), (v2, v8))
        & different_pages((v1, v7), (v2, v8))
        & on_queue((v1, v3), (v6, v8))
    )


def barely_interleaved(one: list[Node], other: list[Node]) -> Constraint:
    """Observation 2: one clique comes first, but its last and the other's first may swap."""
    return any_of(
        all_of(before(g, h) | (last(g, left) & first(h, right)) for g in left for h in right)
        for left, right in permutations((one, other))
    )


def intended_order(d: DoubleK8) -> Constraint:
    """Observation 3: the outer vertices are outermost, and the shared ones in the middle."""
    return either_way(d.w, d.a, d.shared, d.b, d.z)


def overlooked_order(d: DoubleK8) -> Constraint:
    """The outer vertices lie next to the shared ones."""
    return either_way(d.a, d.w, d.shared, d.z, d.b)


def leaves_the_gadget(d: DoubleK8, a: Node, b: Node) -> Constraint:
    """The premise of Lemma 1: a lies between the outer vertices, and b does not."""
    return between(a, d.w, d.z) & ~between(b, d.w, d.z)


def leaves_by_the_queue(d: DoubleK8, a: Node, b: Node) -> Constraint:
    """Its conclusion: ab is on the queue, and a is between the first three or the last three."""
    near_start = at_most(2, (before(v, a) for v in d.vertices))
    near_end = at_most(2, (before(a, v) for v in d.vertices))
    return on_queue((a, b)) & (near_start | near_end)


def side_by_side(p: Positioning) -> Constraint:
    """Corollary 1: one double-K8 precedes the other."""
    return either_way(p.left.vertices, p.right.vertices)


def confined(p: Positioning, vertex: Node, *stack_edges: tuple[Node, Node]) -> Constraint:
    """The vertex lies between the two ``w``s, and the edges are on stacks."""
    return between(vertex, p.left.w, p.right.w) & on_stack(*stack_edges)


def anchored(p: Positioning) -> Constraint:
    """All of Lemma 2."""
    return confined(p, p.anchor, (p.left.w, p.anchor), (p.right.w, p.anchor))


def rigid_groups(p: Positioning) -> list[list[Node]]:
    """The one order of the repaired gadget. The vertices of a group are twins."""
    left, right = p.left, p.right
    return [
        *([left.z], left.b, left.shared, left.a[2:], left.a[:1], left.a[1:2], [left.w]),
        [p.anchor],
        *([right.w], right.a[:1], right.a[1:2], right.a[2:], right.shared, right.b, [right.z]),
    ]
