"""What a child does while the command is still starting: load what the first worker will need."""

from collections.abc import Iterator
from importlib import import_module


def steps() -> Iterator[object]:
    """In the order of need, since a task cuts this short. Nothing is compiled."""
    for name in (".worker", "..sat.encoding", ".searching"):
        yield import_module(name, __package__)
    yield import_module("...heuristics.search.kernel", __package__).KERNEL.load_if_cached()
    yield import_module("..exhaustive.engine", __package__)
