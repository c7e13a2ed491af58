"""The kinds of page, and how pages are counted and named."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from .errors import InputError, nearest_match, one_of, whole_number

STACK = "stack"  # no two edges cross
QUEUE = "queue"  # no two edges nest
DEQUE = "deque"  # edges enter and leave at both ends of one list
RIQUE = "rique"  # edges enter at one end of a list and leave at both
FREE = "free"  # holds any edges; of use under constraints only
STRICT = "strict"  # a queue on which no edge lies within another, even with a common end
BIARC = "biarc"  # a plane in which each edge may cross the spine once, between its ends
TWIST = "twist"  # k of these, taken together, hold no k + 1 edges that cross pairwise
PLANAR = "planar"


@dataclass(frozen=True, kw_only=True)
class PageKind:
    """What is sound for a kind of page. No trait has a default: a wrong one would give a wrong no.

    Every kind must be hereditary: a page stays one if edges and vertices are deleted, and two pages
    side by side form one. Whatever is not like that is a rule, and not a kind of page.
    """

    noun: str
    reversible: bool  # whether the mirror image of a page is one
    rotatable: bool  # whether all that matters is which edges cross, so that the spine is a circle
    stacks: int  # any so many stacks together form such a page
    holds_a_queue: bool  # whether every queue is such a page
    no_denser_than: str | None  # a STACK, QUEUE, DEQUE or PLANAR graph, whose edge bound holds


# In the order in which layouts list them.
KINDS = {
    STACK: PageKind(
        noun="stack",
        reversible=True,
        rotatable=True,
        stacks=1,
        holds_a_queue=False,
        no_denser_than=STACK,
    ),
    QUEUE: PageKind(
        noun="queue",
        reversible=True,
        rotatable=False,
        stacks=0,
        holds_a_queue=True,
        no_denser_than=QUEUE,
    ),
    # Two stacks are planar with the spine, and so a deque.
    DEQUE: PageKind(
        noun="deque",
        reversible=True,
        rotatable=False,
        stacks=2,
        holds_a_queue=True,
        no_denser_than=DEQUE,
    ),
    RIQUE: PageKind(
        noun="rique",
        reversible=False,
        rotatable=False,
        stacks=1,
        holds_a_queue=True,
        no_denser_than=DEQUE,
    ),
    FREE: PageKind(
        noun="free page",
        reversible=True,
        rotatable=False,
        stacks=2,
        holds_a_queue=True,
        no_denser_than=None,
    ),
    STRICT: PageKind(
        noun="strict queue",
        reversible=True,
        rotatable=False,
        stacks=0,
        holds_a_queue=False,
        no_denser_than=QUEUE,
    ),
    # Two stacks are its two sides. An edge crosses the spine between its ends only, so no rotating.
    BIARC: PageKind(
        noun="biarc page",
        reversible=True,
        rotatable=False,
        stacks=2,
        holds_a_queue=False,
        no_denser_than=PLANAR,
    ),
    # A twist has one edge in each stack. The levels together are bounded as queues are.
    TWIST: PageKind(
        noun="twist level",
        reversible=True,
        rotatable=True,
        stacks=1,
        holds_a_queue=False,
        no_denser_than=QUEUE,
    ),
}

MAX_PAGES = 1000

Kinds: TypeAlias = tuple[str, ...]
PagesByKind: TypeAlias = Mapping[str, int] | Sequence[str] | str


def page_kinds(
    stacks: int = 0,
    queues: int = 0,
    deques: int = 0,
    riques: int = 0,
    free: int = 0,
    pages: PagesByKind | None = None,
) -> Kinds:
    """The kind of each page of a layout. ``pages`` counts them by kind, or lists them.

    >>> page_kinds(stacks=2, queues=1)
    ('stack', 'stack', 'queue')
    >>> page_kinds(pages={"queue": 1, "stack": 2}) == page_kinds(pages="stack=2,queue=1") == _
    True
    """
    named = zip(KINDS, (stacks, queues, deques, riques, free), strict=False)
    counts: dict[str, int] = {}
    for kind, count in (*named, *_by_kind(pages)):
        one_of(kind, KINDS, "kind of page")
        if counts.get(kind):
            raise InputError(f"the number of {kind} pages is given twice")
        counts[kind] = whole_number(count, f"the number of {kind} pages", most=MAX_PAGES)
    return tuple(kind for kind in KINDS for _ in range(counts.get(kind, 0)))


def _by_kind(pages: PagesByKind | None) -> Iterator[tuple[str, int]]:
    if isinstance(pages, str):
        for entry in pages.split(","):
            kind, _, count = (word.strip() for word in entry.lower().partition("="))
            if not (count.isascii() and count.isdigit() and len(count) < 100):
                raise InputError(f"pages are given as in stack=2,queue=1, not as {entry!r}")
            yield re.sub(r"(?<=strict)[-_ ]?queue$", "", kind.removesuffix("s")), int(count)
    elif isinstance(pages, Mapping):
        yield from pages.items()
    elif isinstance(pages, Sequence) and all(isinstance(kind, str) for kind in pages):
        yield from Counter(pages).items()
    elif pages is not None:
        raise InputError(f"pages are given as in {{'stack': 2, 'queue': 1}}, not as {pages!r}")


def require_a_page(pages: int) -> None:
    """Where conflicts are counted, every edge must go somewhere."""
    if pages < 1:
        raise InputError("a layout needs a page: give stacks, queues or both")


def require_countable(kinds: Kinds) -> None:
    if not {STACK, QUEUE}.issuperset(kinds):
        raise InputError("conflicts are counted on stacks and queues only")
    require_a_page(len(kinds))


def page_names(kinds: Sequence[str]) -> list[str]:
    """Name each page by its kind and its number among the pages of that kind.

    >>> page_names(("stack", "stack", "queue"))
    ['stack1', 'stack2', 'queue1']
    """
    seen: Counter[str] = Counter()
    names = []
    for kind in kinds:
        seen[kind] += 1
        names.append(f"{kind}{seen[kind]}")
    return names


def pages_called(references: Sequence[str], kinds: Sequence[str]) -> list[int]:
    """The pages meant by names (``stack2``) or kinds (``stack``). No reference means all."""
    names = page_names(kinds)
    for reference in references:
        if reference not in KINDS and reference not in names:
            raise InputError(
                f"there is no page {reference!r} in a layout on {describe_pages(kinds)}"
                + nearest_match(reference, [*names, *KINDS])
            )
    return [
        page
        for page, name in enumerate(names)
        if not references or name in references or kinds[page] in references
    ]


def noun_of(kind: str) -> str:
    return KINDS[kind].noun if kind in KINDS else kind


def describe_pages(kinds: Sequence[str]) -> str:
    """Say in words which pages there are.

    >>> describe_pages(("stack", "stack", "queue"))
    '2 stacks and 1 queue'
    """
    parts = [counted(count, noun_of(kind)) for kind, count in Counter(kinds).items()]
    if len(parts) < 2:
        return parts[0] if parts else "0 pages"
    return f"{', '.join(parts[:-1])} and {parts[-1]}"


def counted(count: int, noun: str) -> str:
    """``1 edge``, ``2 edges``, ``3 vertices``."""
    plural = "vertices" if noun == "vertex" else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"
