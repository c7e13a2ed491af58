"""Exact tests that cost far less than any engine."""

from collections import defaultdict
from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass, field
from time import monotonic

from ...heuristics.search.incumbent import Incumbent
from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans
from ...layout.pages import BIARC, KINDS, QUEUE, STACK, STRICT
from ...runtime.switches import is_left_out
from ...runtime.work import Work
from ..bounds.obstructions import find_obstruction
from ..constructions.greedy import breadth_first, depth_first
from ..constructions.hypercubes import hypercube_queues
from ..constructions.outerplanar import one_stack_layout
from ..constructions.queues import nesting_depths
from ..constructions.strict_queues import strict_depths
from ..portfolio.statistics import Usage
from ..problem.feasibility import contradiction, is_forest, surely_meets
from ..problem.formula import conjuncts
from ..problem.numbered import TRACK, Answer, Problem
from ..problem.pieces import joined, linked_components, split
from ..problem.rules import FORESTS, PAGE_RULES
from .fixed_order import fixed_order_answer
from .tuning import CONSTRUCTED_FROM, MAX_SPLITTING

Shortcut = tuple[str, Callable[[Problem], Answer | Work[Answer | None] | None]]


@dataclass
class Plan:
    """The pieces of a problem, and the answers known for them so far."""

    problem: Problem
    pieces: list[IndexedGraph]
    answers: list[Answer | None]
    by_blocks: bool = False
    usage: Usage = field(default_factory=dict)  # of the shortcuts

    def piece(self, number: int) -> Problem:
        piece = self.pieces[number]
        return self.problem if piece is self.problem.graph else self.problem.part(piece)

    def undecided(self) -> list[int]:
        return [number for number, answer in enumerate(self.answers) if answer is None]

    def answer(self) -> Answer | None:
        """One no decides, and so does a yes for every piece."""
        known = [answer for answer in self.answers if answer is not None]
        for piece, answer in zip(self.pieces, self.answers, strict=True):
            if answer is not None and answer.status == "no":
                return answer if piece is self.problem.graph else answer.about(piece)
        placements = [answer.placement for answer in known if answer.placement is not None]
        if len(placements) < len(self.pieces):
            return None
        if self.pieces == [self.problem.graph]:
            return known[0]
        reasons = "; ".join(dict.fromkeys(answer.reason for answer in known))
        placement = joined(self.problem.graph, self.pieces, placements, self.by_blocks)
        largest = max(range(len(known)), key=lambda number: self.pieces[number].m, default=None)
        engine = "forest" if largest is None else known[largest].engine
        return Answer("yes", reasons or "no edges", placement, engine=engine)

    def closest(self, nearest: Mapping[int, Incumbent]) -> tuple[int, Placement] | None:
        """A layout and its conflicts, from the best of each open piece, if each has one."""
        layouts = [
            Incumbent(0, answer.placement) if answer else nearest.get(number, Incumbent())
            for number, answer in enumerate(self.answers)
        ]
        placements = [layout.placement for layout in layouts if layout.placement is not None]
        if len(placements) < len(layouts):
            return None
        conflicts = sum(layout.conflicts for layout in layouts)
        if self.pieces == [self.problem.graph]:
            return conflicts, placements[0]
        return conflicts, joined(self.problem.graph, self.pieces, placements, self.by_blocks)


def whole(problem: Problem, answer: Answer | None = None) -> Plan:
    return Plan(problem, [problem.graph], [answer])


def planning(problem: Problem) -> Work[Plan]:
    """Split the problem where that is sound, and try the shortcuts on each piece."""
    times: defaultdict[str, list[float]] = defaultdict(list)  # of each try, by shortcut
    if TRACK in problem.kinds or problem.order is not None:
        plan = whole(problem, (yield from _first_shortcut(WITHOUT_PIECES, problem, times)))
    elif answer := (yield from _first_shortcut(BEFORE_PIECES, problem, times)):
        plan = whole(problem, answer)
    else:
        plan = whole(problem) if is_left_out("pieces") else _split(problem)
        for number in range(len(plan.pieces)):
            piece = plan.piece(number)
            plan.answers[number] = yield from _first_shortcut(ON_A_PIECE, piece, times)
            yield 10 * piece.graph.m
    plan.usage = {name: {"seconds": sum(each), "tries": len(each)} for name, each in times.items()}
    return plan


