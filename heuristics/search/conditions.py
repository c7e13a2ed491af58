"""Side conditions as the search kernels read them.

Precedences and barred pages are kept by every move. Each other condition is a *clause*: a small
branching program, which may be broken at a price. A test of something that is not in the layout
yet succeeds, so a growing layout breaks only those clauses that no later vertex could mend.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from ...layout.graph import Pair
from ...layout.growth import Renumbered
from ...layout.model import positions_of
from ...runtime.kernels.primitives import Ints, Longs, ints, longs
from .tuning import FIRST_WEIGHT

# What an instruction does with its operands a and b.
PRECEDES, ADJOINS = 0, 1  # vertices a and b
ON, OFF = 2, 3  # edge a, page b
ACYCLIC, ONE_TREE, CYCLIC, SPLIT = 4, 5, 6, 7  # page b
RESET, COUNT, REACHED = 8, 9, 10  # counter a: set it to 0, add 1, test whether it is at least b
HOLDS, FAILS = -1, -2  # where a program ends
WORDS = 5  # of an instruction

UNKNOWN = -1  # the page of an edge that is not in the layout

# The entries of `Conditions.state`.
BROKEN = 0  # clauses
MOVING, GAP = 1, 2  # a vertex that is taken out, and the gap in which it is tried, or -1
CULPRIT = 3  # of the clause that failed last: a vertex, or n plus an edge
STAMP = 4
RAISED = 5  # weights, in all


class Instruction(NamedTuple):
    operation: int
    a: int
    b: int
    if_true: int  # the next instruction, counted within the clause, or HOLDS or FAILS
    if_false: int


class RuleLists(NamedTuple):
    """The precedences form no cycle and agree with a fixed order, and each edge has a page left.

    A clause starts at its last instruction. Each of ``forests`` has a clause too.
    """

    precedences: Sequence[Pair] = ()
    barred: Mapping[int, Iterable[int]] = {}
    forests: Sequence[int] = ()
    clauses: Sequence[Sequence[Instruction]] = ()


class Conditions(NamedTuple):
    active: int
    first_link: Ints  # of list 2v, the vertices that must precede v, and of 2v + 1, that follow it
    links: Ints
    barred: Ints  # by edge and page
    is_forest: Ints  # by page
    clauses: int
    first_word: Ints  # by clause
    code: Ints
    first_use: Ints  # of the clauses about vertex v, edge e at n + e, gaps at n + m, pages after it
    uses: Ints
    weight: Ints  # by clause
    broken: Ints  # a list of clauses
    place_in_broken: Ints  # by clause, or -1
    page_of: Ints  # by edge
    penalty: Ints  # by page: what the clauses charge the edge at hand for it
    counter: Ints
    seen: Longs  # scratch, by vertex or gap: the stamp of the last visit
    waiting: Ints  # scratch, by vertex
    state: Longs


def conditions_of(rule_lists: RuleLists | None, numbering: Renumbered, pages: int) -> Conditions:
    """For a layout without vertices."""
    if rule_lists is None:
        return no_conditions(pages)
    n, m, clauses = numbering.graph.n, numbering.graph.m, rule_lists.clauses
    vertex_at, edge_at = numbering.graph.index, positions_of(numbering.old_edges)
    links: list[list[int]] = [[] for _ in range(2 * n)]
    for u, v in rule_lists.precedences:
        links[2 * vertex_at[v]].append(vertex_at[u])
        links[2 * vertex_at[u] + 1].append(vertex_at[v])
    barred = ints(m * pages)
    for edge, bars in rule_lists.barred.items():
        for page in bars:
            barred[edge_at[edge] * pages + page] = 1
    code, uses = ints(0), [dict[int, None]() for _ in range(n + m + 2)]
    for number, clause in enumerate(clauses):
        for operation, a, b, *jumps in clause:
            about = []
            if operation <= ADJOINS:
                a, b = vertex_at[a], vertex_at[b]
                about = [a, b] if operation == PRECEDES else [n + m]
            elif operation <= OFF:
                a = edge_at[a]
                about = [n + a]
            elif operation <= SPLIT:
                about = [n + m + 1]
            for key in about:
                uses[key][number] = None
            code.extend((operation, a, b, *jumps))
    return Conditions(
        active=1,
        first_link=_starts(map(len, links)),
        links=ints(chain.from_iterable(links)),
        barred=barred,
        is_forest=ints(page in rule_lists.forests for page in range(pages)),
        clauses=len(clauses),
        first_word=_starts(WORDS * len(clause) for clause in clauses),
        code=code,
        first_use=_starts(map(len, uses)),
        uses=ints(chain.from_iterable(uses)),
        weight=ints([FIRST_WEIGHT] * len(clauses)),
        broken=ints(len(clauses)),
        place_in_broken=ints([-1] * len(clauses)),
        page_of=ints([UNKNOWN] * m),
        penalty=ints(pages),
        counter=ints(max(map(len, clauses), default=0)),
        seen=longs(n + 3),
        waiting=ints(n + 1),
        state=longs([0, -1, -1, 0, 0, 0]),
    )


def no_conditions(pages: int) -> Conditions:
    unused = dict.fromkeys(Conditions._fields, ints(0))
    needed = {"active": 0, "clauses": 0, "penalty": ints(pages), "state": longs(6)}
    return Conditions(**(unused | needed))  # type: ignore[arg-type]


def _starts(lengths: Iterable[int]) -> Ints:
    return ints(accumulate(lengths, initial=0))
