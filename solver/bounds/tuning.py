"""The tuning constants of the lower bounds, by engine. No value here can make a bound wrong."""

from ...runtime.work import SECOND

# The semidefinite bound, at the root. A round moves the vectors by some steps, under a penalty for
# violated cuts. A high penalty moves the multipliers fast, and a low one leaves them so calm that
# the certificate loses little.
FIRST_STEPS = 150  # of the first round
STEPS = 50  # of each later round, to begin with
MORE_STEPS = 2  # that each round has more than the one before
MAX_STEPS = 200  # of a round
PENALTY = 0.3  # at the start, and at most
MIN_PENALTY = 0.04  # at least
PENALTY_FALL = 0.85  # its factor after a round that lost too much
FALL_EDGES = 700  # for each so many edges it falls once more, as there is time for fewer rounds
PENALTY_RISE = 1.1  # its factor after any other round
LOSS_PER_GAIN = 8  # too much is a loss above so many rounds' gain
LARGER_FROM = 12  # the round from which cuts on more than three edges are sought
MIN_ROUNDS = 24  # before any branching
STALLED_GAIN = 1.0  # branching begins once half of all rounds have gained fewer conflicts,
STALLED_SHARE = 0.5  # and less than this share of the gap
MAX_RANK_ON_TWO_PAGES = 48  # the length of the vectors
MAX_RANK = 64  # the same on more pages

# The semidefinite bound, in the branches.
BRANCH_ROUNDS = ((0.3, 30), (0.2, 30), (0.12, 40), (0.06, 50))  # the penalty and steps of each
LARGER_IN = 2  # the one of these before which the larger cuts are sought
POLISH_ROUND = (0.04, 80)  # a further round for a branch that loses much
MAX_POLISHES = 3  # of one branch
POLISHED_LOSS = 0.3  # of the gap; a branch that loses more is polished before it is divided
ANSWER_WEIGHT = 20  # the answer to a question is enforced by so much more than other cuts
KIND_PREFERENCE = 2.0  # for asking about the kind of an edge's page, over asking about two edges
MAX_BYTES = 600_000_000  # of waiting branches; beyond that the search goes depth first

# The semidefinite bound: solving a relaxation, and rounding it to a layout.
HISTORY = 6  # steps that L-BFGS remembers
TIE_PENALTY = 0.6  # on the length of a vector, relative to how hard it is held otherwise
CUT_STIFFNESS = 0.04  # the share of a cut's penalty that counts as holding its vectors
WEIGHED = 40  # eigenvectors that decide where a diagonal is corrected
SHORTEST = 0.1  # added to the squared length of a vector, when its diagonal entry is corrected
ROUNDINGS = 2  # of each relaxation
ROUNDING_SWEEPS = 20  # of annealing for each rounding
ROUNDING_HEAT = 0.1  # of that annealing

# The semidefinite bound: finding cuts.
MIN_VIOLATION = 0.02  # of a cut that is worth adding
NEW_PER_EDGE = 25  # cuts of one family that a round may add, for each edge of the problem
TRIALS_PER_EDGE = 100  # pairs times facets for which a round seeks the best third edge
MIN_PAIRS_PER_EDGE = 8  # however many facets there are
STARTS_PER_EDGE = 2  # of the local search for each hypermetric inequality
SWEEPS = 2  # of that search
CHUNK = 100_000  # numbers that are worked on at once, so that they stay in the cache

# Annealing the pages of a fixed order.
COLD = 0.15  # the temperature at the end of each run
HEATS = (1.5, 0.4, 0.8)  # to which the best layout is reheated, in turns; 1 forgets it
FIRST_SWEEPS = 20.0  # of the first run
SWEEPS_GROWTH = 1.3  # from run to run
MAX_SWEEPS = 1e6  # of a run

# The exhaustive search with a budget of conflicts.
CHEAP = SECOND // 100  # after a refutation this quick, the next budget takes a double step
SLOW_GROWTH = 1.5  # and so it does if the work grew by less than this factor
MAX_BUDGET = 500  # conflicts
NEARBY = 16  # higher budgets at which a worker looks for another one to join

# Disjoint obstructions.
FIRST_WORK = SECOND // 10  # for each obstruction, in the first attempt at a packing
WORK_GROWTH = 4  # from attempt to attempt
EXTRA_VERTICES = (1, 3, 6)  # beyond those that the local search can lay out, tried in turn
