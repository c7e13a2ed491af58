"""A lower bound on the conflicts of every layout, as a sum over parts that share no edge.

A conflict is a pair of edges, so no conflict lies in two such parts. A layout of the graph contains
one of each part, on the same pages and in the same order.
"""

import json
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations
from math import ceil, comb
from pathlib import Path
from typing import Any

from ..cnf import conflict
from ..folder import Folder, require
from ..question import Question, counted

MAX_LINE = 2**30  # bytes

Refute = Callable[[Folder], None]  # checks a proof that a graph has no layout


def checked_bound(folder: Folder, graph: Question, refute: Refute) -> tuple[int, str, str]:
    """The bound, the statement that is proved, and the evidence in words."""
    claimed, parts = folder.manifest["lower_bound"], folder.evidence["parts"]
    require(graph.kinds and {"stack", "queue"} >= {*graph.kinds}, "a bound needs stacks or queues")
    require(not folder.manifest["constraints"], "a bound takes no constraints")
    used = [edge for part in parts for edge in part["edges"]]
    require(_are_whole(claimed, *used, *(part["bound"] for part in parts)), "a number is invalid")
    require(len({*used}) == len(used), "two parts share an edge")
    total = sum(part["bound"] for part in parts)
    require(claimed <= total, f"the parts add up to {total:,}, not to {claimed:,}")
    for number, part in enumerate(parts, 1):
        shown = _shown(folder, subgraph(graph, part["edges"]), part, f"part-{number}", refute)
        require(shown >= part["bound"], f"part {number} shows {shown:,}, not {part['bound']:,}")
    text = f"Every layout of the graph with {graph.size()} on {graph.pages_in_words()}"
    text += "" if graph.order is None else " in the listed order"
    text += f" has at least {counted(claimed, 'conflict')}."
    if (example := folder.manifest.get("best layout")) is not None:
        count = _conflicts(graph, example)
        text += (
            f"\nThe listed layout has {count:,}" + ", so it is optimal" * (count == claimed) + "."
        )
    arguments = Counter(part["argument"] for part in parts)
    evidence = (f"{counted(count, 'part')} by {name}" for name, count in arguments.items())
    return claimed, text, ", ".join(evidence) or "no layout has fewer than none"


def subgraph(graph: Question, numbers: list[int]) -> Question:
    """These edges, and their ends in the order of their first mention."""
    edges = [graph.named_edges[number] for number in numbers]
    names = list(dict.fromkeys(name for edge in edges for name in edge))
    order = graph.order and sorted(names, key=lambda name: graph.position[graph.vertex[name]])
    return Question(names, edges, graph.pages, order)


def _shown(folder: Folder, part: Question, given: dict[str, Any], name: str, refute: Refute) -> int:
    if given["argument"] == "counting":
        return counting_bound(part, given["sample"])
    if given["argument"] == "refutation":  # a graph without a layout has a conflict in each
        require(given["proof"]["evidence"]["kind"] != "bound", "a bound is no refutation")
        refute(_Inner(folder, part, given["proof"], name))
        return 1
    if given["argument"] == "a tree of orders":
        from .orders import check_tree

        check_tree(part, given["bound"], b"".join(folder.blocks(f"{name}.bin")))
        return int(given["bound"])
    require(given["argument"] == "semidefinite matrices", "a part has an unknown argument")
    from .semidefinite import tree_bound

    return tree_bound(part, map(json.loads, _lines(folder, f"{name}.jsonl")))


def counting_bound(part: Question, k: int) -> int:
    """Deleting an edge of each conflict leaves a layout. So the edges among any k vertices are at
    most their conflicts plus the edges that fit. Sum that over all sets of k vertices: an edge is
    in C(n − 2, k − 2) of them, and the four ends of a conflict are in C(n − 4, k − 4).

    What fits is as in ``obstructions.edge_bound``.
    """
    n, s, q = part.n, part.kinds.count("stack"), part.kinds.count("queue")
    require(_are_whole(k) and max(4, 2 * q + 1) <= k <= n, "the size of the sample is invalid")
    fit = k + s * (k - 3) + q * (2 * k - 2 * q - 3) if s else 2 * q * k - q * (2 * q + 1)
    with_edge, with_conflict = (Fraction(comb(k, ends), comb(n, ends)) for ends in (2, 4))
    return max(0, ceil((len(part.edges) * with_edge - fit) / with_conflict))


def _conflicts(graph: Question, layout: dict[str, Any]) -> int:
    """Of an order of all vertices, and the number of a page for each edge."""
    require(graph.order in (None, layout["order"]), "the listed layout is in another order")
    position = Question(graph.names, [], graph.pages, [*layout["order"]]).position
    require(_are_whole(*layout["pages"]), "the listed layout has an invalid page")
    spans: list[list[list[int]]] = [[] for _ in graph.pages]
    for page, (u, v) in zip(layout["pages"], graph.edges, strict=True):
        spans[page].append(sorted((position[u], position[v])))
    pages = zip(graph.kinds, spans, strict=True)
    return sum(conflict(kind, *pair) for kind, own in pages for pair in combinations(own, 2))


def _are_whole(*numbers: Any) -> bool:
    return all(type(number) is int and number >= 0 for number in numbers)


def _lines(folder: Folder, name: str) -> Any:
    pieces: list[bytes] = []
    for block in folder.blocks(name):
        *ends, rest = block.split(b"\n")
        for end in ends:
            yield b"".join([*pieces, end])
            pieces.clear()
        pieces.append(rest)
        require(sum(map(len, pieces)) <= MAX_LINE, f"{name} has a line of more than 1 GiB")
    require(not any(pieces), f"{name} is cut off within a line")


class _Inner(Folder):
    """The proof that a part has no layout. Its question is made here, so it can be no other."""

    def __init__(self, outer: Folder, part: Question, proof: dict[str, Any], name: str) -> None:
        self.outer, self.prefix, self.evidence = outer, f"{name}-", proof["evidence"]
        self.manifest = {key: proof[key] for key in ("symmetry", "subgraph") if key in proof}
        self.manifest |= {"vertices": part.names, "edges": part.named_edges, "pages": part.pages}
        self.manifest |= {"order": None, "constraints": [], "sha256": {}}

    def checked(self, name: str) -> Path:
        return self.outer.checked(self.prefix + name)