def _first_shortcut(
    table: Sequence[Shortcut], problem: Problem, times: Mapping[str, list[float]]
) -> Work[Answer | None]:
    """Rules only remove layouts. So a no that ignores them stands, and a layout is tested."""
    for name, shortcut in table:
        if not is_left_out(name):
            started, found = monotonic(), shortcut(problem)
            answer = (yield from found) if isinstance(found, Generator) else found
            times[name].append(monotonic() - started)
            if answer and (answer.placement is None or surely_meets(problem, answer.placement)):
                return answer._replace(engine=name)
    return None


def _split(problem: Problem) -> Plan:
    """Components that no rule links stand side by side. A block is rotated, which only the rules
    about single edges survive, and forests, since each cycle lies in one block."""
    graph, rules = problem.graph, problem.rules
    by_blocks = problem.circular and rules.sorts <= {PAGE_RULES, FORESTS}
    if rules.rest:
        return whole(problem)
    if rules.precedences or rules.apart:
        ends = ([graph.edges[edge][0] for edge in group] for _, group in rules.apart)
        pieces = linked_components(graph, [*rules.precedences, *ends])
    else:
        pieces = split(graph, by_blocks)
    is_whole = len(pieces) == 1 and pieces[0].n == graph.n
    if is_whole or len(pieces) * len(conjuncts(problem.formula)) > MAX_SPLITTING:
        return whole(problem)
    return Plan(problem, pieces, [None] * len(pieces), by_blocks)


def _contradiction(problem: Problem) -> Answer | None:
    reason = contradiction(problem)
    return Answer("no", reason) if reason else None


def _forest(problem: Problem) -> Answer | None:
    graph = problem.graph
    if problem.stacks and graph.m < graph.n and is_forest(graph):
        return Answer("yes", "forest", Placement(depth_first(graph), [0] * graph.m))
    return None


def _page_for_a_stack(piece: Problem) -> int | None:
    return next((page for page, kind in enumerate(piece.kinds) if KINDS[kind].stacks), None)


def _outerplanar(piece: Problem) -> Answer | None:
    graph, page = piece.graph, _page_for_a_stack(piece)
    if page is None:
        return None
    placement = Placement([0, 1], [0]) if (graph.n, graph.m) == (2, 1) else one_stack_layout(graph)
    if placement is not None:
        return Answer("yes", "outerplanar", Placement(placement.order, [page] * graph.m))
    is_only = piece.kinds == (STACK,)
    return Answer("no", "not outerplanar, which one stack requires") if is_only else None


def _breadth_first(piece: Problem) -> Answer | None:
    """This lays out every tree on one queue."""
    if not piece.kinds or not {QUEUE, STRICT}.issuperset(piece.kinds):
        return None
    order = breadth_first(piece.graph)
    depths_of = strict_depths if STRICT in piece.kinds else nesting_depths
    depths = depths_of(edge_spans(piece.graph, order))
    fits = max(depths, default=0) < len(piece.kinds)
    return Answer("yes", "breadth-first order", Placement(order, depths)) if fits else None


def _hypercube(piece: Problem) -> Answer | None:
    if not piece.kinds or not {QUEUE, STRICT}.issuperset(piece.kinds):
        return None
    placement = hypercube_queues(piece.graph)
    fits = placement and max(placement.pages) < len(piece.kinds)
    return Answer("yes", "hypercube", placement) if fits else None


def _construction(piece: Problem) -> Work[Answer | None]:
    if piece.graph.n < CONSTRUCTED_FROM:
        return None
    from .building import constructed, on_one_biarc_page

    placement = yield from constructed(piece)
    if placement is None and BIARC in piece.kinds:
        placement = yield from on_one_biarc_page(piece)
    return placement and Answer("yes", "construction", placement)


def _obstruction(problem: Problem) -> Answer | None:
    found = find_obstruction(problem.graph, problem.kinds)
    return found and Answer("no", found.reason, witness=found.vertices)


BEFORE_PIECES: tuple[Shortcut, ...] = (("contradiction", _contradiction), ("forest", _forest))
ON_A_PIECE: tuple[Shortcut, ...] = (
    ("outerplanar", _outerplanar),
    ("breadth-first", _breadth_first),
    ("hypercube", _hypercube),
    ("construction", _construction),
    ("obstruction", _obstruction),
)
WITHOUT_PIECES: tuple[Shortcut, ...] = (  # for a fixed order, or tracks
    ("contradiction", _contradiction),
    ("fixed-order", lambda problem: None if problem.order is None else fixed_order_answer(problem)),
    ("obstruction", _obstruction),
)
