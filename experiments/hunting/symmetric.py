"""Growing a graph that keeps a rotation. It has fewer layouts to rule out, so it is refuted sooner,
and the known small counterexamples are of this kind: many copies of a gadget around two poles."""

from itertools import combinations
from random import Random

import networkx as nx

from .classes import Graph, GraphClass
from .moves import Move
from .tuning import LONGEST_RING, RING_TRIES

Rotation = dict[int, int]  # an automorphism


def ring(members: GraphClass, random: Random) -> tuple[Graph, Rotation] | None:
    """A member that consists of equal sectors and up to two poles, if one is soon drawn."""
    for _ in range(RING_TRIES):
        sector = random.choice((1, 2, 2, 3))
        size = sector * random.randint(3, LONGEST_RING // sector)
        graph: Graph = nx.cycle_graph(size)
        poles = range(size, size + random.choice((0, 1, 2, 2, 2, 2, 2, 2)))
        graph.add_edges_from((vertex, pole) for vertex in range(size) for pole in poles)
        if random.random() < 0.2:  # without the cycle, the poles may be joined
            graph.remove_edges_from(nx.cycle_graph(size).edges)
            graph.add_edges_from(combinations(poles, 2) if random.random() < 0.5 else ())
        if nx.is_connected(graph) and graph in members:
            return graph, {v: v if v in poles else (v + sector) % size for v in graph}
    return None


def all_round(move: Move, rotation: Rotation) -> tuple[Move, Rotation]:
    """A growing move together with its images, and the rotation of the graph that results."""
    new, images = max(rotation) + 1, [move]
    while True:
        last, turned = images[-1], {**rotation, new + len(images) - 1: new + len(images)}
        added, cut = (tuple((turned[u], turned[v]) for u, v in edges) for edges in last[:2])
        image = Move(added, cut)
        if _place(image, new) == _place(move, new):
            break
        images.append(image)
    whole = Move(sum((it.added for it in images), ()), sum((it.cut for it in images), ()))
    count = len(images) if any(new in edge for edge in move.added) else 0
    return whole, rotation | {new + i: new + (i + 1) % count for i in range(count)}


def _place(move: Move, new: int) -> list[set[frozenset[int]]]:
    """What it does, whatever the number of its new vertex."""
    return [{frozenset(min(end, new) for end in edge) for edge in edges} for edges in move[:2]]
