"""The tuning constants of the exhaustive searches.

Those that choose a branch shape the tree. Whoever changes one must raise ``NUMBERING``.
"""

from typing import NamedTuple

from ...runtime.work import SECOND

# Choosing the next vertex.
DENSE_SET, OPENING = 12, 8  # vertices of a dense subgraph, and how many of them go in first
BEAM = 40  # sets that the search for that subgraph keeps
PER_PLACED_NEIGHBOUR, PER_NEIGHBOUR = 1.8, 1.03  # factors of a vertex's priority


class Tuning(NamedTuple):
    per_near_neighbour: float  # one more factor, for each neighbour that could then close a cycle
    tolerance: float


# On two pages the hard graphs are sparse, and looking ahead saves up to 4 times the work. On more
# they are dense, where it misleads, and where counting the gaps of a vertex costs far more.
TWO_PAGES, MORE_PAGES = Tuning(1.3, 2.5), Tuning(1.0, 1.25)

# Branching on pages too, on three pages and more.
FEW_ORDERS = 1_000_000  # with no more, it does not pay
PAGES_FROM = 8  # the depth; above it, pages hardly restrict each other
WORTH_BRANCHING = 1.35  # the guessed work below the pages of an edge, against 1 without
PER_OUSTED_EDGE = 0.8  # the work below a page, as a factor for each edge that it ousts

# Looking ahead, with a budget of conflicts.
WORTH_LOOKING_AHEAD = 0.7  # the work below both pages of an edge, as a part of the work without
PER_CONFLICT = 3.0  # the work that one more conflict in the budget costs, as a factor

# Pages first, under rules that leave few assignments.
FEW_VERTICES = 12  # vertices up to which orders go first, whatever the rules say about pages
MAX_ASSIGNMENTS = 30_000  # that are listed
MAX_WORK = 10 * SECOND  # of listing them
SAMPLES = 30  # random paths, which tell beforehand that there are far too many
CANDIDATES = 8  # vertices whose gaps are tried before one is chosen
ALL_CANDIDATES = 11  # vertices up to which all are candidates
PLACED_WIDTH = 2.7  # a placed neighbour counts like a waiting one with so many gaps

# Finishing orders by SAT.
CALL = 500  # units of work, however easy the question
FREE_CALLS, MOST_CALLS = 2000, 500_000  # to SAT: on trust, and for all parts at the pace so far
WIDE_VERTICES = 120  # the most that SAT gets
RARE = 0.001  # of the parts: if so many had no layout of the core, a larger graph may have none

# Sharing a search.
EXCHANGE = SECOND // 50  # of work between two looks at the other workers
VISIT = SECOND // 500  # what an order counts towards that
