"""The skeleton of a graph, which is its vertices of highest degree, and its orders up to symmetry.

The *code* of an order lists, for each vertex of the skeleton in turn, how many earlier ones are to
its left. Of all the layouts that the symmetries make of one, take that with the least code. No
symmetry lowers any beginning of that code. So an order may be dropped as soon as one does, and the
orders that are left still meet a layout if there is any (orderly generation; Read, 1978).
"""

from collections.abc import Iterator, Sequence

from ...runtime.work import Work
from ..problem.breaking import Depth, automorphism_chain, is_mirrorable, is_rotatable
from ..problem.numbered import Problem
from .tuning import LARGEST_SKELETON, MOST_AUTOMORPHISMS, MOST_CASES

Order = tuple[int, ...]


class Skeleton:
    def __init__(self, problem: Problem, symmetry: Depth) -> None:
        graph, is_broken = problem.graph, symmetry != "none"
        self.vertices = sorted(range(graph.n), key=lambda v: -len(graph.neighbours[v]))
        self.is_circle = is_broken and is_rotatable(problem, under_rules=True)
        self._turns = (1, -1) if is_broken and is_mirrorable(problem) else (1,)
        chain = automorphism_chain(problem, self.vertices, symmetry) if is_broken else []
        generators = [generator for level in chain for generator in level.generators]
        images = [tuple(self.vertices[:LARGEST_SKELETON])]
        for image in images:
            found = {tuple(generator[vertex] for vertex in image) for generator in generators}
            images += sorted(found.difference(images))[: MOST_AUTOMORPHISMS - len(images)]
        self._automorphisms = [dict(zip(images[0], image, strict=True)) for image in images]

    def orders(self) -> Work[list[Order]]:
        """Of as many vertices as leave at most ``MOST_CASES``."""
        orders: list[Order] = [()]
        for _ in self.vertices[:LARGEST_SKELETON]:
            longer = []
            for order in orders:
                longer += [child for child in self.children(order) if self._is_least(child)]
                yield 20 * len(self._automorphisms)
                if len(longer) > MOST_CASES:
                    return orders
            orders = longer
        return orders

    def children(self, order: Order) -> list[Order]:
        """With the next vertex in each gap. On a circle, the first vertex stays first."""
        vertex, start = self.vertices[len(order)], int(self.is_circle and bool(order))
        return [(*order[:gap], vertex, *order[gap:]) for gap in range(start, len(order) + 1)]

    def _is_least(self, order: Order) -> bool:
        code = list(self._code(order))
        for automorphism in self._automorphisms:
            image = [automorphism[vertex] for vertex in order]
            for turn in self._turns:
                pairs = zip(self._code(image[::turn]), code, strict=False)
                if next((theirs < own for theirs, own in pairs if theirs != own), False):
                    return False
        return True

    def _code(self, order: Sequence[int]) -> Iterator[int]:
        """As far as the order has the vertices."""
        places: list[int] = []
        for vertex in self.vertices:
            if vertex not in order:
                return
            start = order.index(self.vertices[0]) if self.is_circle else 0
            place = (order.index(vertex) - start) % len(order)
            yield sum(other < place for other in places)
            places.append(place)
