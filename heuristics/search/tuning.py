"""The tuning constants of the local search and of annealing."""

# Moves.
HUB_DEGREE = 8  # a vertex of k times this degree is moved on one in k occasions
ONWARD = 0.5  # the chance that a walk takes a further step

# Growing a layout, and repairing it on the way.
TEMPERATURE = 0.13  # at which gaps and pages are drawn
PATIENCE = 30  # moves per vertex that the first attempt may spend on one stall
FAVOUR, MOST_FAVOUR = 1.3, 100  # an attempt among the best 1/k gets k ** FAVOUR times the patience
CLUSTER_FROM = 4  # attempts; then three in four grow a cluster around a random vertex
CHOOSY_FROM = 12  # vertices below which choosing an order takes longer than the search
ATTACH_FROM = 200  # vertices from which growing in peeling order stalls much earlier
ROUND = 20  # moves after which conflicts on branches are cut off, and detours begin for the others
DETOURS = 0.4  # the share of moves that go to a vertex near a conflict, not one in it

# Cutting off the branches of a tree-like graph.
MAX_JOINT = 3  # earlier vertices on which a branch may hang
HASTE = 0.8  # what is left of a vertex's turn each time that it or a descendant is cut
UPWARDS = 0.5  # the chance that the cut goes one vertex nearer to the trunk
BRANCH_SETTLING = 2  # moves within the branch, for each vertex that comes back with a conflict

# Annealing.
FIRST_SWEEPS, GROWTH = 12, 1.25  # moves per vertex in the first round, and their growth
SETTLING = 5  # moves near each vertex that comes in
COLD = 0.2  # the temperature at the end of a round
REGROWTHS = 5  # tries for a vertex that comes in with a conflict

# The weights of broken side conditions.
FIRST_WEIGHT = 2  # in conflicts
MAX_WEIGHT = 1 << 14  # so that sums of weights stay within a word
FADE_AFTER = 200  # raised weights, after which all lose a quarter
FADE_SWEEPS = 2  # after which the weights of the clauses fade, so that what they hold can move
