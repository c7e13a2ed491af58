"""A local search for a layout on a given number of tracks.

Vertices arrive one by one. Whenever edges are in conflict, one of their ends moves to the place
where its conflicts weigh least. Conflicts that stay get heavier, which drives it out of a minimum.
"""

from itertools import accumulate, count
from random import Random
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.growth import attachment_order, peeling_order, renumbered
from ...layout.model import Placement, positions_of
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints, Longs, below, ints, longs, random_state
from ...runtime.work import Work
from ..problem.numbered import Problem
from .tracks import sweep

SOLVED, STALLED = 1, 2
ARRIVED, SUSPECTS, STEPS, MOVES, STALL = range(5)  # the counters
ABSENT = -1
WITHIN_TRACK = 2  # what an edge within a track costs, in crossings
FORGETTING = 200  # moves after which the weights fall back
FIRST_PATIENCE = 20_000  # moves that one arrival may cause


class State(NamedTuple):
    n: int
    tracks: int
    patience: int
    start: Ints  # the neighbours of v are neighbour[start[v]:start[v + 1]]
    neighbour: Ints
    edge: Ints  # beside each neighbour
    weight: Longs
    track: Ints
    place: Ints
    rows: Ints  # n + 1 entries for each track
    size: Ints
    rise: Longs  # like rows: how much more each gap costs than the one before it
    suspects: Ints  # every conflict has an end among them
    suspected: Ints
    counters: Longs
    random: Longs


