"""The output of an outside SAT solver."""

import re

from .files.streams import Source
from .files.text import read_text

STATUSES = {
    **dict.fromkeys(("sat", "satisfiable"), "yes"),
    **dict.fromkeys(("unsat", "unsatisfiable"), "no"),
    **dict.fromkeys(("unknown", "indeterminate", "indet"), "unknown"),
}


def read_model(path: Source) -> tuple[str, list[int]]:
    """``yes`` with the literals of the first model, ``no`` or ``unknown``.

    It reads the competition format (``s SATISFIABLE`` and ``v`` lines), MiniSat's, or bare numbers.
    A solver that lists all models ends with UNSAT, which then only says that there are no more.
    So the answer is no only if there is no model, and every status in the file says no.
    """
    text = read_text(path)
    statuses: set[str] = set()
    literals: list[int] = []
    for number, line in text.lines():
        words = line.lower().split()
        if words[0] == "c":
            continue
        if status := _status(words):
            if literals:
                break
            statuses.add(status)
            continue
        for word in words[words[0] == "v" :]:
            if not re.fullmatch(r"-?[0-9]{1,12}", word):
                raise text.error(number, f"expected a literal of a SAT model, not {word[:40]!r}")
            if int(word):
                literals.append(int(word))
            elif literals:
                return "yes", literals
    if literals:
        return "yes", literals
    if "yes" in statuses:
        raise text.error(1, "the solver says satisfiable, but there is no model here")
    if not statuses:
        raise text.error(1, "there is no model here, and no line such as 's UNSATISFIABLE'")
    return "no" if statuses == {"no"} else "unknown", []


def _status(words: list[str]) -> str | None:
    if words[:2] == ["s", "solutions"] and len(words) == 3:  # PicoSAT counts its models
        return "no" if words[2] == "0" else "yes"
    return STATUSES.get(words[-1])
