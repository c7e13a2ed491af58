"""The questions that the page asks of the library, and their answers in words.

An answer has a ``status``, a ``headline`` and a ``detail``, and perhaps a ``layout`` to show, with
``marked`` vertices, or an ``obstruction``.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ..formats.problems import SavedProblem
from ..layout.constraints import Constraint
from ..layout.errors import InputError
from ..layout.model import Layout
from ..layout.pages import counted, describe_pages
from ..solver.portfolio.progress import OnProgress
from .limits import MAX_PAGES

Answer = dict[str, Any]


class Request(NamedTuple):
    job: str
    seconds: float
    kind: str  # of number
    jobs: int | None

    @property
    def limits(self) -> dict[str, Any]:
        return {"time_limit": self.seconds, "jobs": self.jobs}


def claim_of(problem: SavedProblem) -> Constraint:
    if (claim := problem.statement(problem.claim)) is None:
        raise InputError("type a claim, such as before(a, b)")
    return claim


def _answer(status: str, headline: str, detail: str, layout: Layout | None = None) -> Answer:
    if layout is not None and len(layout.pages) > MAX_PAGES:
        detail, layout = f"{detail} Its layout has too many pages to be shown here.", None
    return {
        "status": status,
        "headline": headline,
        "detail": detail[:1].upper() + detail[1:],
        "layout": layout and layout.to_json(),
    }


def _conditions(problem: SavedProblem) -> str:
    pins = len(problem.pinned_vertices) > 1 or problem.pinned_edges
    under = " and ".join(["the rules"] * bool(problem.rules) + ["the pins"] * bool(pins))
    return ", in this order" * (problem.order is not None) + f", under {under}" * bool(under)


def _setting(problem: SavedProblem) -> str:
    return f"on {describe_pages(problem.kinds)}{_conditions(problem)}"


def _check(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.check import check

    result = check(problem.graph, **problem.terms, **request.limits, progress=progress)
    setting, reason = _setting(problem), f"Reason: {result.reason}."
    if result.status == "yes":
        detail = f"{reason} The checker has accepted the layout."
        yield _answer("yes", f"There is a layout {setting}", detail, result.layout)
    elif result.status == "no":
        refusal = _answer("no", f"There is no layout {setting}", reason)
        yield refusal | {"next": "Shrinking it to an obstruction"}
        yield refusal | _obstruction(problem, request)
    else:
        if (closest := result.closest) is None:
            layout, reason = None, f"{reason} The run has no layout to show."
        else:
            count = counted(closest.conflicts, "conflict")
            layout, reason = closest.layout, f"{reason} The closest layout found has {count}."
        yield _answer("unknown", f"No answer yet {setting}", reason, layout)


def _obstruction(problem: SavedProblem, request: Request) -> Answer:
    from ..solver.explain import explain

    found = explain(problem.graph, **problem.terms, **request.limits)
    if (part := found.subgraph) is None:
        return {}
    size = [counted(part.n, "vertex"), counted(part.m, "edge")]
    size += [counted(len(found.constraints), "rule")] * bool(found.constraints)
    title = "Minimal obstruction" if found.minimal else "Obstruction, perhaps not minimal"
    text = f"{title}: {', '.join(size[:-1])} and {size[-1]}; {found.reason}."
    return {"obstruction": found.to_json() | {"text": text}}


def _minimize(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.minimize import minimize

    result = minimize(problem.graph, **problem.terms, **request.limits, progress=progress)
    setting, bound = _setting(problem), f"Lower bound: {result.lower_bound:,} ({result.reason})."
    if result.status == "infeasible":
        yield _answer("no", f"There is no layout {setting}", "Not even with conflicts.")
    elif result.conflicts is None:
        yield _answer("unknown", f"No layout was found {setting}", bound)
    else:
        count = counted(result.conflicts, "conflict")
        words = ("optimal", f"The minimum is {count}") if result.optimal else None
        status, headline = words or ("feasible", f"The best layout found has {count}")
        yield _answer(status, f"{headline} {setting}", bound, result.layout)


def _number(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.number import number

    terms = {"order": problem.order, "constraints": problem.constraints(), **request.limits}
    result = number(problem.graph, request.kind, **terms, progress=progress)
    if result.status == "infeasible":
        yield _answer("no", f"No number of pages will do{_conditions(problem)}", "")
        return
    lower, upper = result.lower_bound, result.upper_bound
    value = f"at least {lower}" if upper is None else f"from {lower} to {upper}"
    name = {"strict": "strict queue", "local": "local page"}.get(request.kind, request.kind)
    headline = f"The {name.replace('-', ' ')} number is {lower if lower == upper else value}"
    detail = "Fewer will not do." if lower == upper else "Time ran out before the bounds met."
    detail += "".join(f" {line.capitalize()}." for line in result.pairs_text)
    yield _answer(result.status, headline + _conditions(problem), detail, result.layout)


def _claim(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..reductions.claims import check_claim

    claim, setting = claim_of(problem), _setting(problem)
    result = check_claim(problem.graph, claim, **problem.terms, **request.limits)
    comma = "," * bool(_conditions(problem))
    headline, detail = {
        "holds": ("The claim holds", f"Every layout {setting}{comma} meets {claim}."),
        "refuted": ("The claim is refuted", f"This layout {setting}{comma} breaks {claim}."),
        "vacuous": ("The claim says nothing", f"There is no layout {setting}."),
        "unknown": ("The claim is undecided", "The time limit was reached."),
    }[result.verdict]
    yield _answer(result.verdict, headline, detail, result.layout) | {"marked": result.marked}


QUESTIONS: dict[str, Callable[[SavedProblem, Request, OnProgress], Iterator[Answer]]] = {
    "check": _check,
    "minimize": _minimize,
    "number": _number,
    "claim": _claim,
}
