"""A no that a referee can check without trusting our solver."""

from __future__ import annotations

import os
from contextlib import nullcontext
from typing import Unpack

from ..layout.errors import InputError, one_of, whole_number
from ..layout.graph import GraphLike
from ..runtime.deadline import Deadline, job_count
from .check import CheckResult, result_of
from .portfolio.settings import Settings
from .problem.question import Terms, posed, posing
from .proofs.export import METHODS, export


@posing
def prove(
    graph: GraphLike,
    stacks: int = 0,
    queues: int = 0,
    *,
    folder: str | os.PathLike[str],
    method: str = "sat",
    symmetry: bool = True,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    **terms: Unpack[Terms],
) -> CheckResult:
    """Decide, and for a no fill ``folder`` with a proof, which ``audit`` checks.

    The method ``sat`` writes a CNF, its variables, a DRAT proof and a manifest. The method ``any``
    uses all that ``check`` does, a Dask ``scheduler`` too, and writes whichever evidence it finds
    first. ``symmetry=False`` uses no symmetry rule, which can make the proof far longer. For any
    other answer nothing is written.
    """
    from ..runtime.cluster import connected

    one_of(method, METHODS, "method")
    if scheduler is not None and method != "any":
        raise InputError("a scheduler goes with the method any only")
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    settings = Settings(
        "auto", "full" if symmetry else "none", whole_number(seed, "the seed"), job_count(jobs)
    )
    with nullcontext() if scheduler is None else connected(scheduler) as client:
        answer = export(question, folder, method, settings, deadline, client=client)
    return result_of(question, answer, deadline)
