"""The tuning constants of deciding. The time shares stand in the table of ``engines.py``."""

from ...runtime.work import SECOND

# Before the race.
CONSTRUCTED_FROM = 11  # vertices; below, SAT is as quick as importing the constructions
MAX_SPLITTING = 10**7  # pieces times rules, since each piece looks through all the rules
PLANNED_HERE = 1500  # edges up to which the shortcuts are too quick to need a child
TINY_VERTICES = 10  # up to here, SAT in this process is over before a child has started
TWIN_VERTICES, TWIN_CLASSES = 16, 4  # it is also up to so many, if they are of few kinds
TINY_BUDGET = SECOND // 10  # for that
GLANCE_BUDGET = 200  # the head start that the search has over the exhaustive engine
PIECE_BUDGET = SECOND // 20  # for each of several pieces, so that a hard one hides no easy no

# Which engines take part.
FEW_VERTICES = 9  # up to here, twins are all the symmetry that is worth looking for
LARGE_ENCODING = 6_000_000  # clauses, about 1 GB, from which the others get a long head start
SLOW_ENCODING = 200  # vertices from which a second search does more than SAT
HARD_ENCODING = 60  # the same on three pages and more
LEARNT = range(11, 501)  # vertices; beyond, setting up the clause learner takes too long
HUBS = 6  # vertices of twice the mean degree that make a skeleton
PACKED = range(12, 501)  # vertices; beyond, one attempt of the packing search takes too long

# Refuting subgraphs.
LARGE_GRAPH = 40  # vertices from which a subgraph may be far easier than the graph
SEEDS = 40  # vertices of highest degree from which complete bipartite subgraphs are grown
MAX_SIDE = 24  # vertices on a side of one
BICLIQUE_BUDGET = SECOND // 2  # for refuting one
SIZES = (12, 18, 27, 40, 60, 90, 135)  # of the subgraphs cut out around the trouble

# Annealing on strict queues.
GROWTH = 1.6  # an edge costs so many times as much as one of the depth before
TEMPERATURES = (0.003, 0.01, 0.003, 0.03)  # for the logarithm of the cost, one after the other
MOVES_PER_VERTEX = 200  # at each temperature
STRIDE = 4  # positions; the typical distance of a vertex from where it aims
EDGES_PER_SECOND = 1_500_000  # that it prices, to count its work

# Page numbers.
COUNT_BUDGET = SECOND // 10  # for each count of pages, in the first round
WIDE = 3  # pages between the bounds from which the upper one is lowered first
MAX_REACH = 64  # pages beyond the refuted ones on which a first layout is sought

# Shrinking a no.
FIRST_BUDGET = SECOND // 4  # for each deletion, in the first round
FOCUSING = 8  # times the budget, to find or confirm a subgraph that replaces many deletions
PATIENCE = 16  # undecided questions in a row, after which the budget grows

# On a cluster.
LOCAL_BUDGET = 5 * SECOND  # spent here first
CUBE_BUDGET = 4 * SECOND  # after which a cube is split
