"""The tuning constants of a hunt."""

from ...runtime.work import SECOND

# Deciding one graph.
FIRST_BUDGET = 7 * SECOND  # for deciding one graph
QUICK_SHARE = 0.04  # of that budget, for all engines together, before one goes on alone
BUDGET_GROWTH, MOST_BUDGET = 1.1, 60 * SECOND  # with each undecided attempt, until one succeeds

# Growing.
POOL = 12  # layouts that guide the growth
FRESH_LAYOUTS = 3  # of those, found anew after each step
HUB_WEIGHTS = (0.3, 0.7)  # the range of the bonus for a move at vertices of high degree
NOISE = 0.3  # in the rating of a move
UNDECIDED_STEPS = 2  # of growth without an answer, after which an attempt is given up
FIRST_REACH, REACH_ATTEMPTS = 42, 200  # vertices that an attempt adds; doubled after so many
MOST_DOUBLINGS = 3  # of that reach
SLACK = 10  # vertices by which an attempt from the smallest counterexample may outgrow it

# Growing with a rotation.
LONGEST_RING, RING_TRIES = 16, 20  # vertices on the ring that they start from; rings that are drawn
RING_HUB_WEIGHTS = (0.5, 1.5)  # higher, so that the gadgets stay small
POLE_DEGREES = (1, 6)  # the range of the degree that a pole counts as, lest it draw all moves
ON_EDGES = 0.6  # the share of the attempts that put new vertices on edges only

# Choosing the next attempt.
PARENTS = 6  # counterexamples from which attempts start
MOST_CHANGES = 3  # that are made to one of them before it grows again
FIRST_COST, UNDECIDED_COST = 100, 300  # in answers: where each origin's cost begins; an unknown
TURN_STEPS = 20  # of an attempt, after which it reports
