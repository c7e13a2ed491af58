"""Why the symmetry clauses, taken together, lose no layout.

Any layout can be made to meet them in four steps, none of which undoes an earlier one.

1. Rotate the spine until a chosen vertex is first.
2. If y precedes x, mirror the spine; after step 1, rotate it again.
3. For each base vertex in turn: of it and its targets one is leftmost. Rename the vertices by the
   automorphism that maps the base to that one. Now the base is leftmost.
4. Sort interchangeable pages by the first of the leading edges that each holds.
"""

from functools import partial
from itertools import groupby
from typing import Any

from .cnf import Clause, Encoding
from .folder import require
from .formula import TRUE, Formula, mapped, negation, renamed
from .question import Pair, Question

STEPS = ("rotation", "reversal", "automorphism", "page swap")


def precedences(question: Question, entries: list[dict[str, Any]]) -> list[Pair]:
    """Steps 1 to 3: pairs (u, v) for which u may be assumed to precede v."""
    require(all(entry["rule"] in STEPS for entry in entries), "a symmetry rule is unknown")
    ordering = [entry for step in STEPS[:3] for entry in entries if entry["rule"] == step]
    require(question.order is None or not ordering, "a fixed order has no symmetry")
    settled: list[tuple[str, int, set[int]]] = []  # each base precedes its other members
    for (rule, name), run in groupby(ordering, lambda entry: (entry["rule"], entry["before"][0])):
        group, [base] = list(run), question.numbers([name])
        targets = question.numbers([entry["before"][1] for entry in group])
        require(base not in targets, f"a symmetry rule puts {name!r} before itself")
        members, clash = {base, *targets}, f"the {rule} at {name!r} undoes another symmetry rule"
        if rule == "rotation":
            rotatable = {*question.kinds} <= {"stack", "twist"} and _keeps(question, _unordered)
            require(rotatable, "rotation is a symmetry only of stacks with no rule on the order")
            require(not settled, clash)
        elif rule == "reversal":
            mirrorable = "rique" not in question.kinds and _keeps(question, _mirrored)
            require(mirrorable, "reversal is no symmetry of these pages and constraints")
            free = all(step == "rotation" and first not in members for step, first, _ in settled)
            require(free and len(members) == 2, clash)
        for entry, target in zip(group, targets, strict=True) if rule == "automorphism" else ():
            image = _automorphism(question, entry["automorphism"])
            require(image[base] == target, f"an automorphism maps {name!r} to another vertex")
            require({image[v] for v in members} == members, clash)
            for _, earlier, theirs in settled:
                require(image[earlier] == earlier and {image[v] for v in theirs} == theirs, clash)
        settled.append((rule, base, members))
    return [(base, v) for _, base, members in settled for v in members - {base}]


def page_order(encoding: Encoding, entries: list[dict[str, Any]]) -> list[Clause]:
    """Step 4: if a leading edge is on page q, an earlier one is on page p."""
    question, on, clauses = encoding.question, encoding.on, list[Clause]()
    swaps = [entry for entry in entries if entry["rule"] == "page swap"]
    leaders: list[int] = []
    for names, run in groupby(swaps, lambda entry: entry["pages"]):
        p, q = map(question.pages.index, names)
        alike = question.kinds[p] == question.kinds[q] and _keeps(question, partial(_swapped, p, q))
        require(alike, f"swapping the pages {names} is no symmetry")
        column = [-row[q] for row in on]
        firsts = [entry["clause"][0] for entry in run]
        require(set(firsts) <= set(column), f"a clause on the pages {names} is about other pages")
        mine = [column.index(literal) for literal in firsts]
        leaders = leaders or mine
        require(p < q and mine == leaders, f"swapping the pages {names} undoes another swap")
        clauses += [[-on[e][q], *(on[f][p] for f in leaders[:i])] for i, e in enumerate(leaders)]
    return clauses


def _automorphism(question: Question, moved: dict[str, str]) -> dict[int, int]:
    sources, images = question.numbers(moved.keys()), question.numbers(moved.values())
    image = {v: v for v in range(question.n)} | dict(zip(sources, images, strict=True))
    ends = [(image[u], image[v]) for u, v in question.edges]
    keeps_edges = set(sources) == set(images) and all(pair in question.edge for pair in ends)
    require(keeps_edges, f"false automorphism: {moved} does not map the graph onto itself")
    edges = {e: question.edge[pair] for e, pair in enumerate(ends)}
    keeps_rules = _keeps(question, lambda atom: renamed(atom, image, edges))
    require(keeps_rules, f"false automorphism: {moved} changes the constraints")
    return image


def _keeps(question: Question, change: Any) -> bool:
    return mapped(question.formula, change) == question.formula


def _unordered(atom: Formula) -> Formula:
    return TRUE if atom[0] in ("before", "adjacent") else atom


def _mirrored(atom: Formula) -> Formula:
    return negation(atom) if atom[0] == "before" else atom


def _swapped(p: int, q: int, atom: Formula) -> Formula:
    names_a_page = atom[0] not in ("before", "adjacent", "above", "below")
    return (atom[0], {p: q, q: p}.get(atom[1], atom[1]), *atom[2:]) if names_a_page else atom
