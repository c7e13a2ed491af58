"""A heuristic that is a program, in any language."""

import hashlib
import json
import os
import re
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ...layout.model import positions_of
from ...layout.pages import QUEUE, STACK
from ...runtime.program import run_program
from .answers import Proposal, Task, printed, returned

MIN_OUTPUT, OUTPUT_PER_ITEM = 1_000_000, 200  # bytes it may print: in all, and per vertex or edge


@dataclass(frozen=True)
class Command:
    """It finds the graph in the file ``{graph}``, and on its standard input."""

    words: tuple[str, ...]

    @property
    def digest(self) -> str:
        """Of the words, and of the program and the files that they name."""
        digest = hashlib.sha256(repr(self.words).encode())
        for word in (shutil.which(self.words[0]) or "", *self.words[1:]):
            with suppress(OSError, ValueError):
                if os.path.isfile(word):
                    with open(word, "rb") as file:
                        digest.update(hashlib.file_digest(file, "sha256").digest())
        return digest.hexdigest()[:16]

    def propose(self, task: Task, seconds: float) -> Proposal:
        number = _numbering(task)
        graph = IndexedGraph(tuple(number), task.graph.edges)
        rows = [(graph.n, graph.m), *graph.named_edges()]
        with tempfile.TemporaryDirectory(prefix="linlay-", ignore_cleanup_errors=True) as folder:
            path = Path(folder, "graph.txt")
            path.write_text("".join(f"{u} {v}\n" for u, v in rows))
            stacks, queues = task.kinds.count(STACK), task.kinds.count(QUEUE)
            values = {"graph": path, "stacks": stacks, "queues": queues, "seed": task.seed}
            words = [
                re.sub(r"\{(\w+)\}", lambda found: str(values.get(found[1], found[0])), word)
                for word in self.words
            ]
            most = MIN_OUTPUT + OUTPUT_PER_ITEM * (graph.n + graph.m)
            with open(path, "rb") as file:
                output, elapsed = run_program(words, file, seconds, most)
        encoding = "utf-16" if output[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        text = output.decode(encoding, "replace")
        if not text.lstrip().startswith("{"):
            return printed(text, graph, task.kinds)._replace(seconds=elapsed)
        try:
            document = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"it printed damaged JSON: {error}") from None
        return returned(document, graph, task.kinds)._replace(seconds=elapsed)


def _numbering(task: Task) -> list[int]:
    """Along a fixed order. Otherwise vertices that are called 0 to n − 1 keep their numbers."""
    if task.order is not None:
        return positions_of(task.order)
    names = [str(node) for node in task.graph.nodes]
    is_numbered = set(names) == set(map(str, range(len(names))))
    return list(map(int, names) if is_numbered else range(len(names)))
