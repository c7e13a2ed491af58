"""The tuning constants of the packing search."""

from typing import NamedTuple


class Recipe(NamedTuple):
    temperature: float  # as a share of the weight that each edge starts with
    patience: int  # picks after which one more leftover no longer holds up the next vertex
    raise_by: int  # the weight that an edge gains when it is picked
    memory: int  # picks after which it loses that again
    forcing: float  # the share of picks that try to force the edge onto a page
    onward: float  # the chance of each further step from the edge, to the vertex that is moved


class Phase(NamedTuple):
    """It ends after so many picks per vertex without progress: ``stall``, or ``near_stall`` over
    the square of the fewest leftovers yet, whichever is more."""

    recipe: Recipe
    stall: int
    near_stall: int = 0


# So hot that a wrong part of a dense layout melts, while a right one stays and grows.
HOT = Recipe(temperature=0.43, patience=1500, raise_by=2, memory=700, forcing=0.08, onward=0.78)
# For many small faults all over a good layout.
MILD = Recipe(temperature=0.27, patience=1, raise_by=2, memory=300, forcing=0.2, onward=0.65)
# For the last few edges of a sparse graph.
COOL = Recipe(temperature=0.19, patience=1, raise_by=1, memory=40, forcing=0.2, onward=0.5)

PHASES = [Phase(HOT, 200), Phase(MILD, 30, 10_000), Phase(COOL, 0, 30_000)]
PHASES_FROM_LEVELS = [Phase(MILD, 300)]

# Moves.
HUB_DEGREE = 8  # a vertex of k times this degree is moved on one in k occasions
ALONG_SPINE = 0.15  # the share of a walk's steps that follow the spine, not an edge
MOST_RIVALS = 4  # of one edge on one page; with more, the page is not considered
WEIGHT = 20  # of an edge that has not been picked lately
WALK = 200  # the most vertices that one walk visits

# Attempts that inherit a region.
KEPT = (0.2, 0.6)  # the least and the most share of the vertices that is kept
REGIONS = 3  # that are drawn, to keep the best
SETBACK = 1.1  # an attempt with up to so many times the leftovers takes its parent's place
FAILURES = 8  # attempts in a row without a record, after which all is forgotten
