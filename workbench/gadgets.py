"""About a gadget: a claim, its repair, the states of terminals, and the claims file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..formats.problems import KeptClaim, SavedProblem
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.evaluation import holds
from ..layout.constraints.traits import PAGES, TRAITS
from ..layout.errors import InputError
from ..layout.graph import Edge, IndexedGraph
from ..layout.model import Layout, Page
from ..layout.pages import counted
from ..solver.portfolio.progress import OnProgress
from .answers import Answer, Request, answer, qualifiers_of, setting_of
from .limits import MAX_REPAIR, MAX_STATES, MAX_WITNESS_SIZE

if TYPE_CHECKING:
    from ..reductions.claims import ClaimResult
    from ..reductions.states import State


def claim_of(problem: SavedProblem) -> Constraint:
    if (statement := problem.statement(problem.claim)) is None:
        raise InputError("type a claim, such as before(a, b)")
    return statement


def require_terminals(problem: SavedProblem) -> None:
    if not problem.terminals and not problem.terminal_edges:
        raise InputError("select the terminals, and press States below the pictures")


def claim(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..reductions.claims import check_claim

    terms = problem.terms | request.limits
    yield _verdict(
        problem, check_claim(problem.graph, claim_of(problem), **terms, progress=progress)
    )


def _verdict(problem: SavedProblem, result: ClaimResult) -> Answer:
    setting, comma = setting_of(problem), "," * bool(qualifiers_of(problem))
    headline, detail = {
        "holds": ("The claim holds", f"Every layout {setting}{comma} meets {claim_of(problem)}."),
        "refuted": (
            "The claim is refuted",
            f"This layout {setting}{comma} breaks {result.failed}.",
        ),
        "vacuous": ("The claim says nothing", f"There is no layout {setting}."),
        "unknown": ("The claim is undecided", f"Reason: {result.reason}."),
    }[result.verdict]
    edges = result.marked_edges or _at_fault(result)
    marked = result.marked or tuple(dict.fromkeys(end for edge in edges for end in edge))
    marks = {"marked": marked, "marked_edges": edges}
    return answer(result.verdict, headline, detail, result.layout) | marks


def _at_fault(result: ClaimResult) -> tuple[Edge, ...]:
    """A claim about whole pages names no edge. These few edges break it by themselves."""
    failed, layout = result.failed, result.layout
    if failed is None or layout is None:
        return ()
    if not any(TRAITS[part.rule].about == PAGES or part.edges for part in failed.walk()):
        return ()

    def is_broken_by(edges: list[Edge]) -> bool:
        kept = set(edges)
        pages = tuple(_restricted(page, kept) for page in layout.pages)
        graph = IndexedGraph.from_edges(edges, layout.order)
        return not holds(failed, graph, Layout(layout.order, pages))

    edges = [edge for page in layout.pages for edge in page.edges]
    runs = [edges]
    while runs:
        dropped = set(run := runs.pop())
        if is_broken_by(rest := [edge for edge in edges if edge not in dropped]):
            edges = rest
        elif len(run) > 1:
            runs += [run[: len(run) // 2], run[len(run) // 2 :]]
    return tuple(edges)


def _restricted(page: Page, kept: set[Edge]) -> Page:
    routes = (route for edge, route in zip(page.edges, page.routes, strict=False) if edge in kept)
    return Page(page.kind, tuple(edge for edge in page.edges if edge in kept), tuple(routes))


def repair(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    """The answer stays that to the claim. The edges to be ``added`` wait for the user's word."""
    from ..reductions.repair import repair_claim

    terms, refuted = problem.terms | request.limits, next(claim(problem, request, progress))
    if refuted["status"] != "refuted":
        yield refuted
        return
    yield refuted | {"next": "Looking for a repair"}
    found = repair_claim(
        problem.graph, claim_of(problem), most=MAX_REPAIR, **terms, progress=progress
    )
    if found.added is not None:
        edges = ", ".join(f"{u}--{v}" for u, v in found.added)
        count = counted(len(found.added), "new edge")
        words = f"It holds with {count}, and not with fewer: {edges}."
    elif found.status == "no":
        words = f"There is no repair with up to {MAX_REPAIR} new edges."
    else:
        least = counted(max(1, found.lower_bound), "new edge")
        words = f"No repair was found ({found.reason}). One needs at least {least}."
    yield refuted | {"detail": f"{refuted['detail']} {words}", "added": found.added}


def states(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..reductions.states import terminal_states

    require_terminals(problem)
    graph, found = problem.graph, list["State"]()
    limit = min(MAX_STATES, MAX_WITNESS_SIZE // (graph.n + graph.m))
    options = {"edges": problem.terminal_edges, "up_to_symmetry": request.up_to_symmetry}
    terms: dict[str, Any] = problem.terms | request.limits | options
    try:
        result = terminal_states(
            graph, problem.terminals, limit=limit, on_state=found.append, **terms
        )
        found, is_complete, ending = list(result.states), result.complete, "Time ran out"
    except KeyboardInterrupt:
        is_complete, ending = False, "The run was cancelled"
    count = counted(len(found), "state") + " up to symmetry" * request.up_to_symmetry
    if is_complete and not found:
        yield answer("no", f"There is no layout {setting_of(problem)}", "So there is no state.")
        return
    if len(found) == limit:
        ending = "The table is full, and the exported command lists all"
    status, detail = "complete", "There is no other. Click one for a layout that shows it."
    if not is_complete:
        status, count, detail = "incomplete", f"at least {count}", f"{ending}: there may be more."
    headline = f"The terminals have {count}" if found else "No state was found yet"
    headline += f" {setting_of(problem)}"
    yield answer(status, headline, detail, found[0].layout if found else None) | {
        "states": [state.to_json() for state in found],
        "marked": problem.terminals,
        "marked_edges": problem.terminal_edges,
    }


def claims_file(problem: SavedProblem) -> str:
    """The claims that were kept, each with its graph, its premises and the verdict to expect."""
    from ..reductions.claims_file import Claim, claims_text

    def claim_for(number: int, kept: KeptClaim) -> Claim:
        verdict, asked = kept
        stem = re.sub(r"[^\w.+]+", "-", asked.name).strip("-.+")[:60] or "claim"
        given = all_of(asked.constraints()).parts
        plain = Claim(f"{stem}-{number}", asked.graph, asked.kinds, given=given, order=asked.order)
        if asked.claim:
            return replace(plain, conclusion=claim_of(asked), expect=verdict)
        return replace(plain, terminals=asked.terminals, edges=asked.terminal_edges, expect=verdict)

    if not problem.claims:
        raise InputError("there is no claim yet: check one, or list states, and press Keep")
    return claims_text(claim_for(*entry) for entry in enumerate(problem.claims, 1))
