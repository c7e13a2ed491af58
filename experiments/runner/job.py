"""What the runner and a job exchange. All of it must be picklable."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import Any, NamedTuple, Protocol, TypeAlias

Row: TypeAlias = dict[str, Any]

UNKNOWN = "unknown"
ERROR = "error"


class Item(NamedTuple):
    """One input. ``number`` grows along the stream, and ``digest`` recognises it on resuming."""

    number: int
    payload: Any
    digest: int
    size: int  # roughly its bytes
    deaths: int = 0  # of workers that held it

    @classmethod
    def of(cls, number: int, payload: Any, content: bytes) -> "Item":
        digest = blake2b(b"%d " % number + content, digest_size=8).digest()
        return cls(number, payload, int.from_bytes(digest), len(content))


class Outcome(NamedTuple):
    """``status`` is counted in the summary. ``graph`` is appended to the file of graphs.

    ``flawed`` says that a part of the job failed, which its rows explain.
    """

    status: str
    rows: Sequence[Row]
    graph: bytes = b""
    flawed: bool = False


class Job(Protocol):
    @property
    def time_limit(self) -> float | None:
        """Seconds for each item. The runner kills a process that overruns them."""

    def prepare(self) -> None:
        """Import and compile. It is called before each chunk, and does not count as work."""

    def run(self, item: Item) -> Outcome: ...

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        """The outcome of an item that raised an error, overran or killed its workers."""


@dataclass
class Collected:
    """What became of some items. ``seconds`` is the time that workers spent on ``done``."""

    done: list[tuple[Item, Outcome]] = field(default_factory=list)
    untouched: list[Item] = field(default_factory=list)
    lost: list[tuple[Item, str]] = field(default_factory=list)  # with the cause of death
    seconds: float = 0.0

    def absorb(self, other: "Collected") -> None:
        self.done += other.done
        self.untouched += other.untouched
        self.lost += other.lost
        self.seconds += other.seconds


class Pool(Protocol):
    """Workers that take chunks of items. Each item comes back in exactly one collection."""

    chunk_seconds: float  # work that makes the cost of sending a chunk negligible
    workers: int  # processes that can work at this moment

    @property
    def slots(self) -> int:
        """Chunks that it takes at a time."""

    @property
    def busy(self) -> int:
        """Chunks that it holds."""

    def submit(self, chunk: list[Item]) -> None: ...

    def collect(self, seconds: float) -> Collected:
        """Wait until a slot is free again, or for ``seconds``."""
