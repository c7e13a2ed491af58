"""Growing the tree of ``audit.bounds.orders``. The auditor counts; this chooses the branches."""

from math import log
from typing import Any

import numpy as np

from ....audit.bounds.orders import Array, Counts, Nodes, Tree
from ....audit.folder import Rejected
from ....audit.question import Question
from ....runtime.deadline import Deadline

PER_CONFLICT = 2.5  # the work that one more conflict of slack costs, as a factor
PER_NEIGHBOUR, PER_DEGREE = 0.5, 0.15  # conflicts to expect of a vertex; a neighbour that waits
PER_RIVAL, PER_EXPOSURE = 0.25, 0.1  # of the possible conflicts of an edge, those that will count
WORTH_BRANCHING = 1.0  # the work below all pages of an edge, as a part of the work without
PAGES_FROM = 5  # placed vertices; with fewer, pages hardly restrict each other
GROWTH, FEW_NODES = (
    6,
    3000,
)  # each tree aims to be so many times the last; below so many, any is quick
MAX_NODES = 60_000_000


def best_tree(part: Question, wanted: int, deadline: Deadline) -> tuple[int, bytes]:
    """The highest bound up to ``wanted`` that there is time for, and its tree."""
    best, step = (0, b""), 1
    while best[0] < wanted and not deadline.expired:
        bound = min(wanted, best[0] + step)
        if (choices := _grown(Tree(part, bound), deadline)) is None:
            wanted, step = bound - 1, 1
            continue
        per_conflict = log(max(1.5, len(choices) / max(1, len(best[1])))) / (bound - best[0])
        fitting = log(max(GROWTH, FEW_NODES / len(choices))) / per_conflict
        best, step = (bound, choices), max(1, min(step + 1, int(fitting)))
    return best


def _grown(tree: Tree, deadline: Deadline) -> bytes | None:
    choices, seen = [], 0
    adjacent = np.zeros((tree.n, tree.n), np.float32)
    adjacent[tuple(tree.ends)] = adjacent[tuple(tree.ends[::-1])] = 1

    def choose(nodes: Nodes, counts: Counts) -> Array:
        choice: Array = _choice(tree, adjacent, nodes, counts).astype(np.uint8)
        choices.append(choice)
        return choice

    try:
        for done in tree.walk(choose):
            if (seen := seen + done) > MAX_NODES or deadline.expired:
                return None
    except Rejected:  # a layout has fewer conflicts, or the tree is too wide
        return None
    return np.concatenate(choices).tobytes()


def _choice(tree: Tree, adjacent: Array, nodes: Nodes, counts: Counts) -> Any:
    """The vertex or the edge whose children promise the least work."""
    placed, slack = counts.is_placed.sum(axis=0), counts.slack.astype(np.int16)
    work = (_discount(counts.gaps) * (counts.gaps <= slack)).sum(axis=1)
    pull = adjacent @ counts.is_placed + PER_DEGREE * adjacent.sum(axis=1)[:, None]
    work = np.where(counts.is_placed, np.inf, work * _discount(PER_NEIGHBOUR * pull))
    vertex = np.where(placed < 3, placed, work.argmin(axis=0))  # the first ones break symmetry
    may_use = counts.pages <= slack
    share = (_discount(counts.pages + _expected(tree, nodes, counts)) * may_use).sum(axis=1)
    share = np.where(counts.is_open, share, np.inf)
    takes_edge = (share.min(axis=0) < WORTH_BRANCHING) & (placed >= PAGES_FROM)
    return np.where(takes_edge | (placed == tree.n), tree.n + share.argmin(axis=0), vertex)


def _discount(conflicts: Array) -> Array:
    """The part of the work that is left once these conflicts are spent."""
    left: Array = np.exp(np.minimum(conflicts, 40).astype(np.float32) * -log(PER_CONFLICT))
    return left


def _expected(tree: Tree, nodes: Nodes, counts: Counts) -> Array:
    """By edge and page, the conflicts to expect with open edges, and with the edges of waiting
    vertices if those took random gaps."""
    n, each, (u, v) = tree.n, np.arange(len(counts.slack)), tree.ends
    place = np.zeros((n + 1, len(each)), np.int8)
    place[nodes.order, each] = np.arange(n)[:, None]
    passed = tree.incident[nodes.order]
    begun, over = (f.accumulate(passed)[place, each] for f in (np.bitwise_or, np.bitwise_xor))
    apart = ~(tree.incident[u] | tree.incident[v])[:, None]
    rivals = (apart & (counts.is_open * tree.bits).sum(axis=0))[:, None]
    ends = (begun[u], over[u]), (begun[v], over[v])
    clashes = tree.conflicts(*ends, np.broadcast_to(rivals, counts.pages.shape))

    leaving = apart & np.bitwise_xor.reduce(passed)
    first, second, every = (np.bitwise_count(leaving & x) for x in (begun[u], begun[v], leaving))
    before, through = np.minimum(first, second), np.maximum(first, second)
    gaps = counts.is_placed.sum(axis=0).astype(np.float32) + 1
    left, right = ((f(place[u], place[v]) + 1) / gaps for f in (np.minimum, np.maximum))
    inside, after, span = through - before, every - through, right - left
    exposure = {
        "stack": inside * (1 - span) + (before + after) * span,
        "queue": inside * span + before * (1 - right) + after * left,
    }
    by_page = zip(clashes, tree.kinds, strict=True)
    rival, exposed = np.float32(PER_RIVAL), np.float32(PER_EXPOSURE)
    return np.stack([rival * one + exposed * exposure[kind] for one, kind in by_page], axis=1)