def track_search(problem: Problem, seed: int = 0) -> Work[Placement]:
    """It cannot say no, so it goes on for ever if there is no layout. There must be a track."""
    graph, random = problem.graph, Random(seed)
    for attempt in count():
        arrivals = _arrivals(graph, attempt, random)
        patience = FIRST_PATIENCE * (1 + attempt // 3) ** 2
        state = _state(renumbered(graph, arrivals).graph, len(problem.kinds), patience, random)
        yield 10 * graph.m + 100
        if (yield from _run(state)) == SOLVED:
            break
    spots = sorted(zip(state.track, state.place, arrivals, strict=True))
    tracks = [state.track[turn] for turn in positions_of(arrivals)]
    return Placement([vertex for _, _, vertex in spots], tracks)


def _arrivals(graph: IndexedGraph, attempt: int, random: Random) -> list[int]:
    """Which order works best depends on the graph, so the attempts take them in turn."""
    dense_first = peeling_order(graph, random)
    if attempt % 3 == 1:
        return [vertex for layer in sweep(graph, random.randrange(graph.n)) for vertex in layer]
    return attachment_order(graph, dense_first[0]) if attempt % 3 else dense_first


def _run(state: State) -> Work[int]:
    return KERNEL.slices(state, lambda: state.counters[STEPS])


def _state(graph: IndexedGraph, tracks: int, patience: int, random: Random) -> State:
    """Neighbours are listed in the order of their arrival."""
    n, rows, tracks = graph.n, graph.neighbours, min(tracks, graph.n)
    return State(
        n,
        tracks,
        patience,
        start=ints(accumulate(map(len, rows), initial=0)),
        neighbour=ints(other for row in rows for other in row),
        edge=ints(graph.edge_index[v, other] for v, row in enumerate(rows) for other in row),
        weight=longs([1] * graph.m),
        track=ints([ABSENT] * n),
        place=ints(n),
        rows=ints(tracks * (n + 1)),
        size=ints(tracks),
        rise=longs(tracks * (n + 1)),
        suspects=ints(n),
        suspected=ints(n),
        counters=longs(5),
        random=random_state(random.getrandbits(30)),
    )


def search_tracks(state: State, steps: int) -> int:
    counters = state.counters
    end = counters[STEPS] + steps
    while counters[STEPS] < end:
        if counters[SUSPECTS] == 0:
            if counters[ARRIVED] == state.n:
                return SOLVED
            _move(state, counters[ARRIVED])
            counters[ARRIVED] += 1
            counters[STALL] = 0
        elif counters[STALL] > state.patience:
            return STALLED
        else:
            vertex = _take_suspect(state)
            if _blame(state, vertex, 0):
                _move(state, vertex)
                counters[STALL] += 1
    return 0


def _move(state: State, vertex: int) -> None:
    arriving = int(state.track[vertex] == ABSENT)
    if not arriving:
        _lift(state, vertex)
    _price(state, vertex)
    _drop(state, vertex, _cheapest(state, arriving))
    if _blame(state, vertex, 1):
        _suspect(state, vertex)
    state.counters[MOVES] += 1
    if state.counters[MOVES] % FORGETTING == 0:
        for edge in range(state.start[state.n] // 2):
            state.weight[edge] = 1 + (state.weight[edge] - 1) * 3 // 4


def _lift(state: State, vertex: int) -> None:
    track = state.track[vertex]
    row = track * (state.n + 1)
    state.size[track] -= 1
    for place in range(state.place[vertex], state.size[track]):
        state.rows[row + place] = state.rows[row + place + 1]
        state.place[state.rows[row + place]] = place
    state.track[vertex] = ABSENT


def _drop(state: State, vertex: int, spot: int) -> None:
    track, gap = spot // (state.n + 1), spot % (state.n + 1)
    row = spot - gap
    for place in range(state.size[track], gap, -1):
        state.rows[row + place] = state.rows[row + place - 1]
        state.place[state.rows[row + place]] = place
    state.rows[spot], state.track[vertex], state.place[vertex] = vertex, track, gap
    state.size[track] += 1


def _price(state: State, vertex: int) -> None:
    """An edge to ``anchor`` crosses an edge from a vertex before it on its track, if that one ends
    after the gap; and one from a vertex after it, if that one ends before the gap."""
    width = state.n + 1
    for own in range(state.start[vertex], state.start[vertex + 1]):
        anchor, weight = state.neighbour[own], state.weight[state.edge[own]]
        home = state.track[anchor]
        if home == ABSENT:
            break
        state.rise[home * width] += 2 * WITHIN_TRACK * weight
        for place in range(state.size[home]):
            near, side = state.rows[home * width + place], place - state.place[anchor]
            for other in range(state.start[near], state.start[near + 1]):
                far = state.neighbour[other]
                track = state.track[far]
                if side != 0 and track != ABSENT and track != home:
                    cost = weight + state.weight[state.edge[other]]
                    state.rise[track * width] += cost if side < 0 else 0
                    state.rise[track * width + state.place[far] + 1] += -cost if side < 0 else cost
            state.counters[STEPS] += 2 * (1 + state.start[near + 1] - state.start[near])


def _cheapest(state: State, arriving: int) -> int:
    """An index into ``rows``. It leaves ``rise`` all zero. Ties are drawn at random, but a vertex
    that arrives takes the first track, which keeps the last ones free for trouble."""
    best, least, ties = 0, 0, 0
    for track in range(state.tracks):
        cost, row = 0, track * (state.n + 1)
        for spot in range(row, row + state.size[track] + 1):
            cost += state.rise[spot]
            state.rise[spot] = 0
            if ties == 0 or cost < least:
                best, least, ties = spot, cost, 1
            elif cost == least and (best >= row or not arriving):
                ties += 1
                if below(state.random, ties) == 0:
                    best = spot
        state.counters[STEPS] += state.size[track] + 1
    return best


def _blame(state: State, vertex: int, penalty: int) -> int:
    """Whether the vertex has a conflict. With a penalty, its rivals become heavier and suspects."""
    found, home = 0, state.track[vertex]
    for own in range(state.start[vertex], state.start[vertex + 1]):
        anchor = state.neighbour[own]
        clashes = 0
        if state.track[anchor] == home:
            clashes = 1
        elif state.track[anchor] != ABSENT:
            clashes = _crossings(state, vertex, anchor, penalty)
        if clashes and not penalty:
            return 1
        if clashes:
            found = 1
            state.weight[state.edge[own]] += penalty
            _suspect(state, anchor)
    return found


def _crossings(state: State, vertex: int, anchor: int, penalty: int) -> int:
    found, home = 0, state.track[vertex]
    for place in range(state.size[home]):
        near = state.rows[home * (state.n + 1) + place]
        for other in range(state.start[near], state.start[near + 1]):
            far = state.neighbour[other]
            apart = (place - state.place[vertex]) * (state.place[far] - state.place[anchor])
            if state.track[far] == state.track[anchor] and apart < 0:
                found += 1
                if penalty:
                    state.weight[state.edge[other]] += penalty
                    _suspect(state, near)
                    _suspect(state, far)
        state.counters[STEPS] += 1 + state.start[near + 1] - state.start[near]
    return found


def _suspect(state: State, vertex: int) -> None:
    if not state.suspected[vertex]:
        state.suspected[vertex] = 1
        state.suspects[state.counters[SUSPECTS]] = vertex
        state.counters[SUSPECTS] += 1


def _take_suspect(state: State) -> int:
    chosen = below(state.random, state.counters[SUSPECTS])
    vertex = state.suspects[chosen]
    state.counters[SUSPECTS] -= 1
    state.suspects[chosen] = state.suspects[state.counters[SUSPECTS]]
    state.suspected[vertex] = 0
    return vertex


KERNEL = Kernel(search_tracks)
