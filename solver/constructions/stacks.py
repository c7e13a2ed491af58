"""Stack layouts of planar graphs: each block gets the construction for its class."""

from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans
from ...layout.pages import QUEUE, STACK
from ...runtime.switches import unless_left_out
from ...runtime.work import Work
from ..problem.pieces import joined, split
from . import series_parallel, subhamiltonian
from .four_stacks import on_four_stacks
from .outerplanar import one_stack_layout
from .planarity import plane_rotations
from .queues import nesting_depths
from .series_parallel import two_tree_growth
from .three_trees import on_three_stacks
from .triangulation import triangulated


def stack_layout(
    graph: IndexedGraph, stacks: int, fewest: bool = False, queue: bool = False
) -> Work[Placement | None]:
    """On at most so many stacks: as soon as possible, or on the ``fewest`` that can be built.

    If there is a ``queue`` beside two stacks, a few edges may go there, as page 2.
    """
    if graph.m > max(1, 3 * graph.n - 6):
        return None
    if stacks == 1 or fewest:
        placement = one_stack_layout(graph)
        yield 5 * graph.m
        if placement or stacks == 1:
            return placement
    if growth := (yield from unless_left_out("series-parallel", two_tree_growth(graph))):
        return series_parallel.on_two_stacks(graph, growth)
    third = STACK if stacks > 2 else QUEUE if queue else None
    blocks, placements = split(graph, by_blocks=True), []
    yield 2 * graph.m
    for block in blocks:
        if not (placement := (yield from _block_layout(block, stacks, fewest, third))):
            return None
        placements.append(placement)
        yield 10 + 2 * block.m
    whole = joined(graph, blocks, placements, by_blocks=True)
    return None if third == QUEUE and _nests(graph, whole) else whole


def _nests(graph: IndexedGraph, placement: Placement) -> bool:
    """Blocks are rotated and put into each other, which a queue does not always survive."""
    if subhamiltonian.THIRD_PAGE not in placement.pages:
        return False
    spans = zip(edge_spans(graph, placement.order), placement.pages, strict=True)
    return any(nesting_depths([span for span, page in spans if page == subhamiltonian.THIRD_PAGE]))


def _block_layout(
    block: IndexedGraph, stacks: int, fewest: bool, third: str | None
) -> Work[Placement | None]:
    if growth := (yield from unless_left_out("series-parallel", two_tree_growth(block))):
        return series_parallel.on_two_stacks(block, growth)
    as_3tree = unless_left_out("3-trees", on_three_stacks(block))
    on_three = (yield from as_3tree) if stacks >= 3 else None
    if on_three and not fewest:
        return on_three
    if (rotations := (yield from plane_rotations(block))) is None:
        return None
    turn = yield from triangulated(rotations)
    by_cycle = unless_left_out("subhamiltonian", subhamiltonian.on_two_stacks(block, turn, third))
    if (stacks < 4 or fewest) and (on_two := (yield from by_cycle)):
        return on_two
    if on_three or stacks < 4:
        return on_three
    return (yield from unless_left_out("four-stacks", on_four_stacks(block, turn)))
