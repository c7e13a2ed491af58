"""The output of an outside SAT solver."""

import re

from .files.streams import Source
from .files.text import read_text

STATUSES = {"sat": "yes", "satisfiable": "yes", "unsat": "no", "unsatisfiable": "no"}
UNDECIDED = ("unknown", "indeterminate", "indet")


def read_model(path: Source) -> tuple[str, list[int]]:
    """``yes`` with the true literals, ``no`` or ``unknown``.

    It reads the competition format (``s SATISFIABLE`` and ``v`` lines), MiniSat's, or bare numbers.
    """
    text = read_text(path)
    status, literals = None, []
    for number, line in enumerate(text.content.splitlines(), 1):
        words = line.lower().split()
        if not words or words[0] == "c":
            continue
        if words[-1] in STATUSES or words[-1] in UNDECIDED:
            status = STATUSES.get(words[-1], "unknown")
            continue
        for word in words[words[0] == "v" :]:
            if not re.fullmatch(r"-?[0-9]{1,12}", word):
                raise text.error(number, f"expected a literal of a SAT model, not {word[:40]!r}")
            literals.append(int(word))
    if status in (None, "yes") and not literals:
        raise text.error(1, "there is no model here, and no line such as 's UNSATISFIABLE'")
    return status or "yes", [literal for literal in literals if literal]
