"""The constructions on a problem: for richer pages too, and turned to fit its rules."""

from collections import Counter
from collections.abc import Iterator

from ...layout.model import Placement
from ...layout.pages import BIARC
from ...runtime.work import Work
from ..constructions.biarcs import biarc_layout
from ..constructions.engine import construct
from ..constructions.planarity import plane_rotations
from ..problem.feasibility import surely_meets
from ..problem.numbered import Problem
from ..problem.substitution import substitutes


def constructed(problem: Problem) -> Work[Placement | None]:
    if (substitute := next(iter(substitutes(problem)), None)) is None:
        return None
    if (built := (yield from construct(substitute.problem))) is None:
        return None
    is_on_stacks = max(built.pages, default=0) < substitute.problem.stacks
    for order in _turned(list(built.order), problem, is_on_stacks):
        placement = substitute.restored(Placement(order, built.pages))
        if surely_meets(problem, placement):
            return placement
    return None


def on_one_biarc_page(problem: Problem) -> Work[Placement | None]:
    if (rotations := (yield from plane_rotations(problem.graph))) is None:
        return None
    placement = biarc_layout(problem.graph, rotations, problem.kinds.index(BIARC))
    return placement if surely_meets(problem, placement) else None


def _turned(order: list[int], problem: Problem, may_rotate: bool) -> Iterator[list[int]]:
    """Stacks and queues may be mirrored, and stacks rotated: so that the vertex which must precede
    most others is first, or the one which must follow most is last."""
    pairs = problem.rules.precedences
    for spine in (order, order[::-1]) if pairs else (order,):
        yield spine
        for side in (0, 1) if pairs and may_rotate else ():
            cut = spine.index(Counter(pair[side] for pair in pairs).most_common(1)[0][0]) + side
            yield spine[cut:] + spine[:cut]
