"""How much a file may ask for. A few bytes must not be able to claim all the memory."""

from ...layout.errors import InputError

MAX_BYTES = 512 * 2**20  # after decompression; in a streamed format, for each graph
MAX_VERTICES = 5_000_000  # declared by a header
MAX_EDGES = 10_000_000  # declared by a header, or packed into DOT groups or graph6 bits
MAX_NESTING = 100


def check_counts(vertices: int = 0, edges: int = 0) -> None:
    for count, limit, noun in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise InputError(f"{count:,} {noun} are more than the limit of {limit:,}")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"the nesting is deeper than the limit of {MAX_NESTING} levels")


def check_size(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name}: the content is larger than the limit of {MAX_BYTES >> 20} MiB")
