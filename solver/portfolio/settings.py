"""How a question is to be worked on."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from ..problem.breaking import Depth


@dataclass(frozen=True)
class Settings:
    """A worker is one process on one core. The ``budget`` of each is in units of ``Work``."""

    engine: str = "auto"
    symmetry: Depth = "full"
    seed: int = 0
    workers: int = 1
    budget: float = inf
    encodable: bool = True  # whether the SAT encoding of the whole problem fits in memory
    exchange_path: str | None = None  # the file through which workers share the exhaustive search
    earlier: Mapping[str, Any] | None = None  # the parts of searches that earlier runs refuted
    threads: int = 1  # for an engine that runs alone, and has threads of its own
    monitored: bool = False  # whether the workers send reports
    nearest: bool = False  # whether a layout with few conflicts is wanted, in case time runs out
