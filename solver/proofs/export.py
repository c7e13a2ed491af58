"""From a question to a proof folder."""

import json
import os
from collections.abc import Mapping
from functools import partial
from typing import Any

from ...layout.errors import InputError
from ...runtime.deadline import Deadline
from ..portfolio.settings import Settings
from ..problem.numbered import Answer
from ..problem.question import Question
from ..recognition.decide import OUT_OF_TIME
from .certify import by_any, by_sat
from .dimacs import variable_map
from .folder import TooLarge, drafting, new_file, publish
from .manifest import manifest, named

METHODS = ("sat", "any")


def export(
    question: Question,
    folder: str | os.PathLike[str],
    method: str,
    settings: Settings,
    deadline: Deadline,
    more: Mapping[str, Any] | None = None,
    client: Any = None,
) -> Answer:
    """A no has its proof in ``folder``, with ``more`` in the manifest. Nothing else is written."""
    if len({str(node) for node in question.graph.nodes}) < question.graph.n:
        raise InputError("two vertices are spelled alike, so a proof could not tell them apart")
    find = by_sat if method == "sat" else by_any
    if client is not None:
        from .cluster import on_cluster

        find = partial(on_cluster, client)
    with drafting(folder) as draft:
        try:
            found = find(question.problem, settings, deadline, draft)
        except TooLarge as error:
            if method == "sat":
                raise InputError(f"{error}; the method any may do with less") from None
            return Answer("unknown", str(error))
        if isinstance(found, Answer):
            hint = "; the method any (--method any) is often far faster" * (method == "sat")
            return found._replace(reason=found.reason + hint) if found is OUT_OF_TIME else found
        if method == "sat":
            found.files["variables.json"] = names = new_file(draft)
            names.write_text(json.dumps(variable_map(named(question, found.part))) + "\n")
        document = {**manifest(question, found, packed=method != "sat"), **(more or {})}
        publish(document, found.files, draft, folder)
    size = found.part.problem.graph.n
    is_part = found.kind in ("drat", "tree") and size < question.graph.n
    where = f" of a subgraph on {size:,} vertices" * is_part
    return Answer("no", f"{found.reason}{where}, with a proof in {folder}", engine=found.engine)
