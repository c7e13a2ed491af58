"""What leaves the workbench: the problem's file, a picture, the graph, or a command."""

import json
import re
import shlex
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from ..drawing.saving import FORMATS, draw
from ..formats.problems import SavedAnswer, SavedProblem
from ..formats.writing import graph_text
from ..instances.named import named_indexed
from ..layout.constraints.terms import spelled
from ..layout.errors import InputError, one_of
from ..layout.pages import QUEUE, STACK
from .answers import Answer, Request
from .drafts import layout_of
from .gadgets import claim_of, claims_file, require_terminals

PROBLEM, CLAIMS = "linlay.json", "claims.toml"
GRAPH_FORMATS = ("dot", "graphml")
ENDINGS = (PROBLEM, CLAIMS, *FORMATS, *GRAPH_FORMATS)
STEM_BYTES = 150


def digest(problem: SavedProblem, job: str = "check") -> str:
    """Of all that bears on the answer, and so not of the layout, but for what is pinned in it."""
    whole = problem.to_json()
    parts = [list(map(str, problem.graph.nodes)), *map(whole.get, ("edges", "arcs", "pages"))]
    layout, pinned = layout_of(problem), set(map(frozenset, problem.pinned_edges))
    parts += [
        whole["order"],
        problem.rules,
        [vertex for vertex in layout.order if vertex in problem.pinned_vertices],
        sorted((layout.positions[vertex], vertex) for vertex in problem.pinned_places),
        [
            sorted(sorted(map(str, e)) for e in p.edges if frozenset(e) in pinned)
            for p in layout.pages
        ],
        problem.claim if job == "claim" else None,
        [problem.terminals, problem.terminal_edges] if job == "states" else None,
    ]
    return sha256(json.dumps(parts).encode()).hexdigest()[:8]


def file_name(problem: SavedProblem, ending: str = PROBLEM) -> str:
    """A browser saves a second file of one name under another, which a command would miss. So
    two questions never share a name."""
    letters = (c if c.isprintable() and not c.isspace() else "-" for c in problem.name)
    stem = re.sub(r"[^\w,+\x80-\U0010ffff]+", "-", "".join(letters)).strip("-")
    stem = stem.encode()[:STEM_BYTES].decode(errors="ignore") or "problem"
    return f"{stem}-{digest(problem)}.{ending}" if ending == PROBLEM else f"{stem}.{ending}"


def exported(problem: SavedProblem, ending: str, shown: Answer) -> bytes:
    """``shown`` is what the screen has of an answer: its words, and what it marks."""
    one_of(ending, ENDINGS, "kind of file")
    if ending == PROBLEM:
        words = [str(shown[key]) for key in ("job", "status", "headline") if key in shown]
        answer = SavedAnswer._make([*words, digest(problem, words[0])]) if words[2:] else None
        return replace(problem, answer=answer).to_text().encode()
    if ending == CLAIMS:
        return claims_file(problem).encode()
    if ending in GRAPH_FORMATS:
        return graph_text(problem.graph, ending).encode()
    marks = {key: shown.get(key, ()) for key in ("marked", "marked_edges")}
    with TemporaryDirectory(prefix="linlay-") as folder:
        path = Path(folder, f"picture.{ending}")
        draw(layout_of(problem), path, graph=problem.graph, two_sided=True, **marks)
        return path.read_bytes()


def command(problem: SavedProblem, request: Request) -> tuple[str, str | None]:
    """The line for a shell that asks the same, and the saved file that it reads, if any."""
    by_name = not problem.has_conditions and _is_built_in(problem)
    source = problem.name if by_name else file_name(problem)
    words = ["linlay", "enumerate" if request.job == "states" else request.job, source]
    if request.job == "number":
        words += ["--kind", request.kind]
    elif by_name:
        words += _page_options(problem)
    if request.job == "claim":
        words += ["--that", str(claim_of(problem))]
    if request.job == "states":
        require_terminals(problem)
        edges = ",".join(f"{spelled(u)}--{spelled(v)}" for u, v in problem.terminal_edges)
        words += ["--terminals", ",".join(map(spelled, problem.terminals))]
        words += ["--edges", edges] * bool(edges) + ["--up-to-symmetry"] * request.up_to_symmetry
    words += ["--time-limit", f"{request.seconds:g}"]
    return shlex.join(words), None if by_name else source


def _is_built_in(problem: SavedProblem) -> bool:
    try:
        return named_indexed(problem.name) == problem.graph
    except InputError:
        return False


def _page_options(problem: SavedProblem) -> list[str]:
    counts = problem.to_json()["pages"]
    flags = {STACK: "-s", QUEUE: "-q"}
    if counts.keys() <= flags.keys():
        return [word for kind, count in counts.items() for word in (flags[kind], str(count))]
    return ["--pages", ",".join(f"{kind}={count}" for kind, count in counts.items())]
