"""The tuning constants of clause learning."""

from ...runtime.work import SECOND

DECAY = 0.95  # of the variables' activity, with each conflict
FAST, SLOW = 1 / 32, 1 / 4096  # how quickly the two moving averages of the glue forget
RESTART_MARGIN = 1.1  # a restart is due when the fast average is so many times the slow one
RESTART_AFTER = 20  # conflicts, at least, between two restarts
FIRST_REDUCTION, REDUCTION_STEP = 2000, 300  # conflicts between reductions, and their growth
CORE_GLUE = 3  # a learnt clause with no more is kept for good
TIER_GLUE = 6  # and one with no more outlives two reductions after its last use, not one
MINIMISING_DEPTH = 30  # reasons through which a literal is followed to show it redundant

MOST_CASES = 2000  # into which a problem is split at first
MOST_AUTOMORPHISMS = 100  # that are tried on each case
LARGEST_SKELETON = 12  # vertices
FIRST_BUDGET, BUDGET_GROWTH = SECOND // 8, 5  # for each case in the first pass, and in the next
SPLIT_BUDGET = 100 * SECOND  # a case that has outlasted so much is split again
