"""The questions that the page asks of the library, and their answers in words."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from ..formats.problems import SavedProblem
from ..layout.errors import InputError
from ..layout.pages import counted
from ..solver.portfolio.progress import OnProgress
from .answers import Answer, Request, answer, capitalised, conditions_of, qualifiers_of, setting_of
from .gadgets import claim, repair, states
from .obstructions import obstructions

T = TypeVar("T")

RECALL_SECONDS = 0.3  # for a cancelled run to gather its findings from its checkpoint


def _until_cancelled(function: Callable[..., T], request: Request) -> tuple[T, bool]:
    """The result, and whether the run was cancelled. That arrives as Ctrl-C."""
    function = partial(function, jobs=request.jobs, checkpoint=request.checkpoint)
    try:
        return function(time_limit=request.seconds), False
    except KeyboardInterrupt:
        return function(time_limit=RECALL_SECONDS), True


def _check(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.check import check

    asked = partial(check, problem.graph, **problem.terms, progress=progress)
    result, is_cancelled = _until_cancelled(asked, request)
    setting, reason = setting_of(problem), f"Reason: {result.reason}."
    if result.status == "yes":
        detail = f"{reason} The checker has accepted the layout."
        yield answer("yes", f"There is a layout {setting}", detail, result.layout)
    elif result.status == "no":
        found = answer("no", f"There is no layout {setting}", reason)
        yield found | {"next": "Shrinking it to an obstruction"}
        if not is_cancelled:
            for part in obstructions(problem, request, result.seconds):
                found |= {"detail": "", "obstruction": part}  # the reason was about another part
                yield found | {"next": "Shrinking it further"}
            yield found
    else:
        layout, detail = None, "The run was cancelled." if is_cancelled else reason
        if (closest := result.closest) is not None:
            count, layout = counted(closest.conflicts, "conflict"), closest.layout
            detail += f" The closest layout found has {count}."
        yield answer("unknown", f"No answer yet {setting}", detail, layout)


def _minimize(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.minimize import minimize

    result = minimize(problem.graph, **problem.terms, **request.limits, progress=progress)
    setting, bound = setting_of(problem), f"Lower bound: {result.lower_bound:,} ({result.reason})."
    if result.status == "infeasible":
        yield answer("no", f"There is no layout {setting}", "Not even with conflicts.")
    elif result.conflicts is None:
        yield answer("unknown", f"No layout was found {setting}", bound)
    else:
        count = counted(result.conflicts, "conflict")
        words = ("optimal", f"The minimum is {count}") if result.optimal else None
        status, headline = words or ("feasible", f"The best layout found has {count}")
        yield answer(status, f"{headline} {setting}", bound, result.layout)


def _number(problem: SavedProblem, request: Request, progress: OnProgress) -> Iterator[Answer]:
    from ..solver.number import number

    name = {"strict": "strict queue", "local": "local page"}.get(request.kind, request.kind)
    name, demands = f"{name.replace('-', ' ')} number", _pages_in_demand(problem, request.kind)
    terms = {key: value for key, value in problem.terms.items() if key != "pages"}
    asked = partial(number, problem.graph, request.kind, **terms, progress=progress)
    result, is_cancelled = _until_cancelled(asked, request)
    if result.status == "infeasible":
        yield answer("no", f"No number of pages will do{qualifiers_of(problem)}", "")
        return
    lower, upper = result.lower_bound, result.upper_bound
    value = f"at least {lower}" if upper is None else f"from {lower} to {upper}"
    headline = f"The {name} is {lower if lower == upper else value}{qualifiers_of(problem)}"
    ending = f"The run {'was cancelled' if is_cancelled else 'ended'} before the bounds met"
    sentences = ["Fewer will not do" if lower == upper else ending, *demands, *result.pairs_text]
    detail = " ".join(f"{capitalised(sentence)}." for sentence in sentences)
    yield answer(result.status, headline, detail, result.layout)


def _pages_in_demand(problem: SavedProblem, kind: str) -> list[str]:
    """A condition that names the third stack makes it count, even if it could stay empty."""
    from ..solver.number import AXES

    highest: dict[str, tuple[int, str]] = {}
    for condition in conditions_of(problem):
        for page in (name for part in condition.constraint.walk() for name in part.pages):
            noun = page.rstrip("0123456789")
            if noun not in AXES[kind]:
                raise InputError(
                    f"the {kind} number counts no {noun}, but one is needed for {condition.words}"
                )
            if (count := int(page.removeprefix(noun)[:9] or 0)) > highest.get(noun, (0,))[0]:
                highest[noun] = count, condition.words
    return [
        f"at least {counted(count, noun)} must be there for {words}"
        for noun, (count, words) in highest.items()
        if count > 1 or len(AXES[kind]) > 1
    ]


QUESTIONS: dict[str, Callable[[SavedProblem, Request, OnProgress], Iterator[Answer]]] = {
    "check": _check,
    "minimize": _minimize,
    "number": _number,
    "claim": claim,
    "repair": repair,
    "states": states,
}
