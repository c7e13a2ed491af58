"""Which known layouts a move would destroy. This only steers, and proves nothing."""

from collections import defaultdict

from ...layout.model import Layout
from ...layout.pages import KINDS
from .moves import Move


class Room:
    """For each vertex of one layout, the gaps that a new edge can reach from it, as bits.

    Gap g lies just before position g. A page of another kind is taken for a stack or a queue.
    """

    def __init__(self, layout: Layout) -> None:
        self.position = position = layout.positions
        every = (2 << len(position)) - 1
        self.reach = dict.fromkeys(position, 0)
        for page in layout.pages:
            spans = [sorted((position[u], position[v])) for u, v in page.edges]
            sides = [(a, b, (2 << a) - 1, (2 << b) - 1) for a, b in spans]
            for vertex, at in position.items():
                free = every
                for a, b, to_a, to_b in sides:
                    if a < at < b:
                        free &= (to_b & ~to_a) ^ (0 if KINDS[page.kind].stacks else every)
                    elif at != a and at != b:
                        beyond = to_b if at < a else ~to_a
                        free &= to_a | ~to_b if KINDS[page.kind].stacks else beyond
                self.reach[vertex] |= free

    def takes(self, move: Move) -> bool:
        """Whether the layout takes the new edges, with all else left as it is."""
        gaps: defaultdict[int, int] = defaultdict(lambda: -1)
        for u, v in move.added:
            if u not in self.position:
                continue
            if v not in self.position:
                gaps[v] &= self.reach[u]
            elif not self.reach[u] >> self.position[v] & 3:
                return False
        return all(gaps.values())
