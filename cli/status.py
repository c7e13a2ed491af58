"""Exit statuses."""

from enum import IntEnum


class Exit(IntEnum):
    DONE = 0  # or yes
    NO = 1  # or an invalid layout
    USAGE = 2
    UNKNOWN = 3
    INTERNAL = 4
    INTERRUPTED = 130
    CLOSED_PIPE = 141


EXIT_FOR = {"yes": Exit.DONE, "no": Exit.NO, "unknown": Exit.UNKNOWN}
EXIT_FOR_VERDICT = {
    "holds": Exit.DONE,
    "refuted": Exit.NO,
    "vacuous": Exit.NO,
    "unknown": Exit.UNKNOWN,
}
