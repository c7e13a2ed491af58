"""What leaves the workbench: the problem's file, a picture, the graph, or a command."""

import re
import shlex
from pathlib import Path
from tempfile import TemporaryDirectory

from ..drawing.saving import FORMATS, draw
from ..formats.problems import SavedProblem
from ..formats.writing import graph_text
from ..instances.named import named_indexed
from ..layout.errors import InputError, one_of
from ..layout.pages import QUEUE, STACK
from .drafts import layout_of
from .questions import Request, claim_of

PROBLEM = "linlay.json"
GRAPH_FORMATS = ("dot", "graphml")
ENDINGS = (PROBLEM, *FORMATS, *GRAPH_FORMATS)


def file_name(problem: SavedProblem, ending: str = PROBLEM) -> str:
    stem = re.sub(r"[^A-Za-z0-9,+]+", "-", problem.name).strip("-")[:80]
    return f"{stem or 'problem'}.{ending}"


def exported(problem: SavedProblem, ending: str) -> bytes:
    one_of(ending, ENDINGS, "kind of file")
    if ending == PROBLEM:
        return problem.to_text().encode()
    if ending in GRAPH_FORMATS:
        return graph_text(problem.graph, ending).encode()
    with TemporaryDirectory(prefix="linlay-") as folder:
        path = Path(folder, f"picture.{ending}")
        draw(layout_of(problem), path, graph=problem.graph, two_sided=True)
        return path.read_bytes()


def command(problem: SavedProblem, request: Request) -> tuple[str, str]:
    """The line for a shell that asks the same, and what its user has to know."""
    by_name = not problem.has_conditions and _is_built_in(problem)
    source = problem.name if by_name else file_name(problem)
    remark = "" if by_name else f"Save the problem first: the command reads {source}. "
    words = ["linlay", "check" if request.job == "claim" else request.job, source]
    if request.job == "number":
        words += ["--kind", request.kind]
    elif by_name:
        words += _page_options(problem)
    words += ["--time-limit", f"{request.seconds:g}"]
    if request.job != "claim":
        return shlex.join(words), remark.strip()
    denial = shlex.join(["printf", r"%s\n", str(~claim_of(problem))])
    remark += "It looks for a counterexample, so its no means that there is none."
    return f"{denial} | {shlex.join(words)} --constraints -", remark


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
