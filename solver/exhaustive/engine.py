"""The exhaustive engine: the insertion search on the dense core, with SAT for what outgrows it."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from ...layout.graph import Pair
from ...runtime.kernels.kernel import STEPS_PER_UNIT
from ...runtime.work import Work
from ..portfolio.pace import Pace
from ..portfolio.sharing import SharedSearch, name_of
from ..problem.breaking import Breaking, Depth, spine_breaking, symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..problem.rules import MATCHINGS, PAGE_RULES, PRECEDENCES
from .opening import opening_of
from .search import InsertionSearch
from .traversal import Traversal
from .tree import MAX_PAGES, MAX_VERTICES
from .tuning import FEW_VERTICES, FREE_CALLS, MOST_CALLS, RARE, WIDE_VERTICES
from .walk import Walk, has_few_orders

if TYPE_CHECKING:
    from .completion import SatCompletion

HONOURED = frozenset((PRECEDENCES, PAGE_RULES, MATCHINGS))  # by the kernels; SAT has the others


class Exhaustive:
    """``problem`` has stacks and queues, a free order and any rules. It is best ``renumbered``.

    Of a large graph only the first vertices are searched, under the hereditary rules. If they have
    no layout, the graph has none. If they have only rare ones, a second stage takes more vertices.
    """

    def __init__(self, problem: Problem, symmetry: Depth | Breaking = "full") -> None:
        self.problem, self.symmetry = problem, symmetry
        self._stages: list[Stage] = []
        self._pace = Pace()

    def run(
        self, shared: SharedSearch | None = None, cube: Sequence[int] = ()
    ) -> Work[Answer | None]:
        """A no covers only the orders that contain ``cube``. ``shared.refuted`` grows meanwhile."""
        n, shared = self.problem.graph.n, shared or SharedSearch()
        if not 0 < len(self.problem.kinds) <= MAX_PAGES or not n:
            return None
        stage = Stage(_first(self.problem, MAX_VERTICES), self.symmetry, cube)
        self._stages.append(stage)
        answer = yield from stage.run(shared)
        if answer.status == "yes" and n > MAX_VERTICES and shared.refuted.fraction >= RARE:
            earlier, stage = stage, Stage(_first(self.problem, WIDE_VERTICES), self.symmetry, cube)
            self._stages.append(stage)
            answer = yield from stage.run(shared, earlier)
        size = stage.problem.graph.n
        if answer.status == "no" and size < n:
            reason = f"{answer.reason} of a subgraph on {size} vertices"
            return Answer("no", reason, witness=range(size))
        return answer if size == n and answer.status != "unknown" else None

    def counts(self) -> dict[str, int]:
        steps = sum(it.traversal.work for it in self._stages if it.traversal) * STEPS_PER_UNIT
        return {"steps": steps, "calls of SAT": sum(it.sat.calls for it in self._stages if it.sat)}

    def boost(self) -> float:
        started = [(stage, stage.traversal) for stage in self._stages if stage.traversal]
        work = sum(it.work + (stage.sat.work if stage.sat else 0) for stage, it in started)
        return self._pace.boost(work, started[-1][1].shared) if started else 1.0


class Stage:
    """The search for one problem. A kernel orders its core, under the rules that kernels know, and
    SAT finishes the orders that pass. Only together do they decide the problem, so the symmetry
    that is broken is that of the whole problem, with all its rules."""

    def __init__(self, problem: Problem, symmetry: Depth | Breaking, cube: Sequence[int]) -> None:
        self.problem, self.symmetry, self.cube = problem, symmetry, cube
        self.core = _first(problem, MAX_VERTICES)
        self.breaking = Breaking()
        self.precedences: list[Pair] | None = None  # of the one tree, if orders go first
        self.traversal: Traversal | None = None
        self.sat: SatCompletion | None = None

    def run(self, shared: SharedSearch, earlier: "Stage | None" = None) -> Work[Answer]:
        """``earlier`` was about the core alone. What it has refuted stays so in the same tree."""
        count, tree_of = yield from self._trees()
        refuted = shared.refuted.spans if earlier and self._has_tree_of(earlier) else []
        shared.join(name_of(self.problem, self.symmetry, self.cube, count))
        shared.refuted.add(refuted)
        self.traversal = Traversal(shared, count, tree_of)
        answer = yield from self.traversal.run(self._visit)
        return answer or Answer("no", "exhaustive search over the vertex orders")

    def _has_tree_of(self, other: "Stage") -> bool:
        """For the same core, the precedences and the sorts of rules decide how it branches."""
        alike = self.problem.rules.sorts == other.problem.rules.sorts
        return alike and self.precedences is not None and self.precedences == other.precedences

    def _trees(self) -> Work[tuple[int, Callable[[int], Walk]]]:
        """How many trees there are to search, and each by its number."""
        problem, core, symmetry, opening = self.problem, self.core, self.symmetry, [0]
        if isinstance(symmetry, Breaking):  # it speaks of the first vertices, and so does the cube
            self.breaking = symmetry
        else:
            ruled = core.rules.barred or core.rules.apart
            if ruled and core is problem and core.graph.n > FEW_VERTICES:
                from .assignments import AssignedSearch, few_assignments

                if (listed := (yield from few_assignments(core, symmetry))) is not None:
                    self.breaking = spine_breaking(core) if symmetry != "none" else Breaking()
                    fixed = self._precedences()
                    return len(listed), lambda number: AssignedSearch(core, listed[number], fixed)
            opening = opening_of(core.graph)
            self.breaking = symmetry_breaking(problem, symmetry, leading=opening, rotate_rules=True)
        fixed = self.precedences = self._precedences()
        return 1, lambda _: self._search(fixed, opening)

    def _search(self, precedences: list[Pair], opening: list[int]) -> Walk:
        """Branching on pages repeats orders, which is a waste where SAT has rules to check."""
        core, is_ruled = self.core, not self.problem.rules.sorts <= {PRECEDENCES}
        if len(core.kinds) < 3 or is_ruled or has_few_orders(core.graph.n, precedences):
            return InsertionSearch(core, precedences, opening=opening)
        from .mixed_search import MixedSearch

        return MixedSearch(core, precedences, opening)

    def _precedences(self) -> list[Pair]:
        pairs = [*self.breaking.precedences(self.problem.graph.n), *combinations(self.cube, 2)]
        return sorted(pair for pair in pairs if max(pair) < self.core.graph.n)

    def _visit(self, walk: Walk, order: list[int]) -> Work[Answer | None]:
        """``None`` if no layout of the problem contains ``order``."""
        if len(order) == self.problem.graph.n and self.problem.rules.sorts <= HONOURED:
            return Answer("yes", "exhaustive search", walk.placement(order))
        from .completion import SatCompletion

        assert self.traversal is not None
        self.sat = self.sat or SatCompletion(self.problem, self.breaking)
        if self.sat.calls > FREE_CALLS + MOST_CALLS * self.traversal.progress:
            return Answer("unknown", "SAT is better off on its own")
        placement = yield from self.sat.extend(walk, order)
        return placement and Answer("yes", "exhaustive search", placement)


def _first(problem: Problem, size: int) -> Problem:
    return problem if problem.graph.n <= size else problem.prefix(size)
