"""How a long run stands: as a worker reports it, and as a caller is told."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...layout.graph import Pair
from ...layout.model import Placement
from .statistics import Usage


@dataclass(frozen=True)
class Progress:
    """What a ``progress`` callback gets a few times a second. What is not known is ``None``.

    The local search has laid out ``placed`` of the ``vertices`` of the piece at hand, and the best
    complete layout has ``conflicts``. ``searched`` is the share of the exhaustive search that is
    done, and ``seconds_left`` what the rest would take at a steady pace; both are rough. For
    ``minimize`` and ``number``, the answer lies from ``lower_bound`` to ``upper_bound``.
    """

    seconds: float
    vertices: int | None = None
    placed: int | None = None
    conflicts: int | None = None
    searched: float | None = None
    seconds_left: float | None = None
    lower_bound: int | None = None
    upper_bound: int | None = None


OnProgress = Callable[[Progress], object]


class Report(NamedTuple):
    """``refuted`` has the finished parts of each search under way, by its name."""

    worker: int
    usage: Usage
    refuted: Mapping[str, Sequence[Pair]]
    placed: int = 0
    closest: tuple[int, Placement] | None = None  # with its conflicts; only when it has improved
